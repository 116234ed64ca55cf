/* The checker takes right proofs and refuses wrong ones; pruning keeps them right. */
#include "support/fixture.h"

#include "problem/certify.h"
#include "proof/check.h"
#include "proof/prune.h"
#include "term/walk.h"

static Proof *start(Fixture *f, const char *axioms) {
    fixture_reset(f);
    assume(f, axioms);
    Proof *proof = proof_new(f->pool, f->bank);
    vec_each(equation, f->problem->equations)
        proof_axiom(proof, equation->sides);
    return proof;
}

static LemmaId one_step(Fixture *f, Proof *proof, const char *from, const char *to, LemmaId by) {
    return proof_chain(proof, parse(f, from), &(Step){parse(f, to), by}, 1);
}

static Checker *checker_of(Fixture *f, const Proof *proof) {
    Pairs axioms = {0};
    vec_each(equation, f->problem->equations)
        vec_push(f->pool, axioms, equation->sides);
    return checker_new(f->pool, proof, axioms.at, axioms.len);
}

static void steps_are_judged(Fixture *f) {
    static const struct {
        const char *axiom, *from, *to;
        bool right;
    } cases[] = {
        {"f(x,x) = x", "g(f(a,a))", "g(a)", true},
        {"f(x,x) = x", "g(a)", "g(f(a,a))", true},
        {"f(x,x) = x", "h(f(a,a),b)", "h(a,f(b,b))", true},
        {"f(x,x) = x", "f(a,b)", "a", false},
        {"f(x,x) = x", "f(a,a)", "b", false},
        {"f(x,x) = x", "f(x,y)", "x", false},
        {"f(x,x) = x", "h(f(a,a),b)", "h(a,a)", false},
        {"f(x,x) = x", "g(f(a,a))", "k(a)", false},
        {"g(x) = x", "g(g(a))", "a", false},
        {"g(a) = a", "g(x)", "x", false},
        {"g(x) = h(y)", "g(a)", "h(b)", true},
        {"a = b", "x", "y", false},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Proof *proof = start(f, cases[i].axiom);
        LemmaId lemma = one_step(f, proof, cases[i].from, cases[i].to, (LemmaId)1);
        assert_int_equal(check_lemmas(checker_of(f, proof)), cases[i].right ? NO_LEMMA : lemma);
    }
}

static void axioms_must_be_given(Fixture *f) {
    Proof *proof = start(f, "f(x,a) = x");
    proof_axiom(proof, (Pair){parse(f, "b"), parse(f, "f(b,a)")});
    assert_int_equal(check_lemmas(checker_of(f, proof)), NO_LEMMA);
    LemmaId general = proof_axiom(proof, (Pair){parse(f, "f(x,y)"), parse(f, "x")});
    assert_int_equal(check_lemmas(checker_of(f, proof)), general);
}

static void chains_must_arrive_and_cite_earlier_lemmas(Fixture *f) {
    Proof *proof = start(f, "a = b");
    LemmaId lemma = one_step(f, proof, "a", "b", (LemmaId)1);
    proof->lemmas.at[lemma].sides.rhs = parse(f, "c");
    assert_int_equal(check_lemmas(checker_of(f, proof)), lemma);
    proof->steps.at[0] = (Step){parse(f, "c"), lemma};
    assert_int_equal(check_lemmas(checker_of(f, proof)), lemma);
}

static void universal_variables_stay_general(Fixture *f) {
    Proof *proof = start(f, "f(x,x) = g(a)");
    Pair both = {parse(f, "g(a)"), parse(f, "f(x,y)")};
    Pair right = {parse(f, "f(y,y)"), parse(f, "g(x)")};
    Checker *checker = checker_of(f, proof);
    assert_false(check_goal(checker, both, (bool[]){false, false}, 2));
    assert_true(check_goal(checker, both, (bool[]){false, true}, 2));
    assert_false(check_goal(checker, right, (bool[]){false, false}, 2));
    assert_true(check_goal(checker, right, (bool[]){true, false}, 2));
}

static void huge_and_deep_terms_are_checked(Fixture *f) {
    Proof *proof = start(f, "a = b; f(x,x) = g(x)");
    Pair wide = f->problem->equations.at[0].sides;
    Pair deep = wide;
    for (int i = 0; i < 500; i++)
        wide = (Pair){term_binary(f->bank, symbol_of(f, "f"), wide.lhs, wide.lhs),
                      term_binary(f->bank, symbol_of(f, "f"), wide.rhs, wide.rhs)};
    Symbol g = symbol_of(f, "g");
    for (int i = 0; i < 300000; i++)
        deep = (Pair){term_unary(f->bank, g, deep.lhs), term_unary(f->bank, g, deep.rhs)};
    proof_chain(proof, wide.lhs, &(Step){wide.rhs, (LemmaId)1}, 1);
    proof_chain(proof, deep.lhs, &(Step){deep.rhs, (LemmaId)1}, 1);
    LemmaId wrong = proof_chain(proof, wide.lhs, &(Step){wide.rhs, (LemmaId)2}, 1);
    assert_int_equal(check_lemmas(checker_of(f, proof)), wrong);
}

static void pruning_drops_what_is_idle(Fixture *f) {
    Proof *proof = start(f, "c = d; a = b; b = c; f(x) = x");
    LemmaId restated = one_step(f, proof, "g(a)", "g(b)", (LemmaId)2);
    Step steps[] = {{parse(f, "g(b)"), restated},
                    {parse(f, "f(g(b))"), (LemmaId)4},
                    {parse(f, "g(b)"), (LemmaId)4},
                    {parse(f, "g(c)"), (LemmaId)3}};
    LemmaId goal = proof_chain(proof, parse(f, "g(a)"), steps, 4);
    one_step(f, proof, "g(c)", "g(d)", (LemmaId)1);
    Proof *pruned = proof_prune(f->pool, proof, &goal, 1, (Terms){0});
    assert_int_equal(goal, 3);
    assert_int_equal(pruned->lemmas.len, 4);
    assert_int_equal(proof_lemma(pruned, goal)->step_count, 2);
    assert_int_equal(check_lemmas(checker_of(f, pruned)), NO_LEMMA);
}

typedef struct {
    Fixture *fixture;
    Proof *record, *proof;
    Goal goal;
    Terms skolems;
    Outcome outcome;
} Attempt;

static void try_goal(void *argument) {
    Attempt *a = argument;
    a->proof = certify_goal(a->fixture->problem, a->record, (LemmaId)(a->record->lemmas.len - 1),
                            &a->goal, a->skolems);
}

static void try_outcome(void *argument) {
    Attempt *a = argument;
    a->proof = certify_outcome(a->fixture->problem, a->record, &a->outcome);
}

static void only_arbitrary_constants_become_variables(Fixture *f) {
    for (int arbitrary = 0; arbitrary < 2; arbitrary++) {
        Attempt a = {.fixture = f, .record = start(f, arbitrary ? "f(x) = x" : "f(c) = c")};
        one_step(f, a.record, "g(f(c))", "g(c)", (LemmaId)1);
        a.goal.sides = (Pair){parse(f, "g(f(x))"), parse(f, "g(x)")};
        assert_int_equal(task_try(&f->task, try_goal, &a), FAULT_INTERNAL);
        vec_push(f->pool, a.skolems, parse(f, "c"));
        assert_int_equal(task_try(&f->task, try_goal, &a), arbitrary ? FAULT_NONE : FAULT_INTERNAL);
    }
}

static void the_last_lemma_runs_as_the_goal_does(Fixture *f) {
    static const char *const sides[][2] = {{"x", "f(x)"}, {"g(x)", "g(f(x))"}};
    for (int derived = 0; derived < 2; derived++) {
        Attempt a = {.fixture = f, .record = start(f, "f(x) = x")};
        if (derived)
            one_step(f, a.record, "g(f(y))", "g(y)", (LemmaId)1);
        a.goal.sides = (Pair){parse(f, sides[derived][0]), parse(f, sides[derived][1])};
        try_goal(&a);
        assert_int_equal(vec_last(a.proof->lemmas).sides.lhs, a.goal.sides.lhs);
        assert_int_equal(vec_last(a.proof->lemmas).sides.rhs, a.goal.sides.rhs);
    }
}

static void each_rule_needs_its_lemma(Fixture *f) {
    Attempt a = {.fixture = f, .record = start(f, "f(x) = x")};
    LemmaId lemma = one_step(f, a.record, "g(y)", "g(f(y))", (LemmaId)1);
    vec_push(f->pool, a.outcome.rules,
             (ProvedEquation){.sides = {parse(f, "g(f(x))"), parse(f, "g(x)")}, .lemma = lemma});
    assert_int_equal(task_try(&f->task, try_outcome, &a), FAULT_NONE);
    assert_string_equal(show(f, vec_last(a.proof->lemmas).sides.lhs), "g(f(x))");
    a.outcome.rules.at[0].sides.rhs = parse(f, "g(y)");
    assert_int_equal(task_try(&f->task, try_outcome, &a), FAULT_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(steps_are_judged),
        fixture_test(axioms_must_be_given),
        fixture_test(chains_must_arrive_and_cite_earlier_lemmas),
        fixture_test(universal_variables_stay_general),
        fixture_test(huge_and_deep_terms_are_checked),
        fixture_test(pruning_drops_what_is_idle),
        fixture_test(only_arbitrary_constants_become_variables),
        fixture_test(the_last_lemma_runs_as_the_goal_does),
        fixture_test(each_rule_needs_its_lemma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
