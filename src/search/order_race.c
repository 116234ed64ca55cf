#include "search/order_race.h"

#include "problem/theory.h"
#include "search/order_job.h"
#include "search/pins.h"

#define LPO ORDER_BIT(ORDER_LPO)
#define KBO ORDER_BIT(ORDER_KBO)
#define RPO ORDER_BIT(ORDER_RPO)
#define POLY ORDER_BIT(ORDER_POLY)

/* The first job opens the race alone. The second is the favourite, which never starts over, and
 * the third gets the kind of order that the favourite does not. */
static const Job jobs[] = {
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO | RPO | POLY, .stride = 2},
    {.kind = JOB_COMPLETE_ONCE, .order_kinds = LPO | KBO | RPO, .stride = 1},
    {.kind = JOB_COMPLETE_RESTARTS, .order_kinds = LPO | KBO, .stride = 2},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO | RPO, .ordered = true, .stride = 3},
    {.kind = JOB_COMPLETE_RESTARTS, .order_kinds = KBO, .direction = BY_SKELETON, .stride = 3},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO, .direction = BY_SKELETON, .stride = 4},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO, .direction = BY_INPUT, .stride = 16},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO, .direction = BY_DEFINITION, .stride = 24},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = LPO, .stride = 4},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = KBO, .stride = 4},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = KBO, .direction = BY_SKELETON, .stride = 6},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = LPO, .direction = BY_SKELETON, .stride = 12},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = LPO, .direction = BY_CHOICE, .stride = 8},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = RPO, .stride = 10},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = POLY, .stride = 12},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = LPO, .ordered = true, .stride = 16},
};

/* These join the race late, with about a fifth of its work, if laws of AC or C are among the
 * equations. */
static const Job adopting_jobs[] = {
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO | POLY, .stride = 4},
    {.kind = JOB_COMPLETE_RESTARTS, .order_kinds = LPO, .stride = 8},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = LPO, .stride = 12},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = KBO, .stride = 16},
    {.kind = JOB_LEARN_ORDERS, .order_kinds = POLY, .stride = 32},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO, .direction = BY_SKELETON, .stride = 16},
    {.kind = JOB_GUESS_ORDERS, .order_kinds = LPO | KBO, .direction = BY_INPUT, .stride = 32},
};

/* Times are on the race's clock, on which a tick of the favourite takes 1. */
enum {
    JOB_COUNT = sizeof jobs / sizeof *jobs,
    OPENER = 0,
    FAVOURITE = 1,
    RUNNER_UP = 2,
    UNLIKELY = 4, /* by which a job strides further when the opening speaks against it */
    PACE = 3,     /* about how many ticks all jobs spend in a unit of time */
    OPENING = 300000,
    HEAD_START = 2000000,  /* of a presentation's favourite */
    PRESENTATION_BIAS = 8, /* by which a presentation's other jobs stride further */
    PATIENCE = 12000000,   /* for a plain system, once there is something else to end with */
    MODULO_PATIENCE = 8 * PATIENCE, /* for a system modulo a theory, after a failure */
    ADOPTION = 1500000,             /* when the jobs that adopt a theory begin */
    PLAIN_CHANCE = 900, /* first budgets, for which a system without a theory is still awaited */
    SLICE = 20000,      /* of the favourite, between two turns of the others */
};

/* With no limit on memory, runs are given up when the search has this much, or twice this much
 * within one step. */
static const size_t memory_cap = (size_t)1 << 30;

struct OrderRace {
    Race *race;
    const Problem *problem;
    const Problem *adopted; /* a copy with the theory of its equations; or NULL */
    const OrderConstraints *constraints;
    Settings settings;
    bool in_rounds;
    bool modulo;              /* the problem has a theory of its own */
    bool words, presentation; /* as in ProblemShape */
    bool opening;             /* only the opener has been added */
    bool hindered;     /* every guess of the opening met an equation that it could not orient */
    size_t most_bytes; /* 0 if the user has set a limit */
    uint64_t steps;    /* of all trials on the calling thread */
    /* Any thread may set these: the first stamp of a result to fall back on, or UINT64_MAX; and
     * whether a run met this limit. */
    atomic_uint_fast64_t fallback;
    atomic_bool met_step_limit, met_time_limit;
};

/* What the report of progress needs to know during one turn. */
typedef struct {
    Worker *worker;
    uint64_t next_yield;
} OrderTurn;

static void on_step(void *target, const Stats *stats) {
    OrderTurn *turn = target;
    Worker *worker = turn->worker;
    OrderRace *self = worker->race->question;
    Task *task = worker->pool->task;
    const Progress *progress = &self->settings.progress;
    if (self->most_bytes && atomic_load(&task->budget->bytes) > self->most_bytes)
        task_fail(task, FAULT_SIZE, "the attempt used up its share of memory");
    if (worker->on_caller && progress->report) {
        Stats total = *stats;
        total.steps = ++self->steps;
        progress->report(progress->target, &total);
    }
    /* The favourite lets the others catch up from within its run, and so loses no work. */
    if (worker->job.kind == JOB_COMPLETE_ONCE && task_work(task) >= turn->next_yield) {
        turn->next_yield = task_work(task) + SLICE / worker->job.stride;
        worker_yield(worker);
    }
}

/* Whether failure is an answer, where all guesses are hindered and nothing better comes soon. */
static bool may_fail(const OrderRace *self) {
    const OrderConstraints *constraints = self->constraints;
    return search_has_other_engine(constraints) ||
           (constraints->one_kind && (!self->settings.ordered || constraints->kind == ORDER_POLY));
}

static void hand_back(Worker *worker, const OrderTrial *trial) {
    worker_hand_back(worker, (JobLemmas){
                                 .bank = trial->problem->bank,
                                 .rules = trial->outcome.rules,
                                 .equations = trial->outcome.equations,
                                 .order = trial->termination ? NULL : trial->candidate->order,
                             });
}

static void note_fallback(OrderRace *self, const Worker *worker) {
    uint_fast64_t known = atomic_load(&self->fallback);
    while (worker->stamp < known &&
           !atomic_compare_exchange_weak(&self->fallback, &known, worker->stamp))
        continue;
}

/* Makes one trial, and says what it means for the end of the race. */
static void advance(Worker *worker, uint64_t ticks) {
    (void)ticks; /* a trial cannot pause */
    OrderRace *self = worker->race->question;
    /* A system without a theory is preferred to one modulo a theory that the user has not named. */
    bool second_best = worker->job.adopts_theory && !self->modulo;
    if (second_best && atomic_load(&self->fallback) < worker->stamp) {
        worker->done = true;
        return;
    }
    if (!worker->state)
        worker->state = order_job_new(
            worker, worker->job.adopts_theory ? self->adopted : self->problem, self->constraints);
    OrderJob *job = worker->state;
    const OrderTrial *before = job->settled;
    OrderTurn turn = {.worker = worker};
    Settings settings = {.max_steps = self->settings.max_steps,
                         .progress = {.report = on_step, .target = &turn}};
    Outcome outcome = order_job_advance(job, worker, &settings);
    if (self->in_rounds) { /* nobody will ask for a partial system */
        trial_free(job->partial);
        job->partial = NULL;
    }
    bool saturated = outcome.status == STATUS_GROUND_CONVERGENT;
    if (second_best && outcome.status == STATUS_AC_CONVERGENT) {
        note_fallback(self, worker);
        uint64_t awaited = stamp_at(PLAIN_CHANCE * first_budget(self->problem));
        worker_end_race_at(worker, worker->stamp > awaited ? worker->stamp : awaited);
    } else if (status_is_convergent(outcome.status) ||
               (saturated && job->settled != before &&
                (self->in_rounds || trial_rules_out_plain(job->settled)))) {
        hand_back(worker, job->settled);
        worker_succeed(worker);
    } else if (saturated || (outcome.status == STATUS_FAILED && may_fail(self) && self->hindered &&
                             worker->job.direction == BY_ORDER)) {
        note_fallback(self, worker);
        worker_end_race_at(worker, 2 * worker->stamp + stamp_at(PATIENCE));
    } else if (outcome.status == STATUS_FAILED && self->modulo && job->settled &&
               (self->hindered || trial_collapses(job->settled))) {
        /* Modulo a theory there is no ordered completion to end with, so failure must do. */
        note_fallback(self, worker);
        worker_end_race_at(worker, trial_collapses(job->settled)
                                       ? worker->stamp
                                       : 2 * worker->stamp + stamp_at(MODULO_PATIENCE));
    } else if (outcome.limit == FAULT_STEPS) {
        atomic_store(&self->met_step_limit, true);
        worker_end_race_at(worker, 2 * worker->stamp + stamp_at(OPENING));
    } else if (outcome.limit == FAULT_TIME && !self->presentation) {
        /* An engine may stop early, to leave time for a large result. The others find out for
         * themselves when the time is up. */
        atomic_store(&self->met_time_limit, true);
        worker->done = true;
    } else if (outcome.limit && outcome.limit != FAULT_WORK &&
               !(worker->race->caught & FAULT_BIT(outcome.limit))) {
        task_fail(worker->pool->task, outcome.limit, "%s", worker->pool->task->message);
    }
}

/* Gives a row of the table the kinds of order that the constraints and the problem leave it. */
static uint32_t order_kinds_of(const OrderRace *self, uint32_t number) {
    const OrderConstraints *constraints = self->constraints;
    uint32_t kinds = jobs[number].order_kinds;
    if (constraints->one_kind)
        kinds &= number == RUNNER_UP ? 0 : ORDER_BIT(constraints->kind);
    /* Shortlex suits words; on terms LPO tends to give the smaller systems. */
    uint32_t preferred = self->words == (number == FAVOURITE) ? KBO : LPO;
    return (number == FAVOURITE || number == RUNNER_UP) && kinds & preferred ? preferred : kinds;
}

/* Where every guess met an equation without a direction, the jobs that can get past one matter
 * most. Where not, they would mostly repeat the work of the others; on words they would only. */
static void add_job(OrderRace *self, uint32_t number) {
    const OrderConstraints *constraints = self->constraints;
    Job job = jobs[number];
    bool gets_past = job.ordered || job.direction == BY_SKELETON;
    bool needs_order = constraints->one_kind || search_has_other_engine(constraints);
    job.order_kinds = order_kinds_of(self, number);
    if (!job.order_kinds || (job.direction != BY_ORDER && needs_order) ||
        (gets_past && self->words) || (self->modulo && job.ordered))
        return;
    if (constraints->one_kind && job.kind == JOB_LEARN_ORDERS && !job.ordered)
        job.stride = 1; /* it has few others to share with */
    job.start = number == OPENER ? 0 : OPENING;
    if (job.direction > BY_SKELETON && !has_pins(self->problem))
        job.start += OPENING; /* an order is the better answer */
    if (self->presentation && number == FAVOURITE) {
        job.start = 0;
    } else if (self->presentation) {
        job.start += HEAD_START;
        job.stride *= PRESENTATION_BIAS;
    }
    if (self->hindered ? number == FAVOURITE || number == RUNNER_UP : gets_past)
        job.stride *= UNLIKELY;
    /* Modulo a theory one step may take for ever, and the favourite yields only between steps. */
    if ((self->in_rounds || self->modulo) && job.kind == JOB_COMPLETE_ONCE)
        job.kind = JOB_COMPLETE_RESTARTS;
    race_add(self->race, job);
}

static void add_adopting_jobs(OrderRace *self) {
    Pool *pool = self->race->pool;
    if (!self->constraints->may_adopt_theory || !theory_in_equations(pool, self->problem))
        return;
    Problem *adopted = problem_copy(pool, self->problem);
    problem_adopt_theory(adopted);
    self->adopted = adopted;
    for (uint32_t i = 0; i < sizeof adopting_jobs / sizeof *adopting_jobs; i++) {
        Job job = adopting_jobs[i];
        job.adopts_theory = true;
        job.start = ADOPTION + (i ? OPENING : 0);
        race_add(self->race, job);
    }
}

static void end_opening(OrderRace *self) {
    const OrderJob *opener = self->race->workers[OPENER]->state;
    self->opening = false;
    self->hindered = !self->presentation && !(opener && opener->oriented_all);
    for (uint32_t number = OPENER + 1; number < JOB_COUNT; number++)
        add_job(self, number);
    add_adopting_jobs(self);
}

/* With a given order there is one job, and a second for ordered completion if the first fails. */
static void add_given_order(OrderRace *self) {
    Race *race = self->race;
    bool total = order_is_total(self->constraints->given, self->problem->signature);
    const OrderJob *plain = race->count == 1 ? race->workers[0]->state : NULL;
    bool failed = plain && plain->settled && plain->settled->outcome.status == STATUS_FAILED;
    if (race->count && !(failed && total && !self->modulo))
        return;
    bool ends = total && problem_is_ground(self->problem);
    race_add(race, (Job){.kind = ends ? JOB_COMPLETE_ONCE : JOB_COMPLETE_RESTARTS,
                         .ordered = failed,
                         .stride = 1});
}

static void set_memory_cap(OrderRace *self) {
    const Budget *budget = self->race->pool->task->budget;
    self->most_bytes = budget->max_bytes ? 0 : atomic_load(&budget->bytes) + memory_cap;
}

static OrderRace *new_race(Pool *pool, const Problem *problem,
                           const OrderConstraints *constraints) {
    OrderRace *self = pool_new(pool, OrderRace);
    self->problem = problem;
    atomic_init(&self->fallback, UINT64_MAX);
    self->constraints = constraints;
    self->modulo = signature_has_theory(problem->signature);
    self->race = race_new(pool, advance);
    self->race->question = self;
    self->race->caught = FAULT_BIT(FAULT_SIZE);
    if (constraints->given)
        return self;
    Pool *scratch = pool_child(pool);
    ProblemShape shape = shape_of(scratch, problem);
    self->words = shape.words;
    self->presentation = shape.presentation;
    pool_free(scratch);
    return self;
}

static void begin_opening(OrderRace *self) {
    self->opening = true;
    add_job(self, OPENER);
    if (self->presentation) /* it goes straight to its favourite */
        end_opening(self);
}

/* The time by which the jobs together have spent about this much. */
static uint64_t time_for(uint64_t ticks) {
    uint64_t opening = OPENING / jobs[OPENER].stride;
    return ticks < opening ? ticks * jobs[OPENER].stride : OPENING + (ticks - opening) / PACE;
}

OrderRace *order_race_new(Pool *pool, const Problem *problem, const OrderConstraints *constraints) {
    OrderRace *self = new_race(pool, problem, constraints);
    self->in_rounds = true;
    self->race->caught |= FAULT_BIT(FAULT_MEMORY); /* the other races may well need less */
    if (!constraints->given)
        begin_opening(self);
    return self;
}

Race *order_race_allow(OrderRace *self, uint64_t ticks) {
    Race *race = self->race;
    set_memory_cap(self);
    if (self->constraints->given)
        add_given_order(self);
    else if (self->opening && race->until == OPENING)
        end_opening(self);
    race->until = self->constraints->given ? ticks : time_for(ticks);
    if (self->opening && race->until > OPENING)
        race->until = OPENING;
    return race;
}

const OrderTrial *order_race_take_lemmas(OrderRace *self, JobLemmas *lemmas) {
    const Worker *worker = race_take_lemmas(self->race, lemmas);
    return worker ? ((const OrderJob *)worker->state)->settled : NULL;
}

bool order_race_is_over(const OrderRace *self) {
    const Race *race = self->race;
    bool over = !self->opening && race->count;
    for (uint32_t i = 0; i < race->count; i++)
        over &= race->workers[i]->done;
    return over || race->horizon < stamp_at(race->until);
}

static void run_to_the_end(void *argument) {
    OrderRace *self = argument;
    Race *race = self->race;
    begin_opening(self);
    if (self->opening) {
        race->until = OPENING;
        portfolio_run(&race, 1, NULL);
        if (race->horizon < stamp_at(OPENING))
            return;
        end_opening(self);
    }
    /* With a limit on steps, what is found so far would depend on the threads. */
    uint32_t threads = self->settings.max_steps ? 1 : self->settings.threads;
    Pool *pool = pool_child(race->pool);
    race->until = FOREVER;
    portfolio_run(&race, 1, thread_pool_new(pool, threads < race->count ? threads : race->count));
    pool_free(pool);
}

static const OrderTrial *best_trial(const OrderRace *self, bool abandoned, bool met_limit) {
    const Race *race = self->race;
    const OrderTrial *best = NULL;
    bool partial_counts = met_limit || atomic_load(&self->fallback) == UINT64_MAX;
    for (uint32_t i = 0; i < race->count; i++) {
        const OrderJob *job = race->workers[i]->state;
        if (job && job->settled && (job->settled->stamp <= race->horizon || abandoned) &&
            trial_outranks(job->settled, best))
            best = job->settled;
        if (job && job->partial && partial_counts && trial_outranks(job->partial, best))
            best = job->partial;
    }
    return best;
}

OrderRaceResult order_race_run(const Problem *problem, const Settings *settings,
                               const OrderConstraints *constraints, uint64_t effort,
                               double deadline) {
    Task *task = problem->pool->task;
    OrderRace *self = new_race(problem->pool, problem, constraints);
    Race *race = self->race;
    self->settings = *settings;
    race->deadline = deadline;
    race->horizon = effort ? stamp_at(time_for(effort)) : UINT64_MAX;
    set_memory_cap(self);
    size_t max_bytes = task->budget->max_bytes;
    if (self->most_bytes) {
        task->budget->max_bytes = self->most_bytes + memory_cap;
        race->caught |= FAULT_BIT(FAULT_MEMORY);
    }
    Fault fault = task_try(task, run_to_the_end, self);
    task->budget->max_bytes = max_bytes;
    OrderRaceResult result = {.limit = fault};
    if (!fault && atomic_load(&self->met_time_limit))
        result.limit = FAULT_TIME;
    else if (!fault && atomic_load(&self->met_step_limit))
        result.limit = FAULT_STEPS;
    result.best = best_trial(self, fault, result.limit);
    for (uint32_t i = 0; i < race->count; i++) {
        OrderJob *job = race->workers[i]->state;
        result.trials += job ? job->trials : 0;
        if (job && result.best && (result.best == job->settled || result.best == job->partial))
            order_job_keep_only(job, result.best);
        else
            worker_release(race->workers[i]);
    }
    if (fault && !fault_is_limit(fault))
        task_rethrow(task);
    return result;
}
