/* The schedule. Goals that rewriting with the axioms does not prove are searched for in rounds. In
 * each round every plan works on every open goal for its share of a quantum, which grows from round
 * to round. Work is counted in ticks, so a run on one thread always goes the same way.
 *
 * A search takes memory, and most end early. So of many goals only a few are begun at a time, and
 * one that has had its first rounds waits until all have had theirs. */
#include "prove/by_rewriting.h"
#include "prove/lane.h"
#include "prove/survey.h"
#include "util/thread_pool.h"

enum {
    FIRST_QUANTUM = 1 << 13,
    LAST_QUANTUM = 1 << 18,
    FIRST_ROUNDS = 4,
    LEAST_AT_A_TIME = 16, /* goals in their first rounds, */
    PART_AT_A_TIME = 256  /* and one more for so many goals, since each round looks at all */
};

/* The search for one goal. */
typedef struct {
    uint32_t goal, rounds;
    int64_t quantum;
    ProofLane *lanes; /* by plan; NULL once the goal is settled */
} Search;

typedef struct {
    Pool *pool;
    const Agenda *agenda;
    const Settings *settings;
    const Order *order; /* that replaces the plans' own, or NULL */
    Outcome *outcome;
    uint32_t plan_count, members;
    VEC(Search) searches;
    uint32_t begun; /* goals from this one on are waiting */
    Survey survey;
    atomic_uint_fast64_t steps;
    Stats closed; /* of the attempts that have been freed */
} Schedule;

static bool has_turn(const Schedule *schedule, const Search *search) {
    return search->rounds < FIRST_ROUNDS || schedule->begun == schedule->agenda->count;
}

/* Member m has the plans m, m + members, and so on. */
static void work_on(Schedule *schedule, const Search *search, uint32_t member, Pool *pool) {
    LaneTurn turn = {.agenda = schedule->agenda,
                     .goal = &schedule->agenda->goals[search->goal],
                     .settings = *schedule->settings,
                     .quantum = search->quantum,
                     .steps = &schedule->steps};
    for (uint32_t plan = member; plan < schedule->plan_count; plan += schedule->members) {
        ProofLane *lane = &search->lanes[plan];
        bool surveyed = plans[plan].ranking == RANK_AS_SURVEYED;
        if (lane->over || (surveyed && !schedule->survey.order))
            continue;
        if (!lane->pool)
            lane->pool = pool_child(pool);
        turn.plan = &plans[plan];
        turn.settings.order = surveyed ? schedule->survey.order : schedule->order;
        lane_work(lane, &turn);
        if (lane->judgement.status)
            return;
    }
}

static void work_round(void *argument, uint32_t member, Pool *pool) {
    Schedule *schedule = argument;
    vec_each(search, schedule->searches)
        if (has_turn(schedule, search) && !schedule->agenda->judgements[search->goal].status)
            work_on(schedule, search, member, pool);
}

/* Takes the first judgement on a goal, and frees its attempts. The other threads are waiting. */
static void settle(Schedule *schedule, Search *search) {
    Judgement *judgement = &schedule->agenda->judgements[search->goal];
    if (!search->lanes)
        return;
    for (uint32_t plan = 0; plan < schedule->plan_count && !judgement->status; plan++)
        if (search->lanes[plan].judgement.status)
            *judgement = lane_judgement(&search->lanes[plan], schedule->agenda);
    if (!judgement->status)
        return;
    for (uint32_t plan = 0; plan < schedule->plan_count; plan++) {
        lane_add_stats(&search->lanes[plan], &schedule->closed);
        pool_free(search->lanes[plan].pool);
    }
    pool_release(schedule->pool, search->lanes);
    search->lanes = NULL;
}

static Stats all_stats(const Schedule *schedule) {
    Stats stats = schedule->closed;
    vec_each(search, schedule->searches)
        for (uint32_t plan = 0; search->lanes && plan < schedule->plan_count; plan++)
            lane_add_stats(&search->lanes[plan], &stats);
    return stats;
}

static bool is_finished(const Agenda *agenda) {
    bool open = false;
    Tally tally = {0};
    for (uint32_t goal = 0; goal < agenda->count; goal++) {
        open |= !agenda->judgements[goal].status;
        tally_add(&tally, &agenda->goals[goal], agenda->judgements[goal].status);
    }
    return !open || tally_status(&tally) == STATUS_PROVED;
}

static void begin_goals(Schedule *schedule) {
    const Agenda *agenda = schedule->agenda;
    uint32_t room = LEAST_AT_A_TIME + agenda->count / PART_AT_A_TIME;
    vec_each(search, schedule->searches)
        room -= search->rounds < FIRST_ROUNDS;
    for (; schedule->begun < agenda->count && room; schedule->begun++) {
        if (agenda->judgements[schedule->begun].status)
            continue;
        Search search = {.goal = schedule->begun, .quantum = FIRST_QUANTUM};
        search.lanes = pool_alloc(schedule->pool, schedule->plan_count, sizeof(ProofLane));
        vec_push(schedule->pool, schedule->searches, search);
        room--;
    }
}

static void end_round(Schedule *schedule) {
    vec_each(search, schedule->searches)
        settle(schedule, search);
    uint32_t kept = 0;
    vec_each(search, schedule->searches) {
        if (has_turn(schedule, search) && search->quantum < LAST_QUANTUM) {
            search->quantum += search->quantum / 4;
            search->rounds++;
        }
        if (search->lanes)
            schedule->searches.at[kept++] = *search;
    }
    schedule->searches.len = kept;
    const Progress *progress = &schedule->settings->progress;
    if (progress->report) {
        Stats stats = all_stats(schedule);
        progress->report(progress->target, &stats);
    }
}

static void run_rounds(void *argument) {
    Schedule *schedule = argument;
    const Agenda *agenda = schedule->agenda;
    const Settings *settings = schedule->settings;
    Task *task = schedule->pool->task;
    if (!settings->observer)
        prove_by_axioms(agenda, agenda->only_kind ? NULL : settings->order);
    if (is_finished(agenda))
        return;
    if (!settings->observer)
        schedule->survey = survey_new(agenda, settings->order);
    uint32_t most = schedule->plan_count;
    ThreadPool *threads =
        thread_pool_new(schedule->pool, settings->threads < most ? settings->threads : most);
    schedule->members = thread_pool_size(threads);
    uint64_t end = agenda->effort ? task_work(task) + agenda->effort : UINT64_MAX;
    do {
        survey_take_turn(&schedule->survey);
        begin_goals(schedule);
        thread_pool_run(threads, work_round, schedule);
        end_round(schedule);
        if (agenda->effort) /* it must run out even if every lane has given up */
            task_spend(task, FIRST_QUANTUM);
    } while (!is_finished(agenda) && task_work(task) < end);
}

/* A judgement reached in the round that a limit ended still counts. */
static void settle_all(void *argument) {
    Schedule *schedule = argument;
    vec_each(search, schedule->searches)
        settle(schedule, search);
    schedule->outcome->stats = all_stats(schedule);
}

/* The plans need an order that compares all ground terms. Any other serves the survey alone. */
void prove_agenda(const Agenda *agenda, const Settings *settings, Outcome *outcome) {
    const Order *given = settings->order;
    bool for_plans =
        settings->observer || (given && order_is_total(given, agenda->problem->signature));
    Schedule schedule = {.pool = pool_child(agenda->problem->pool),
                         .agenda = agenda,
                         .settings = settings,
                         .order = for_plans ? given : NULL,
                         .outcome = outcome,
                         .plan_count = settings->observer ? 1 : plan_count};
    engine_guard(schedule.pool, run_rounds, settle_all, &schedule, outcome);
}

void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count,
           Judgement *judgements, Outcome *outcome) {
    Agenda agenda = {.problem = problem, .goals = goals, .count = count, .judgements = judgements};
    prove_agenda(&agenda, settings, outcome);
}
