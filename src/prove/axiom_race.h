/* Completion of the axioms alone, as `sour complete` would do it, beside the races for the goals.
 *
 * A convergent system decides every universal goal, and the orders that the goals' jobs guess may
 * well diverge where another would not. So the jobs of the order search join the prover's
 * portfolio with a small share of the work, and hand back the system that they find as lemmas.
 * If the query's problem has a theory, the completion is modulo that, and has a larger share. */
#ifndef SOUR_PROVE_AXIOM_RACE_H
#define SOUR_PROVE_AXIOM_RACE_H

#include "prove/prove.h"
#include "search/order_race.h"

typedef struct {
    const GoalQuery *query;
    Problem *axioms; /* the problem without its goals, in a bank of its own */
    OrderConstraints constraints;
    Pool *pool;         /* of the race, */
    OrderRace *search;  /* which is NULL once its lemmas have been used */
    uint64_t allowed;   /* ticks so far */
    bool fast;          /* the axioms are words or ground, which have engines of their own */
    const Order *order; /* once found: a total one under which completion ends */
    const char *engine; /* that made the system, once there is one */
} AxiomRace;

/* In the pool of the query's problem. `given` may be NULL; see GoalQuery.only_kind. */
AxiomRace *axiom_race_new(const GoalQuery *query, const Order *given);

/* Runs the race alone where it is likely to decide the goals sooner than their own races. */
void axiom_race_open(AxiomRace *self);

/* Allows the race its share beside so many ticks of the goals' races, counted from their start.
 * Returns it for portfolio_run, or NULL if it has nothing to do. */
Race *axiom_race_allow(AxiomRace *self, uint64_t goal_ticks);

/* After a run: if a system has been handed back, decides with it the goals that it can. */
void axiom_race_use_lemmas(AxiomRace *self);

/* Whether completion of the axioms soon comes to an end, with or without success. */
bool axioms_complete_soon(const GoalQuery *query, const Order *given);

#endif
