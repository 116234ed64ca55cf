/* Enumerates the irreducible ground terms fairly, from the constants up, and tuples of them. After
 * a fault it can go on where it was. */
#ifndef SOUR_PROVE_IRREDUCIBLE_H
#define SOUR_PROVE_IRREDUCIBLE_H

#include "rewrite/system.h"

/* Counts through all tuples of indexes into a list that may grow meanwhile. The tuples come in
 * order of their greatest index, so each comes in the end. */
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

typedef struct {
    Pool *pool;
    const Problem *problem;
    System *system;
    Terms found;
    Tuples *arguments;       /* by symbol */
    uint32_t usable, symbol; /* how many terms are arguments in this round, and whose turn it is */
    uint32_t taken;          /* tuples, by that symbol in this round */
    bool left_over;          /* in this round some symbol had more tuples than it could take */
} Irreducibles;

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system);

/* Finds one more, or returns false if all have been found. */
bool irreducibles_grow(Irreducibles *irreducibles);

#endif
