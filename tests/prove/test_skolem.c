/* Goals in which "for all" follows "there is": no witness may depend on a later variable. */
#include "problem/certify.h"
#include "prove/goal_search.h"
#include "support/reading.h"
#include "term/walk.h"

/* Narrowing alone first finds h(y, sk(y)) for U, where the Skolem term is the value of V. */
static void a_witness_with_a_later_variable_is_mended(Fixture *fixture) {
    Problem *problem = read_text(fixture, "cnf(a, axiom, h(Y, Z) = Y). cnf(b, axiom, r(Z, Z) = c)."
                                          "cnf(c, axiom, p(h(Y, Z), W) = r(Z, W))."
                                          "fof(g, conjecture, ?[U]: ![V]: p(U, V) = c).");
    Job evaluate = {.kind = JOB_EVALUATE_GOAL};
    Job refute = {.kind = JOB_REFUTE_GOAL,
                  .guess = {.kind = ORDER_KBO, .ranking = RANK_RARITY_ALONE},
                  .strategy = {.larger = 1, .smaller = 1, .goal = 1}};
    GoalSearch *search = goal_search_new(fixture->pool, problem, problem->goals.at, &evaluate,
                                         &refute, &(Settings){0});
    while (!search->status)
        assert_true(goal_search_step(search));
    assert_true(search->is_true);
    Judgement judgement = goal_search_judgement(search);
    assert_int_equal(judgement.status, STATUS_PROVED);
    assert_false(term_contains(problem->bank, judgement.values.at[0], judgement.values.at[1]));
}

typedef struct {
    Problem *problem;
    Proof *record;
    LemmaId lemma;
} Certificate;

static void certify(void *argument) {
    const Certificate *claim = argument;
    certify_goal(claim->problem, claim->record, claim->lemma, claim->problem->goals.at, (Terms){0});
}

static Fault fault_of_axiom_as_proof(Fixture *fixture, const char *text) {
    Problem *problem = read_text(fixture, text);
    Certificate claim = {.problem = problem, .record = proof_new(fixture->pool, problem->bank)};
    claim.lemma = proof_axiom(claim.record, problem->equations.at[0].sides);
    return task_try(&fixture->task, certify, &claim);
}

static void the_check_heeds_the_prefix(Fixture *fixture) {
    assert_int_equal(fault_of_axiom_as_proof(fixture, "cnf(a, axiom, m(i(X), X) = e). fof(g, "
                                                      "conjecture, ![V]: ?[U]: m(U, V) = e)."),
                     FAULT_NONE);
    assert_int_equal(fault_of_axiom_as_proof(fixture, "cnf(a, axiom, m(i(X), X) = e). fof(g, "
                                                      "conjecture, ?[U]: ![V]: m(U, V) = e)."),
                     FAULT_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_witness_with_a_later_variable_is_mended),
        fixture_test(the_check_heeds_the_prefix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
