/* Takes turns between looking for a counterexample and trying orders for a proof. Neither need end,
 * so each turn has a bound on its work, and the result does not depend on the machine. */
#include "prove/induct.h"

#include "prove/induct_cases.h"
#include "prove/irreducible.h"
#include "search/search.h"
#include "term/walk.h"

enum {
    DEFAULT_HYPOTHESES = 50,
    FIRST_INSTANCES = 4, /* are tried before any proof is */
    GLANCE_WORK = 30000,
    SEARCH_WORK = 3000000,
    ATTEMPT_WORK = 10000000,
    ORDERS = 3 /* the given one, an LPO, and that from the right */
};

/* What all goals share. A limit may leave it half changed, and then it is made anew. */
typedef struct {
    Pool *pool;
    uint32_t symbol_count; /* of the signature that it was made for */
    bool has_constant;
    System *system; /* the rules alone */
    Irreducibles irreducibles;
    Definitions definitions;
    bool asked[ORDERS];
    LemmaBase *bases[ORDERS]; /* once asked for; NULL for an order that is of no use */
} Shared;

struct Inducer {
    Pool *pool;
    Problem *problem;
    const ProvedEquations *rules;
    const Order *given;
    uint64_t max_steps;
    Pairs lemmas;
    Map known; /* the lemmas, in canonical form */
    Shared shared;
};

/* The work on one goal. */
typedef struct {
    Inducer *inducer;
    Pool *pool;
    const Goal *goal;
    uint32_t variable_count;
    Induction *result;
    /* The search for a counterexample. */
    Term suspect;       /* the values whose instances it tries */
    uint64_t instances; /* how many at most */
    bool exhausted;     /* it has tried them all */
    Term *values;
} Inquiry;

Inducer *inducer_new(Pool *pool, Problem *problem, const Settings *settings,
                     const ProvedEquations *rules) {
    Inducer *inducer = pool_new(pool, Inducer);
    *inducer = (Inducer){.pool = pool,
                         .problem = problem,
                         .rules = rules,
                         .given = settings->order,
                         .max_steps = settings->max_steps};
    return inducer;
}

static void forget_shared(Inducer *inducer) {
    pool_free(inducer->shared.pool);
    inducer->shared = (Shared){0};
}

static void make_shared(Inducer *inducer) {
    Problem *problem = inducer->problem;
    Shared *shared = &inducer->shared;
    if (shared->pool && shared->symbol_count == signature_size(problem->signature))
        return;
    forget_shared(inducer);
    shared->pool = pool_child(inducer->pool);
    shared->symbol_count = signature_size(problem->signature);
    shared->has_constant = signature_has_constant(problem->signature);
    shared->system = system_new(shared->pool, problem->bank, NULL);
    vec_each(rule, *inducer->rules)
        system_add_rule(shared->system, rule->sides, NO_LEMMA);
    shared->irreducibles = irreducibles_new(shared->pool, problem, shared->system);
    shared->definitions = definitions_new(shared->pool, problem, inducer->rules);
}

/* The system is convergent, so two normal forms that differ are not equal in the initial algebra.
 */
static bool refutes(Inquiry *inquiry, Term tuple) {
    Problem *problem = inquiry->inducer->problem;
    Bank *bank = problem->bank;
    System *system = inquiry->inducer->shared.system;
    Term *values = inquiry->values;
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

static void try_instances(void *argument) {
    Inquiry *inquiry = argument;
    Bank *bank = inquiry->inducer->problem->bank;
    Irreducibles *terms = &inquiry->inducer->shared.irreducibles;
    Term suspect = term_canonical(bank, inquiry->suspect);
    Tuples tuples = tuples_new(inquiry->pool, term_variable_bound(bank, suspect));
    for (uint64_t tried = 0;; tried++, tuples_advance(&tuples)) {
        task_tick(inquiry->pool->task);
        inquiry->exhausted = !tuples_within(&tuples, terms->found.len) &&
                             (!tuples.width || !irreducibles_grow(terms));
        if (inquiry->exhausted || tried == inquiry->instances)
            return;
        const Term *values = tuples_pick(&tuples, terms->found);
        if (refutes(inquiry, term_substitute(bank, suspect, values, tuples.width)))
            return;
    }
}

/* Whether that settled the goal. `suspect` is NO_TERM for all instances. */
static bool seek_counterexample(Inquiry *inquiry, Term suspect, uint64_t work, uint64_t instances) {
    inquiry->suspect = suspect ? suspect
                               : tuple_of_variables(inquiry->pool, inquiry->inducer->problem->bank,
                                                    inquiry->variable_count);
    inquiry->instances = instances;
    inquiry->exhausted = false;
    task_run_for(inquiry->pool->task, work, FAULT_BIT(FAULT_STEPS), try_instances, inquiry);
    if (inquiry->exhausted && !suspect) {
        inquiry->result->status = STATUS_PROVED;
        inquiry->result->exhaustive = true;
    }
    return inquiry->result->status != STATUS_UNKNOWN;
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

static const Order *order_number(const Inducer *inducer, uint32_t number) {
    Pool *pool = inducer->shared.pool;
    const Signature *signature = inducer->problem->signature;
    if (number == 0)
        return inducer->given ? order_extend(pool, inducer->given, signature) : NULL;
    const Order *lpo = search_guess(pool, inducer->problem, ORDER_LPO);
    return number == 1 ? lpo : from_the_right(pool, signature, lpo);
}

/* The lemmas so far under one of the orders, or NULL if that does not orient the rules. */
static LemmaBase *lemmas_under(Inducer *inducer, uint32_t number) {
    Shared *shared = &inducer->shared;
    const Order *order = shared->asked[number] ? NULL : order_number(inducer, number);
    shared->asked[number] = true;
    if (order)
        shared->bases[number] =
            lemma_base_new(shared->pool, inducer->problem->bank, order, inducer->rules);
    if (shared->bases[number])
        lemma_base_update(shared->bases[number], &inducer->lemmas);
    return shared->bases[number];
}

/* Whether that settled the goal. A brief attempt that fails leaves no trace. */
static bool attempt_proof(Inquiry *inquiry, LemmaBase *lemmas, bool brief) {
    Inducer *inducer = inquiry->inducer;
    if (!lemmas)
        return false;
    Attempt attempt = {.pool = pool_child(inquiry->pool),
                       .definitions = &inducer->shared.definitions,
                       .lemmas = lemmas,
                       .goal = inquiry->goal->sides,
                       .variable_count = inquiry->variable_count,
                       .max_hypotheses =
                           inducer->max_steps ? inducer->max_steps : DEFAULT_HYPOTHESES};
    uint64_t work = inducer->max_steps ? 0 : ATTEMPT_WORK;
    system_begin_trial(lemmas->system);
    Fault fault = task_run_for(inquiry->pool->task, brief ? GLANCE_WORK : work,
                               FAULT_BIT(FAULT_STEPS), run_attempt, &attempt);
    system_end_trial(lemmas->system);
    if (attempt.proved || !brief)
        report(inquiry, &attempt, fault);
    pool_free(attempt.pool);
    return attempt.proved ||
           (!brief && attempt.suspect &&
            seek_counterexample(inquiry, attempt.suspect, GLANCE_WORK, UINT64_MAX));
}

static void rewrite_sides(void *argument) {
    Inquiry *inquiry = argument;
    if (system_joins(inquiry->inducer->shared.system, inquiry->goal->sides))
        inquiry->result->status = STATUS_PROVED;
}

/* Whether the rules alone prove the goal. */
static bool settle_by_rules(Inquiry *inquiry) {
    task_run_for(inquiry->pool->task, ATTEMPT_WORK, FAULT_BIT(FAULT_STEPS), rewrite_sides, inquiry);
    return inquiry->result->status == STATUS_PROVED;
}

/* Most goals are settled by a few instances, by the rules alone, or by a short proof. Whether this
 * one is. */
static bool settle_briefly(Inquiry *inquiry) {
    Inducer *inducer = inquiry->inducer;
    if (seek_counterexample(inquiry, NO_TERM, inquiry->variable_count ? GLANCE_WORK : 0,
                            FIRST_INSTANCES) ||
        settle_by_rules(inquiry))
        return true;
    LemmaBase *lemmas = NULL;
    for (uint32_t number = 0; number < ORDERS && !lemmas; number++)
        lemmas = lemmas_under(inducer, number);
    return attempt_proof(inquiry, lemmas, true);
}

/* Whether that settled the goal. */
static bool take_turns(Inquiry *inquiry) {
    if (seek_counterexample(inquiry, NO_TERM, GLANCE_WORK, UINT64_MAX))
        return true;
    for (uint32_t number = 0; number < ORDERS; number++)
        if (attempt_proof(inquiry, lemmas_under(inquiry->inducer, number), false))
            return true;
    return seek_counterexample(inquiry, NO_TERM, SEARCH_WORK, UINT64_MAX);
}

static void inquire(void *argument) {
    Inquiry *inquiry = argument;
    Inducer *inducer = inquiry->inducer;
    Bank *bank = inducer->problem->bank;
    Induction *result = inquiry->result;
    Pair sides = inquiry->goal->sides;
    make_shared(inducer);
    if (goal_is_existential(inquiry->goal)) {
        result->reason = "proof by consistency does not apply to an existential goal";
        return;
    }
    if (!inducer->shared.has_constant) {
        result->reason = "there is no constant, and so no ground term";
        settle_by_rules(inquiry);
        return;
    }
    inquiry->variable_count =
        term_variable_bound(bank, term_binary(bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    inquiry->values = pool_array(inquiry->pool, Term, inquiry->variable_count);
    if (settle_briefly(inquiry) || take_turns(inquiry))
        return;
    if (result->limit)
        result->status = STATUS_LIMIT;
    if (!result->reason)
        result->reason = "no reduction order at hand orients the rules";
}

static void add_lemma(Inducer *inducer, Pair sides) {
    Pair canonical = pair_canonical(inducer->problem->bank, sides);
    if ((*map_at(inducer->pool, &inducer->known, map_key(canonical.lhs, canonical.rhs)))++ == 0)
        vec_push(inducer->pool, inducer->lemmas, sides);
}

void induct(Inducer *inducer, const Goal *goal, Induction *result) {
    *result = (Induction){0};
    Inquiry inquiry = {
        .inducer = inducer, .pool = pool_child(inducer->pool), .goal = goal, .result = result};
    Fault fault = task_try(inducer->pool->task, inquire, &inquiry);
    pool_free(inquiry.pool);
    if (fault && !fault_is_limit(fault))
        task_rethrow(inducer->pool->task);
    if (fault) {
        forget_shared(inducer);
        *result = (Induction){.status = STATUS_LIMIT, .limit = fault};
    }
    if (result->status != STATUS_UNKNOWN)
        result->reason = NULL;
    if (result->status == STATUS_DISPROVED || result->exhaustive)
        result->hypotheses.len = 0;
    if (result->status != STATUS_PROVED)
        return;
    vec_each(hypothesis, result->hypotheses)
        add_lemma(inducer, *hypothesis);
    add_lemma(inducer, goal->sides);
}
