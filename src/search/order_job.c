#include "search/order_job.h"

#include "order/poly.h"
#include "search/guess.h"
#include "search/mutate.h"
#include "search/pins.h"

#include <assert.h>

enum {
    FIRST_BUDGET = 12000,
    BUDGET_PER_CELL = 40,
    /* A large input is costly to take in, so each run gets room to finish as well. */
    LARGE_INPUT = 2000,
    BUDGET_PER_FURTHER_CELL = 120,
    MANY_EQUATIONS = 64,
    BUDGET_PER_FURTHER_EQUATION = 500,
    MOST_REJECTIONS = 200,
    REJECTION_TICKS = 500,
    MOST_TRIED = 1 << 16,
    LAST_UNPROVED_RUNG = 5, /* rules that may not terminate get no long runs */
};

static OrderKind first_kind(uint32_t kinds) {
    return (OrderKind)__builtin_ctz(kinds);
}

uint64_t first_budget(const Problem *problem) {
    uint64_t cells = bank_size(problem->bank);
    uint64_t further = cells > LARGE_INPUT ? cells - LARGE_INPUT : 0;
    uint64_t equations = problem->equations.len;
    uint64_t more = equations > MANY_EQUATIONS ? equations - MANY_EQUATIONS : 0;
    return FIRST_BUDGET + BUDGET_PER_CELL * (cells - further) + BUDGET_PER_FURTHER_CELL * further +
           BUDGET_PER_FURTHER_EQUATION * more;
}

OrderJob *order_job_new(const Worker *worker, const Problem *problem,
                        const OrderConstraints *constraints) {
    const Job *job = &worker->job;
    OrderJob *self = pool_new(worker->pool, OrderJob);
    *self = (OrderJob){.job = job,
                       .problem = problem,
                       .constraints = constraints,
                       .pool = worker->pool,
                       .work = pool_child(worker->pool),
                       .dice.seed = job->stride + 16 * (uint64_t)job->direction};
    self->halving = pool_new(self->work, Halving);
    self->halving->base = first_budget(problem);
    if (job->kind == JOB_LEARN_ORDERS)
        self->learner =
            learner_new(self->work, problem, first_kind(job->order_kinds), job->direction);
    else if (!constraints->given)
        self->shape = shape_of(self->work, problem_copy(self->work, problem));
    return self;
}

static Order *next_order(OrderJob *self, Pool *pool) {
    if (self->job->kind != JOB_GUESS_ORDERS)
        return guess_order(pool, &self->shape,
                           guess_favourite(&self->shape, first_kind(self->job->order_kinds)));
    OrderGuess guess;
    while (guess_number(&self->shape, self->job->ordered, self->guesses, &guess)) {
        self->guesses++;
        if (guess.kind == ORDER_LPO && self->job->order_kinds == ORDER_BIT(ORDER_RPO))
            guess.kind = ORDER_RPO; /* which is the same order, from left to right */
        if (self->job->order_kinds & ORDER_BIT(guess.kind))
            return guess_order(pool, &self->shape, guess);
    }
    const Candidate *parent = self->parents[dice_roll(&self->dice, 2)].candidate;
    return parent ? mutate_order(pool, parent->order, self->problem->signature, &self->dice) : NULL;
}

/* A run under anything else could end in a false "convergent". */
static bool is_reduction_order(Pool *pool, const Order *order, const Signature *signature) {
    for (Symbol symbol = 0; order->kind == ORDER_POLY && symbol < order->symbol_count; symbol++) {
        if (!interpretation_is_monotone(order->interpretation, symbol))
            return false;
        for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++)
            if (!interpretation_is_strict(order->interpretation, symbol, i))
                return false;
    }
    return order_inadmissible(order, signature) == NO_SYMBOL &&
           order_disrespected(pool, order, signature) == NO_SYMBOL;
}

static bool is_fit(OrderJob *self, const Candidate *candidate) {
    const Problem *problem = self->problem;
    if (!candidate->order ||
        !is_reduction_order(candidate->pool, candidate->order, problem->signature))
        return false;
    if (candidate->direction == BY_ORDER && pin_against(self->work, problem, candidate->order))
        return false;
    return !(*map_at(self->work, &self->tried, candidate_hash(candidate, problem->signature)))++;
}

/* A candidate that this job has not tried and that keeps the pins, or NULL. */
static Candidate *next_candidate(OrderJob *self) {
    Candidate *candidate = candidate_new(self->pool, self->job->direction, self->job->ordered);
    candidate->order = self->constraints->given;
    if (candidate->order)
        return candidate;
    if (self->learner)
        learner_propose(self->learner, candidate);
    else
        candidate->order = next_order(self, candidate->pool);
    if (self->tried.count >= MOST_TRIED)
        map_clear(&self->tried);
    if (is_fit(self, candidate)) {
        self->rejections = 0;
        return candidate;
    }
    candidate_drop(candidate);
    self->rejections++;
    task_spend(self->pool->task, REJECTION_TICKS);
    return NULL;
}

/* Mutation walks downhill: a parent is replaced by a better child, and ages so as not to stay. */
static void note_parent(OrderJob *self, ScoredCandidate scored) {
    OrderKind kind = scored.candidate->order->kind;
    if (kind != ORDER_LPO && kind != ORDER_KBO)
        return;
    ScoredCandidate *parent = &self->parents[kind == ORDER_KBO];
    parent->score += 1 + parent->score / 8;
    if (parent->candidate && parent->score < scored.score)
        return;
    if (parent->candidate)
        candidate_drop(parent->candidate);
    *parent =
        (ScoredCandidate){.candidate = candidate_hold(scored.candidate), .score = scored.score};
}

/* Two orders whose runs agree in every count have most likely made the same run. */
static bool is_repetition(OrderJob *self, const OrderTrial *trial) {
    const Stats *stats = &trial->outcome.stats;
    uint64_t hash = hash_add(hash_add(trial->score, stats->steps), trial->outcome.rules.len);
    return (*map_at(self->work, &self->tried, hash_add(hash, trial->rung)))++;
}

static void replace(OrderTrial **place, OrderTrial *trial) {
    trial_free(*place);
    *place = trial;
}

/* Keeps the trial if the search may end with it, and frees it otherwise. */
static void keep(OrderJob *self, OrderTrial *trial) {
    Status status = trial->outcome.status;
    /* Of a theory that the user has not asked for, only a finished system is worth showing. */
    bool sound = trial->candidate->direction == BY_ORDER && !trial->adopts_theory;

    if (status_is_convergent(status) ||
        (sound && status != STATUS_LIMIT && trial_outranks(trial, self->settled)))
        replace(&self->settled, trial);
    else if (sound && status == STATUS_LIMIT && trial->outcome.limit != FAULT_SIZE &&
             !trial->outcome.discard && trial_outranks(trial, self->partial))
        replace(&self->partial, trial);
    else
        trial_free(trial);
}

/* A run that the clock has cut short counts only for the budget that it has used. Otherwise one
 * that had hardly begun would pass for the most advanced. */
static uint32_t rung_reached(const OrderJob *self, uint32_t rung, Fault limit, uint64_t ticks) {
    bool cut = limit && limit != FAULT_WORK && limit != FAULT_STEPS;
    while (cut && rung && ticks < halving_budget(self->halving, rung))
        rung--;
    return rung;
}

/* Runs the candidate with the budget of a rung. If that was too little, it waits for the next. */
static Outcome try_candidate(OrderJob *self, Worker *worker, const Settings *settings,
                             Candidate *candidate, uint32_t rung) {
    bool favourite = self->job->kind == JOB_COMPLETE_ONCE;
    uint64_t budget = favourite ? 0 : halving_budget(self->halving, rung);
    uint64_t before = task_work(self->pool->task);
    OrderTrial *trial =
        trial_run(self->pool, self->problem, self->constraints, candidate, settings, budget);
    Outcome outcome = {.status = trial->outcome.status, .limit = trial->outcome.limit};
    bool cut_short = outcome.status == STATUS_LIMIT;
    if (favourite && (!cut_short || outcome.limit == FAULT_STEPS))
        worker_yield(worker); /* the others had turns during its run, so it counts from its end */
    trial->stamp = worker->stamp;
    trial->adopts_theory = self->job->adopts_theory;
    trial->rung =
        favourite ? RUNGS
                  : rung_reached(self, rung, outcome.limit, task_work(self->pool->task) - before);
    self->trials++;
    self->oriented_all |= cut_short && trial->obstacles.len == 0;
    ScoredCandidate scored = {.candidate = candidate,
                              .score = trial->score * (is_repetition(self, trial) ? 4 : 1)};
    if (rung == 0 && self->job->kind == JOB_GUESS_ORDERS)
        note_parent(self, scored);
    if (rung == 0 && self->learner && !status_is_convergent(outcome.status) &&
        (!cut_short || outcome.limit == FAULT_WORK))
        learner_study(self->learner, trial);
    keep(self, trial);
    if (cut_short && outcome.limit == FAULT_WORK && !favourite &&
        (candidate->direction == BY_ORDER || rung < LAST_UNPROVED_RUNG))
        halving_put(self->halving, rung + 1, scored);
    else
        candidate_drop(candidate);
    return outcome;
}

static uint32_t next_rung(const OrderJob *self) {
    bool has_new = self->job->kind == JOB_COMPLETE_RESTARTS ? !self->trials && !self->rejections
                                                            : self->rejections < MOST_REJECTIONS;
    return halving_turn(self->halving, has_new);
}

Outcome order_job_advance(OrderJob *self, Worker *worker, const Settings *settings) {
    Outcome outcome = {0};
    uint32_t rung = next_rung(self);
    assert(rung < RUNGS);
    uint64_t before = task_work(self->pool->task);
    Candidate *candidate =
        rung ? halving_take(self->halving, rung).candidate : next_candidate(self);
    if (candidate)
        outcome = try_candidate(self, worker, settings, candidate, rung);
    self->halving->rungs[rung].spent += task_work(self->pool->task) - before;
    rung = next_rung(self);
    worker->done = rung == RUNGS || self->job->kind == JOB_COMPLETE_ONCE;
    /* A long run waits until its job has saved up half of it, or it would overshoot its share. */
    worker->saving = rung && !worker->done ? halving_budget(self->halving, rung) / 2 : 0;
    return outcome;
}

void order_job_keep_only(OrderJob *self, const OrderTrial *kept) {
    assert(kept->pool->parent == self->pool);
    for (Pool *child = self->pool->children, *next = NULL; child; child = next) {
        next = child->next;
        if (child != kept->pool && child != kept->candidate->pool)
            pool_free(child);
    }
}
