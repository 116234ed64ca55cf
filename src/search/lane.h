/* One strand of the search: a source of candidates, and a ladder on which they are tried.
 *
 * A lane has its own task and memory and only reads what it shares, so what it does depends on
 * nothing but how often it has advanced, whichever threads advance it. */
#ifndef SOUR_SEARCH_LANE_H
#define SOUR_SEARCH_LANE_H

#include "search/attempt.h"
#include "search/ladder.h"
#include "search/learn.h"
#include "search/shape.h"

typedef enum {
    SOURCE_FAVOURITE, /* one guess, run once and without a budget */
    SOURCE_RUNNER_UP, /* one guess, on the ladder */
    SOURCE_GUESSES,   /* all guesses, and then mutations of those that did best */
    SOURCE_LEARNER,
} Source;

/* Sets of order kinds have bit 1 << kind. */
typedef struct {
    Source source;
    uint32_t kinds;
    Direction direction;
    bool ordered;
    uint32_t stride; /* a lane's share of the work is inversely as this */
} Plan;

typedef struct Lane {
    Plan plan;
    const Problem *original;
    const OrderConstraints *wish;
    Settings settings;
    Task task;
    atomic_bool cancel;
    bool busy, done;
    uint64_t start; /* on the race's clock */
    uint64_t due;   /* the stamp of its present or next attempt; it never falls */

    Pool *pool; /* NULL until the first advance; has the candidates and attempts */
    Pool *work; /* has the rest */
    Shape shape;
    Ladder *ladder;
    Learner *learner;
    uint32_t guesses, barren; /* guesses made; proposals in a row that gave nothing new */
    Climber parents[2];       /* the LPO and the KBO to mutate */
    Map tried;
    Dice dice;
    uint64_t attempts;
    bool unhindered; /* some run was cut short with all its equations oriented */

    Attempt *settled; /* convergent; or else the first that was ground-convergent, or failed */
    Attempt *partial; /* the most promising of those cut short */
} Lane;

/* Makes one attempt and says how it went, or sets `done`. A limit of the whole run is a fault. */
Outcome lane_advance(Lane *lane, uint64_t stamp);

/* The budget of the attempt that the next advance will make, if that is not a first try; or 0. */
uint64_t lane_next_budget(const Lane *lane);

/* Frees all of the lane's memory but `kept`, which may be NULL or another lane's. */
void lane_clear(Lane *lane, const Attempt *kept);

#endif
