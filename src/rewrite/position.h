/* The positions of a term, as a list in which the root comes first and a parent before its child.
 *
 * A shared term may have exponentially many positions. So only a small term has all of them listed,
 * and otherwise one position stands for all occurrences of its subterm. */
#ifndef SOUR_REWRITE_POSITION_H
#define SOUR_REWRITE_POSITION_H

#include "term/bank.h"

enum {
    ROOT_POSITION = 0,
    SMALL_TERM = 200 /* no larger term is walked as a tree */
};

typedef struct {
    Term term;
    uint32_t parent, index; /* the term is the argument `index` at the position `parent` */
    bool repeated;          /* the position stands for other occurrences of the term too */
} Position;
typedef VEC(Position) Positions;

static inline bool term_is_small(const Bank *bank, Term term) {
    return term_size(bank, term) <= SMALL_TERM;
}

/* Sets `out` to all positions of a small term, in preorder. */
void positions_all(Pool *pool, const Bank *bank, Term small, Positions *out);
/* Sets `out` to one position for each distinct subterm, in reverse postorder. */
void positions_distinct(Pool *pool, Bank *bank, Term term, Positions *out);

/* The whole term, with `term` at that one position. */
Term positions_replace(const Positions *positions, Bank *bank, uint32_t position, Term term);
/* The term with one other argument, or with another symbol above the same arguments. */
Term term_with_argument(Bank *bank, Term term, uint32_t index, Term argument);
Term term_with_head(Bank *bank, Term term, Symbol head);

/* Whether no variable occurs twice. */
bool term_is_linear(Pool *pool, Bank *bank, Term term);

#endif
