#include "prove/goal_race.h"

#include "prove/excerpt.h"
#include "prove/modulo_search.h"
#include "term/walk.h"

#include <assert.h>

enum {
    FEW_GOALS = 16,         /* with more, a search gets an excerpt and not a copy */
    LONGEST_TURN = 1 << 24, /* ticks, on top of the race's work so far, before a job is given up */
    PACE = 2                /* about how many ticks all jobs spend in a unit of time */
};

/* The first job is the one that is traced, that is never given up, and that finishes a proof for a
 * JOB_EVALUATE_GOAL. */
static const Job jobs[] = {
    {.kind = JOB_REFUTE_GOAL,
     .stride = 2,
     .guess = {.kind = ORDER_KBO, .ranking = RANK_RARITY_ALONE},
     .names_subterms = true,
     .strategy = {.larger = 4,
                  .smaller = 1,
                  .variable = 6,
                  .symbol = 7,
                  .repeat = 7,
                  .goal = 3,
                  .input_first = true}},
    {.kind = JOB_REFUTE_GOAL,
     .stride = 2,
     .guess = {.kind = ORDER_KBO, .ranking = RANK_ARITY_ALONE, .variant = WEIGHTLESS},
     .strategy = {.larger = 2, .smaller = 2, .variable = 1, .symbol = 2, .repeat = 2, .goal = 4}},
    {.kind = JOB_EVALUATE_GOAL, .stride = 3},
    {.kind = JOB_REFUTE_GOAL,
     .stride = 6,
     .guess = {.kind = ORDER_LPO, .ranking = RANK_GOAL_FIRST},
     .strategy = {.larger = 2,
                  .smaller = 1,
                  .variable = 1,
                  .symbol = 2,
                  .goal = 1,
                  .input_first = true,
                  .thorough = true}},
};

enum {
    JOB_COUNT = sizeof jobs / sizeof *jobs
};

/* For a problem with a theory. They take nothing from the ticks or the steps of the others. */
static const Job modulo_jobs[] = {
    {.kind = JOB_PROVE_MODULO, .stride = 3, .guess.kind = ORDER_LPO},
    {.kind = JOB_PROVE_MODULO, .stride = 12, .guess.kind = ORDER_KBO},
};

/* This one joins the race when an order has been found under which the axioms complete. */
static const Job under_found_order = {
    .kind = JOB_REFUTE_GOAL,
    .stride = 2,
    .under_found_order = true,
    .strategy = {.larger = 1, .smaller = 1, .goal = 1, .input_first = true, .thorough = true}};

/* Likewise modulo the theory. Only an existential goal is still open by then. */
static const Job modulo_found_order = {
    .kind = JOB_PROVE_MODULO, .stride = 2, .under_found_order = true};

/* The state of a worker in a goal's race. */
typedef struct {
    Worker *worker;
    uint64_t turn_end; /* the ticks of its task at which the present turn is over */
    Excerpt *excerpt;  /* or NULL, if the search has the whole problem */
    GoalSearch *search;
    ModuloSearch *modulo; /* for a JOB_PROVE_MODULO; `search` is then the goal that it has posed */
    Judgement judgement;  /* in the search's problem */
    uint64_t last_turn;   /* the stamp of its last turn */
    Stats before_last_turn; /* these count if that turn came after the winner's */
} GoalJob;

static Stats stats_of(const GoalJob *job) {
    if (job->modulo)
        return ac_completion_totals(job->modulo->completion);
    return job->search && job->search->completion ? completion_totals(job->search->completion)
                                                  : (Stats){0};
}

static GoalSetting *setting_of(const Worker *worker) {
    GoalRaceSetup *setup = ((GoalRace *)worker->race->question)->setup;
    return worker->job.kind == JOB_PROVE_MODULO ? &setup->modulo : &setup->plain;
}

static void begin_search(GoalJob *job) {
    const Worker *worker = job->worker;
    const GoalRace *self = worker->race->question;
    const GoalSetting *setting = setting_of(worker);
    const GoalQuery *query = setting->query;
    Problem *problem = query->problem;
    const Goal *goal = &query->goals[self->goal];
    Settings settings = self->setup->settings;
    settings.order = worker->job.under_found_order ? setting->found_order : setting->given_order;
    if (!settings.observer && query->count > FEW_GOALS && goal->kind == GOAL_EQUATION) {
        job->excerpt = excerpt_new(worker->pool, problem, goal);
        problem = job->excerpt->problem;
        goal = &job->excerpt->goal;
        settings.order = settings.order ? excerpt_order(job->excerpt, settings.order) : NULL;
    } else if (!settings.observer) {
        problem = problem_copy(worker->pool, problem);
    }
    if (worker->job.kind == JOB_PROVE_MODULO) {
        job->modulo = modulo_search_new(worker->pool, problem, goal, &worker->job, settings.order);
        job->search = job->modulo->posed;
    } else {
        job->search =
            goal_search_new(worker->pool, problem, goal, &worker->job, &jobs[0], &settings);
    }
}

static bool is_decided(const GoalJob *job) {
    return job->modulo ? job->modulo->judgement.status : job->search->status;
}

static void take_steps(void *argument) {
    GoalJob *job = argument;
    Worker *worker = job->worker;
    uint64_t max_steps = ((GoalRace *)worker->race->question)->setup->settings.max_steps;
    Task *task = worker->pool->task;
    if (!job->search)
        begin_search(job);
    while (!is_decided(job) && !worker->done && task_work(task) < job->turn_end) {
        if (max_steps && setting_of(worker)->steps++ >= max_steps)
            task_fail(task, FAULT_STEPS, "the step limit was reached");
        worker->done =
            !(job->modulo ? modulo_search_step(job->modulo) : goal_search_step(job->search));
    }
}

/* One step that takes very long must not hold up the other jobs. The first job is never given up,
 * unless the effort has a bound. A job modulo the theory that meets a limit of its own ends alone.
 */
static void advance(Worker *worker, uint64_t ticks) {
    const Race *race = worker->race;
    const GoalRace *self = race->question;
    Task *task = worker->pool->task;
    if (!worker->state)
        worker->state = pool_new(worker->pool, GoalJob);
    GoalJob *job = worker->state;
    job->worker = worker;
    job->last_turn = worker->stamp;
    job->before_last_turn = stats_of(job);
    job->turn_end = task_work(task) + ticks;
    bool unbounded = worker == race->workers[0] && !self->setup->plain.query->effort;
    unsigned caught =
        worker->job.kind == JOB_PROVE_MODULO ? FAULT_BIT(FAULT_STEPS) | FAULT_BIT(FAULT_SIZE) : 0;
    if (task_run_for(task, unbounded ? 0 : PACE * race->until + LONGEST_TURN, caught, take_steps,
                     job)) {
        worker->done = true;
    } else if (is_decided(job)) {
        job->judgement = job->modulo ? job->modulo->judgement : goal_search_judgement(job->search);
        worker_succeed(worker);
    }
}

GoalRace *goal_race_new(Pool *parent, GoalRaceSetup *setup, uint32_t goal) {
    Pool *pool = pool_child(parent);
    GoalRace *self = pool_new(pool, GoalRace);
    *self = (GoalRace){.setup = setup, .goal = goal, .pool = pool, .race = race_new(pool, advance)};
    self->race->question = self;
    self->race->shares_memory = setup->settings.observer;
    for (uint32_t i = 0; i < (setup->settings.observer ? 1 : JOB_COUNT); i++)
        race_add(self->race, jobs[i]);
    for (size_t i = 0; setup->modulo.query && i < sizeof modulo_jobs / sizeof *modulo_jobs; i++)
        if (!i || !setup->modulo.given_order)
            race_add(self->race, modulo_jobs[i]);
    return self;
}

static void add_late_job(Race *race, const GoalSetting *setting, Job job, bool *joined) {
    if (!setting->found_order || *joined)
        return;
    job.start = race->until;
    race_add(race, job);
    *joined = true;
}

Race *goal_race_allow(GoalRace *self, uint64_t ticks) {
    Race *race = self->race;
    add_late_job(race, &self->setup->plain, under_found_order, &self->plain_joined);
    add_late_job(race, &self->setup->modulo, modulo_found_order, &self->modulo_joined);
    race->until += ticks / PACE;
    return race;
}

static void export_terms(const GoalJob *job, Bank *bank, Term *terms, uint32_t count) {
    if (job->excerpt)
        excerpt_export(job->excerpt, bank, terms, count);
    else
        terms_import(bank, job->search->problem->bank, terms, count);
}

Judgement goal_race_judgement(const GoalRace *self) {
    assert(self->race->winner);
    const GoalJob *job = self->race->winner->state;
    const GoalQuery *query = self->setup->plain.query;
    Problem *problem = query->problem;
    const Judgement *own = &job->judgement;
    Term forms[] = {own->normal_forms.lhs, own->normal_forms.rhs};
    export_terms(job, problem->bank, forms, 2);
    Judgement judgement = {.status = own->status, .normal_forms = {forms[0], forms[1]}};
    vec_each(value, own->values)
        vec_push(problem->pool, judgement.values, *value);
    export_terms(job, problem->bank, judgement.values.at, judgement.values.len);
    if (own->proof && !query->verdicts_only) {
        Terms terms = proof_terms(problem->pool, own->proof);
        export_terms(job, problem->bank, terms.at, terms.len);
        judgement.proof = proof_new(problem->pool, problem->bank);
        proof_append_as(judgement.proof, own->proof, terms.at);
        vec_free(problem->pool, terms);
    }
    return judgement;
}

static void add_stats(Stats stats, Stats *sum) {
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

void goal_race_add_stats(const GoalRace *self, Stats *sum) {
    for (uint32_t i = 0; i < self->race->count; i++) {
        const GoalJob *job = self->race->workers[i]->state;
        if (job)
            add_stats(job->last_turn > self->race->horizon ? job->before_last_turn : stats_of(job),
                      sum);
    }
}
