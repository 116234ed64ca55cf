/* Measures a run, and holds its rules against those of the first run that converged. */
#include "compare/compare.h"

#include "term/walk.h"

/* A brief run mostly measures cold caches, so it is repeated and the best time counts. */
static const double BRIEF_SECONDS = 0.005;
enum {
    BRIEF_REPEATS = 2
};

typedef struct {
    const Referee *referee;
    Engine engine;
    Arena *arena;
    Problem *problem;
    Outcome outcome;
    double started, seconds;
    size_t bytes_before;
} Heat;

static void run_engine(void *argument) {
    Heat *heat = argument;
    Budget *budget = &heat->arena->budget;
    heat->problem = problem_copy(heat->arena->pool, heat->referee->problem);
    heat->bytes_before = atomic_load(&budget->bytes);
    atomic_store(&budget->peak_bytes, heat->bytes_before);
    heat->started = clock_seconds();
    heat->engine(heat->problem, &heat->referee->settings, &heat->outcome);
}

static Heat run_heat(const Referee *referee, Pool *owner, Engine engine) {
    Heat heat = {.referee = referee, .engine = engine, .started = clock_seconds()};
    heat.arena = arena_open(owner, referee->allowance);
    Fault limit = arena_try(heat.arena, owner->task, run_engine, &heat);
    heat.seconds = clock_seconds() - heat.started;
    if (limit) {
        heat.outcome.status = STATUS_LIMIT;
        heat.outcome.limit = limit;
    }
    return heat;
}

/* A reduced system has no rule twice, so equal sets mean equal systems. */
static bool is_first_system(Referee *referee, Pool *scratch, const Heat *heat) {
    const ProvedEquations *rules = &heat->outcome.rules;
    bool first = !referee->bank;
    if (first)
        referee->bank = bank_new(referee->work);
    Pairs pairs = {0};
    vec_each(rule, *rules)
        vec_push(scratch, pairs, rule->sides);
    pairs_import(referee->bank, heat->problem->bank, pairs.at, pairs.len);
    Map seen = {0};
    vec_each(pair, pairs) {
        Pair rule = pair_canonical(referee->bank, *pair);
        uint64_t key = map_key(rule.lhs, rule.rhs);
        task_tick(scratch->task);
        if (first)
            map_put(referee->work, &referee->rules, key, 1);
        if (!map_get(&referee->rules, key) || (*map_at(scratch, &seen, key))++)
            return false;
    }
    return seen.count == referee->rules.count;
}

void referee_try(Referee *referee, const char *name, Engine engine) {
    Pool *scratch = pool_child(referee->work);
    Heat heat = run_heat(referee, scratch, engine);
    Trial trial = {.engine = name,
                   .status = heat.outcome.status,
                   .limit = heat.outcome.limit,
                   .rule_count = heat.outcome.rules.len,
                   .stats = heat.outcome.stats,
                   .seconds = heat.seconds,
                   .bytes = atomic_load(&heat.arena->budget.peak_bytes) - heat.bytes_before};
    trial.differs = trial.status == STATUS_CONVERGENT && !is_first_system(referee, scratch, &heat);
    for (int i = 0; i < BRIEF_REPEATS && trial.seconds < BRIEF_SECONDS; i++) {
        arena_close(heat.arena);
        heat = run_heat(referee, scratch, engine);
        if (heat.outcome.stats.steps == trial.stats.steps && heat.outcome.status == trial.status &&
            heat.seconds < trial.seconds)
            trial.seconds = heat.seconds;
    }
    pool_free(scratch);
    vec_push(referee->pool, referee->contest->trials, trial);
}

uint32_t contest_count(const Contest *contest, Status status) {
    uint32_t count = 0;
    vec_each(trial, contest->trials)
        count += trial->status == status;
    return count;
}

bool contest_agrees(const Contest *contest) {
    vec_each(trial, contest->trials)
        if (trial->differs)
            return false;
    return true;
}
