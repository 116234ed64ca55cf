/* A forecast of whether completion will end, for a user who is waiting for it.
 *
 * The rules of a run cannot be seen before it ends. So the forecast repeats its beginning on a copy
 * of the problem, and looks for a growing family there. It has a task and memory of its own and
 * only reads what it is given, so it can be made in the middle of the run without changing it. */
#ifndef SOUR_DRAW_FORECAST_H
#define SOUR_DRAW_FORECAST_H

#include "search/search.h"
#include "util/text.h"

typedef struct {
    const Problem *problem;
    const Order *order; /* NULL if the run is searching for one */
    bool ordered;
    OrderConstraints constraints; /* of that search; only the kind of order counts */
    uint64_t ticks; /* the work of the short run; to confirm a family takes a few times more */
    /* These limits end the forecast, not the run. Zero is none. */
    size_t max_bytes;
    double deadline;
    const atomic_bool *interrupt;
} ForecastRequest;

/* True if completion seems to diverge; the sink was then given lines that say why. It never fails:
 * any fault, the sink's too, makes it false. */
bool forecast_divergence(const ForecastRequest *request, Sink sink, void *target);

#endif
