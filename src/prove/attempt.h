/* One search for a proof of one goal, under one plan. It can be paused. */
#ifndef SOUR_PROVE_ATTEMPT_H
#define SOUR_PROVE_ATTEMPT_H

#include "prove/meet.h"
#include "prove/plan.h"
#include "prove/prove.h"
#include "prove/reach.h"

typedef struct {
    Problem *problem; /* with the symbols below added */
    const Goal *goal;
    Terms skolems;  /* a constant for each universal variable of the goal */
    Pairs names;    /* (constant, the ground subterm of the goal that it names) */
    Pair sides;     /* the goal with its Skolem constants */
    LemmaId denied; /* the axiom that the goal does not hold */
    Proof *record;
    Completion *completion; /* the search is one of these three */
    Meeting *meeting;
    Reach *reach;
    LemmaId last; /* when proved: the goal itself after a meeting, else the last goal denied */
    Status status;
} Attempt;

/* Lives in `pool`, and adds symbols to `problem`. */
Attempt *attempt_new(Pool *pool, Problem *problem, const Goal *goal, const Plan *plan,
                     const Settings *settings);

/* Takes one step, and sets the status once the goal is decided. False if it has given up. */
bool attempt_step(Attempt *attempt);

/* For a decided attempt. The judgement is in the attempt's own problem, without the added symbols.
 */
Judgement attempt_judgement(Attempt *attempt);

#endif
