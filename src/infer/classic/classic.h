/* The engines to compare against. Each is an Engine. None has a graph to show, and none does
 * ordered completion: an equation that cannot be oriented gives STATUS_FAILED. */
#ifndef SOUR_INFER_CLASSIC_CLASSIC_H
#define SOUR_INFER_CLASSIC_CLASSIC_H

#include "problem/engine.h"

/* Textbook completion on plain trees, with its own matching, unification and rewriting. */
void complete_classic(Problem *problem, const Settings *settings, Outcome *outcome);

/* The two methods of Plaisted and Sattler-Klein, "Proof lengths for equational completion" (1996),
 * section 2. A step processes one rule. A problem that is not ground is a FAULT_INPUT. */
void complete_method_a(Problem *problem, const Settings *settings, Outcome *outcome);
void complete_method_b(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
