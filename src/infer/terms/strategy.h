/* What a proof search adds to completion: goals, and a say in what is selected. */
#ifndef SOUR_INFER_TERMS_STRATEGY_H
#define SOUR_INFER_TERMS_STRATEGY_H

#include "infer/terms/complete.h"

/* An equation weighs `larger` times its heavier side and `smaller` times the other. If both are
 * left 0, then all equations weigh the same. */
typedef struct {
    uint32_t larger, smaller;
    uint32_t variable, symbol; /* what each weighs; if `symbol` is 0, all weigh 1 */
    uint32_t repeat;           /* if not 0, what a subterm weighs when it occurs again */
    uint32_t goal;             /* the factor for goals */
    bool input_first;          /* select the input equations before all others */
    bool thorough;             /* test ground joinability by cases on the order of the variables */
    uint32_t overlap_delay; /* in percent of a rule's weight, see worklist.h; 0 overlaps at once */
} Strategy;

/* Call it before any equation is added. */
void completion_use(Completion *completion, const Strategy *strategy);

/* An equation goal(s, t) = denial says that s and t differ for all values of their variables. It is
 * always a rule from left to right, and overlaps into it narrow s and t. Neither symbol occurs
 * elsewhere, and `denial` is the greatest constant. Once the sides of some goal unify,
 * completion_step returns STATUS_PROVED. */
void completion_seek(Completion *completion, Symbol goal, Symbol denial);

/* Ordered rewriting brings in the least term of a sort. This keeps the symbols from `first` on out
 * of those terms, but for constants. Call it before any equation is added. */
void completion_avoid_functions(Completion *completion, Symbol first);

/* After STATUS_PROVED: the lemma of the goal whose sides unify, or without sorts of x = y. */
LemmaId completion_refutation(const Completion *completion);

#endif
