/* Builds the irreducible ground terms from the constants up. A fault loses none of them. */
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
    Tuples *arguments; /* by symbol */
    uint32_t shell, symbol;
    uint32_t taken; /* tuples, by that symbol in this round */
    bool left_over; /* in this round some symbol had more tuples than it could take */
} Irreducibles;

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system);

/* Finds one more, or returns false if all have been found. */
bool irreducibles_grow(Irreducibles *irreducibles);

#endif
