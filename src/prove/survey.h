/* Completion of the axioms alone, as `sour complete` would do it. A convergent system decides every
 * universal goal, and the plans' own orders may well diverge where another would not. */
#ifndef SOUR_PROVE_SURVEY_H
#define SOUR_PROVE_SURVEY_H

#include "prove/agenda.h"

typedef struct {
    const Agenda *agenda;
    const Order *given; /* or NULL; see Agenda.only_kind */
    Problem *axioms;    /* the problem without its goals, in a bank of its own */
    const Order *order; /* once found: a total one under which completion ends */
    uint64_t effort;    /* ticks for the next run; 0 when there is to be none */
    uint64_t opening;   /* runs with up to this effort do not wait for the plans */
    bool ordered;       /* plain completion has failed under the given order */
    bool complete;      /* a run has come to a system */
    bool tuned;         /* the axioms are words or ground */
} Survey;

/* A survey that is all zero takes no turns. */
Survey survey_new(const Agenda *agenda, const Order *given);

/* Completes, each time for longer, if the plans have done enough work since the last time. */
void survey_take_turn(Survey *survey);

/* Whether completion of the axioms soon comes to an end, with or without success. */
bool survey_ends_soon(Survey *survey);

#endif
