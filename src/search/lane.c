#include "search/lane.h"

#include "order/poly.h"
#include "search/guess.h"
#include "search/mutate.h"
#include "search/pins.h"

enum {
    FIRST_BUDGET = 12000,
    BUDGET_PER_CELL = 40,
    /* A large input is costly to take in, so each run gets room to finish as well. */
    LARGE_INPUT = 2000,
    BUDGET_PER_FURTHER_CELL = 120,
    MANY_EQUATIONS = 64,
    BUDGET_PER_FURTHER_EQUATION = 500,
    MOST_BARREN = 200,
    BARREN_TICKS = 500,
    MOST_TRIED = 1 << 16,
    LAST_VENTURE_RUNG = 5, /* rules that may not terminate get no long runs */
};

static OrderKind first_kind(uint32_t kinds) {
    return (OrderKind)__builtin_ctz(kinds);
}

static uint64_t first_budget(const Problem *problem) {
    uint64_t cells = bank_size(problem->bank);
    uint64_t further = cells > LARGE_INPUT ? cells - LARGE_INPUT : 0;
    uint64_t equations = problem->equations.len;
    uint64_t more = equations > MANY_EQUATIONS ? equations - MANY_EQUATIONS : 0;
    return FIRST_BUDGET + BUDGET_PER_CELL * (cells - further) + BUDGET_PER_FURTHER_CELL * further +
           BUDGET_PER_FURTHER_EQUATION * more;
}

static void lane_open(Lane *lane) {
    lane->pool = pool_root(&lane->task);
    if (!lane->pool)
        task_fail(&lane->task, FAULT_ALLOCATION, "out of memory");
    lane->work = pool_child(lane->pool);
    lane->ladder = pool_new(lane->work, Ladder);
    lane->ladder->base = first_budget(lane->original);
    lane->dice.seed = lane->plan.stride + 16 * (uint64_t)lane->plan.direction;
    if (lane->plan.source != SOURCE_LEARNER) {
        lane->shape = shape_of(lane->work, problem_copy(lane->work, lane->original));
        return;
    }
    lane->learner =
        learner_new(lane->work, lane->original, first_kind(lane->plan.kinds), lane->plan.direction);
}

static Order *next_order(Lane *lane, Pool *pool) {
    if (lane->plan.source != SOURCE_GUESSES)
        return guess_order(pool, &lane->shape,
                           guess_favourite(&lane->shape, first_kind(lane->plan.kinds)));
    Guess guess;
    while (guess_number(&lane->shape, lane->plan.ordered, lane->guesses, &guess)) {
        lane->guesses++;
        if (guess.kind == ORDER_LPO && lane->plan.kinds == 1U << ORDER_RPO)
            guess.kind = ORDER_RPO; /* which is the same order, from left to right */
        if (lane->plan.kinds >> guess.kind & 1)
            return guess_order(pool, &lane->shape, guess);
    }
    const Candidate *parent = lane->parents[dice_roll(&lane->dice, 2)].candidate;
    return parent ? mutate_order(pool, parent->order, lane->original->signature, &lane->dice)
                  : NULL;
}

/* A run under anything else could end in a false "convergent". */
static bool is_reduction_order(const Order *order, const Signature *signature) {
    for (Symbol symbol = 0; order->kind == ORDER_POLY && symbol < order->symbol_count; symbol++) {
        if (!interpretation_is_monotone(order->interpretation, symbol))
            return false;
        for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++)
            if (!interpretation_is_strict(order->interpretation, symbol, i))
                return false;
    }
    return order_inadmissible(order, signature) == NO_SYMBOL;
}

static bool is_fit(Lane *lane, const Candidate *candidate) {
    const Problem *problem = lane->original;
    if (!candidate->order || !is_reduction_order(candidate->order, problem->signature))
        return false;
    if (candidate->direction == BY_ORDER && pin_against(lane->work, problem, candidate->order))
        return false;
    return !(*map_at(lane->work, &lane->tried, candidate_hash(candidate, problem->signature)))++;
}

/* A candidate that this lane has not tried and that keeps the pins, or NULL. */
static Candidate *next_candidate(Lane *lane) {
    Candidate *candidate = candidate_new(lane->pool, lane->plan.direction, lane->plan.ordered);
    if (lane->learner)
        learner_propose(lane->learner, candidate);
    else
        candidate->order = next_order(lane, candidate->pool);
    if (lane->tried.count >= MOST_TRIED)
        map_clear(&lane->tried);
    if (is_fit(lane, candidate)) {
        lane->barren = 0;
        return candidate;
    }
    candidate_drop(candidate);
    lane->barren++;
    task_spend(&lane->task, BARREN_TICKS);
    return NULL;
}

/* Mutation walks downhill: a parent is replaced by a better child, and ages so as not to stay. */
static void note_parent(Lane *lane, Climber climber) {
    OrderKind kind = climber.candidate->order->kind;
    if (kind != ORDER_LPO && kind != ORDER_KBO)
        return;
    Climber *parent = &lane->parents[kind == ORDER_KBO];
    parent->score += 1 + parent->score / 8;
    if (parent->candidate && parent->score < climber.score)
        return;
    if (parent->candidate)
        candidate_drop(parent->candidate);
    *parent = (Climber){candidate_hold(climber.candidate), climber.score};
}

/* Two orders whose runs agree in every count have most likely made the same run. */
static bool is_repetition(Lane *lane, const Attempt *attempt) {
    const Stats *stats = &attempt->outcome.stats;
    uint64_t hash = hash_add(hash_add(attempt->score, stats->steps), attempt->outcome.rules.len);
    return (*map_at(lane->work, &lane->tried, hash_add(hash, attempt->rung)))++;
}

static void replace(Attempt **place, Attempt *attempt) {
    attempt_free(*place);
    *place = attempt;
}

/* Keeps the attempt if the search may end with it, and frees it otherwise. */
static void keep(Lane *lane, Attempt *attempt) {
    Status status = attempt->outcome.status;
    bool sound = attempt->candidate->direction == BY_ORDER;

    if (status == STATUS_CONVERGENT ||
        (sound && status != STATUS_LIMIT && attempt_outranks(attempt, lane->settled)))
        replace(&lane->settled, attempt);
    else if (sound && status == STATUS_LIMIT && attempt->outcome.limit != FAULT_SIZE &&
             !attempt->outcome.discard && attempt_outranks(attempt, lane->partial))
        replace(&lane->partial, attempt);
    else
        attempt_free(attempt);
}

static Outcome climb(Lane *lane, Candidate *candidate, uint32_t rung, uint64_t stamp) {
    bool favourite = lane->plan.source == SOURCE_FAVOURITE;
    uint64_t budget = favourite ? 0 : ladder_budget(lane->ladder, rung);
    Attempt *attempt =
        attempt_run(lane->pool, lane->original, lane->wish, candidate, &lane->settings, budget);
    Outcome outcome = {attempt->outcome.status, attempt->outcome.limit,
                       .stats = attempt->outcome.stats};
    bool cut_short = outcome.status == STATUS_LIMIT;
    attempt->stamp = stamp;
    attempt->rung = favourite ? RUNGS : rung;
    lane->attempts++;
    lane->unhindered |= cut_short && attempt->obstacles.len == 0;
    Climber climber = {candidate, attempt->score * (is_repetition(lane, attempt) ? 4 : 1)};
    if (rung == 0 && lane->plan.source == SOURCE_GUESSES)
        note_parent(lane, climber);
    if (rung == 0 && lane->learner && outcome.status != STATUS_CONVERGENT &&
        (!cut_short || outcome.limit == FAULT_WORK))
        learner_study(lane->learner, attempt);
    keep(lane, attempt);
    if (cut_short && outcome.limit == FAULT_WORK && !favourite &&
        (candidate->direction == BY_ORDER || rung < LAST_VENTURE_RUNG))
        ladder_put(lane->ladder, rung + 1, climber);
    else
        candidate_drop(candidate);
    return outcome;
}

static uint32_t next_rung(const Lane *lane) {
    bool has_new = lane->plan.source == SOURCE_RUNNER_UP ? !lane->attempts && !lane->barren
                                                         : lane->barren < MOST_BARREN;
    return ladder_turn(lane->ladder, has_new);
}

uint64_t lane_next_budget(const Lane *lane) {
    uint32_t rung = lane->done ? 0 : next_rung(lane);
    return rung > 0 && rung < RUNGS ? ladder_budget(lane->ladder, rung) : 0;
}

Outcome lane_advance(Lane *lane, uint64_t stamp) {
    if (!lane->pool)
        lane_open(lane);
    Outcome outcome = {0};
    uint32_t rung = next_rung(lane);
    if (rung < RUNGS) {
        uint64_t before = task_work(&lane->task);
        Candidate *candidate =
            rung ? ladder_take(lane->ladder, rung).candidate : next_candidate(lane);
        if (candidate)
            outcome = climb(lane, candidate, rung, stamp);
        lane->ladder->rungs[rung].spent += task_work(&lane->task) - before;
    }
    lane->done = rung == RUNGS || lane->plan.source == SOURCE_FAVOURITE;
    return outcome;
}

void lane_clear(Lane *lane, const Attempt *kept) {
    if (!kept || kept->pool->parent != lane->pool) {
        pool_free(lane->pool);
        lane->pool = NULL;
        return;
    }
    for (Pool *child = lane->pool->children, *next = NULL; child; child = next) {
        next = child->next;
        if (child != kept->pool && child != kept->candidate->pool)
            pool_free(child);
    }
}
