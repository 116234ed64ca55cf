/* What follows from the equations holds in every model, and so in the initial algebra. This proves
 * goals that proof by consistency cannot take on: existential ones, and any goal when there is no
 * convergent system. */
#ifndef SOUR_PROVE_INDUCT_EQUATIONAL_H
#define SOUR_PROVE_INDUCT_EQUATIONAL_H

#include "prove/induct.h"
#include "prove/prove.h"

/* Searches for a bounded time for proofs of the goals that are unknown, and marks those that it
 * finds as proved. Of the query it reads the problem, the goals and `only_kind`. With
 * `convergent`, universal goals have been normalised already. Returns the limit that ended it, if
 * any. */
Fault induct_equationally(const GoalQuery *query, const Settings *settings, bool convergent,
                          Induction *inductions);

#endif
