/* Completion of the axioms alone, with a search for the order. A convergent system decides every
 * universal goal, and the plans' own orders may well diverge where another would not. */
#ifndef SOUR_PROVE_SURVEY_H
#define SOUR_PROVE_SURVEY_H

#include "prove/prove.h"

typedef struct {
    Problem *problem;
    const Goal *goals;
    uint32_t count;
    Judgement *judgements; /* takes what is decided */
    const Order *order;    /* once found: a total one under which completion ends */
    uint64_t effort;       /* ticks for the next search; 0 when there is to be none */
    bool tuned;
} Survey;

/* The first four fields are set, and the rest zero. Without this call, turns do nothing. */
void survey_begin(Survey *survey);

/* Searches, each time for longer, if the plans have done enough work since the last time. */
void survey_take_turn(Survey *survey);

#endif
