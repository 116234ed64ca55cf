/* Checks the sorts of terms as they are put together, so that an error has the place of the term.
 *
 * A variable without a declared sort takes one from its places, anew in each statement. A symbol
 * without declared sorts takes them from the first statement that uses it. Sorts that are not known
 * yet are joined by union-find, so a statement takes almost linear time. */
#ifndef SOUR_READ_SORT_CHECK_H
#define SOUR_READ_SORT_CHECK_H

#include "read/source.h"

typedef struct SortChecker SortChecker;

/* By number. One that has a sort here has it in every statement. */
typedef VEC(GoalVariable) NamedVariables;

/* The variables are not copied, and may grow. */
SortChecker *sort_checker_new(Pool *pool, Problem *problem, const NamedVariables *variables);

/* Forgets what the last statement has said of its variables. */
void sorts_begin(SortChecker *checker);

/* The operand at this height of the builder's stack stands at `at`. */
void sorts_note_operand(SortChecker *checker, uint32_t height, const char *at);

/* Checks the arguments of a term, which were the operands from the height `base` on. */
void sorts_check_arguments(SortChecker *checker, Location place, Term term, uint32_t base);

/* Checks that the two sides have one sort. */
void sorts_equate(SortChecker *checker, Location place, Pair sides);

/* Ends a statement with these sides, which may be one term twice. The new symbols get their sorts,
 * and it fails if those cannot be told. */
void sorts_settle(SortChecker *checker, Location place, Pair sides);

/* The sort of a term of the settled statement. It fails if that cannot be told. */
Sort settled_sort(SortChecker *checker, Location place, Term term);

#endif
