/* Turns what a search recorded into a proof that may be printed: it is pruned, and then checked
 * against the problem's equations. One that does not pass fails the task with FAULT_INTERNAL.
 *
 * If the problem has a theory, a recorded step may be between two terms that are equal modulo that,
 * and cite any lemma. Such steps are first spelt out as plain steps by the theory's laws, which
 * count as axioms. */
#ifndef SOUR_PROBLEM_CERTIFY_H
#define SOUR_PROBLEM_CERTIFY_H

#include "problem/engine.h"
#include "proof/check.h"

/* Checks each lemma of a proof as it stands, and returns the checker, which lives in `work`. */
Checker *certify_lemmas(Pool *work, const Problem *problem, const Proof *proof);

/* As proof_extract, but the steps modulo the theory are spelt out. Nothing is checked yet. */
Proof *certify_extract(Pool *pool, const Problem *problem, const Proof *record, LemmaId *wanted,
                       uint32_t count);

/* A proof of the outcome's rules and equations, in the problem's pool. Their `lemma` fields then
 * point into it. Lemmas of `record` may be turned round. */
Proof *certify_outcome(Problem *problem, Proof *record, Outcome *outcome);

/* A proof that ends in the goal, in the problem's pool. `lemma` is the goal with values for its
 * existential variables. For the universal ones it has distinct variables, or the constants in
 * `skolems`, which the result has as variables again. No value may have a variable that comes later
 * in the goal's prefix. */
Proof *certify_goal(Problem *problem, const Proof *record, LemmaId lemma, const Goal *goal,
                    Terms skolems);

/* Replaces the last lemma of such a proof, which is between two tuples, by one for each place. */
void certify_conjuncts(Problem *problem, Proof *proof);

/* The values of the goal's variables that give the instance; none if it is no instance. */
Terms goal_values(Pool *pool, Bank *bank, const Goal *goal, Pair instance);

/* Whether no existential variable's value has the variable that is the value of a later universal
 * one. */
bool witnesses_keep_scope(Pool *pool, Bank *bank, const Goal *goal, Terms values);

#endif
