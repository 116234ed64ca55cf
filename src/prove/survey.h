/* Completion of the axioms alone, with a search for the order. A convergent system decides every
 * universal goal, and the plans' own orders may well diverge where another would not. */
#ifndef SOUR_PROVE_SURVEY_H
#define SOUR_PROVE_SURVEY_H

#include "prove/prove.h"

/* Searches for about `effort` ticks. If it finds a system, it disproves the open goals that it can,
 * sets *order to the order that gives it, if there is one, and returns true. */
bool survey(Problem *problem, uint64_t effort, const Goal *goals, uint32_t count,
            Judgement *judgements, const Order **order);

#endif
