/* One search for a proof of one goal, under one plan. It can be paused. */
#ifndef SOUR_PROVE_ATTEMPT_H
#define SOUR_PROVE_ATTEMPT_H

#include "prove/plan.h"
#include "prove/prove.h"

typedef struct {
    Problem *problem; /* a copy, with the symbols below added */
    const Goal *goal;
    Terms skolems;     /* a constant for each universal variable of the goal */
    Pairs names;       /* (constant, the ground subterm of the goal that it names) */
    Symbol first_name; /* these constants are numbered from here */
    Pair sides;        /* the goal with its Skolem constants */
    Symbol differ;     /* the head of goal equations */
    LemmaId denied;    /* the axiom that the goal does not hold */
    Proof *record;
    Completion *completion;
    Status status;
} Attempt;

/* Only reads `problem`. Lives in `pool`. */
Attempt *attempt_new(Pool *pool, const Problem *problem, const Goal *goal, const Plan *plan,
                     const Settings *settings);

/* Takes one step, and sets the status once the goal is decided. */
void attempt_step(Attempt *attempt);

/* For a decided attempt. The verdict is in the attempt's own problem, without the added symbols. */
Verdict attempt_verdict(Attempt *attempt);

#endif
