#include "search/attempt.h"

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

static uint64_t facts_size(const Bank *bank, const ProvedEquations *facts) {
    uint64_t size = 0;
    vec_each(fact, *facts)
        size += pair_size(bank, fact->sides);
    return size;
}

/* A run that diverges makes many rules or long ones; one that is nearly done has few and short. */
static uint64_t score(const Attempt *attempt) {
    const Bank *bank = attempt->problem->bank;
    const Outcome *outcome = &attempt->outcome;
    return facts_size(bank, &outcome->rules) + facts_size(bank, &outcome->equations) +
           EQUATION_PENALTY * facts_size(bank, &attempt->obstacles);
}

static void find_obstacles(Attempt *attempt) {
    const Outcome *outcome = &attempt->outcome;
    if (outcome->limit != FAULT_WORK) {
        attempt->obstacles = outcome->equations;
        return;
    }
    Comparator *comparator =
        comparator_new(attempt->pool, attempt->candidate->order, attempt->problem->bank);
    vec_each(fact, outcome->equations)
        if (order_compare(comparator, fact->sides.lhs, fact->sides.rhs) == COMPARE_NONE)
            vec_push(attempt->pool, attempt->obstacles, *fact);
}

static void confirm(void *state) {
    Attempt *attempt = state;
    if (!verify_outcome(attempt->problem, &attempt->outcome, attempt->candidate->order,
                        &attempt->termination))
        attempt->outcome.status = STATUS_UNKNOWN;
}

typedef struct {
    Attempt *attempt;
    const Settings *settings;
} Run;

/* A presentation may well need a huge system, so its partial ones are kept at any size. */
static bool is_presentation(const Problem *problem) {
    return problem->presentation.presents != PRESENTS_NOTHING;
}

/* Gathering a system that has run away would take time and memory past the limits. */
static void watch(void *state, const Stats *stats) {
    const Run *run = state;
    const Progress *progress = &run->settings->progress;
    run->attempt->outcome.discard =
        stats->rules > RUNAWAY_RULES + (uint64_t)2 * run->attempt->problem->equations.len &&
        !is_presentation(run->attempt->problem);
    progress->report(progress->target, stats);
}

static void run(void *state) {
    const Run *run = state;
    Attempt *attempt = run->attempt;
    Settings settings = *run->settings;
    settings.progress = (Progress){watch, state};
    candidate_run(attempt->candidate, attempt->problem, &settings, &attempt->outcome);
}

static void run_within(Attempt *attempt, void (*body)(void *), void *state, uint64_t budget) {
    Fault fault = task_run_for(attempt->pool->task, budget, ALL_LIMITS, body, state);
    if (fault) {
        attempt->outcome.status = STATUS_LIMIT;
        attempt->outcome.limit = fault;
    }
}

void add_known(Problem *problem, const OrderConstraints *wish, const Order *order) {
    if (!wish->resumed ||
        order_hash(order, problem->signature) != order_hash(wish->resumed, problem->signature))
        return;
    vec_each(known, wish->known)
        problem_add(problem, *known);
}

Attempt *attempt_run(Pool *parent, const Problem *problem, const OrderConstraints *wish,
                     Candidate *candidate, const Settings *settings, uint64_t budget) {
    task_spend(parent->task, SETUP_TICKS + (uint64_t)bank_size(problem->bank));
    Pool *pool = pool_child(parent);
    Attempt *attempt = pool_new(pool, Attempt);
    attempt->pool = pool;
    attempt->problem = problem_copy(pool, problem);
    attempt->candidate = candidate_hold(candidate);
    if (candidate->direction == BY_ORDER && (!budget || budget / KNOWN_TICKS > wish->known.len))
        add_known(attempt->problem, wish, candidate->order);
    run_within(attempt, run, &(Run){attempt, settings}, budget);
    find_obstacles(attempt);
    attempt->score = attempt->outcome.discard ? UINT32_MAX : score(attempt);
    if (attempt->outcome.status == STATUS_CONVERGENT && candidate->direction != BY_ORDER)
        run_within(attempt, confirm, attempt, VERIFY_TICKS + 8 * budget);
    return attempt;
}

void attempt_free(Attempt *attempt) {
    if (!attempt)
        return;
    candidate_drop(attempt->candidate);
    pool_free(attempt->pool);
}

static int standing(const Attempt *attempt) {
    switch (attempt->outcome.status) {
    case STATUS_CONVERGENT:
        return 5;
    case STATUS_GROUND_CONVERGENT:
        return 4;
    case STATUS_LIMIT:
        if (attempt->score > UNWIELDY && !is_presentation(attempt->problem))
            return 1;
        return attempt->obstacles.len ? 2 : 3;
    default:
        return 0;
    }
}

bool attempt_outranks(const Attempt *attempt, const Attempt *other) {
    if (!other || standing(attempt) != standing(other))
        return !other || standing(attempt) > standing(other);
    if (attempt->outcome.status != STATUS_LIMIT)
        return attempt->stamp < other->stamp;
    return attempt->rung != other->rung ? attempt->rung > other->rung
                                        : attempt->score < other->score;
}

/* A convergent system takes both sides of s = t, where t is s with its variables permuted, to one
 * term, which the permutation then leaves as it is: so s does not depend on the variables moved. A
 * saturated system in which s is irreducible and no equation loses a variable shows that it does.
 * Nor can any system rewrite a variable, as it would have to for x = t with x not in t. */
bool attempt_rules_out_plain(const Attempt *attempt) {
    Bank *bank = attempt->problem->bank;
    bool permutes = false;
    bool loses = false;
    vec_each(fact, attempt->outcome.equations) {
        Pair sides = fact->sides;
        bool forward = term_covers(bank, sides.lhs, sides.rhs);
        bool backward = term_covers(bank, sides.rhs, sides.lhs);
        if ((term_is_variable(bank, sides.lhs) && !backward) ||
            (term_is_variable(bank, sides.rhs) && !forward))
            return true;
        loses |= !forward || !backward;
        permutes |= term_canonical(bank, sides.lhs) == term_canonical(bank, sides.rhs);
    }
    return permutes && !loses;
}
