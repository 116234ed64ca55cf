/* The schedule. In each round every plan works on every open goal for its share of a quantum, which
 * grows from round to round. Work is counted in ticks, so a run on one thread always goes the same
 * way. */
#include "prove/attempt.h"

#include "term/walk.h"
#include "util/crew.h"

enum {
    FIRST_QUANTUM = 1 << 13,
    LAST_QUANTUM = 1 << 18
};

typedef struct {
    Pool *pool; /* of the member that works on it */
    Attempt *attempt;
    int64_t credit; /* ticks; one long step is paid off over several rounds */
    Judgement judgement;
} Lane;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    const Goal *goals;
    uint32_t count, plan_count, members;
    bool any;
    Judgement *judgements;
    Outcome *outcome;
    Lane *lanes; /* by goal, then by plan */
    int64_t quantum;
    atomic_uint_fast64_t steps;
    Stats closed; /* of the attempts that have been freed */
} Schedule;

static Lane *lane_at(const Schedule *schedule, uint32_t goal, uint32_t plan) {
    return &schedule->lanes[(size_t)goal * schedule->plan_count + plan];
}

static int64_t work_done(Task *task) {
    task_poll(task);
    return (int64_t)task->work;
}

static void advance(Schedule *schedule, Lane *lane, const Goal *goal, const Plan *plan) {
    Task *task = lane->pool->task;
    uint64_t max_steps = schedule->settings->max_steps;
    lane->credit += schedule->quantum * plan->share;
    int64_t end = work_done(task) + lane->credit;
    if (!lane->attempt) {
        Problem *problem = schedule->settings->observer
                               ? schedule->problem
                               : problem_copy(lane->pool, schedule->problem);
        lane->attempt = attempt_new(lane->pool, problem, goal, plan, schedule->settings);
    }
    while (!lane->attempt->status && (lane->credit = end - work_done(task)) > 0) {
        if (max_steps && atomic_fetch_add(&schedule->steps, 1) >= max_steps)
            task_fail(task, FAULT_STEPS, "the step limit was reached");
        if (!attempt_step(lane->attempt))
            break;
    }
    if (lane->attempt->status)
        lane->judgement = attempt_judgement(lane->attempt);
}

static void add_stats(Stats *sum, const Lane *lane) {
    if (!lane->attempt || !lane->attempt->completion)
        return;
    Stats stats = completion_totals(lane->attempt->completion);
    sum->steps += stats.steps;
    sum->nodes += stats.nodes;
    sum->unifications += stats.unifications;
    sum->sur += stats.sur;
    sum->rur += stats.rur;
    sum->critical_pairs += stats.critical_pairs;
    sum->rewrites += stats.rewrites;
    sum->rules += stats.rules;
    sum->passive += stats.passive;
}

/* Member m has the plans m, m + members, and so on. */
static void work_round(void *argument, uint32_t member, Pool *pool) {
    Schedule *schedule = argument;
    for (uint32_t goal = 0; goal < schedule->count; goal++) {
        for (uint32_t plan = member;
             plan < schedule->plan_count && !schedule->judgements[goal].status;
             plan += schedule->members) {
            Lane *lane = lane_at(schedule, goal, plan);
            if (!lane->pool)
                lane->pool = pool_child(pool);
            advance(schedule, lane, &schedule->goals[goal], &plans[plan]);
            if (lane->judgement.status)
                break;
        }
    }
}

static void adopt(Schedule *schedule, const Lane *lane, Judgement *judgement) {
    Problem *problem = schedule->problem;
    const Bank *bank = lane->attempt->problem->bank;
    judgement->normal_forms = pair_import(problem->bank, bank, lane->judgement.normal_forms);
    vec_each(value, lane->judgement.values)
        vec_push(problem->pool, judgement->values, term_import(problem->bank, bank, *value));
    if (lane->judgement.proof) {
        Proof *proof = proof_new(problem->pool, problem->bank);
        proof_append(proof, lane->judgement.proof);
        judgement->proof = proof;
    }
    judgement->status = lane->judgement.status;
}

/* Takes the first judgement on a goal, and frees its attempts. The other threads are waiting. */
static void settle(Schedule *schedule, uint32_t goal) {
    Judgement *judgement = &schedule->judgements[goal];
    for (uint32_t plan = 0; plan < schedule->plan_count && !judgement->status; plan++)
        if (lane_at(schedule, goal, plan)->judgement.status)
            adopt(schedule, lane_at(schedule, goal, plan), judgement);
    for (uint32_t plan = 0; plan < schedule->plan_count && judgement->status; plan++) {
        Lane *lane = lane_at(schedule, goal, plan);
        add_stats(&schedule->closed, lane);
        pool_free(lane->pool);
        *lane = (Lane){0};
    }
}

static Stats all_stats(const Schedule *schedule) {
    Stats stats = schedule->closed;
    for (size_t i = 0; schedule->lanes && i < (size_t)schedule->count * schedule->plan_count; i++)
        add_stats(&stats, &schedule->lanes[i]);
    return stats;
}

static void run_rounds(void *argument) {
    Schedule *schedule = argument;
    const Settings *settings = schedule->settings;
    schedule->lanes =
        pool_array(schedule->pool, Lane, (size_t)schedule->count * schedule->plan_count);
    Crew *crew =
        crew_new(schedule->pool, settings->threads < schedule->plan_count ? settings->threads
                                                                          : schedule->plan_count);
    schedule->members = crew_size(crew);
    for (uint32_t open = schedule->count; open;) {
        crew_run(crew, work_round, schedule);
        open = 0;
        bool proved = false;
        for (uint32_t goal = 0; goal < schedule->count; goal++) {
            settle(schedule, goal);
            open += !schedule->judgements[goal].status;
            proved |= schedule->judgements[goal].status == STATUS_PROVED;
        }
        open = schedule->any && proved ? 0 : open;
        if (schedule->quantum < LAST_QUANTUM)
            schedule->quantum += schedule->quantum / 4;
        Stats stats = all_stats(schedule);
        if (settings->progress.report)
            settings->progress.report(settings->progress.target, &stats);
    }
}

/* A judgement reached in the round that a limit ended still counts. */
static void settle_all(void *argument) {
    Schedule *schedule = argument;
    for (uint32_t goal = 0; schedule->lanes && goal < schedule->count; goal++)
        settle(schedule, goal);
    schedule->outcome->stats = all_stats(schedule);
}

void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count, bool any,
           Judgement *judgements, Outcome *outcome) {
    Schedule schedule = {.pool = pool_child(problem->pool),
                         .problem = problem,
                         .settings = settings,
                         .goals = goals,
                         .count = count,
                         .plan_count = settings->observer ? 1 : plan_count,
                         .any = any,
                         .judgements = judgements,
                         .outcome = outcome,
                         .quantum = FIRST_QUANTUM};
    engine_guard(schedule.pool, run_rounds, settle_all, &schedule, outcome);
}
