#include "prove/by_rewriting.h"

#include "problem/certify.h"
#include "proof/extract.h"
#include "search/search.h"
#include "term/walk.h"

#include <stdio.h>

/* The ticks for one pass over the goals. */
enum {
    LEAST_WORK = 1 << 14,
    WORK_PER_CELL = 100
};

enum {
    NAME_SIZE = 32
};

static uint32_t most_variables(const GoalQuery *query) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < query->count; i++) {
        uint32_t bound = pair_variable_bound(query->problem->bank, query->goals[i].sides);
        most = bound > most ? bound : most;
    }
    return most;
}

static System *system_for(Pool *pool, const Problem *problem, const Order *order) {
    System *system = system_new(pool, problem->bank, order);
    system_use_theory(system, problem->signature);
    system_use_sorts(system, problem->signature);
    return system;
}

System *goal_system_new(Pool *pool, const GoalQuery *query, const Order *order) {
    const Problem *problem = query->problem;
    if (signature_has_theory(problem->signature))
        order = NULL;
    uint32_t variables = order ? most_variables(query) : 0;
    if (!variables)
        return system_for(pool, problem, order);
    Signature *wider = signature_copy(pool, problem->signature);
    for (uint32_t v = 0; v < variables; v++) {
        char name[NAME_SIZE];
        (void)snprintf(name, sizeof name, "variable %u.", v);
        signature_fresh(wider, name, 0);
    }
    System *system = system_for(pool, problem, order_extend(pool, order, wider));
    system_freeze_variables(system, (Symbol)signature_size(problem->signature));
    return system;
}

/* The proof of one goal, cut from the checked proof of all and checked again as it will be printed.
 * That is done in `scratch` and against the axioms that it cites, so that the size of the whole
 * problem plays no part. */
static Proof *proof_of_goal(Problem *problem, Bank *scratch, const Proof *all, LemmaId lemma,
                            Goal goal) {
    Pool *pool = pool_child(problem->pool);
    Problem part = {.pool = pool, .signature = problem->signature, .bank = scratch};
    bank_clear(scratch);
    Proof *record = proof_new(pool, scratch);
    proof_append(record, proof_extract(pool, all, &lemma, 1));
    vec_each(cited, record->lemmas)
        if (cited->axiom)
            vec_push(pool, part.equations, (Equation){.sides = cited->sides, .sort = cited->sort});
    goal.sides = pair_import(scratch, problem->bank, goal.sides);
    Proof *proof = proof_new(problem->pool, problem->bank);
    proof_append(proof, certify_goal(&part, record, lemma, &goal, (Terms){0}));
    pool_free(pool);
    return proof;
}

void prove_joinable(const GoalQuery *query, const Numbers *goals, System *system, Proof *record) {
    Problem *problem = query->problem;
    Pool *pool = pool_child(problem->pool);
    Numbers joined = {0};
    VEC(LemmaId) lemmas = {0};
    vec_each(goal, *goals) {
        LemmaId lemma = system_join(system, record, query->goals[*goal].sides);
        if (lemma) {
            vec_push(pool, joined, *goal);
            vec_push(pool, lemmas, lemma);
        }
    }
    const Proof *all = certify_extract(pool, problem, record, lemmas.at, lemmas.len);
    Checker *checker = certify_lemmas(pool, problem, all);
    Bank *scratch = bank_new(pool);
    for (uint32_t i = 0; i < joined.len; i++) {
        const Goal *goal = &query->goals[joined.at[i]];
        if (!check_covers(checker, lemmas.at[i], goal->sides))
            task_fail(pool->task, FAULT_INTERNAL,
                      "the proof did not pass its check: a goal was not rewritten by the axioms");
        Judgement judgement = {.status = STATUS_PROVED};
        if (!query->verdicts_only)
            judgement.proof = proof_of_goal(problem, scratch, all, lemmas.at[i], *goal);
        for (uint32_t v = 0; v < goal->variables.len; v++)
            vec_push(problem->pool, judgement.values, term_variable(problem->bank, v));
        query->judgements[joined.at[i]] = judgement;
    }
    pool_free(pool);
}

/* Rewriting of all open goals with one system, within a bound on the work. */
typedef struct {
    Pool *pool;
    const GoalQuery *query;
    System *system;
    Proof *record;
    const Order *order; /* if not NULL, the system is first to get the axioms, oriented by this */
    Numbers joinable;
} GoalRewriting;

static void add_axioms(GoalRewriting *pass) {
    const Problem *problem = pass->query->problem;
    Comparator *comparator = comparator_new(pass->pool, pass->order, problem->bank);
    bool takes_equations = order_is_total(pass->order, problem->signature) &&
                           !signature_has_theory(problem->signature);
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        LemmaId lemma = proved_input(pass->record, equation).lemma;
        Comparison comparison = order_compare(comparator, sides.lhs, sides.rhs);
        if (comparison == COMPARE_GREATER)
            system_add_rule(pass->system, sides, lemma);
        else if (comparison == COMPARE_LESS)
            system_add_rule(pass->system, pair_reversed(sides), lemma);
        else if (comparison == COMPARE_NONE && takes_equations)
            system_add_equation(pass->system, sides, lemma);
    }
}

static void find_joinable(void *argument) {
    GoalRewriting *pass = argument;
    const GoalQuery *query = pass->query;
    if (pass->order)
        add_axioms(pass);
    for (uint32_t i = 0; i < query->count; i++)
        if (query_is_open_universal(query, i) && system_joins(pass->system, query->goals[i].sides))
            vec_push(pass->pool, pass->joinable, i);
}

static void make_pass(GoalRewriting *pass) {
    uint64_t cells = bank_size(pass->query->problem->bank);
    task_run_for(pass->pool->task, LEAST_WORK + WORK_PER_CELL * cells, FAULT_BIT(FAULT_STEPS),
                 find_joinable, pass);
    if (pass->joinable.len)
        prove_joinable(pass->query, &pass->joinable, pass->system, pass->record);
    pool_free(pass->pool);
}

void prove_by_rules(const GoalQuery *query, System *system, Proof *record) {
    make_pass(&(GoalRewriting){.pool = pool_child(query->problem->pool),
                               .query = query,
                               .system = system,
                               .record = record});
}

static void try_order(const GoalQuery *query, const Order *given, OrderKind kind) {
    if (!query_has_open_universal(query))
        return;
    Problem *problem = query->problem;
    GoalRewriting pass = {.pool = pool_child(problem->pool), .query = query};
    pass.order = given ? given : search_guess(pass.pool, problem, kind);
    bool total = order_is_total(pass.order, problem->signature);
    pass.system = goal_system_new(pass.pool, query, total ? pass.order : NULL);
    pass.record = proof_new(pass.pool, problem->bank);
    make_pass(&pass);
}

/* An LPO runs definitions forwards, and a KBO shortens. */
void prove_by_axioms(const GoalQuery *query, const Order *order) {
    if (order)
        try_order(query, order, order->kind);
    try_order(query, NULL, ORDER_LPO);
    try_order(query, NULL, ORDER_KBO);
}
