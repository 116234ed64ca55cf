/* Ordered completion: what saturates, and that equal ground terms get one normal form. */
#include "support/fixture.h"

#include "infer/terms/complete.h"
#include "problem/certify.h"
#include "rewrite/system.h"
#include "term/walk.h"

static const char sums[] = "f(f(x,y),z) = f(x,f(y,z)); f(x,y) = f(y,x)";

static Outcome saturate(Fixture *f, const Order *order, uint64_t steps) {
    Settings settings = {.order = order, .ordered = true, .max_steps = steps};
    settings.proof = proof_new(f->problem->pool, f->bank);
    Outcome outcome = {0};
    complete_terms(f->problem, &settings, &outcome);
    outcome_tidy(f->problem, &outcome);
    certify_outcome(f->problem, settings.proof, &outcome);
    return outcome;
}

/* Puts ground instances of the input in ground contexts, over a signature with new constants. */
static void equal_terms_join(Fixture *f, const Order *order, const Outcome *outcome,
                             uint32_t rounds) {
    Problem *problem = f->problem;
    parse(f, "new1");
    parse(f, "new2");
    order = order_extend(problem->pool, order, problem->signature);
    System *system = system_new(problem->pool, f->bank, order);
    system_set_least(system, term_constant(f->bank, order_least(order, problem->signature)));
    vec_each(rule, outcome->rules)
        system_add_rule(system, rule->sides, NO_LEMMA);
    vec_each(equation, outcome->equations)
        system_add_equation(system, equation->sides, NO_LEMMA);
    for (uint32_t round = 0; round < rounds; round++) {
        Pair sides = problem->equations.at[round % problem->equations.len].sides;
        Term values[] = {random_term(f, 3, 0), random_term(f, 3, 0), random_term(f, 2, 0)};
        Term context = random_term(f, 3, 1);
        Term s = term_substitute(f->bank, sides.lhs, values, 3);
        Term t = term_substitute(f->bank, sides.rhs, values, 3);
        assert_int_equal(system_normalize(system, term_substitute(f->bank, context, &s, 1)),
                         system_normalize(system, term_substitute(f->bank, context, &t, 1)));
    }
}

static void associativity_and_commutativity_saturate(Fixture *f) {
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        fixture_reset(f);
        assume(f, sums);
        Order *order = order_of(f, kind, "");
        Outcome outcome = saturate(f, order, 1000);
        assert_int_equal(outcome.status, STATUS_GROUND_CONVERGENT);
        assert_int_equal(outcome.rules.len, 1);
        assert_int_equal(outcome.equations.len, 2);
        equal_terms_join(f, order, &outcome, 500);
    }
}

static void semilattices_saturate(Fixture *f) {
    assume(f, sums);
    assume(f, "f(x,x) = x");
    Order *order = order_of(f, ORDER_LPO, "");
    Outcome outcome = saturate(f, order, 2000);
    assert_int_equal(outcome.status, STATUS_GROUND_CONVERGENT);
    equal_terms_join(f, order, &outcome, 2000);
}

static void abelian_groups_saturate(Fixture *f) {
    assume(f, sums);
    assume(f, "f(e,x) = x; f(i(x),x) = e");
    parse(f, "g(a)");
    Order *order = order_of(f, ORDER_LPO, "g a i f e");
    Outcome outcome = saturate(f, order, 5000);
    assert_int_equal(outcome.status, STATUS_GROUND_CONVERGENT);
    assert_int_equal(outcome.rules.len + outcome.equations.len, 9);
    equal_terms_join(f, order, &outcome, 5000);
}

/* With a > b below i, the sum b + (a + (a + ... + i(b))) needs a rule for each length. */
static void abelian_groups_do_not_saturate_under_other_orders(Fixture *f) {
    assume(f, sums);
    assume(f, "f(e,x) = x; f(i(x),x) = e");
    parse(f, "f(a,b)");
    assert_int_equal(saturate(f, order_of(f, ORDER_LPO, "i f a b e"), 200).status, STATUS_LIMIT);
}

static void a_trivial_theory_is_one_equation(Fixture *f) {
    assume(f, "f(x,y) = x; f(x,y) = g(y)");
    Order *order = order_of(f, ORDER_KBO, "");
    Outcome outcome = saturate(f, order, 100);
    assert_int_equal(outcome.status, STATUS_GROUND_CONVERGENT);
    assert_string_equal(show_outcome(f, &outcome), "x = y");
    equal_terms_join(f, order, &outcome, 100);
}

static void random_saturations_are_ground_convergent(Fixture *f) {
    uint32_t unoriented = 0;
    for (uint32_t round = 0; round < 500; round++) {
        fixture_reset(f);
        parse(f, "f(g(a),h(x,x))");
        if (round % 3 == 0)
            assume(f, "f(x,y) = f(y,x)");
        for (uint32_t count = 1 + round % 2; count;) {
            Pair sides = {random_term(f, 2, 3), random_term(f, 2, 3)};
            if (term_size(f->bank, sides.lhs) > 2 && term_size(f->bank, sides.rhs) > 1) {
                problem_add(f->problem, sides);
                count--;
            }
        }
        Order *order = order_of(f, round % 4 < 2 ? ORDER_LPO : ORDER_KBO, "");
        Outcome outcome = saturate(f, order, 25);
        unoriented += outcome.status == STATUS_GROUND_CONVERGENT;
        if (outcome.status != STATUS_LIMIT)
            equal_terms_join(f, order, &outcome, 100);
    }
    assert_true(unoriented > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(associativity_and_commutativity_saturate),
        fixture_test(semilattices_saturate),
        fixture_test(abelian_groups_saturate),
        fixture_test(abelian_groups_do_not_saturate_under_other_orders),
        fixture_test(a_trivial_theory_is_one_equation),
        fixture_test(random_saturations_are_ground_convergent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
