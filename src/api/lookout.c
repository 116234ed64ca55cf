#include "api/lookout.h"

#include "api/handle.h"
#include "draw/forecast.h"

#include <string.h>

static const double FIRST_DELAY = 1.5; /* seconds */
static const double MEBIBYTE = 1 << 20;

enum {
    FIRST_TICKS = 400000,
    GROWTH = 4, /* of the delay and of the ticks, from one forecast to the next */
    MOST_FORECASTS = 3,
    REMINDER = 2,       /* after this forecast, a run without a limit says that it may not end */
    MOST_CELLS = 20000, /* of an input that is cheap to copy */
    MOST_BYTES = 64 << 20
};

/* The run may be deep in another task, such as an attempt of the search, and must not be unwound
 * from there. So the lookout neither allocates nor ticks in the run's task, and writes past its
 * buffer. */
static void say(const Lookout *lookout, const char *line) {
    const Text *log = &lookout->run->log;
    (void)log->sink(log->target, line, strlen(line));
}

/* What the run leaves free of --memory; at least 1, since 0 is no limit. */
static size_t spare_bytes(const Run *run) {
    if (run->options.memory <= 0)
        return MOST_BYTES;
    double spare = run->options.memory * MEBIBYTE - (double)atomic_load(&run->budget.bytes);
    return spare < 1 ? 1 : spare < MOST_BYTES ? (size_t)spare : MOST_BYTES;
}

static bool seems_to_diverge(const Lookout *lookout) {
    const Run *run = lookout->run;
    ForecastRequest request = {.problem = run->problem,
                               .order = run->settings.order,
                               .ordered = run->settings.ordered,
                               .wish = lookout->wish,
                               .ticks = lookout->ticks,
                               .max_bytes = spare_bytes(run),
                               .deadline = run->task.deadline,
                               .interrupt = run->budget.interrupt};
    return bank_size(run->problem->bank) <= MOST_CELLS &&
           forecast_divergence(&request, run->log.sink, run->log.target);
}

static void look_ahead(Lookout *lookout) {
    const Run *run = lookout->run;
    bool bounded = run->task.deadline > 0 || run->options.steps;
    bool diverges = seems_to_diverge(lookout);
    lookout->forecasts++;
    bool reminds = !diverges && !bounded && lookout->forecasts == REMINDER;
    if (reminds)
        say(lookout, "Completion need not end, though this run shows no growing family so far.\n");
    if (diverges || reminds)
        say(lookout,
            "Press Ctrl-C to stop with the rules so far; --timeout SECONDS does that too.\n");
    lookout->delay = diverges || lookout->forecasts == MOST_FORECASTS ? 0 : lookout->delay * GROWTH;
    lookout->ticks *= GROWTH;
}

/* The report of progress has just read the clock, and its next turn tells the time well enough. */
static void on_step(void *target, const Stats *stats) {
    Lookout *lookout = target;
    lookout->progress.report(lookout->progress.target, stats);
    if (lookout->delay > 0 && lookout->run->next_report > lookout->started + lookout->delay)
        look_ahead(lookout);
}

/* Ground completion always ends, and a note would be lost in a trace. */
void lookout_post(Lookout *lookout, Run *run) {
    *lookout = (Lookout){.run = run, .progress = run->settings.progress};
    if (!lookout->progress.report || !run->owner->log || run->options.trace ||
        problem_is_ground(run->problem))
        return;
    lookout->started = clock_seconds();
    lookout->delay = FIRST_DELAY;
    lookout->ticks = FIRST_TICKS;
    run->settings.progress = (Progress){on_step, lookout};
}

void lookout_leave(const Lookout *lookout) {
    lookout->run->settings.progress = lookout->progress;
}
