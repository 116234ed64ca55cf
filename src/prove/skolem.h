/* Skolem symbols for a goal's universal variables, and how a proof gets rid of them again.
 *
 * A universal variable that follows existential ones becomes a new function of them, so no witness
 * can depend on it. The proof that results treats each value of that function as arbitrary. So the
 * values can become variables, and no Skolem symbol leaves the search. */
#ifndef SOUR_PROVE_SKOLEM_H
#define SOUR_PROVE_SKOLEM_H

#include "prove/goal_search.h"

/* The target for an equation or a conjunction. */
Target skolem_target(GoalSearch *search, const Goal *goal, uint32_t alternative);

/* A term that is headed like the target's sides, headed like those of its goal. */
Term target_term_of_goal(GoalSearch *search, const Target *target, Term term);

/* Replaces the search's chain by one with variables for the terms of Skolem functions. Returns
 * whether that proves the target's goal. If not, it gives a ground target that is true and does. */
bool skolem_generalize(GoalSearch *search, Target *instead);

#endif
