/* The search for a proof of one goal, as a race of the portfolio. No one order and strategy is good
 * for all problems, so several jobs share the work, each with a GoalSearch that can pause. */
#ifndef SOUR_PROVE_GOAL_RACE_H
#define SOUR_PROVE_GOAL_RACE_H

#include "portfolio/portfolio.h"
#include "prove/prove.h"

/* What the races of all goals have in common. */
typedef struct {
    const GoalQuery *query;
    Settings settings;        /* an order here replaces the jobs' own guesses */
    const Order *found_order; /* once known: a total order under which the axioms complete */
    uint64_t steps;           /* counted only against a limit, and then there is one thread */
} GoalRaceSetup;

typedef struct {
    GoalRaceSetup *setup;
    uint32_t goal;
    Pool *pool;
    Race *race;
} GoalRace;

/* In a child of `parent`. With an observer only the first job runs, on the problem itself. */
GoalRace *goal_race_new(Pool *parent, GoalRaceSetup *setup, uint32_t goal);

/* Allows the jobs about so many more ticks together, and returns the race for portfolio_run. */
Race *goal_race_allow(GoalRace *self, uint64_t ticks);

/* The winner's judgement, brought to the query's problem. The race must have a winner. */
Judgement goal_race_judgement(const GoalRace *self);

void goal_race_add_stats(const GoalRace *self, Stats *sum);

#endif
