#include "search/search.h"

#include "infer/engines.h"
#include "problem/theory.h"
#include "search/guess.h"
#include "search/order_race.h"
#include "search/pins.h"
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
    const OrderConstraints *constraints;
    Outcome *outcome;
    FoundOrder *found;
    OrderRaceResult race;
} OrderSearch;

bool search_has_other_engine(const OrderConstraints *constraints) {
    return constraints->engine && constraints->engine != complete_default;
}

static bool is_watched(const OrderSearch *search) {
    return search->settings->observer || search_has_other_engine(search->constraints);
}

static bool needs_own_run(const OrderSearch *search) {
    return is_watched(search) || search->settings->proof;
}

/* An order to name when no run has come to anything. */
static OrderKind default_kind(const OrderConstraints *constraints) {
    return constraints->one_kind ? constraints->kind : ORDER_KBO;
}

static bool is_ground_beside_laws(const Problem *problem) {
    const Bank *bank = problem->bank;
    if (!signature_has_theory(problem->signature))
        return problem_is_ground(problem);
    vec_each(equation, problem->equations)
        if (!(term_is_ground(bank, equation->sides.lhs) &&
              term_is_ground(bank, equation->sides.rhs)) &&
            !is_law_of_theory(problem->signature, bank, equation->sides))
            return false;
    return true;
}

const Order *search_obvious_order(const Problem *problem, const OrderConstraints *constraints) {
    OrderKind kind = default_kind(constraints);
    if (!is_ground_beside_laws(problem) || kind == ORDER_POLY)
        return NULL;
    const Order *order = bank_size(problem->bank) > LARGE_INPUT
                             ? order_new(problem->pool, kind, problem->signature)
                             : search_guess(problem->pool, problem, kind);
    return pin_against(problem->pool, problem, order) ? NULL : order;
}

static void find(void *state) {
    OrderSearch *search = state;
    Problem *problem = search->problem;
    search->found->order = search_obvious_order(problem, search->constraints);
    if (search->found->order)
        return;
    pins_check_possible(problem);
    Settings quiet = *search->settings;
    uint64_t effort = search->constraints->effort;
    double deadline = problem->pool->task->deadline;
    if (is_watched(search)) {
        quiet.max_steps = 0;
        if (!effort)
            effort = search->settings->max_steps ? STEPPED_EFFORT : WATCHED_EFFORT;
    }
    if (needs_own_run(search) && deadline > 0) /* leave that run a part of the time */
        deadline -= (deadline - clock_seconds()) / 3;
    search->race = order_race_run(problem, &quiet, search->constraints, effort, deadline);
}

/* Makes the best trial the result. With none, the result is the input. */
static void adopt(void *state) {
    OrderSearch *search = state;
    Problem *problem = search->problem;
    Outcome *outcome = search->outcome;
    const OrderTrial *best = search->race.best;
    if (best) {
        *outcome = (Outcome){.status = best->outcome.status,
                             .stats = best->outcome.stats,
                             .engine = best->outcome.engine};
        const Bank *from = best->problem->bank;
        outcome->rules = proved_import(problem->pool, problem->bank, from, &best->outcome.rules);
        outcome->equations =
            proved_import(problem->pool, problem->bank, from, &best->outcome.equations);
    } else {
        Proof *proof = search->settings->proof;
        search->found->order =
            default_kind(search->constraints) == ORDER_POLY
                ? search_guess(problem->pool, problem, ORDER_POLY)
                : order_new(problem->pool, default_kind(search->constraints), problem->signature);
        outcome_add_input(problem, proof, 0, outcome);
    }
    if (status_is_convergent(outcome->status) || outcome->status == STATUS_GROUND_CONVERGENT ||
        (outcome->status == STATUS_FAILED && !search->race.limit))
        return;
    outcome->status = STATUS_LIMIT;
    outcome->limit = search->race.limit;
    if (!outcome->limit) /* the effort is spent, or else every run left outgrew its memory */
        outcome->limit = search->constraints->effort ? FAULT_WORK : FAULT_MEMORY;
}

static void adopt_past_limits(OrderSearch *search) {
    Task *task = search->problem->pool->task;
    if (task_try_unlimited(task, adopt, search))
        task_rethrow(task);
}

static void adopt_theory(void *state) {
    OrderSearch *search = state;
    search->found->adopted_theory = problem_adopt_theory(search->problem);
}

static void run_with_order(const OrderSearch *search) {
    Settings settings = *search->settings;
    settings.order = search->found->order;
    settings.ordered = search->found->ordered;
    Engine engine = search->constraints->engine ? search->constraints->engine : complete_default;
    uint32_t count = search->problem->equations.len;
    add_resumed_equations(search->problem, search->constraints, settings.order);
    engine(search->problem, &settings, search->outcome);
    search->problem->equations.len = count;
}

static _Noreturn void refuse_pins(const OrderSearch *search) {
    task_fail(search->problem->pool->task, FAULT_INPUT,
              "%s: no order was found that gives all pinned equations their direction%s",
              search->problem->file,
              search->constraints->one_kind ? "; try without naming the kind of order" : "");
}

void search_complete(Problem *problem, const Settings *settings,
                     const OrderConstraints *constraints, Outcome *outcome, FoundOrder *found) {
    Task *task = problem->pool->task;
    OrderSearch search = {.problem = problem,
                          .settings = settings,
                          .constraints = constraints,
                          .outcome = outcome,
                          .found = found};
    *found = (FoundOrder){.ordered = settings->ordered, .attempts = 1};
    Fault fault = task_run_for(task, 0, ALL_LIMITS, find, &search);
    if (found->order) {
        run_with_order(&search);
        return;
    }
    search.race.limit = fault ? fault : search.race.limit;
    found->attempts = search.race.trials;
    const OrderTrial *best = search.race.best;
    if (!best && !search.race.limit && !constraints->effort && has_pins(problem))
        refuse_pins(&search);
    if (!best) {
        adopt_past_limits(&search);
        return;
    }
    if (best->adopts_theory && task_try_unlimited(task, adopt_theory, &search))
        task_rethrow(task);
    const Candidate *candidate = best->candidate;
    bool other_engine = search_has_other_engine(constraints);
    bool unwanted = other_engine || (constraints->one_kind && !settings->ordered &&
                                     best->outcome.status == STATUS_GROUND_CONVERGENT);
    found->termination = best->termination;
    found->order = best->termination ? NULL : candidate->order;
    found->ordered |= candidate->ordered && !unwanted;
    if (status_is_convergent(best->outcome.status) ||
        !order_is_total(candidate->order, problem->signature))
        found->ordered = candidate->ordered && !other_engine;
    if (candidate->direction != BY_ORDER && needs_own_run(&search)) {
        trial_repeat(best, problem, settings, outcome, &found->termination);
        found->order = found->termination ? NULL : candidate->order;
    } else if (unwanted || needs_own_run(&search)) {
        run_with_order(&search);
    } else {
        adopt_past_limits(&search);
    }
}
