#include "search/search.h"

#include "infer/engines.h"
#include "search/guess.h"
#include "search/pins.h"
#include "search/race.h"
#include "search/verify.h"
#include "term/walk.h"

/* Bounds on the quiet search, in ticks, for a user who waits to see a run. */
enum {
    WATCHED_EFFORT = 60000000,
    STEPPED_EFFORT = 6000000,
    LARGE_INPUT = 10000, /* cells */
};

typedef struct {
    Problem *problem;
    const Settings *settings;
    const OrderConstraints *wish;
    Outcome *outcome;
    Finding *finding;
    Finish finish;
    bool straight; /* the finding has an order that needs no search */
} Search;

static bool is_watched(const Search *search) {
    const OrderConstraints *wish = search->wish;
    return search->settings->observer || (wish->engine && wish->engine != complete_default);
}

static bool needs_own_run(const Search *search) {
    return is_watched(search) || search->settings->proof;
}

/* An order to name when no run has come to anything. */
static OrderKind default_kind(const OrderConstraints *wish) {
    return wish->one_kind ? wish->kind : ORDER_KBO;
}

static Entry entry_of(const Search *search, const Shape *shape) {
    const OrderConstraints *wish = search->wish;
    const Settings *settings = search->settings;
    bool other_engine = wish->engine && wish->engine != complete_default;
    Entry entry = {.wish = wish,
                   .kinds = wish->one_kind ? 1U << wish->kind : ~0U,
                   .ventures = !wish->one_kind && !other_engine,
                   .may_fail = other_engine ||
                               (wish->one_kind && (!settings->ordered || wish->kind == ORDER_POLY)),
                   .words = shape->words,
                   .presentation = shape->presentation,
                   .effort = wish->effort,
                   .deadline = search->problem->pool->task->deadline};
    if (is_watched(search) && !wish->effort)
        entry.effort = settings->max_steps ? STEPPED_EFFORT : WATCHED_EFFORT;
    if (needs_own_run(search) && entry.deadline > 0) /* leave that run a part of the time */
        entry.deadline -= (entry.deadline - clock_seconds()) / 3;
    return entry;
}

/* Ground equations complete under any total order, and under KBO no rule grows. */
static bool goes_straight(Search *search) {
    Problem *problem = search->problem;
    const OrderConstraints *wish = search->wish;
    if (!problem_is_ground(problem) || (wish->one_kind && wish->kind == ORDER_POLY))
        return false;
    OrderKind kind = default_kind(wish);
    Order *order = bank_size(problem->bank) > LARGE_INPUT
                       ? order_new(problem->pool, kind, problem->signature)
                       : search_guess(problem->pool, problem, kind);
    search->finding->order = order;
    return !pin_against(problem->pool, problem, order);
}

static void find(void *state) {
    Search *search = state;
    Problem *problem = search->problem;
    search->straight = goes_straight(search);
    if (search->straight)
        return;
    pins_check_possible(problem);
    Pool *scratch = pool_child(problem->pool);
    Shape shape = shape_of(scratch, problem);
    Entry entry = entry_of(search, &shape);
    pool_free(scratch);
    Settings quiet = *search->settings;
    if (is_watched(search))
        quiet.max_steps = 0;
    search->finish = race_run(problem, &quiet, &entry);
}

static void import_facts(Problem *problem, const Bank *from, const ProvedEquations *facts,
                         ProvedEquations *to) {
    Pair *pairs = pool_alloc(problem->pool, facts->len, sizeof(Pair));
    for (uint32_t i = 0; i < facts->len; i++)
        pairs[i] = facts->at[i].sides;
    pairs_import(problem->bank, from, pairs, facts->len);
    for (uint32_t i = 0; i < facts->len; i++)
        vec_push(problem->pool, *to, (ProvedEquation){pairs[i], NO_LEMMA});
    pool_release(problem->pool, pairs);
}

/* Makes the best attempt the result. With none, the result is the input. */
static void adopt(void *state) {
    Search *search = state;
    Problem *problem = search->problem;
    Outcome *outcome = search->outcome;
    const Attempt *best = search->finish.best;
    if (best) {
        *outcome = (Outcome){best->outcome.status, .stats = best->outcome.stats,
                             .engine = best->outcome.engine};
        import_facts(problem, best->problem->bank, &best->outcome.rules, &outcome->rules);
        import_facts(problem, best->problem->bank, &best->outcome.equations, &outcome->equations);
    } else {
        Proof *proof = search->settings->proof;
        search->finding->order =
            default_kind(search->wish) == ORDER_POLY
                ? search_guess(problem->pool, problem, ORDER_POLY)
                : order_new(problem->pool, default_kind(search->wish), problem->signature);
        vec_each(equation, problem->equations)
            vec_push(problem->pool, outcome->equations,
                     (ProvedEquation){equation->sides,
                                      proof ? proof_axiom(proof, equation->sides) : NO_LEMMA});
    }
    if (outcome->status == STATUS_CONVERGENT || outcome->status == STATUS_GROUND_CONVERGENT ||
        (outcome->status == STATUS_FAILED && !search->finish.limit))
        return;
    outcome->status = STATUS_LIMIT;
    outcome->limit = search->finish.limit;
    if (!outcome->limit) /* the effort is spent, or else every run left outgrew its memory */
        outcome->limit = search->wish->effort ? FAULT_WORK : FAULT_MEMORY;
}

static void adopt_past_limits(Search *search) {
    Task *task = search->problem->pool->task;
    if (task_try_unlimited(task, adopt, search))
        task_rethrow(task);
}

static void run_with_order(const Search *search) {
    Settings settings = *search->settings;
    settings.order = search->finding->order;
    settings.ordered = search->finding->ordered;
    Engine engine = search->wish->engine ? search->wish->engine : complete_default;
    uint32_t count = search->problem->equations.len;
    add_known(search->problem, search->wish, settings.order);
    engine(search->problem, &settings, search->outcome);
    search->problem->equations.len = count;
}

static void confirm_again(void *state) {
    Search *search = state;
    if (!verify_outcome(search->problem, search->outcome, search->finish.best->candidate->order,
                        &search->finding->termination))
        search->outcome->status = STATUS_UNKNOWN;
}

/* With an observer or a proof the engine may take another path, so the check is made anew. */
static void run_with_directions(Search *search) {
    Task *task = search->problem->pool->task;
    Outcome *outcome = search->outcome;
    const Attempt *best = search->finish.best;
    candidate_run(best->candidate, search->problem, search->settings, outcome);
    Fault fault =
        outcome->status == STATUS_CONVERGENT ? task_try(task, confirm_again, search) : FAULT_NONE;
    if (fault && !fault_is_limit(fault))
        task_rethrow(task);
    if (fault) {
        outcome->status = STATUS_LIMIT;
        outcome->limit = fault;
    }
    search->finding->order = search->finding->termination ? NULL : best->candidate->order;
}

static _Noreturn void refuse_pins(const Search *search) {
    task_fail(search->problem->pool->task, FAULT_INPUT,
              "%s: no order was found that gives all pinned equations their direction%s",
              search->problem->file,
              search->wish->one_kind ? "; try without naming the kind of order" : "");
}

void search_complete(Problem *problem, const Settings *settings, const OrderConstraints *wish,
                     Outcome *outcome, Finding *finding) {
    Task *task = problem->pool->task;
    Search search = {problem, settings, wish, outcome, finding, {0}, false};
    *finding = (Finding){.ordered = settings->ordered, .attempts = 1};
    Fault fault = task_try(task, find, &search);
    if (fault && !fault_is_limit(fault))
        task_rethrow(task);
    if (search.straight) {
        run_with_order(&search);
        return;
    }
    search.finish.limit = fault ? fault : search.finish.limit;
    finding->attempts = search.finish.attempts;
    const Attempt *best = search.finish.best;
    if (!best && !search.finish.limit && !wish->effort && has_pins(problem))
        refuse_pins(&search);
    if (!best) {
        adopt_past_limits(&search);
        return;
    }
    const Candidate *candidate = best->candidate;
    bool other_engine = wish->engine && wish->engine != complete_default;
    bool unwanted = other_engine || (wish->one_kind && !settings->ordered &&
                                     best->outcome.status == STATUS_GROUND_CONVERGENT);
    finding->termination = best->termination;
    finding->order = best->termination ? NULL : candidate->order;
    finding->ordered |= candidate->ordered && !unwanted;
    if (best->outcome.status == STATUS_CONVERGENT ||
        !order_is_total(candidate->order, problem->signature))
        finding->ordered = candidate->ordered && !other_engine;
    if (candidate->direction != BY_ORDER && needs_own_run(&search))
        run_with_directions(&search);
    else if (unwanted || needs_own_run(&search))
        run_with_order(&search);
    else
        adopt_past_limits(&search);
}
