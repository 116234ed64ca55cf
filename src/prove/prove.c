/* The schedule. In each round every plan works on every open goal for its share of a quantum, which
 * grows from round to round. Work is counted in ticks, so a run on one thread always goes the same
 * way. */
#include "prove/attempt.h"

#include "prove/survey.h"
#include "term/walk.h"
#include "util/crew.h"

enum {
    FIRST_QUANTUM = 1 << 13,
    LAST_QUANTUM = 1 << 18,
    LONGEST_STEP = 1 << 24 /* ticks, on top of all work so far, before a lane is given up */
};

typedef struct {
    Pool *pool; /* of the member that works on it */
    Attempt *attempt;
    int64_t credit; /* ticks; one long step is paid off over several rounds */
    bool over;
    Judgement judgement;
} Lane;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    const Goal *goals;
    uint32_t count, plan_count, members;
    Judgement *judgements;
    Outcome *outcome;
    Lane *lanes; /* by goal, then by plan */
    int64_t quantum;
    Survey survey;
    atomic_uint_fast64_t steps;
    Stats closed; /* of the attempts that have been freed */
} Schedule;

static Lane *lane_at(const Schedule *schedule, uint32_t goal, uint32_t plan) {
    return &schedule->lanes[(size_t)goal * schedule->plan_count + plan];
}

typedef struct {
    Schedule *schedule;
    Lane *lane;
    const Goal *goal;
    const Plan *plan;
} Shift;

static void work_shift(void *argument) {
    Shift shift = *(Shift *)argument;
    Schedule *schedule = shift.schedule;
    Lane *lane = shift.lane;
    Task *task = lane->pool->task;
    Settings settings = *schedule->settings;
    lane->credit += schedule->quantum * shift.plan->share;
    int64_t end = (int64_t)task_work(task) + lane->credit;
    if (!lane->attempt) {
        Problem *problem =
            settings.observer ? schedule->problem : problem_copy(lane->pool, schedule->problem);
        settings.order =
            shift.plan->ranking == RANK_AS_SURVEYED ? schedule->survey.order : settings.order;
        lane->attempt = attempt_new(lane->pool, problem, shift.goal, shift.plan, &settings);
    }
    while (!lane->attempt->status && !lane->over &&
           (lane->credit = end - (int64_t)task_work(task)) > 0) {
        if (settings.max_steps && atomic_fetch_add(&schedule->steps, 1) >= settings.max_steps)
            task_fail(task, FAULT_STEPS, "the step limit was reached");
        lane->over = !attempt_step(lane->attempt);
    }
}

/* One step that takes very long must not hold up the other plans. The first is never given up. */
static void advance(Shift shift) {
    Lane *lane = shift.lane;
    Task *task = lane->pool->task;
    task->work_limit = shift.plan == plans ? 0 : 2 * task_work(task) + LONGEST_STEP;
    Fault fault = task_try(task, work_shift, &shift);
    task->work_limit = 0;
    if (fault && fault != FAULT_WORK)
        task_rethrow(task);
    lane->over |= fault == FAULT_WORK;
    if (!fault && lane->attempt->status)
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
            if (lane->over || (plans[plan].ranking == RANK_AS_SURVEYED && !schedule->survey.order))
                continue;
            if (!lane->pool)
                lane->pool = pool_child(pool);
            advance((Shift){schedule, lane, &schedule->goals[goal], &plans[plan]});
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

/* Whether there is more to do. */
static bool settle_round(Schedule *schedule) {
    bool open = false;
    Tally tally = {0};
    for (uint32_t goal = 0; goal < schedule->count; goal++) {
        settle(schedule, goal);
        open |= !schedule->judgements[goal].status;
        tally_add(&tally, &schedule->goals[goal], schedule->judgements[goal].status);
    }
    return open && tally_status(&tally) != STATUS_PROVED;
}

static void run_rounds(void *argument) {
    Schedule *schedule = argument;
    const Settings *settings = schedule->settings;
    uint32_t plans_used = schedule->plan_count;
    schedule->lanes = pool_array(schedule->pool, Lane, (size_t)schedule->count * plans_used);
    Crew *crew =
        crew_new(schedule->pool, settings->threads < plans_used ? settings->threads : plans_used);
    schedule->members = crew_size(crew);
    if (!settings->order && !settings->observer)
        survey_begin(&schedule->survey);
    while (settle_round(schedule)) {
        survey_take_turn(&schedule->survey);
        crew_run(crew, work_round, schedule);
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

void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count,
           Judgement *judgements, Outcome *outcome) {
    Schedule schedule = {.pool = pool_child(problem->pool),
                         .problem = problem,
                         .settings = settings,
                         .goals = goals,
                         .count = count,
                         .plan_count = settings->observer ? 1 : plan_count,
                         .judgements = judgements,
                         .outcome = outcome,
                         .quantum = FIRST_QUANTUM,
                         .survey = {problem, goals, count, judgements}};
    engine_guard(schedule.pool, run_rounds, settle_all, &schedule, outcome);
}
