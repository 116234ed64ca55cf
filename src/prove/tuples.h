/* Counts through all tuples of indexes into a list that may grow meanwhile. The tuples come in
 * order of their greatest index, so each comes in the end. */
#ifndef SOUR_PROVE_TUPLES_H
#define SOUR_PROVE_TUPLES_H

#include "term/bank.h"

typedef struct {
    uint32_t width;
    uint32_t *indexes;
    uint32_t greatest; /* the greatest index in the tuple, */
    uint32_t pivot;    /* and where it first stands */
    bool spent;        /* the one tuple of width 0 has been passed */
    Term *terms;
} Tuples;

/* At the first tuple. */
Tuples tuples_new(Pool *pool, uint32_t width);
void tuples_advance(Tuples *tuples);

/* Whether a list of this length has the present tuple. */
static inline bool tuples_within(const Tuples *tuples, uint32_t length) {
    return tuples->width ? tuples->greatest < length : !tuples->spent;
}

/* The present tuple of the list's terms; valid until the next call. */
const Term *tuples_pick(Tuples *tuples, Terms list);

/* The term (x0, x1, ...): what a substitution does to it is the substitution. */
Term tuple_of_variables(Pool *pool, Bank *bank, uint32_t count);

#endif
