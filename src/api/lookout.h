/* Tells a user who watches a long completion that it seems to diverge, and what to do about it.
 *
 * The lookout stands between the engine and the report of progress. It does nothing in a run's
 * first seconds, and then makes a forecast at ever longer intervals, so a run that ends loses a few
 * hundredths of its time at most. */
#ifndef SOUR_API_LOOKOUT_H
#define SOUR_API_LOOKOUT_H

#include "api/run.h"
#include "search/search.h"

typedef struct {
    Run *run;
    Progress progress;     /* the run's own, which the lookout passes on */
    OrderConstraints wish; /* of the search for an order, if there is one */
    double started;
    double delay;   /* from the start to the next forecast; 0 when there will be none */
    uint64_t ticks; /* for that forecast */
    uint32_t forecasts;
} Lookout;

/* Takes over the run's report of progress, if it has one. Until lookout_leave, settings.order must
 * be the order that was given, or NULL during a search. */
void lookout_post(Lookout *lookout, Run *run);
void lookout_leave(const Lookout *lookout);

#endif
