/* Engines to compare against, which share nothing with the others but the orders. That also makes
 * them the tests' oracle. None has a graph to show, and none does ordered completion: an equation
 * that stays unoriented gives STATUS_FAILED. */
#ifndef SOUR_INFER_CLASSIC_CLASSIC_H
#define SOUR_INFER_CLASSIC_CLASSIC_H

#include "problem/engine.h"

/* Textbook completion on plain trees. It scans all rules for overlaps, and each step takes time in
 * proportion to the size of a term as a tree. infer/indexed has a tuned classic engine. */
void complete_classic(Problem *problem, const Settings *settings, Outcome *outcome);

/* The two methods of Plaisted and Sattler-Klein, "Proof lengths for equational completion" (1996),
 * section 2. A step processes one rule. A problem that is not ground is a FAULT_INPUT. */
void complete_method_a(Problem *problem, const Settings *settings, Outcome *outcome);
void complete_method_b(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
