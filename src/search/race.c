#include "search/race.h"

#include "search/lane.h"
#include "search/pins.h"
#include "util/thread_pool.h"

#include <pthread.h>
#include <stdio.h>

#define LPO (1U << ORDER_LPO)
#define KBO (1U << ORDER_KBO)
#define RPO (1U << ORDER_RPO)
#define POLY (1U << ORDER_POLY)

/* The first lane opens the race alone. The second is the favourite, which never starts over. */
static const Plan plans[] = {
    {SOURCE_GUESSES, LPO | KBO | RPO | POLY, BY_ORDER, false, 2},
    {SOURCE_FAVOURITE, LPO | KBO | RPO, BY_ORDER, false, 1},
    {SOURCE_RUNNER_UP, LPO | KBO, BY_ORDER, false, 2},
    {SOURCE_GUESSES, LPO | KBO | RPO, BY_ORDER, true, 3},
    {SOURCE_RUNNER_UP, KBO, BY_SKELETON, false, 3},
    {SOURCE_GUESSES, LPO | KBO, BY_SKELETON, false, 4},
    {SOURCE_GUESSES, LPO | KBO, BY_INPUT, false, 16},
    {SOURCE_GUESSES, LPO | KBO, BY_READING, false, 24},
    {SOURCE_LEARNER, LPO, BY_ORDER, false, 4},
    {SOURCE_LEARNER, KBO, BY_ORDER, false, 4},
    {SOURCE_LEARNER, KBO, BY_SKELETON, false, 6},
    {SOURCE_LEARNER, LPO, BY_SKELETON, false, 12},
    {SOURCE_LEARNER, LPO, BY_CHOICE, false, 8},
    {SOURCE_LEARNER, RPO, BY_ORDER, false, 10},
    {SOURCE_LEARNER, POLY, BY_ORDER, false, 12},
    {SOURCE_LEARNER, LPO, BY_ORDER, true, 16},
};

/* Times are on the race's clock, on which a tick of the favourite takes 1. */
enum {
    LANES = sizeof plans / sizeof *plans,
    OPENER = 0,
    FAVOURITE = 1,
    RUNNER_UP = 2,
    UNLIKELY = 4, /* by which a lane strides further when the opening speaks against it */
    PACE = 3,     /* about how many ticks all lanes spend in a unit of time */
    OPENING = 300000,
    HEAD_START = 2000000,  /* of a presentation's favourite */
    PRESENTATION_BIAS = 8, /* by which a presentation's other lanes stride further */
    PATIENCE = 12000000,   /* for a plain system, once there is something else to end with */
    SLICE = 20000,         /* of the favourite, between two turns of the others */
};

/* With no limit on memory, runs are given up when the search has this much, or twice this much
 * within one step. */
static const size_t memory_cap = (size_t)1 << 30;

typedef struct {
    const Problem *problem;
    const Settings *settings;
    const Entry *entry;
    Task *task; /* the caller's */
    Lane *lanes;
    size_t most_bytes;
    bool hindered;      /* every guess of the opening met an equation that it could not orient */
    uint64_t steps;     /* of all attempts on the calling thread */
    uint64_t next_turn; /* the favourite's time at which the others get one */
    pthread_mutex_t lock;
    /* These, and the lanes' `busy` and `due`, are under the lock. */

    uint64_t horizon;   /* attempts with later stamps do not count */
    bool patience_ends; /* there is a result to fall back on */
    Fault fault, limit;
    char message[TASK_MESSAGE_SIZE];
} Race;

typedef struct {
    Race *race;
    Lane *lane;
    uint64_t stamp;
    bool on_caller; /* on the thread that called the search */
    Outcome outcome;
} Turn;

/* No two lanes have the same stamp. */
static uint64_t stamp_now(const Race *race, const Lane *lane) {
    uint64_t time = lane->start + task_work(&lane->task) * lane->plan.stride;
    return time * LANES + (uint64_t)(lane - race->lanes);
}

static void bring_horizon(Race *race, uint64_t horizon) {
    if (horizon < race->horizon)
        race->horizon = horizon;
    for (uint32_t i = 0; i < LANES; i++)
        if (race->lanes[i].due > race->horizon)
            atomic_store(&race->lanes[i].cancel, true);
}

static void abandon(Race *race, Fault fault, const char *message) {
    if (!race->fault || (fault_is_limit(race->fault) && !fault_is_limit(fault))) {
        race->fault = fault;
        (void)snprintf(race->message, sizeof race->message, "%s", message);
    }
    for (uint32_t i = 0; i < LANES; i++)
        atomic_store(&race->lanes[i].cancel, true);
}

/* Whether the fault is the end of one run only. */
static bool is_local(const Race *race, Fault fault) {
    return fault == FAULT_WORK || fault == FAULT_SIZE ||
           (fault == FAULT_MEMORY && race->most_bytes);
}

/* What an attempt means for the end of the race. */
static void judge(Race *race, const Turn *turn, bool final) {
    const Outcome *outcome = &turn->outcome;
    uint64_t patient = 2 * turn->stamp + (uint64_t)PATIENCE * LANES;
    if (final) {
        bring_horizon(race, turn->stamp);
    } else if (outcome->status == STATUS_GROUND_CONVERGENT ||
               (outcome->status == STATUS_FAILED && race->entry->may_fail && race->hindered &&
                turn->lane->plan.direction == BY_ORDER)) {
        race->patience_ends = true;
        bring_horizon(race, patient);
    } else if (outcome->limit == FAULT_STEPS) {
        race->limit = FAULT_STEPS;
        bring_horizon(race, 2 * turn->stamp + (uint64_t)OPENING * LANES);
    } else if (outcome->limit == FAULT_TIME && !race->entry->presentation) {
        /* An engine may stop early, to leave time for a large result. The others find out for
         * themselves when the time is up. */
        race->limit = FAULT_TIME;
        turn->lane->done = true;
    } else if (outcome->limit && !is_local(race, outcome->limit)) {
        abandon(race, outcome->limit, turn->lane->task.message);
    }
}

static void take_turn(Race *race, Lane *lane, bool on_caller);

/* Claims the free lane that is furthest behind, if it is not past `until`. */
static Lane *claim(Race *race, uint64_t until) {
    Lane *behind = NULL;
    pthread_mutex_lock(&race->lock);
    until = until < race->horizon ? until : race->horizon;
    for (uint32_t i = 0; i < LANES && !race->fault; i++) {
        Lane *lane = &race->lanes[i];
        if (!lane->busy && !lane->done && lane->due <= until) {
            behind = lane;
            until = lane->due;
        }
    }
    if (behind)
        behind->busy = true;
    pthread_mutex_unlock(&race->lock);
    return behind;
}

static void run_until(Race *race, uint64_t until, bool on_caller) {
    for (Lane *lane = claim(race, until); lane; lane = claim(race, until))
        take_turn(race, lane, on_caller);
}

/* The favourite lets the others catch up from within its run, and so loses no work. */
static void give_way(const Turn *turn) {
    Race *race = turn->race;
    uint64_t now = stamp_now(race, turn->lane);
    if (now < race->next_turn)
        return;
    race->next_turn = now + (uint64_t)SLICE * LANES;
    pthread_mutex_lock(&race->lock);
    turn->lane->due = now;
    bring_horizon(race, race->horizon);
    pthread_mutex_unlock(&race->lock);
    run_until(race, now, turn->on_caller);
}

static void on_step(void *target, const Stats *stats) {
    const Turn *turn = target;
    Race *race = turn->race;
    const Progress *progress = &race->settings->progress;
    if (race->most_bytes && atomic_load(&race->task->budget->bytes) > race->most_bytes)
        task_fail(&turn->lane->task, FAULT_SIZE, "the attempt used up its share of memory");
    if (turn->on_caller && progress->report) {
        Stats total = *stats;
        total.steps = ++race->steps;
        progress->report(progress->target, &total);
    }
    if (turn->lane->plan.source == SOURCE_FAVOURITE)
        give_way(turn);
}

typedef struct {
    Turn turn;
    bool final; /* nothing better can come */
} Move;

static void advance(void *state) {
    Move *move = state;
    Turn *turn = &move->turn;
    Lane *lane = turn->lane;
    const Attempt *before = lane->settled;
    lane->settings.progress = (Progress){on_step, turn};
    turn->outcome = lane_advance(lane, turn->stamp);
    if (lane->plan.source == SOURCE_FAVOURITE) { /* it counts from its end, having given way */
        turn->stamp = stamp_now(turn->race, lane);
        if (lane->settled)
            lane->settled->stamp = turn->stamp;
    }
    move->final = turn->outcome.status == STATUS_CONVERGENT ||
                  (turn->outcome.status == STATUS_GROUND_CONVERGENT && lane->settled != before &&
                   attempt_rules_out_plain(lane->settled));
}

static void take_turn(Race *race, Lane *lane, bool on_caller) {
    Move move = {{race, lane, lane->due, on_caller, {0}}, false};
    Fault fault = task_try(&lane->task, advance, &move);
    pthread_mutex_lock(&race->lock);
    if (fault && !is_local(race, fault))
        abandon(race, fault, lane->task.message);
    else if (!fault)
        judge(race, &move.turn, move.final);
    lane->done |= fault || move.final;
    lane->busy = false;
    /* A long run waits until its lane has saved up half of it, or it would overshoot its share. */
    uint64_t due = stamp_now(race, lane) + lane_next_budget(lane) / 2 * lane->plan.stride * LANES;
    lane->due = due > lane->due ? due : lane->due + LANES;
    pthread_mutex_unlock(&race->lock);
}

static void compete(void *state, uint32_t member, Pool *pool) {
    (void)pool;
    run_until(state, UINT64_MAX, member == 0);
}

static void line_up(Race *race, uint32_t number) {
    const Entry *entry = race->entry;
    Lane *lane = &race->lanes[number];
    *lane = (Lane){plans[number], race->problem, entry->wish,
                   .settings = {.max_steps = race->settings->max_steps}};
    lane->plan.kinds &= entry->kinds;
    /* Shortlex suits words; on terms LPO tends to give the smaller systems. */
    uint32_t preferred = entry->words == (number == FAVOURITE) ? KBO : LPO;
    if (number == FAVOURITE && lane->plan.kinds & preferred)
        lane->plan.kinds = preferred;
    if (number == RUNNER_UP)
        lane->plan.kinds = entry->kinds == ~0U ? preferred : 0;
    lane->done = !lane->plan.kinds || (lane->plan.direction != BY_ORDER && !entry->ventures);
    if (entry->kinds != ~0U && lane->plan.source == SOURCE_LEARNER && !lane->plan.ordered)
        lane->plan.stride = 1; /* it has few others to share with */
    lane->start = number == OPENER ? 0 : OPENING;
    if (lane->plan.direction > BY_SKELETON && !has_pins(race->problem))
        lane->start += OPENING; /* an order is the better answer */
    if (entry->presentation && number == FAVOURITE) {
        lane->start = 0;
    } else if (entry->presentation) {
        lane->start += HEAD_START;
        lane->plan.stride *= PRESENTATION_BIAS;
    }
    task_fork(&lane->task, race->task);
    lane->task.deadline = entry->deadline;
    lane->task.cancel = &lane->cancel;
    lane->due = stamp_now(race, lane);
}

/* Where every guess met an equation without a direction, the lanes that can get past one matter
 * most. Where not, they would mostly repeat the work of the others; on words they would only. */
static void reweigh(Race *race) {
    bool hindered = race->hindered = !race->lanes[OPENER].unhindered && !race->entry->presentation;
    for (uint32_t i = OPENER + 1; i < LANES; i++) {
        Lane *lane = &race->lanes[i];
        bool gets_past = lane->plan.ordered || lane->plan.direction == BY_SKELETON;
        if (hindered ? i == FAVOURITE || i == RUNNER_UP : gets_past)
            lane->plan.stride *= UNLIKELY;
        lane->done |= gets_past && race->entry->words;
    }
}

static void run(void *state) {
    Race *race = state;
    const Entry *entry = race->entry;
    if (!entry->presentation)
        run_until(race, (uint64_t)OPENING * LANES - 1, true);
    reweigh(race);
    /* With a limit on steps, what is found so far would depend on the threads. */
    uint32_t threads = race->settings->max_steps ? 1 : race->settings->threads;
    if (race->horizon < (uint64_t)OPENING * LANES)
        threads = 1;
    Pool *pool = pool_child(race->problem->pool);
    thread_pool_run(thread_pool_new(pool, threads < LANES ? threads : LANES), compete, race);
    pool_free(pool);
}

static const Attempt *best_attempt(const Race *race) {
    const Attempt *best = NULL;
    bool given_up = race->patience_ends && !race->fault && !race->limit;
    for (uint32_t i = 0; i < LANES; i++) {
        const Attempt *settled = race->lanes[i].settled;
        const Attempt *partial = race->lanes[i].partial;
        if (settled && (settled->stamp <= race->horizon || race->fault) &&
            attempt_outranks(settled, best))
            best = settled;
        if (partial && !given_up && attempt_outranks(partial, best))
            best = partial;
    }
    return best;
}

/* The time by which the lanes together have spent about this much. */
static uint64_t time_for(uint64_t work) {
    uint64_t opening = OPENING / plans[OPENER].stride;
    return work < opening ? work * plans[OPENER].stride : OPENING + (work - opening) / PACE;
}

static void release(void *lane) {
    lane_clear(lane, NULL);
}

Finish race_run(const Problem *problem, const Settings *settings, const Entry *entry) {
    Task *task = problem->pool->task;
    Race race = {problem,
                 settings,
                 entry,
                 task,
                 pool_array(problem->pool, Lane, LANES),
                 .horizon = entry->effort ? time_for(entry->effort) * LANES : UINT64_MAX};

    for (uint32_t i = 0; i < LANES; i++) {
        line_up(&race, i);
        pool_defer(problem->pool, release, &race.lanes[i]);
    }
    pthread_mutex_init(&race.lock, NULL);
    size_t max_bytes = task->budget->max_bytes;
    if (!max_bytes) {
        race.most_bytes = atomic_load(&task->budget->bytes) + memory_cap;
        task->budget->max_bytes = race.most_bytes + memory_cap;
    }
    Fault fault = task_try(task, run, &race);
    task->budget->max_bytes = max_bytes;
    if (fault)
        abandon(&race, fault, task->message);
    pthread_mutex_destroy(&race.lock);
    Finish finish = {best_attempt(&race), race.fault ? race.fault : race.limit, 0};
    for (uint32_t i = 0; i < LANES; i++) {
        finish.attempts += race.lanes[i].attempts;
        lane_clear(&race.lanes[i], finish.best);
    }
    if (race.fault && !fault_is_limit(race.fault))
        task_fail(task, race.fault, "%s", race.message);
    return finish;
}
