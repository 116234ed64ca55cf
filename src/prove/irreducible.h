/* Enumerates the irreducible ground terms fairly, from the constants up. After a fault it can go on
 * where it was. */
#ifndef SOUR_PROVE_IRREDUCIBLE_H
#define SOUR_PROVE_IRREDUCIBLE_H

#include "problem/problem.h"
#include "prove/tuples.h"
#include "rewrite/system.h"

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
