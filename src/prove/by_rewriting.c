#include "prove/by_rewriting.h"

#include "problem/certify.h"
#include "proof/check.h"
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

typedef VEC(LemmaId) LemmaIds;

static uint32_t most_variables(const Agenda *agenda) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < agenda->count; i++) {
        Pair sides = agenda->goals[i].sides;
        uint32_t left = term_variable_bound(agenda->problem->bank, sides.lhs);
        uint32_t right = term_variable_bound(agenda->problem->bank, sides.rhs);
        most = left > most ? left : most;
        most = right > most ? right : most;
    }
    return most;
}

System *goal_system_new(Pool *pool, const Agenda *agenda, const Order *order) {
    const Problem *problem = agenda->problem;
    uint32_t variables = order ? most_variables(agenda) : 0;
    if (!variables)
        return system_new(pool, problem->bank, order);
    Signature *wider = signature_copy(pool, problem->signature);
    for (uint32_t v = 0; v < variables; v++) {
        char name[NAME_SIZE];
        (void)snprintf(name, sizeof name, "variable %u.", v);
        signature_fresh(wider, name, 0);
    }
    System *system = system_new(pool, problem->bank, order_extend(pool, order, wider));
    system_freeze_variables(system, (Symbol)signature_size(problem->signature));
    return system;
}

static void check_all(Pool *pool, const Agenda *agenda, const Proof *proof, const Numbers *goals,
                      const LemmaId *lemmas) {
    Pairs axioms = {0};
    vec_each(equation, agenda->problem->equations)
        vec_push(pool, axioms, equation->sides);
    Checker *checker = checker_new(pool, proof, axioms.at, axioms.len);
    bool right = check_lemmas(checker) == NO_LEMMA;
    for (uint32_t i = 0; right && i < goals->len; i++)
        right = check_covers(checker, lemmas[i], agenda->goals[goals->at[i]].sides);
    if (!right)
        task_fail(pool->task, FAULT_INTERNAL,
                  "the proof did not pass its check: a goal was not rewritten by the axioms");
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
            vec_push(pool, part.equations, (Equation){.sides = cited->sides});
    goal.sides = pair_import(scratch, problem->bank, goal.sides);
    Proof *proof = proof_new(problem->pool, problem->bank);
    proof_append(proof, certify_goal(&part, record, lemma, &goal, (Terms){0}));
    pool_free(pool);
    return proof;
}

void prove_joinable(const Agenda *agenda, const Numbers *goals, System *system, Proof *record) {
    Problem *problem = agenda->problem;
    Pool *pool = pool_child(problem->pool);
    Numbers joined = {0};
    LemmaIds lemmas = {0};
    vec_each(goal, *goals) {
        LemmaId lemma = system_join(system, record, agenda->goals[*goal].sides);
        if (lemma) {
            vec_push(pool, joined, *goal);
            vec_push(pool, lemmas, lemma);
        }
    }
    const Proof *all = proof_extract(pool, record, lemmas.at, lemmas.len);
    check_all(pool, agenda, all, &joined, lemmas.at);
    Bank *scratch = bank_new(pool);
    for (uint32_t i = 0; i < joined.len; i++) {
        const Goal *goal = &agenda->goals[joined.at[i]];
        Judgement judgement = {.status = STATUS_PROVED};
        if (!agenda->verdicts_only)
            judgement.proof = proof_of_goal(problem, scratch, all, lemmas.at[i], *goal);
        for (uint32_t v = 0; v < goal->variables.len; v++)
            vec_push(problem->pool, judgement.values, term_variable(problem->bank, v));
        agenda->judgements[joined.at[i]] = judgement;
    }
    pool_free(pool);
}

/* Rewriting of all open goals with one system, within a bound on the work. */
typedef struct {
    Pool *pool;
    const Agenda *agenda;
    System *system;
    Proof *record;
    const Order *order; /* if not NULL, the system is first to get the axioms, oriented by this */
    Numbers joinable;
} GoalRewriting;

static void add_axioms(GoalRewriting *pass) {
    const Problem *problem = pass->agenda->problem;
    Comparator *comparator = comparator_new(pass->pool, pass->order, problem->bank);
    bool total = order_is_total(pass->order, problem->signature);
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        LemmaId lemma = proof_axiom(pass->record, sides);
        Comparison comparison = order_compare(comparator, sides.lhs, sides.rhs);
        if (comparison == COMPARE_GREATER)
            system_add_rule(pass->system, sides, lemma);
        else if (comparison == COMPARE_LESS)
            system_add_rule(pass->system, (Pair){sides.rhs, sides.lhs}, lemma);
        else if (comparison == COMPARE_NONE && total)
            system_add_equation(pass->system, sides, lemma);
    }
}

static void find_joinable(void *argument) {
    GoalRewriting *pass = argument;
    const Agenda *agenda = pass->agenda;
    if (pass->order)
        add_axioms(pass);
    for (uint32_t i = 0; i < agenda->count; i++)
        if (agenda_is_open_universal(agenda, i) &&
            system_joins(pass->system, agenda->goals[i].sides))
            vec_push(pass->pool, pass->joinable, i);
}

static void make_pass(GoalRewriting *pass) {
    uint64_t cells = bank_size(pass->agenda->problem->bank);
    task_run_for(pass->pool->task, LEAST_WORK + WORK_PER_CELL * cells, FAULT_BIT(FAULT_STEPS),
                 find_joinable, pass);
    if (pass->joinable.len)
        prove_joinable(pass->agenda, &pass->joinable, pass->system, pass->record);
    pool_free(pass->pool);
}

void prove_by_rules(const Agenda *agenda, System *system, Proof *record) {
    make_pass(&(GoalRewriting){.pool = pool_child(agenda->problem->pool),
                               .agenda = agenda,
                               .system = system,
                               .record = record});
}

static void try_order(const Agenda *agenda, const Order *given, OrderKind kind) {
    if (!agenda_has_open_universal(agenda))
        return;
    Problem *problem = agenda->problem;
    GoalRewriting pass = {.pool = pool_child(problem->pool), .agenda = agenda};
    pass.order = given ? given : search_guess(pass.pool, problem, kind);
    bool total = order_is_total(pass.order, problem->signature);
    pass.system = goal_system_new(pass.pool, agenda, total ? pass.order : NULL);
    pass.record = proof_new(pass.pool, problem->bank);
    make_pass(&pass);
}

/* An LPO runs definitions forwards, and a KBO shortens. */
void prove_by_axioms(const Agenda *agenda, const Order *order) {
    if (order)
        try_order(agenda, order, order->kind);
    try_order(agenda, NULL, ORDER_LPO);
    try_order(agenda, NULL, ORDER_KBO);
}
