/* Enumerates the well-sorted irreducible ground terms fairly, from the constants up, and tuples of
 * them. After a fault it can go on where it was.
 *
 * The elements of a parameter sort (see term/sorts.h) count as ground terms. A few variables stand
 * for them, since no rule can tell a variable from a new constant. */
#ifndef SOUR_PROVE_IRREDUCIBLE_H
#define SOUR_PROVE_IRREDUCIBLE_H

#include "rewrite/system.h"

#define NO_INDEX UINT32_MAX

typedef struct {
    Term term;
    Sort sort;
    uint32_t next; /* the index of the next term of this sort, or NO_INDEX */
} ListedTerm;

/* A list of terms, in which those of each sort are chained. */
typedef struct {
    VEC(ListedTerm) terms;
    uint32_t *first, *last; /* by sort: indexes, or NO_INDEX */
} SortedList;

/* Counts through all well-sorted tuples of indexes into a list that may grow meanwhile. The tuples
 * come in order of their greatest index, so each comes in the end. */
typedef struct {
    uint32_t width;
    const Sort *sorts; /* by place; NULL without sorts */
    uint32_t *indexes;
    uint32_t greatest; /* the greatest index in the tuple, */
    uint32_t pivot;    /* and where it first stands */
    bool placed;       /* the indexes are set; else the next tuple is still to be sought */
    bool spent;        /* the one tuple of width 0 has been passed */
    Term *terms;
} Tuples;

/* Before the first tuple. The sorts are not copied. */
Tuples tuples_new(Pool *pool, uint32_t width, const Sort *sorts);

/* Whether the first `length` terms of the list have the present tuple. */
bool tuples_within(Tuples *tuples, const SortedList *list, uint32_t length);

/* These two need a present tuple. The terms are valid until the next call. */
const Term *tuples_pick(Tuples *tuples, const SortedList *list);
void tuples_advance(Tuples *tuples, const SortedList *list);

typedef struct {
    Pool *pool;
    const Problem *problem;
    System *system;
    const bool *parameter; /* by sort */
    SortedList found;
    Map classes;             /* modulo a theory: the terms found, as the system arranges them */
    Tuples *arguments;       /* by symbol */
    uint32_t usable, symbol; /* how many terms are arguments in this round, and whose turn it is */
    uint32_t taken;          /* tuples, by that symbol in this round */
    bool left_over;          /* in this round some symbol had more tuples than it could take */
    bool *growing;           /* working space, by sort */
} Irreducibles;

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system);

/* Finds one more, of any sort, or returns false if there is no more. */
bool irreducibles_grow(Irreducibles *irreducibles);

/* Whether every irreducible ground term of these sorts has been found. That is never so of a sort
 * whose terms may hold the elements of a parameter. The problem must have sorts. */
bool irreducibles_have_all(Irreducibles *irreducibles, const Sort *sorts, uint32_t count);

#endif
