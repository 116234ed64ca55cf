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

/* The symbols of the goal equation come last, and above all other constants. */
static const Order *choose_order(Attempt *attempt, const Plan *plan, const Order *given,
                                 Symbol *denial) {
    Problem *problem = attempt->problem;
    if (!given)
        given = plan_order(problem->pool, plan, problem, attempt->first_name);
    given = order_extend(problem->pool, given, problem->signature);
    attempt->differ = signature_fresh(problem->signature, "differ", 2);
    *denial = signature_fresh(problem->signature, "true", 0);
    Order *order = order_extend(problem->pool, given, problem->signature);
    order->weight[*denial] = UINT32_MAX;
    return order;
}

static LemmaId assume(Attempt *attempt, Pair sides) {
    LemmaId lemma = proof_axiom(attempt->record, sides);
    completion_add(attempt->completion, sides, lemma);
    return lemma;
}

Attempt *attempt_new(Pool *pool, Problem *problem, const Goal *goal, const Plan *plan,
                     const Settings *settings) {
    Attempt *attempt = pool_new(pool, Attempt);
    attempt->problem = problem;
    attempt->goal = goal;
    skolemize(attempt);
    attempt->record = proof_new(pool, problem->bank);
    if (plan->meet) {
        attempt->meeting = meeting_new(pool, problem, attempt->record, attempt->sides);
        return attempt;
    }
    attempt->first_name = (Symbol)signature_size(problem->signature);
    if (plan->names)
        name_subterms(attempt);
    Symbol denial = NO_SYMBOL;
    Settings own = {.order = choose_order(attempt, plan, settings->order, &denial),
                    .ordered = true,
                    .observer = settings->observer,
                    .proof = attempt->record};
    attempt->completion = completion_new(pool, problem, &own, NULL);
    completion_use(attempt->completion, &plan->strategy);
    completion_seek(attempt->completion, attempt->differ, denial);
    vec_each(equation, problem->equations)
        assume(attempt, equation->sides);
    vec_each(name, attempt->names)
        assume(attempt, *name);
    Term differ =
        term_binary(problem->bank, attempt->differ, attempt->sides.lhs, attempt->sides.rhs);
    attempt->denied = assume(attempt, (Pair){differ, term_constant(problem->bank, denial)});
    return attempt;
}

bool attempt_step(Attempt *attempt) {
    if (attempt->meeting) {
        attempt->met = meeting_step(attempt->meeting);
        attempt->status = attempt->met ? STATUS_PROVED : STATUS_UNKNOWN;
        return !meeting_is_over(attempt->meeting);
    }
    Status status = completion_step(attempt->completion);
    attempt->status =
        status == STATUS_UNKNOWN || status == STATUS_PROVED ? status : STATUS_DISPROVED;
    return true;
}
