/* Builds the irreducible ground terms from the constants up. */
#ifndef SOUR_PROVE_IRREDUCIBLE_H
#define SOUR_PROVE_IRREDUCIBLE_H

#include "problem/problem.h"
#include "prove/tuples.h"
#include "rewrite/system.h"

typedef struct {
    const Problem *problem;
    System *system;
    Terms kept;        /* the arguments to build on; the caller appends to it */
    Tuples *arguments; /* by symbol */
    uint32_t shell, symbol;
} Irreducibles;

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system);

/* A new irreducible term whose arguments are kept, or NO_TERM if there is none. */
Term irreducibles_next(Irreducibles *irreducibles);

#endif
