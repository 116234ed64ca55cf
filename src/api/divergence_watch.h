/* Tells a user who watches a long completion that it seems to diverge, and what to do about it.
 *
 * The watch stands between the engine and the report of progress. It does nothing in a run's
 * first seconds, and then makes a forecast at ever longer intervals, so a run that ends loses a few
 * hundredths of its time at most. */
#ifndef SOUR_API_DIVERGENCE_WATCH_H
#define SOUR_API_DIVERGENCE_WATCH_H

#include "api/run.h"
#include "search/search.h"

typedef struct {
    Run *run;
    Progress progress;            /* the run's own, which the watch passes on */
    OrderConstraints constraints; /* of the search for an order, if there is one */
    double started;
    double delay;   /* from the start to the next forecast; 0 when there will be none */
    uint64_t ticks; /* for that forecast */
    uint32_t forecasts;
} DivergenceWatch;

/* Takes over the run's report of progress, if it has one. Until watch_end, settings.order must
 * be the order that was given, or NULL during a search. */
void watch_begin(DivergenceWatch *watch, Run *run);
void watch_end(const DivergenceWatch *watch);

#endif
