/* From what a search recorded to a proof that may be printed: pruned, then checked against the
 * problem's equations. A proof that does not pass fails the task with FAULT_INTERNAL. */
#ifndef SOUR_PROBLEM_CERTIFY_H
#define SOUR_PROBLEM_CERTIFY_H

#include "problem/engine.h"

/* A proof of the outcome's rules and equations, in the problem's pool. Their `lemma` fields then
 * point into it. Lemmas of `record` may be turned round. */
Proof *certify_outcome(Problem *problem, Proof *record, Outcome *outcome);

/* A proof that ends in the goal, in the problem's pool. `lemma` is the goal with values for its
 * existential variables. For the universal ones it has distinct variables, or the constants in
 * `skolems`, which the result has as variables again. */
Proof *certify_goal(Problem *problem, const Proof *record, LemmaId lemma, const Goal *goal,
                    Terms skolems);

#endif
