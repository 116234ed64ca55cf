/* Tests whether every ground instance of a term is reducible, with a finite test set of terms.
 *
 * The test uses the left-linear rules alone, and is exact for those. So for all the rules a yes is
 * right, and a no may not be.
 *
 * The instances are the well-sorted ones, and a variable stands for the elements of a parameter
 * sort. Modulo a theory the question is undecidable, and the test is again right when it says yes.
 * It then takes each rule also with the arguments of its commutative symbols swapped, and only
 * values whose sums are nested to the right, since each class of terms has such a member. */
#ifndef SOUR_PROVE_GROUND_REDUCIBLE_H
#define SOUR_PROVE_GROUND_REDUCIBLE_H

#include "rewrite/overlap.h"
#include "rewrite/system.h"

typedef struct {
    Pool *pool;
    const Signature *signature;
    Bank *bank;
    System *system;     /* of the left-linear rules */
    Overlaps *overlaps; /* with the same rules */
    Terms witnesses;    /* an irreducible ground term of each kind that those rules tell apart */
    Terms *of_sort;     /* the same, by sort */
    Map inspected;      /* each symbol and argument where some left side has no variable */
    /* Working space. */
    Terms parts, values;
    Numbers variables, choices;
    Sorts sorts; /* by variable */
} TestSet;

/* Ground terms are over the problem's whole signature. This may take exponential time, though not
 * in the arity of a symbol alone. */
TestSet *test_set_new(Pool *pool, const Problem *problem, const ProvedEquations *rules);

/* At worst this takes the number of witnesses to the power of the variables that rules inspect. */
bool ground_reducible(TestSet *set, Term term);

#endif
