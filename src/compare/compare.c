#include "compare/compare.h"

#include "problem/theory.h"
#include "term/walk.h"

/* A brief run mostly measures cold caches, so it is repeated and the best time counts. */
static const double BRIEF_SECONDS = 0.005;
enum {
    BRIEF_REPEATS = 2
};

typedef struct {
    const EngineComparer *comparer;
    const EngineInfo *engine;
    bool with_laws;
    LimitedTask *limited;
    Problem *problem;
    Outcome outcome;
    double started, seconds;
    size_t bytes_before;
} TimedRun;

/* The order keeps its precedence and weights. Ordered completion needs a total one, so where that
 * is not, LPO stands in. */
static void take_laws_as_equations(Problem *problem, const EngineInfo *engine, Settings *settings) {
    problem_spell_out_theory(problem);
    Order *order = order_with_theory(problem->pool, settings->order, problem->signature);
    settings->ordered = engine->ordered;
    if (engine->ordered && !order_is_total(order, problem->signature)) {
        Order *total = order_new(problem->pool, ORDER_LPO, problem->signature);
        total->rank = order->rank;
        order = total;
    }
    settings->order = order;
}

static void run_engine(void *argument) {
    TimedRun *timed = argument;
    Budget *budget = &timed->limited->budget;
    timed->problem = problem_copy(timed->limited->pool, timed->comparer->problem);
    Settings settings = timed->comparer->settings;
    if (timed->with_laws)
        take_laws_as_equations(timed->problem, timed->engine, &settings);
    else if (signature_has_theory(timed->problem->signature))
        settings.ordered = false;
    timed->bytes_before = atomic_load(&budget->bytes);
    atomic_store(&budget->peak_bytes, timed->bytes_before);
    timed->started = clock_seconds();
    engine_run(timed->engine, timed->problem, &settings, &timed->outcome);
}

static TimedRun run_timed(const EngineComparer *comparer, Pool *owner, const EngineInfo *engine,
                          bool with_laws) {
    TimedRun timed = {
        .comparer = comparer, .engine = engine, .with_laws = with_laws, .started = clock_seconds()};
    timed.limited = limited_task_open(owner, comparer->limits);
    Fault limit = limited_task_try(timed.limited, owner->task, run_engine, &timed);
    timed.seconds = clock_seconds() - timed.started;
    if (limit) {
        timed.outcome.status = STATUS_LIMIT;
        timed.outcome.limit = limit;
    }
    return timed;
}

/* A reduced system has no rule twice, so equal sets mean equal systems. */
static bool is_first_system(EngineComparer *comparer, Pool *scratch, const TimedRun *timed) {
    bool first = !comparer->bank;
    if (first)
        comparer->bank = bank_new(comparer->work);
    Pairs pairs = proved_sides(scratch, &timed->outcome.rules);
    pairs_import(comparer->bank, timed->problem->bank, pairs.at, pairs.len);
    Map seen = {0};
    vec_each(pair, pairs) {
        uint64_t key = pair_key(pair_canonical(comparer->bank, *pair));
        task_tick(scratch->task);
        if (first)
            map_put(comparer->work, &comparer->rules, key, 1);
        if (!map_get(&comparer->rules, key) || (*map_at(scratch, &seen, key))++)
            return false;
    }
    return seen.count == comparer->rules.count;
}

static void add_run(EngineComparer *comparer, const EngineInfo *engine, const char *name,
                    bool with_laws) {
    Pool *scratch = pool_child(comparer->work);
    TimedRun timed = run_timed(comparer, scratch, engine, with_laws);
    EngineRun run = {.engine = name,
                     .ran = timed.outcome.engine,
                     .status = timed.outcome.status,
                     .limit = timed.outcome.limit,
                     .rule_count = timed.outcome.rules.len,
                     .stats = timed.outcome.stats,
                     .seconds = timed.seconds,
                     .bytes = atomic_load(&timed.limited->budget.peak_bytes) - timed.bytes_before};
    run.differs = run.status == STATUS_CONVERGENT && !is_first_system(comparer, scratch, &timed);
    for (int i = 0; i < BRIEF_REPEATS && run.seconds < BRIEF_SECONDS; i++) {
        limited_task_close(timed.limited);
        timed = run_timed(comparer, scratch, engine, with_laws);
        if (timed.outcome.stats.steps == run.stats.steps && timed.outcome.status == run.status &&
            timed.seconds < run.seconds)
            run.seconds = timed.seconds;
    }
    pool_free(scratch);
    vec_push(comparer->pool, comparer->compared->runs, run);
}

void compare_engine(EngineComparer *comparer, const EngineInfo *engine) {
    bool theory = signature_has_theory(comparer->problem->signature);
    add_run(comparer, engine, engine->name, theory && !engine->modulo);
    if (theory && engine->modulo && engine->ordered)
        add_run(comparer, engine, "ordered", true);
}

uint32_t compared_count(const ComparedProblem *compared, Status status) {
    uint32_t count = 0;
    vec_each(run, compared->runs)
        count += run->status == status;
    return count;
}

bool compared_agree(const ComparedProblem *compared) {
    vec_each(run, compared->runs)
        if (run->differs)
            return false;
    return true;
}
