/* One attempt at a proof by consistency, under one order. It splits the goal into cases until all
 * are closed, and need not end. */
#ifndef SOUR_PROVE_INDUCT_CASES_H
#define SOUR_PROVE_INDUCT_CASES_H

#include "prove/ground_reducible.h"
#include "prove/induct_lemmas.h"

/* The convergent system, and what all attempts under any order need to know of it. */
typedef struct {
    Pool *pool;
    const Problem *problem;
    const ProvedEquations *rules;
    bool *defined;     /* by symbol: it heads a rule, or has a theory */
    TestSet *test_set; /* NULL until a case is to be split */
    Pool *test_pool;   /* has it, or what a fault left of it */
} Definitions;

typedef struct {
    Pool *pool; /* the attempt's own */
    Definitions *definitions;
    LemmaBase *lemmas; /* hold in the initial algebra; their system must be on trial */
    Pair goal;
    uint32_t variable_count;
    uint64_t max_hypotheses;
    /* Results. At a fault, those so far. */
    Pairs hypotheses;
    uint64_t cases;
    Pair open;    /* the first case that can be neither closed nor split, or zero */
    Term suspect; /* the tuple of values that took the goal to it */
    bool proved;
} InductionAttempt;

/* Takes an InductionAttempt, as a body for task_run_for. */
void induct_cases(void *argument);

#endif
