/* Takes turns between looking for a counterexample and trying orders for a proof. Neither need end,
 * so each turn has a bound on its work, and the result does not depend on the machine. */
#include "prove/induct.h"

#include "prove/induct_cases.h"
#include "prove/irreducible.h"
#include "prove/turn.h"
#include "search/search.h"
#include "term/walk.h"

enum {
    DEFAULT_HYPOTHESES = 50,
    GLANCE_WORK = 30000,
    SEARCH_WORK = 3000000,
    ATTEMPT_WORK = 10000000
};

struct Inducer {
    Pool *pool;
    Problem *problem;
    const Facts *rules;
    const Order *given;
    uint64_t max_steps;
    Pairs lemmas;
};

/* The work on one goal. */
typedef struct {
    Inducer *inducer;
    Pool *pool;
    const Goal *goal;
    uint32_t variable_count;
    Induction *result;
    Pool *turn;   /* of the present turn */
    Term suspect; /* the values whose instances the search for a counterexample tries */
} Inquiry;

Inducer *inducer_new(Pool *pool, Problem *problem, const Settings *settings, const Facts *rules) {
    Inducer *inducer = pool_new(pool, Inducer);
    *inducer = (Inducer){pool, problem, rules, settings->order, settings->max_steps, {0}};
    return inducer;
}

/* The system is convergent, so two normal forms that differ are not equal in the initial algebra.
 */
static bool refutes(Inquiry *inquiry, System *system, Term tuple) {
    Problem *problem = inquiry->inducer->problem;
    Bank *bank = problem->bank;
    Term *values = pool_array(inquiry->turn, Term, inquiry->variable_count);
    for (uint32_t i = 0; i < inquiry->variable_count; i++)
        values[i] = system_normalize(system, term_arg(bank, tuple, i));
    Pair sides = inquiry->goal->sides;
    sides.lhs =
        system_normalize(system, term_substitute(bank, sides.lhs, values, inquiry->variable_count));
    sides.rhs =
        system_normalize(system, term_substitute(bank, sides.rhs, values, inquiry->variable_count));
    if (sides.lhs == sides.rhs)
        return false;
    for (uint32_t i = 0; i < inquiry->variable_count; i++)
        vec_push(problem->pool, inquiry->result->values, values[i]);
    inquiry->result->normal_forms = sides;
    inquiry->result->status = STATUS_DISPROVED;
    return true;
}

/* If the instances run out, all have been tried. */
static void try_instances(void *argument) {
    Inquiry *inquiry = argument;
    Problem *problem = inquiry->inducer->problem;
    Pool *pool = inquiry->turn;
    System *system = system_new(pool, problem->bank, NULL);
    vec_each(rule, *inquiry->inducer->rules)
        system_add_rule(system, rule->sides, NO_LEMMA);
    Irreducibles terms = irreducibles_new(pool, problem, system);
    Term suspect = term_canonical(problem->bank, inquiry->suspect);
    Tuples tuples = tuples_new(pool, term_variable_bound(problem->bank, suspect));
    for (;; tuples_advance(&tuples)) {
        task_tick(pool->task);
        if (!tuples_within(&tuples, terms.kept.len)) {
            Term more = tuples.width ? irreducibles_next(&terms) : NO_TERM;
            if (!more)
                return;
            vec_push(pool, terms.kept, more);
        }
        const Term *values = tuples_pick(&tuples, terms.kept);
        if (refutes(inquiry, system, term_substitute(problem->bank, suspect, values, tuples.width)))
            return;
    }
}

/* Whether that settled the goal. `suspect` is NO_TERM for all instances. */
static bool seek_counterexample(Inquiry *inquiry, Term suspect, uint64_t work) {
    inquiry->turn = pool_child(inquiry->pool);
    inquiry->suspect = suspect ? suspect
                               : tuple_of_variables(inquiry->turn, inquiry->inducer->problem->bank,
                                                    inquiry->variable_count);
    Fault fault = take_turn(inquiry->pool->task, work, try_instances, inquiry);
    pool_free(inquiry->turn);
    if (!fault && !suspect && inquiry->result->status == STATUS_UNKNOWN) {
        inquiry->result->status = STATUS_PROVED;
        inquiry->result->exhaustive = true;
    }
    return inquiry->result->status != STATUS_UNKNOWN;
}

static bool orients_rules(Inquiry *inquiry, const Order *order) {
    Comparator *comparator = comparator_new(inquiry->pool, order, inquiry->inducer->problem->bank);
    vec_each(rule, *inquiry->inducer->rules)
        if (!order_greater(comparator, rule->sides.lhs, rule->sides.rhs))
            return false;
    return true;
}

static void run_attempt(void *attempt) {
    induct_cases(attempt);
}

/* What a failed attempt has to say counts only if it is the first. */
static void report(Inquiry *inquiry, const Attempt *attempt, Fault fault) {
    Induction *result = inquiry->result;
    result->cases += attempt->cases;
    if (result->reason && !attempt->proved)
        return;
    result->hypotheses.len = 0;
    vec_each(hypothesis, attempt->hypotheses)
        vec_push(inquiry->inducer->problem->pool, result->hypotheses, *hypothesis);
    result->open = attempt->proved || fault ? (Pair){0} : attempt->open;
    result->reason = fault ? "the cases keep growing, so a lemma may be needed"
                           : "a case is not ground reducible, as far as the test can tell";
    if (attempt->proved)
        result->status = STATUS_PROVED;
    if (fault == FAULT_STEPS && inquiry->inducer->max_steps)
        result->limit = FAULT_STEPS;
}

/* Whether that settled the goal. */
static bool attempt_proof(Inquiry *inquiry, const Order *order) {
    Inducer *inducer = inquiry->inducer;
    if (!order || !orients_rules(inquiry, order))
        return false;
    Attempt attempt = {.pool = pool_child(inquiry->pool),
                       .problem = inducer->problem,
                       .rules = inducer->rules,
                       .order = order,
                       .lemmas = inducer->lemmas,
                       .goal = inquiry->goal->sides,
                       .variable_count = inquiry->variable_count,
                       .max_hypotheses =
                           inducer->max_steps ? inducer->max_steps : DEFAULT_HYPOTHESES};
    uint64_t work = inducer->max_steps ? 0 : ATTEMPT_WORK;
    report(inquiry, &attempt, take_turn(inquiry->pool->task, work, run_attempt, &attempt));
    pool_free(attempt.pool);
    return attempt.proved ||
           (attempt.suspect && seek_counterexample(inquiry, attempt.suspect, GLANCE_WORK));
}

/* The same precedence, with arguments compared from the right. */
static const Order *from_the_right(Pool *pool, const Signature *signature, const Order *lpo) {
    Order *order = order_new(pool, ORDER_RPO, signature);
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(signature, (Symbol)symbol);
        uint32_t *permutation = pool_array(pool, uint32_t, arity);
        for (uint32_t i = 0; i < arity; i++)
            permutation[i] = arity - 1 - i;
        order->rank[symbol] = lpo->rank[symbol];
        order->status[symbol].permutation = permutation;
    }
    return order;
}

static const char *obstacle(const Signature *signature, const Goal *goal) {
    vec_each(variable, goal->variables)
        if (variable->existential)
            return "proof by consistency does not apply to an existential goal";
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++)
        if (!symbol_arity(signature, (Symbol)symbol))
            return NULL;
    return "there is no constant, and so no ground term";
}

static void inquire(void *argument) {
    Inquiry *inquiry = argument;
    Inducer *inducer = inquiry->inducer;
    Problem *problem = inducer->problem;
    Induction *result = inquiry->result;
    Pair sides = inquiry->goal->sides;
    result->reason = obstacle(problem->signature, inquiry->goal);
    inquiry->variable_count = term_variable_bound(
        problem->bank, term_binary(problem->bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    if (result->reason ||
        seek_counterexample(inquiry, NO_TERM, inquiry->variable_count ? GLANCE_WORK : 0))
        return;
    const Order *lpo = search_guess(inquiry->pool, problem, ORDER_LPO);
    const Order *given =
        inducer->given ? order_extend(inquiry->pool, inducer->given, problem->signature) : NULL;
    if (attempt_proof(inquiry, given) || attempt_proof(inquiry, lpo) ||
        attempt_proof(inquiry, from_the_right(inquiry->pool, problem->signature, lpo)) ||
        seek_counterexample(inquiry, NO_TERM, SEARCH_WORK))
        return;
    if (result->limit)
        result->status = STATUS_LIMIT;
    if (!result->reason)
        result->reason = "no reduction order at hand orients the rules";
}

void induct(Inducer *inducer, const Goal *goal, Induction *result) {
    *result = (Induction){0};
    Inquiry inquiry = {
        .inducer = inducer, .pool = pool_child(inducer->pool), .goal = goal, .result = result};
    Fault fault = task_try(inducer->pool->task, inquire, &inquiry);
    pool_free(inquiry.pool);
    if (fault && !fault_is_limit(fault))
        task_rethrow(inducer->pool->task);
    if (fault)
        *result = (Induction){.status = STATUS_LIMIT, .limit = fault};
    if (result->status != STATUS_UNKNOWN)
        result->reason = NULL;
    if (result->status == STATUS_DISPROVED || result->exhaustive)
        result->hypotheses.len = 0;
    if (result->status != STATUS_PROVED)
        return;
    vec_each(hypothesis, result->hypotheses)
        vec_push(inducer->pool, inducer->lemmas, *hypothesis);
    vec_push(inducer->pool, inducer->lemmas, goal->sides);
}
