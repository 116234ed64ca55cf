#include "prove/attempt.h"

#include "term/walk.h"

enum {
    MOST_NAMES = 256
};

static Term fresh_constant(Problem *problem, const char *stem) {
    return term_constant(problem->bank, signature_fresh(problem->signature, stem, 0));
}

static void skolemize(Attempt *attempt) {
    Problem *problem = attempt->problem;
    const Goal *goal = attempt->goal;
    Term *values = pool_array(problem->pool, Term, goal->variables.len);
    for (uint32_t v = 0; v < goal->variables.len; v++) {
        if (goal->variables.at[v].existential)
            continue;
        values[v] = fresh_constant(problem, goal->variables.at[v].name);
        vec_push(problem->pool, attempt->skolems, values[v]);
    }
    attempt->sides.lhs =
        term_substitute(problem->bank, goal->sides.lhs, values, goal->variables.len);
    attempt->sides.rhs =
        term_substitute(problem->bank, goal->sides.rhs, values, goal->variables.len);
}

static void name_subterms(Attempt *attempt) {
    Problem *problem = attempt->problem;
    Terms parts = {0};
    term_subterms(problem->pool, problem->bank, (Term[]){attempt->sides.lhs, attempt->sides.rhs}, 2,
                  &parts);
    vec_each(part, parts) {
        if (attempt->names.len == MOST_NAMES || !term_is_ground(problem->bank, *part) ||
            !term_arity(problem->bank, *part))
            continue;
        Pair name = {fresh_constant(problem, "g"), *part};
        vec_push(problem->pool, attempt->names, name);
    }
}

static Pair deny(Attempt *attempt) {
    Problem *problem = attempt->problem;
    Symbol differ = signature_fresh(problem->signature, "differ", 2);
    Pair goal = {term_binary(problem->bank, differ, attempt->sides.lhs, attempt->sides.rhs),
                 fresh_constant(problem, "true")};
    attempt->denied = proof_axiom(attempt->record, goal);
    return goal;
}

static void assume(Attempt *attempt, Pair sides) {
    completion_add(attempt->completion, sides, proof_axiom(attempt->record, sides));
}

static void begin_completion(Pool *pool, Attempt *attempt, const Plan *plan,
                             const Settings *settings) {
    Problem *problem = attempt->problem;
    uint32_t first_name = signature_size(problem->signature);
    if (plan->names)
        name_subterms(attempt);
    const Order *chosen = settings->order ? order_extend(pool, settings->order, problem->signature)
                                          : plan_order(pool, plan, problem, first_name);
    Pair goal = deny(attempt);
    Symbol denial = term_symbol(problem->bank, goal.rhs);
    Order *order = order_extend(pool, chosen, problem->signature);
    order->weight[denial] = UINT32_MAX; /* a path order has put it above the old symbols */
    Settings own = {
        .order = order, .ordered = true, .observer = settings->observer, .proof = attempt->record};
    attempt->completion = completion_new(pool, problem, &own, NULL);
    completion_use(attempt->completion, &plan->strategy);
    completion_seek(attempt->completion, term_symbol(problem->bank, goal.lhs), denial);
    vec_each(equation, problem->equations)
        assume(attempt, equation->sides);
    vec_each(name, attempt->names)
        assume(attempt, *name);
    completion_add(attempt->completion, goal, attempt->denied);
}

static void begin_forward(Pool *pool, Attempt *attempt) {
    Bank *bank = attempt->problem->bank;
    Facts rules = forward_rules(pool, attempt->problem, attempt->record);
    if (term_is_ground(bank, attempt->sides.lhs) && term_is_ground(bank, attempt->sides.rhs)) {
        attempt->meeting = meeting_new(pool, attempt->record, &rules, attempt->sides);
        return;
    }
    deny(attempt);
    attempt->reach = reach_new(pool, attempt->record, &rules, attempt->denied);
}

Attempt *attempt_new(Pool *pool, Problem *problem, const Goal *goal, const Plan *plan,
                     const Settings *settings) {
    Attempt *attempt = pool_new(pool, Attempt);
    *attempt =
        (Attempt){.problem = problem, .goal = goal, .record = proof_new(pool, problem->bank)};
    skolemize(attempt);
    if (plan->forward)
        begin_forward(pool, attempt);
    else
        begin_completion(pool, attempt, plan, settings);
    return attempt;
}

bool attempt_step(Attempt *attempt) {
    if (attempt->completion) {
        Status status = completion_step(attempt->completion);
        if (status == STATUS_PROVED)
            attempt->last = completion_refutation(attempt->completion);
        else if (status != STATUS_UNKNOWN)
            attempt->status = STATUS_DISPROVED;
    } else if (!(attempt->meeting ? meeting_step(attempt->meeting, &attempt->last)
                                  : reach_step(attempt->reach, &attempt->last))) {
        return false;
    }
    if (attempt->last)
        attempt->status = STATUS_PROVED;
    return true;
}
