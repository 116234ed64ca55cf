#include "api/divergence_watch.h"

#include "draw/forecast.h"

#include <string.h>

static const double FIRST_DELAY = 1.5; /* seconds */

enum {
    FIRST_TICKS = 400000,
    GROWTH = 4, /* of the delay and of the ticks, from one forecast to the next */
    MOST_FORECASTS = 3,
    REMINDER = 2,       /* after this forecast, a run without a limit says that it may not end */
    MOST_CELLS = 20000, /* of an input that is cheap to copy */
    MOST_BYTES = 64 << 20
};

/* The run may be deep in another task, such as an attempt of the search, and must not be unwound
 * from there. So the watch neither allocates nor ticks in the run's task, and writes past its
 * buffer. */
static void say(const DivergenceWatch *watch, const char *line) {
    const Text *log = &watch->run->log;
    (void)log->sink(log->target, line, strlen(line));
}

/* What the run leaves free of --memory; at least 1, since 0 is no limit. */
static size_t spare_bytes(const Run *run) {
    if (run->options.memory <= 0)
        return MOST_BYTES;
    double spare = run->options.memory * MEBIBYTE - (double)atomic_load(&run->budget.bytes);
    return spare < 1 ? 1 : spare < MOST_BYTES ? (size_t)spare : MOST_BYTES;
}

static bool seems_to_diverge(const DivergenceWatch *watch) {
    const Run *run = watch->run;
    ForecastRequest request = {.problem = run->problem,
                               .order = run->settings.order,
                               .ordered = run->settings.ordered,
                               .constraints = watch->constraints,
                               .ticks = watch->ticks,
                               .max_bytes = spare_bytes(run),
                               .deadline = run->task.deadline,
                               .interrupt = run->budget.interrupt};
    return bank_size(run->problem->bank) <= MOST_CELLS &&
           forecast_divergence(&request, run->log.sink, run->log.target);
}

static void look_ahead(DivergenceWatch *watch) {
    const Run *run = watch->run;
    bool bounded = run->task.deadline > 0 || run->options.steps;
    bool diverges = seems_to_diverge(watch);
    watch->forecasts++;
    bool reminds = !diverges && !bounded && watch->forecasts == REMINDER;
    if (reminds)
        say(watch, "Completion need not end, though this run shows no growing family so far.\n");
    if (diverges || reminds)
        say(watch,
            "Press Ctrl-C to stop with the rules so far; --timeout SECONDS does that too.\n");
    watch->delay = diverges || watch->forecasts == MOST_FORECASTS ? 0 : watch->delay * GROWTH;
    watch->ticks *= GROWTH;
}

/* The report of progress has just read the clock, and its next turn tells the time well enough. */
static void on_step(void *target, const Stats *stats) {
    DivergenceWatch *watch = target;
    watch->progress.report(watch->progress.target, stats);
    if (watch->delay > 0 && watch->run->next_report > watch->started + watch->delay)
        look_ahead(watch);
}

/* Ground completion always ends, and a note would be lost in a trace. */
void watch_begin(DivergenceWatch *watch, Run *run) {
    *watch = (DivergenceWatch){.run = run, .progress = run->settings.progress};
    if (!watch->progress.report || !run->owner->log || run->options.trace ||
        problem_is_ground(run->problem))
        return;
    watch->started = clock_seconds();
    watch->delay = FIRST_DELAY;
    watch->ticks = FIRST_TICKS;
    run->settings.progress = (Progress){on_step, watch};
}

void watch_end(const DivergenceWatch *watch) {
    watch->run->settings.progress = watch->progress;
}
