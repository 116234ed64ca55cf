/* The subgoals of narrowing, and their simplification. It takes the steps that lose no solution and
 * leave no choice, as in Martelli and Montanari's unification. */
#ifndef SOUR_PROVE_NARROW_GOAL_H
#define SOUR_PROVE_NARROW_GOAL_H

#include "rewrite/system.h"

/* It is enough to look for solutions in normal form. `guard` holds the values that narrowing has
 * given to the variables: once it is reducible, no such solution is left. */
typedef struct {
    Pairs equations;
    Term values, guard; /* tuples */
} Subgoal;

typedef struct {
    Pool *pool;
    const Signature *signature;
    Bank *bank;
    System *system;
    bool *defined; /* by symbol: it heads a rule, and so is no constructor */
    Terms stack;
    Pairs pending;
    Map seen;
} Narrower;

/* For a term in normal form: no instance of it can be rewritten at the root. */
bool is_rigid(const Narrower *narrower, Term term);

/* The arguments of a sum are its summands. */
bool has_reducible_argument(Narrower *narrower, Term term);

/* Normalises, decomposes under constructors and binds variables. False if there is no solution. */
bool subgoal_simplify(Narrower *narrower, Subgoal *goal);

/* As one term, which is the same for subgoals that differ only in the names of variables. */
Term subgoal_pack(Narrower *narrower, const Subgoal *goal);
void subgoal_unpack(Narrower *narrower, Term packed, Subgoal *goal);

#endif
