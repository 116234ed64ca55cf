/* Knuth-Bendix completion on the SOUR graph, for terms with variables, and its unfailing variant by
 * Bachmair, Dershowitz and Plaisted. loop.h lists the engine's parts, and docs/design.md follows
 * one critical pair through them. */
#ifndef SOUR_INFER_TERMS_COMPLETE_H
#define SOUR_INFER_TERMS_COMPLETE_H

#include "problem/engine.h"

/* Runs to the end, as an Engine. */
void complete_terms(Problem *problem, const Settings *settings, Outcome *outcome);

/* Decides directions in place of an order, with COMPARE_NONE to postpone an equation. It is asked
 * only about equations in normal form. All the rules that it ever accepts must terminate together,
 * or else the caller must check the result. */
typedef struct {
    Comparison (*orient)(void *state, Bank *bank, Pair equation);
    void *state;
} Orienter;

/* Asks about a copy of the equation in `shown`. The choice counts only if it makes a rewrite rule.
 */
Comparison orienter_direction(const Orienter *orienter, Bank *shown, Bank *bank, Pair sides);

/* The same engine one step at a time, for searches. Terms pass in and out in the problem's bank.
 * After a fault, only completion_gather may be called. */
typedef struct Completion Completion;

/* Lives in `pool`, with no equations yet. `orienter` may be NULL; with one, the order may be. */
Completion *completion_new(Pool *pool, Problem *problem, const Settings *settings,
                           const Orienter *orienter);

/* `lemma` is NO_LEMMA without a proof. The sides must tell their sort, if there are sorts. */
void completion_add(Completion *completion, Pair equation, LemmaId lemma);
/* Adds an equation of the problem, with its sort, and as an axiom to the settings' proof. */
void completion_add_input(Completion *completion, const Equation *equation);

/* Goes on until an equation is selected that does not join, and processes it. Returns
 * STATUS_UNKNOWN while there is more to do, and then STATUS_CONVERGENT, STATUS_GROUND_CONVERGENT or
 * STATUS_FAILED. More equations may be added at any time. */
Status completion_step(Completion *completion);

Term completion_normalize(Completion *completion, Term term);

/* The counts so far, over all threads. */
Stats completion_totals(const Completion *completion);

/* Sets the outcome's rules, equations and stats to the present ones. */
void completion_gather(Completion *completion, Outcome *outcome);

/* Shows the final graph to the observer, if there is one. */
void completion_show_end(Completion *completion);

#endif
