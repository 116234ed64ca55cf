/* The order search as a race of the portfolio.
 *
 * One job opens the race with a few short runs under guessed orders. What those meet decides how
 * the work is shared among the jobs that then join it. The first convergent system wins. A
 * ground-convergent one, or a failure, counts only if nothing better comes soon. */
#ifndef SOUR_SEARCH_ORDER_RACE_H
#define SOUR_SEARCH_ORDER_RACE_H

#include "portfolio/portfolio.h"
#include "search/trial.h"

typedef struct OrderRace OrderRace;

/* Runs the race to its end, or for about `effort` ticks if that is not 0. Of the settings,
 * `ordered`, max_steps, threads and progress count. The problem is only read. */
typedef struct {
    const OrderTrial *best; /* lives as long as the problem's pool; NULL if no run was made */
    Fault limit;            /* what ended the race before it was decided */
    uint64_t trials;
} OrderRaceResult;
OrderRaceResult order_race_run(const Problem *problem, const Settings *settings,
                               const OrderConstraints *constraints, uint64_t effort,
                               double deadline);

/* The same race, for a caller who runs it in rounds beside other races. Every run then has a
 * budget, and a ground-convergent system wins at once. The winner hands its system back as lemmas.
 */
OrderRace *order_race_new(Pool *pool, const Problem *problem, const OrderConstraints *constraints);

/* Allows the jobs about so many ticks in all, and returns the race for portfolio_run. A round that
 * holds the opening goes no further than that. */
Race *order_race_allow(OrderRace *self, uint64_t ticks);

/* Takes the lemmas that the winner has handed back, and returns its trial; or NULL. */
const OrderTrial *order_race_take_lemmas(OrderRace *self, JobLemmas *lemmas);

/* Whether every job has ended, with a system or without. */
bool order_race_is_over(const OrderRace *self);

#endif
