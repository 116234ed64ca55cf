/* Knuth-Bendix completion modulo AC and C on the SOUR graph, after Peterson and Stickel. The graph
 * and the worklist are those of the engine `terms`; matching, unification and rewriting are on flat
 * terms. loop.h lists the parts, and docs/design.md gives the reasons. */
#ifndef SOUR_INFER_AC_COMPLETE_H
#define SOUR_INFER_AC_COMPLETE_H

#include "infer/terms/complete.h"

/* Runs to the end, as an Engine. The order must respect the theories of the problem's signature. */
void complete_ac(Problem *problem, const Settings *settings, Outcome *outcome);

/* The same with an Orienter in place of the order. */
void complete_ac_directed(Problem *problem, const Settings *settings, const Orienter *orienter,
                          Outcome *outcome);

/* The same engine one step at a time, as in infer/terms/complete.h. Terms pass in and out in the
 * problem's bank. After a fault, only ac_completion_gather may be called. */
typedef struct AcCompletion AcCompletion;

/* Lives in `pool`, with no equations yet. */
AcCompletion *ac_completion_new(Pool *pool, Problem *problem, const Settings *settings);

void ac_completion_add(AcCompletion *completion, ProvedEquation equation);

/* Goes on until an equation is selected that does not join, or until a rule has overlapped. Returns
 * STATUS_UNKNOWN while there is more to do, and then STATUS_AC_CONVERGENT or STATUS_FAILED. More
 * equations may be added at any time. */
Status ac_completion_step(AcCompletion *completion);

/* The normal form is arranged, so two are equal modulo the theories just when their ids are. */
Term ac_completion_normalize(AcCompletion *completion, Term term);

Stats ac_completion_totals(const AcCompletion *completion);

/* Sets the outcome's rules, equations and stats to the present ones. */
void ac_completion_gather(AcCompletion *completion, Outcome *outcome);

#endif
