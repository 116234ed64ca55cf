#include "draw/forecast.h"

#include "draw/divergence.h"
#include "draw/family.h"
#include "infer/engines.h"
#include "search/shape.h"
#include "write/order_words.h"

enum {
    SEARCH_SHARE = 4, /* the choice of an order gets one part in so many of the ticks */
    CONFIRMATION = 4, /* a family must still be there after so many times the ticks */
    MOST_FLAGS = 200  /* bytes of an order that are worth showing */
};

typedef struct {
    const ForecastRequest *request;
    Pool *pool;
    Settings settings;
    Text out;
    bool diverges;
    Problem *copy;   /* what the last run completed, */
    Outcome outcome; /* and what came of it */
} Forecast;

/* Such an equation may end a family at a size that no short run reaches, as a^1000 = 1 does. */
static bool has_long_equation(const Problem *problem) {
    vec_each(equation, problem->equations)
        if (pair_size(problem->bank, equation->sides) >= MAX_SPELLING)
            return true;
    return false;
}

/* One long run shows more than the many short ones of a search, so the search only picks the order.
 * False if it came to an end, as the real one then will. */
static bool choose_order(Forecast *forecast) {
    const ForecastRequest *request = forecast->request;
    OrderConstraints constraints = {.one_kind = request->constraints.one_kind,
                                    .kind = request->constraints.kind,
                                    .effort = request->ticks / SEARCH_SHARE};
    Outcome outcome = {0};
    FoundOrder found_order = {0};
    search_complete(problem_copy(forecast->pool, request->problem), &forecast->settings,
                    &constraints, &outcome, &found_order);
    forecast->settings.order = found_order.order;
    forecast->settings.ordered = found_order.ordered;
    return outcome.status == STATUS_LIMIT;
}

static void complete_copy(void *argument) {
    Forecast *forecast = argument;
    complete_default(forecast->copy, &forecast->settings, &forecast->outcome);
}

/* The family among the rules that so much work finds. A run that ends has none, and one that
 * another limit cuts short shows nothing. */
static Divergence divergence_after(Forecast *forecast, uint64_t ticks) {
    Outcome *outcome = &forecast->outcome;
    forecast->copy = problem_copy(forecast->pool, forecast->request->problem);
    *outcome = (Outcome){0};
    task_run_for(forecast->pool->task, ticks, 0, complete_copy, forecast);
    if (outcome->status != STATUS_LIMIT || outcome->limit != FAULT_WORK)
        return (Divergence){0};
    outcome_tidy(forecast->copy, outcome);
    return divergence_find(forecast->pool, forecast->copy, outcome);
}

static void put_heading(Forecast *forecast) {
    Text *out = &forecast->out;
    if (forecast->request->order) {
        text_put(out, "Completion seems to diverge under this order. These rules keep growing:\n");
        return;
    }
    Text flags = {.pool = forecast->pool};
    write_order_flags(&flags, forecast->request->problem->signature, forecast->settings.order);
    text_put(&flags, forecast->settings.ordered ? " --ordered" : "");
    text_put(out, "Completion seems to diverge, though the search for an order goes on.\n");
    text_printf(out, "Under %s these rules keep growing:\n",
                flags.bytes.len <= MOST_FLAGS ? text_string(&flags) : "one that it has tried");
}

/* A finite system, too, may begin with a family, which later rules then reduce. */
static void make_forecast(void *argument) {
    Forecast *forecast = argument;
    const ForecastRequest *request = forecast->request;
    if (has_long_equation(request->problem) || (!request->order && !choose_order(forecast)) ||
        !divergence_after(forecast, request->ticks).members)
        return;
    Divergence divergence = divergence_after(forecast, CONFIRMATION * request->ticks);
    if (!divergence.members)
        return;
    put_heading(forecast);
    text_printf(&forecast->out, "%s\n%s\n", divergence.family, divergence.advice);
    text_flush(&forecast->out);
    forecast->diverges = true;
}

bool forecast_divergence(const ForecastRequest *request, Sink sink, void *target) {
    Budget budget = {.max_bytes = request->max_bytes, .interrupt = request->interrupt};
    Task task;
    task_init(&task, &budget);
    task.deadline = request->deadline;
    Pool *pool = pool_root(&task);
    if (!pool)
        return false;
    Forecast forecast = {.request = request,
                         .pool = pool,
                         .settings = {.order = request->order, .ordered = request->ordered},
                         .out = {.pool = pool, .sink = sink, .target = target}};
    (void)task_try(&task, make_forecast, &forecast);
    pool_free(pool);
    return forecast.diverges;
}
