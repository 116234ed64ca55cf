/* The positions of a small term, for the steps that must tell two occurrences apart. */
#ifndef SOUR_TERMINATION_PLACES_H
#define SOUR_TERMINATION_PLACES_H

#include "term/bank.h"

/* No larger term is walked as a tree. */
enum {
    SMALL_TERM = 200
};

typedef struct {
    Term term;
    uint32_t parent, index; /* it is that argument of that place; the root is place 0 */
} Place;

/* In preorder. */
typedef struct {
    Place at[SMALL_TERM];
    uint32_t len;
} Places;

static inline bool term_is_small(const Bank *bank, Term term) {
    return term_size(bank, term) <= SMALL_TERM;
}

static inline bool pair_is_small(const Bank *bank, Pair pair) {
    return term_is_small(bank, pair.lhs) && term_is_small(bank, pair.rhs);
}

void places_list(Places *places, const Bank *bank, Term small);
/* The whole term with `term` at that place. */
Term places_replace(const Places *places, Bank *bank, uint32_t place, Term term);
/* Appends the argument indexes that lead to the place. */
void places_path(const Places *places, uint32_t place, Pool *pool, Numbers *path);

#endif
