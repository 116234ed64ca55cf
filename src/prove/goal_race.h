/* The search for a proof of one goal, as a race of the portfolio. No one order and strategy is good
 * for all problems, so several jobs share the work, each with a GoalSearch that can pause.
 * Those have the laws of a theory as equations, and further jobs work modulo the theory. */
#ifndef SOUR_PROVE_GOAL_RACE_H
#define SOUR_PROVE_GOAL_RACE_H

#include "portfolio/portfolio.h"
#include "prove/prove.h"

/* One way to read the problem: with the laws of its theory as equations, or modulo them. */
typedef struct {
    const GoalQuery *query;
    const Order *given_order; /* or NULL; it replaces the jobs' own guesses */
    const Order *found_order; /* once known: a total order under which the axioms complete */
    uint64_t steps;           /* counted only against a limit, and then there is one thread */
} GoalSetting;

/* What the races of all goals have in common. The two queries differ only in their problems, which
 * share one bank. */
typedef struct {
    Settings settings; /* its order does not count */
    GoalSetting plain;
    GoalSetting modulo; /* without a query if there is no theory */
} GoalRaceSetup;

typedef struct {
    GoalRaceSetup *setup;
    uint32_t goal;
    Pool *pool;
    Race *race;
    bool plain_joined, modulo_joined; /* the job under that found order is in the race */
} GoalRace;

/* In a child of `parent`. With an observer only the first job runs, on the problem itself. */
GoalRace *goal_race_new(Pool *parent, GoalRaceSetup *setup, uint32_t goal);

/* Allows the jobs about so many more ticks together, and returns the race for portfolio_run. */
Race *goal_race_allow(GoalRace *self, uint64_t ticks);

/* The winner's judgement, brought to the query's problem. The race must have a winner. */
Judgement goal_race_judgement(const GoalRace *self);

void goal_race_add_stats(const GoalRace *self, Stats *sum);

#endif
