/* Random signatures with sorts, well-sorted terms over them, and finite algebras to judge by. */
#ifndef SOUR_TESTS_SORTED_H
#define SOUR_TESTS_SORTED_H

#include "support/fixture.h"

enum {
    TEST_SORTS = 3,
    /* The variables of the sort s are those with the numbers s - 1 and s - 1 + TEST_SORTS. */
    TEST_VARIABLES = 2 * TEST_SORTS
};

/* Starts a problem with three sorts and a few symbols, of arity up to 2. A sort may have no symbol.
 */
void random_sorted_signature(Fixture *fixture);

Sort random_sort(Fixture *fixture);

/* It has variables where the dice say so, and where the sort has no term within the depth. */
Term random_sorted_term(Fixture *fixture, Sort sort, uint32_t depth);

/* A goal with each of its variables universal and of its sort. */
Goal sorted_goal(Fixture *fixture, Pair sides, Sort sort);

/* An algebra with one to three elements in each sort, and random tables. */
typedef struct {
    uint32_t sizes[TEST_SORTS + 1];
    uint8_t (*tables)[3][3]; /* by symbol and arguments */
} SortedAlgebra;

SortedAlgebra random_algebra(Fixture *fixture);

/* Whether the equation holds for all values. It fails the test if the equation is ill-sorted. */
bool holds_in(Fixture *fixture, const SortedAlgebra *algebra, Pair sides, Sort sort);

#endif
