/* Proofs of universal goals by rewriting both sides to one term. All goals share one system and one
 * derivation, which is checked once, so a goal costs no more than its own rewriting. */
#ifndef SOUR_PROVE_BY_REWRITING_H
#define SOUR_PROVE_BY_REWRITING_H

#include "prove/prove.h"
#include "rewrite/system.h"

/* An empty system to rewrite the goals with. If it is to have equations, `order` is total and the
 * variables of a goal count as new constants; else `order` is NULL. For a problem with a theory
 * it rewrites modulo that, and takes only rules. */
System *goal_system_new(Pool *pool, const GoalQuery *query, const Order *order);

/* Proves those of the listed goals whose sides join. `record` has the lemmas of the system's rules,
 * and is over the problem's bank. */
void prove_joinable(const GoalQuery *query, const Numbers *goals, System *system, Proof *record);

/* The same for all open goals, with work in proportion to the size of the problem. */
void prove_by_rules(const GoalQuery *query, System *system, Proof *record);

/* Tries the axioms as they are, oriented by `order` unless that is NULL, then by guessed orders.
 * The work is in proportion to the size of the problem. */
void prove_by_axioms(const GoalQuery *query, const Order *order);

#endif
