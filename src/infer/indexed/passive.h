/* The passive set: critical pairs, input equations and collapsed rules, each as a pair of terms.
 *
 * The lightest comes first, and of equally light ones that whose newer parent is oldest. This is
 * fair, since only finitely many rules can be made of equations below any weight. An equation is
 * packed into words: one for each symbol, and only one for a subterm that it has had before. */
#ifndef SOUR_INFER_INDEXED_PASSIVE_H
#define SOUR_INFER_INDEXED_PASSIVE_H

#include "infer/indexed/active.h"
#include "util/heap.h"

typedef struct {
    NumberedEquation equation;
    RuleOverlap origin; /* all zero unless it is a critical pair */
} PassiveEquation;

/* A symbol that is being unpacked. Its arguments so far lie on the stack from `base`. */
typedef struct {
    uint32_t word, base;
} OpenApplication;

/* One with only the first three fields set is empty. */
typedef struct {
    Pool *pool;
    const Signature *signature;
    const ActiveSet *active; /* a critical pair is an orphan once a parent has left this set */
    Heap queue;              /* of offsets in `words` */
    Numbers words;
    uint32_t collect_at;
    uint64_t symbols; /* the words that the sides of the queued equations take */
    /* Working space. */
    TermMarks marks;
    Terms stack, built;
    VEC(OpenApplication) open;
} PassiveSet;

void passive_add(PassiveSet *set, const Bank *bank, const PassiveEquation *passive,
                 uint32_t weight);

/* The set must not be empty. */
static inline uint32_t passive_least_weight(const PassiveSet *set) {
    return (uint32_t)(set->queue.at[0].key >> 32);
}

/* Takes out the lightest equation, with its terms in `bank`. Returns false if it is an orphan. */
bool passive_take(PassiveSet *set, Bank *bank, PassiveEquation *out);

/* Drops the orphans, and the words of what has been taken, if the set has grown by half. */
void passive_collect(PassiveSet *set);

#endif
