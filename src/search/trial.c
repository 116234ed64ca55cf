#include "search/trial.h"

#include "search/shape.h"
#include "search/verify.h"
#include "term/walk.h"

enum {
    SETUP_TICKS = 1000, /* what a run costs before it first ticks */
    KNOWN_TICKS = 1000, /* about what it costs to take in a known equation */
    UNWIELDY = 500000,  /* the score of a partial system that has surely run away */
    RUNAWAY_RULES = 10000,
    EQUATION_PENALTY = 3, /* an equation without a direction counts as this many more rules */
};

static uint64_t equations_size(const Bank *bank, const ProvedEquations *equations) {
    uint64_t size = 0;
    vec_each(equation, *equations)
        size += pair_size(bank, equation->sides);
    return size;
}

/* A run that diverges makes many rules or long ones; one that is nearly done has few and short. */
static uint64_t score(const OrderTrial *trial) {
    const Bank *bank = trial->problem->bank;
    const Outcome *outcome = &trial->outcome;
    return equations_size(bank, &outcome->rules) + equations_size(bank, &outcome->equations) +
           EQUATION_PENALTY * equations_size(bank, &trial->obstacles);
}

static void find_obstacles(OrderTrial *trial) {
    const Outcome *outcome = &trial->outcome;
    if (outcome->limit != FAULT_WORK) {
        trial->obstacles = outcome->equations;
        return;
    }
    Comparator *comparator =
        comparator_new(trial->pool, trial->candidate->order, trial->problem->bank);
    vec_each(equation, outcome->equations)
        if (order_compare(comparator, equation->sides.lhs, equation->sides.rhs) == COMPARE_NONE)
            vec_push(trial->pool, trial->obstacles, *equation);
}

static void confirm(void *state) {
    OrderTrial *trial = state;
    if (!verify_outcome(trial->problem, &trial->outcome, trial->candidate->order,
                        &trial->termination))
        trial->outcome.status = STATUS_UNKNOWN;
}

typedef struct {
    OrderTrial *trial;
    const Settings *settings;
} TrialRun;

/* A presentation may well need a huge system, so its partial ones are kept at any size. */
static bool is_presentation(const Problem *problem) {
    return problem->presentation.presents != PRESENTS_NOTHING;
}

/* Gathering a system that has run away would take time and memory past the limits. */
static void watch(void *state, const Stats *stats) {
    const TrialRun *run = state;
    const Progress *progress = &run->settings->progress;
    run->trial->outcome.discard =
        stats->rules > RUNAWAY_RULES + (uint64_t)2 * run->trial->problem->equations.len &&
        !is_presentation(run->trial->problem);
    progress->report(progress->target, stats);
}

static void run(void *state) {
    const TrialRun *run = state;
    OrderTrial *trial = run->trial;
    Settings settings = *run->settings;
    settings.progress = (Progress){.report = watch, .target = state};
    candidate_run(trial->candidate, trial->problem, &settings, &trial->outcome);
}

static void run_within(OrderTrial *trial, void (*body)(void *), void *state, uint64_t budget) {
    Fault fault = task_run_for(trial->pool->task, budget, ALL_LIMITS, body, state);
    if (fault) {
        trial->outcome.status = STATUS_LIMIT;
        trial->outcome.limit = fault;
    }
}

void add_resumed_equations(Problem *problem, const OrderConstraints *constraints,
                           const Order *order) {
    if (!constraints->resumed || order_hash(order, problem->signature) !=
                                     order_hash(constraints->resumed, problem->signature))
        return;
    vec_each(known, constraints->known)
        problem_add_consequence(problem, *known);
}

OrderTrial *trial_run(Pool *parent, const Problem *problem, const OrderConstraints *constraints,
                      Candidate *candidate, const Settings *settings, uint64_t budget) {
    task_spend(parent->task, SETUP_TICKS + (uint64_t)bank_size(problem->bank));
    Pool *pool = pool_child(parent);
    OrderTrial *trial = pool_new(pool, OrderTrial);
    trial->pool = pool;
    trial->problem = problem_copy(pool, problem);
    trial->candidate = candidate_hold(candidate);
    if (candidate->direction == BY_ORDER &&
        (!budget || budget / KNOWN_TICKS > constraints->known.len))
        add_resumed_equations(trial->problem, constraints, candidate->order);
    run_within(trial, run, &(TrialRun){.trial = trial, .settings = settings}, budget);
    find_obstacles(trial);
    trial->score = trial->outcome.discard ? UINT32_MAX : score(trial);
    if (status_is_convergent(trial->outcome.status) && candidate->direction != BY_ORDER)
        run_within(trial, confirm, trial, VERIFY_TICKS + 8 * budget);
    return trial;
}

void trial_repeat(const OrderTrial *trial, Problem *problem, const Settings *settings,
                  Outcome *outcome, const Termination **termination) {
    candidate_run(trial->candidate, problem, settings, outcome);
    if (trial->candidate->direction == BY_ORDER || !status_is_convergent(outcome->status))
        return;
    OrderTrial again = {.pool = problem->pool,
                        .candidate = trial->candidate,
                        .problem = problem,
                        .outcome = *outcome};
    run_within(&again, confirm, &again, 0);
    *outcome = again.outcome;
    *termination = again.termination;
}

void trial_free(OrderTrial *trial) {
    if (!trial)
        return;
    candidate_drop(trial->candidate);
    pool_free(trial->pool);
}

/* Higher for a trial that is the better one to end the search with. */
static int merit(const OrderTrial *trial) {
    switch (trial->outcome.status) {
    case STATUS_CONVERGENT:
        return 6;
    case STATUS_GROUND_CONVERGENT:
        return 5;
    case STATUS_AC_CONVERGENT: /* where all three are to be had, the user has named no theory */
        return 4;
    case STATUS_LIMIT:
        if (trial->score > UNWIELDY && !is_presentation(trial->problem))
            return 1;
        return trial->obstacles.len ? 2 : 3;
    default:
        return 0;
    }
}

bool trial_outranks(const OrderTrial *trial, const OrderTrial *other) {
    if (!other || merit(trial) != merit(other))
        return !other || merit(trial) > merit(other);
    if (trial->outcome.status != STATUS_LIMIT)
        return trial->stamp < other->stamp;
    return trial->rung != other->rung ? trial->rung > other->rung : trial->score < other->score;
}

bool trial_collapses(const OrderTrial *trial) {
    Bank *bank = trial->problem->bank;
    vec_each(equation, trial->outcome.equations) {
        Pair sides = equation->sides;
        if ((term_is_variable(bank, sides.lhs) && !term_covers(bank, sides.rhs, sides.lhs)) ||
            (term_is_variable(bank, sides.rhs) && !term_covers(bank, sides.lhs, sides.rhs)))
            return true;
    }
    return false;
}

/* A convergent system takes both sides of s = t, where t is s with its variables permuted, to one
 * term, which the permutation then leaves as it is: so s does not depend on the variables moved. A
 * saturated system in which s is irreducible and no equation loses a variable shows that it does.
 */
bool trial_rules_out_plain(const OrderTrial *trial) {
    Bank *bank = trial->problem->bank;
    bool permutes = false;
    bool loses = false;
    vec_each(equation, trial->outcome.equations) {
        Pair sides = equation->sides;
        loses |=
            !term_covers(bank, sides.lhs, sides.rhs) || !term_covers(bank, sides.rhs, sides.lhs);
        permutes |= term_canonical(bank, sides.lhs) == term_canonical(bank, sides.rhs);
    }
    return (permutes && !loses) || trial_collapses(trial);
}
