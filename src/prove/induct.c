/* Takes turns between looking for a counterexample and trying orders for a proof. Neither need end,
 * so each turn has a bound on its work, and the result does not depend on the machine. */
#include "prove/induct.h"

#include "prove/induct_cases.h"
#include "prove/irreducible.h"
#include "rewrite/rules.h"
#include "search/search.h"

enum {
    DEFAULT_HYPOTHESES = 50,
    FIRST_INSTANCES = 4, /* are tried before any proof is */
    BRIEF_WORK = 30000,
    SEARCH_WORK = 3000000,
    ATTEMPT_WORK = 10000000,
    ORDERS = 3 /* the given one, an LPO, and that from the right */
};

/* What all goals share. A limit may leave it half changed, and then it is made anew. */
typedef struct {
    Pool *pool;
    uint32_t symbol_count; /* of the signature that it was made for */
    bool has_ground_terms;
    System *system; /* the rules alone */
    Irreducibles irreducibles;
    Definitions definitions;
    bool asked[ORDERS];
    LemmaBase *bases[ORDERS]; /* once asked for; NULL for an order that is of no use */
} InductionCache;

struct Inducer {
    Pool *pool;
    Problem *problem;
    const ProvedEquations *rules;
    const Order *given;
    uint64_t max_steps;
    Pairs lemmas;
    Map known; /* the lemmas, in canonical form */
    InductionCache cache;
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
} GoalInduction;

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

static void drop_cache(Inducer *inducer) {
    pool_free(inducer->cache.pool);
    inducer->cache = (InductionCache){0};
}

static void prepare_cache(Inducer *inducer) {
    Problem *problem = inducer->problem;
    InductionCache *cache = &inducer->cache;
    if (cache->pool && cache->symbol_count == signature_size(problem->signature))
        return;
    drop_cache(inducer);
    cache->pool = pool_child(inducer->pool);
    cache->symbol_count = signature_size(problem->signature);
    cache->has_ground_terms = induction_has_terms(problem->signature);
    cache->system = system_new(cache->pool, problem->bank, NULL);
    system_use_theory(cache->system, problem->signature);
    system_add_rules(cache->system, inducer->rules);
    bool *defined = defined_symbols(cache->pool, problem->bank,
                                    proved_sides(cache->pool, inducer->rules), cache->symbol_count);
    for (uint32_t symbol = 0; symbol < cache->symbol_count; symbol++)
        defined[symbol] |= head_theory(problem->signature, symbol) != THEORY_NONE;
    cache->irreducibles = irreducibles_new(cache->pool, problem, cache->system);
    cache->definitions = (Definitions){
        .pool = cache->pool, .problem = problem, .rules = inducer->rules, .defined = defined};
}

/* The system is convergent, so normal forms that differ are not equal in the initial algebra. */
static bool refutes(GoalInduction *induction, Term tuple) {
    Problem *problem = induction->inducer->problem;
    Bank *bank = problem->bank;
    System *system = induction->inducer->cache.system;
    Term *values = induction->values;
    if (!term_is_ground(bank, tuple)) /* the elements of parameters are no variables of the goal */
        tuple = term_shift(bank, term_canonical(bank, tuple), induction->goal->variables.len);
    for (uint32_t i = 0; i < induction->variable_count; i++)
        values[i] = system_normalize(system, term_arg(bank, tuple, i));
    Pair sides = pair_substitute(bank, induction->goal->sides, values, induction->variable_count);
    sides = system_normal_forms(system, sides);
    if (sides.lhs == sides.rhs)
        return false;
    for (uint32_t i = 0; i < induction->variable_count; i++)
        vec_push(problem->pool, induction->result->values, values[i]);
    induction->result->normal_forms = sides;
    induction->result->status = STATUS_DISPROVED;
    return true;
}

/* The sorts of the variables in a tuple of values for the goal's variables; NULL without sorts. */
static const Sort *sorts_in(const GoalInduction *induction, Term tuple) {
    const Problem *problem = induction->inducer->problem;
    Bank *bank = problem->bank;
    if (!signature_has_sorts(problem->signature))
        return NULL;
    Sorts sorts = {0};
    (void)term_variable_sorts(induction->pool, problem->signature, bank, tuple, NO_SORT, &sorts);
    for (uint32_t i = 0; i < term_arity(bank, tuple); i++)
        if (term_is_variable(bank, term_arg(bank, tuple, i)))
            sorts.at[term_number(bank, term_arg(bank, tuple, i))] =
                induction->goal->variables.at[i].sort;
    return sorts.at;
}

/* The goal's sorts may be finite while others are not. */
static bool has_all_values(Irreducibles *terms, const Tuples *tuples) {
    return !tuples->width ||
           (tuples->sorts && irreducibles_have_all(terms, tuples->sorts, tuples->width));
}

/* Finds terms until there is a next tuple. If there is none, it notes whether those tried were all
 * the ground instances: they are not if a few elements have stood in for a parameter. */
static bool find_tuple(GoalInduction *induction, Tuples *tuples) {
    Irreducibles *terms = &induction->inducer->cache.irreducibles;
    while (!tuples_within(tuples, &terms->found, terms->found.terms.len)) {
        if (!has_all_values(terms, tuples) && irreducibles_grow(terms))
            continue;
        induction->exhausted = !tuples->sorts || has_all_values(terms, tuples);
        return false;
    }
    return true;
}

static void try_instances(void *argument) {
    GoalInduction *induction = argument;
    Bank *bank = induction->inducer->problem->bank;
    const SortedList *terms = &induction->inducer->cache.irreducibles.found;
    Term suspect = term_canonical(bank, induction->suspect);
    Tuples tuples = tuples_new(induction->pool, term_variable_bound(bank, suspect),
                               sorts_in(induction, suspect));
    for (uint64_t tried = 0;; tried++, tuples_advance(&tuples, terms)) {
        task_tick(induction->pool->task);
        if (!find_tuple(induction, &tuples) || tried == induction->instances)
            return;
        const Term *values = tuples_pick(&tuples, terms);
        if (refutes(induction, term_substitute(bank, suspect, values, tuples.width)))
            return;
    }
}

/* Tries ground instances of `suspect`, or all with NO_TERM. Returns whether the goal is settled. */
static bool seek_counterexample(GoalInduction *induction, Term suspect, uint64_t work,
                                uint64_t instances) {
    induction->suspect =
        suspect ? suspect
                : tuple_of_variables(induction->pool, induction->inducer->problem->bank,
                                     induction->variable_count);
    induction->instances = instances;
    induction->exhausted = false;
    task_run_for(induction->pool->task, work, FAULT_BIT(FAULT_STEPS), try_instances, induction);
    if (induction->exhausted && !suspect) {
        induction->result->status = STATUS_PROVED;
        induction->result->exhaustive = true;
    }
    return induction->result->status != STATUS_UNKNOWN;
}

/* Copies the findings of an attempt to the result, unless it failed and an earlier one has too. */
static void report(GoalInduction *induction, const InductionAttempt *attempt, Fault fault) {
    Induction *result = induction->result;
    result->cases += attempt->cases;
    if (result->reason && !attempt->proved)
        return;
    result->hypotheses.len = 0;
    vec_each(hypothesis, attempt->hypotheses)
        vec_push(induction->inducer->problem->pool, result->hypotheses, *hypothesis);
    result->open = attempt->proved || fault ? (Pair){0} : attempt->open;
    result->reason = fault ? "the cases keep growing, so a lemma may be needed"
                           : "a case is not ground reducible, as far as the test can tell";
    if (attempt->proved)
        result->status = STATUS_PROVED;
    if (fault == FAULT_STEPS && induction->inducer->max_steps)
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
    Pool *pool = inducer->cache.pool;
    const Signature *signature = inducer->problem->signature;
    if (number == 0)
        return inducer->given ? order_extend(pool, inducer->given, signature) : NULL;
    const Order *lpo = search_guess(pool, inducer->problem, ORDER_LPO);
    return number == 1 ? lpo : from_the_right(pool, signature, lpo);
}

/* The lemmas so far under one of the orders, or NULL if that does not orient the rules. */
static LemmaBase *lemmas_under(Inducer *inducer, uint32_t number) {
    InductionCache *cache = &inducer->cache;
    const Order *order = cache->asked[number] ? NULL : order_number(inducer, number);
    cache->asked[number] = true;
    if (order)
        cache->bases[number] = lemma_base_new(cache->pool, inducer->problem, order, inducer->rules);
    if (cache->bases[number])
        lemma_base_update(cache->bases[number], &inducer->lemmas);
    return cache->bases[number];
}

/* Returns whether the goal is settled. A brief attempt that fails leaves the result as it was. */
static bool attempt_proof(GoalInduction *induction, LemmaBase *lemmas, bool brief) {
    Inducer *inducer = induction->inducer;
    if (!lemmas)
        return false;
    InductionAttempt attempt = {.pool = pool_child(induction->pool),
                                .definitions = &inducer->cache.definitions,
                                .lemmas = lemmas,
                                .goal = induction->goal->sides,
                                .variable_count = induction->variable_count,
                                .max_hypotheses =
                                    inducer->max_steps ? inducer->max_steps : DEFAULT_HYPOTHESES};
    uint64_t work = inducer->max_steps ? 0 : ATTEMPT_WORK;
    system_begin_trial(lemmas->system);
    Fault fault = task_run_for(induction->pool->task, brief ? BRIEF_WORK : work,
                               FAULT_BIT(FAULT_STEPS), induct_cases, &attempt);
    system_end_trial(lemmas->system);
    if (attempt.proved || !brief)
        report(induction, &attempt, fault);
    pool_free(attempt.pool);
    return attempt.proved ||
           (!brief && attempt.suspect &&
            seek_counterexample(induction, attempt.suspect, BRIEF_WORK, UINT64_MAX));
}

static void rewrite_sides(void *argument) {
    GoalInduction *induction = argument;
    if (system_joins(induction->inducer->cache.system, induction->goal->sides))
        induction->result->status = STATUS_PROVED;
}

/* Whether the rules alone prove the goal. */
static bool settle_by_rules(GoalInduction *induction) {
    task_run_for(induction->pool->task, ATTEMPT_WORK, FAULT_BIT(FAULT_STEPS), rewrite_sides,
                 induction);
    return induction->result->status == STATUS_PROVED;
}

/* Whether a few instances, the rules alone or a short proof settle the goal, as they mostly do. */
static bool settle_briefly(GoalInduction *induction) {
    Inducer *inducer = induction->inducer;
    if (seek_counterexample(induction, NO_TERM, induction->variable_count ? BRIEF_WORK : 0,
                            FIRST_INSTANCES) ||
        settle_by_rules(induction))
        return true;
    LemmaBase *lemmas = NULL;
    for (uint32_t number = 0; number < ORDERS && !lemmas; number++)
        lemmas = lemmas_under(inducer, number);
    return attempt_proof(induction, lemmas, true);
}

/* Tries each order between two searches for a counterexample, until the goal is settled. */
static bool take_turns(GoalInduction *induction) {
    if (seek_counterexample(induction, NO_TERM, BRIEF_WORK, UINT64_MAX))
        return true;
    for (uint32_t number = 0; number < ORDERS; number++)
        if (attempt_proof(induction, lemmas_under(induction->inducer, number), false))
            return true;
    return seek_counterexample(induction, NO_TERM, SEARCH_WORK, UINT64_MAX);
}

static void settle_goal(void *argument) {
    GoalInduction *induction = argument;
    Inducer *inducer = induction->inducer;
    Induction *result = induction->result;
    prepare_cache(inducer);
    if (goal_is_existential(induction->goal)) {
        result->reason = "proof by consistency does not apply to an existential goal";
        return;
    }
    if (!inducer->cache.has_ground_terms) {
        result->reason = "there is no constant, and so no ground term";
        settle_by_rules(induction);
        return;
    }
    induction->variable_count = pair_variable_bound(inducer->problem->bank, induction->goal->sides);
    induction->values = pool_array(induction->pool, Term, induction->variable_count);
    if (settle_briefly(induction) || take_turns(induction))
        return;
    if (result->limit)
        result->status = STATUS_LIMIT;
    if (!result->reason)
        result->reason = "no reduction order at hand orients the rules";
}

/* With sorts, x = y would match in all of them, and so it is no lemma. */
static void add_lemma(Inducer *inducer, Pair sides) {
    if (signature_has_sorts(inducer->problem->signature) &&
        pair_of_variables(inducer->problem->bank, sides))
        return;
    Pair canonical = pair_canonical(inducer->problem->bank, sides);
    if ((*map_at(inducer->pool, &inducer->known, pair_key(canonical)))++ == 0)
        vec_push(inducer->pool, inducer->lemmas, sides);
}

void induct(Inducer *inducer, const Goal *goal, Induction *result) {
    *result = (Induction){0};
    GoalInduction induction = {
        .inducer = inducer, .pool = pool_child(inducer->pool), .goal = goal, .result = result};
    Fault fault = task_try(inducer->pool->task, settle_goal, &induction);
    pool_free(induction.pool);
    if (fault && !fault_is_limit(fault))
        task_rethrow(inducer->pool->task);
    if (fault) {
        drop_cache(inducer);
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
