/* One attempt at a proof by consistency, under one order. */
#ifndef SOUR_PROVE_INDUCT_CASES_H
#define SOUR_PROVE_INDUCT_CASES_H

#include "prove/ground_reducible.h"
#include "prove/induct.h"

typedef struct {
    Pool *pool; /* the attempt's own */
    const Problem *problem;
    const Facts *rules;
    const Order *order; /* orients the rules */
    Pairs lemmas;       /* known to hold in the initial algebra */
    Pair goal;
    uint32_t variable_count;
    uint64_t max_hypotheses;
    /* Results. At a fault, those so far. */
    Pairs hypotheses;
    uint64_t cases;
    Pair open;    /* the first case that can be neither closed nor split, or zero */
    Term suspect; /* the tuple of values that took the goal to it */
    bool proved;
} Attempt;

void induct_cases(Attempt *attempt);

#endif
