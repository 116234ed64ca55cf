/* The prover's rounds. Goals that rewriting with the axioms does not prove each get a race. In a
 * round every open goal's race is allowed a quantum of ticks, which grows from round to round, and
 * the completion of the axioms gets its share. Verdicts and lemmas are taken between rounds, so
 * they do not depend on the threads.
 *
 * A race takes memory, and most end early. So of many goals only a few are begun at a time, and
 * one that has had its first rounds waits until all have had theirs.
 *
 * A problem with a theory is worked on twice over: with the laws as equations, just as if the user
 * had written them so, and modulo the laws. */
#include "problem/theory.h"
#include "prove/axiom_race.h"
#include "prove/by_rewriting.h"
#include "prove/goal_race.h"

enum {
    FIRST_QUANTUM = 12 << 13,
    LAST_QUANTUM = 12 << 18,
    FIRST_ROUNDS = 4,
    LEAST_AT_A_TIME = 16, /* goals in their first rounds, */
    PART_AT_A_TIME = 256, /* and one more for so many goals, since each round looks at all */
    THREADS_PER_GOAL = 6, /* about as many as its race and that of the axioms keep busy */
    ROUND_TICKS = 1 << 13
};

typedef struct {
    GoalRace *race; /* NULL once the goal is settled */
    uint32_t rounds;
    uint64_t quantum;
} OpenGoal;

typedef struct {
    Pool *pool;
    const GoalQuery *query;
    const Settings *settings;
    Outcome *outcome;
    GoalRaceSetup setup;
    VEC(OpenGoal) open;
    uint32_t begun;           /* goals from this one on are waiting */
    uint64_t allowed;         /* ticks, to all goals' races so far */
    AxiomRace *axioms;        /* NULL with an observer */
    AxiomRace *axioms_modulo; /* NULL also without a theory */
    VEC(Race *) round;
    bool decided_modulo; /* a job modulo the theory has won a goal's race */
    Stats closed;        /* of the races that have been freed */
} GoalProver;

/* Takes the verdict on a goal if there is one, and then frees its race. */
static void settle(GoalProver *prover, OpenGoal *open) {
    GoalRace *race = open->race;
    if (!race)
        return;
    Judgement *judgement = &prover->query->judgements[race->goal];
    if (!judgement->status && race->race->winner) {
        *judgement = goal_race_judgement(race);
        prover->decided_modulo |= race->race->winner->job.kind == JOB_PROVE_MODULO;
    }
    if (!judgement->status)
        return;
    goal_race_add_stats(race, &prover->closed);
    open->race = NULL;
    pool_free(race->pool);
}

static Stats all_stats(const GoalProver *prover) {
    Stats stats = prover->closed;
    vec_each(open, prover->open)
        if (open->race)
            goal_race_add_stats(open->race, &stats);
    return stats;
}

static bool is_finished(const GoalQuery *query) {
    bool open = false;
    Tally tally = {0};
    for (uint32_t goal = 0; goal < query->count; goal++) {
        open |= !query->judgements[goal].status;
        tally_add(&tally, &query->goals[goal], query->judgements[goal].status);
    }
    return !open || tally_status(&tally) == STATUS_PROVED;
}

static void begin_goals(GoalProver *prover) {
    const GoalQuery *query = prover->query;
    uint32_t room = LEAST_AT_A_TIME + query->count / PART_AT_A_TIME;
    vec_each(open, prover->open)
        room -= open->rounds < FIRST_ROUNDS;
    for (; prover->begun < query->count && room; prover->begun++) {
        if (query->judgements[prover->begun].status)
            continue;
        GoalRace *race = goal_race_new(prover->pool, &prover->setup, prover->begun);
        vec_push(prover->pool, prover->open, (OpenGoal){.race = race, .quantum = FIRST_QUANTUM});
        room--;
    }
}

static void plan_axioms(GoalProver *prover, AxiomRace *axioms, GoalSetting *setting) {
    if (!axioms)
        return;
    setting->found_order = axioms->order;
    Race *race = axiom_race_allow(axioms, prover->allowed);
    if (race)
        vec_push(prover->pool, prover->round, race);
}

/* Lists the races that are to run, and allows each its ticks. */
static void plan_round(GoalProver *prover) {
    prover->round.len = 0;
    plan_axioms(prover, prover->axioms, &prover->setup.plain);
    plan_axioms(prover, prover->axioms_modulo, &prover->setup.modulo);
    vec_each(open, prover->open) {
        if (open->rounds >= FIRST_ROUNDS && prover->begun < prover->query->count)
            continue;
        vec_push(prover->pool, prover->round, goal_race_allow(open->race, open->quantum));
        prover->allowed += open->quantum;
        open->rounds++;
        if (open->quantum < LAST_QUANTUM)
            open->quantum += open->quantum / 4;
    }
}

static void end_round(GoalProver *prover) {
    if (prover->axioms_modulo)
        axiom_race_use_lemmas(prover->axioms_modulo);
    if (prover->axioms)
        axiom_race_use_lemmas(prover->axioms);
    vec_each(open, prover->open)
        settle(prover, open);
    uint32_t kept = 0;
    vec_each(open, prover->open)
        if (open->race)
            prover->open.at[kept++] = *open;
    prover->open.len = kept;
    const Progress *progress = &prover->settings->progress;
    if (progress->report) {
        Stats stats = all_stats(prover);
        progress->report(progress->target, &stats);
    }
}

/* The query with the laws of its theory as equations. An observer is told of the problem's own
 * symbols, so then the problem itself is changed. */
static const GoalQuery *with_laws_as_equations(const GoalQuery *query, bool in_place) {
    Pool *pool = query->problem->pool;
    GoalQuery *plain = pool_new(pool, GoalQuery);
    *plain = *query;
    if (!in_place) {
        Problem *problem = plain->problem = pool_new(pool, Problem);
        *problem = *query->problem;
        problem->signature = signature_copy(pool, problem->signature);
        problem->equations.at = NULL;
        problem->equations.len = problem->equations.cap = 0;
        vec_each(equation, query->problem->equations)
            vec_push(pool, problem->equations, *equation);
    }
    problem_spell_out_theory(plain->problem);
    return plain;
}

/* The goals' jobs need an order that compares all ground terms. Any other serves only to complete
 * the axioms. */
static GoalSetting setting_for(const GoalQuery *query, const Order *given, bool observed) {
    bool fit = observed || (given && order_is_total(given, query->problem->signature));
    return (GoalSetting){.query = query, .given_order = fit ? given : NULL};
}

/* Sets up the races, and returns the given order as it is for the laws as equations. */
static const Order *set_up(GoalProver *prover) {
    const GoalQuery *query = prover->query;
    const Order *given = prover->settings->order;
    bool observed = prover->settings->observer;
    if (signature_has_theory(query->problem->signature)) {
        if (!observed)
            prover->setup.modulo = setting_for(query, given, false);
        query = with_laws_as_equations(query, observed);
        if (given)
            given = order_with_theory(query->problem->pool, given, query->problem->signature);
    }
    prover->setup.plain = setting_for(query, given, observed);
    return given;
}

static void run_rounds(void *argument) {
    GoalProver *prover = argument;
    const Order *given = set_up(prover);
    const GoalQuery *query = prover->setup.plain.query;
    const Settings *settings = prover->settings;
    Task *task = prover->pool->task;
    if (prover->setup.modulo.query)
        prove_by_axioms(prover->query, query->only_kind ? NULL : settings->order);
    if (!settings->observer)
        prove_by_axioms(query, query->only_kind ? NULL : given);
    if (is_finished(query))
        return;
    uint64_t end = query->effort ? task_work(task) + query->effort : UINT64_MAX;
    if (prover->setup.modulo.query) {
        prover->axioms_modulo = axiom_race_new(prover->query, settings->order);
        axiom_race_open(prover->axioms_modulo);
    }
    if (!settings->observer) {
        prover->axioms = axiom_race_new(query, given);
        axiom_race_open(prover->axioms);
    }
    /* Where a limit on steps or on the effort falls would depend on the threads. */
    bool alone = settings->observer || settings->max_steps || query->effort;
    uint64_t useful = (uint64_t)THREADS_PER_GOAL * query->count;
    ThreadPool *threads = thread_pool_new(
        prover->pool,
        alone ? 1 : (uint32_t)(settings->threads < useful ? settings->threads : useful));
    for (bool first = true; !is_finished(query) && (first || task_work(task) < end);
         first = false) {
        begin_goals(prover);
        plan_round(prover);
        portfolio_run(prover->round.at, prover->round.len, threads);
        end_round(prover);
        task_spend(task, ROUND_TICKS); /* the limits must be seen even if every job has given up */
    }
}

static void close_axioms(AxiomRace *axioms, Outcome *outcome) {
    if (!axioms)
        return;
    if (axioms->engine)
        outcome->engine = axioms->engine;
    pool_free(axioms->pool);
}

/* A verdict reached in the round that a limit ended still counts. */
static void settle_all(void *argument) {
    GoalProver *prover = argument;
    vec_each(open, prover->open)
        settle(prover, open);
    prover->outcome->stats = all_stats(prover);
    prover->outcome->engine = prover->outcome->stats.steps ? "terms" : NULL;
    if (prover->decided_modulo)
        prover->outcome->engine = "ac";
    close_axioms(prover->axioms, prover->outcome);
    close_axioms(prover->axioms_modulo, prover->outcome);
}

void prove_query(const GoalQuery *query, const Settings *settings, Outcome *outcome) {
    GoalProver prover = {.pool = pool_child(query->problem->pool),
                         .query = query,
                         .settings = settings,
                         .outcome = outcome,
                         .setup.settings = *settings};
    engine_guard(prover.pool, run_rounds, settle_all, &prover, outcome);
}
