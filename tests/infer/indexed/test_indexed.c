/* The indexed engine: its answers, its limits, and that it differs from `terms` only by the graph.
 * tests/compare/test_agreement.c runs it on random input. */
#include "infer/classic/classic.h"
#include "infer/indexed/indexed.h"
#include "infer/terms/complete.h"
#include "problem/certify.h"
#include "support/ground_families.h"

static const char group[] = "f(e,x) = x; f(i(x),x) = e; f(f(x,y),z) = f(x,f(y,z))";

/* The group of order 168, whose rules share many subterms. */
static Order *assume_finite_group(Fixture *fixture) {
    assume(fixture, group);
    assume(fixture, "f(a,a) = e; f(b,f(b,b)) = e; f(a,b) = c; f(c,f(c,f(c,f(c,f(c,f(c,c)))))) = e; "
                    "f(c,f(a,i(b))) = d; f(d,f(d,f(d,d))) = e");
    Order *order = order_of(fixture, ORDER_KBO, "i f d c b a e");
    order->weight[symbol_of(fixture, "i")] = 0;
    return order;
}

static void groups_give_the_ten_rules_with_a_proof(Fixture *fixture) {
    assume(fixture, group);
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "i f e"),
                         .proof = proof_new(fixture->problem->pool, fixture->bank)};
    Outcome outcome = outcome_of(fixture, complete_indexed, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    certify_outcome(fixture->problem, settings.proof, &outcome);
    assert_string_equal(show_outcome(fixture, &outcome),
                        "i(e) -> e; f(e,x) -> x; f(x,e) -> x; i(i(x)) -> x; f(x,i(x)) -> e; "
                        "f(i(x),x) -> e; i(f(x,y)) -> f(i(y),i(x)); f(f(x,y),z) -> f(x,f(y,z)); "
                        "f(x,f(i(x),y)) -> y; f(i(x),f(x,y)) -> y");
}

static void an_unoriented_equation_fails_unless_a_rule_reduces_it(Fixture *fixture) {
    assume(fixture, "f(x,y) = f(y,x); f(y,x) = f(x,y); g(a) = a");
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "f g a")};
    Outcome outcome = outcome_of(fixture, complete_indexed, settings);
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_string_equal(show_outcome(fixture, &outcome), "g(a) -> a; f(x,y) = f(y,x)");
    assume(fixture, "f(x,y) = g(g(g(g(g(g(g(x))))))); g(g(g(g(g(g(g(x))))))) = a");
    assert_int_equal(outcome_of(fixture, complete_indexed, settings).status, STATUS_CONVERGENT);
}

/* It unifies for each pair that it forms and fires nothing, but it forms about as few pairs as
 * `terms`, and fewer than `classic`. */
static void only_the_graph_is_missing(Fixture *fixture) {
    Settings settings = {.order = assume_finite_group(fixture)};
    Outcome terms = outcome_of(fixture, complete_terms, settings);
    Outcome indexed = outcome_of(fixture, complete_indexed, settings);
    Outcome classic = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(indexed.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &indexed), show_outcome(fixture, &terms));
    assert_int_equal(indexed.stats.sur + indexed.stats.rur, 0);
    assert_true(indexed.stats.unifications >= indexed.stats.critical_pairs);
    assert_true(10 * indexed.stats.critical_pairs < 11 * terms.stats.critical_pairs);
    assert_true(indexed.stats.critical_pairs < classic.stats.critical_pairs);
}

static void huge_trees_stay_shared(Fixture *fixture) {
    Settings settings = {.order = assume_doubling(fixture, 60)};
    fixture->budget.max_bytes = 4 << 20;
    Outcome outcome = outcome_of(fixture, complete_indexed, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_int_equal(outcome.rules.len, 61);
}

/* The long rule also makes both sets collect while an unoriented equation and rules are alive. */
static void deep_terms_need_no_stack(Fixture *fixture) {
    assume(fixture, "k(x,y) = k(y,x); m(m(x)) = n(x)");
    parse(fixture, "f(g(h(p(a))))");
    Term deep = tower(fixture, "f", 100000, parse(fixture, "x"));
    problem_add(fixture->problem, (Pair){tower(fixture, "g", 1, deep), parse(fixture, "h(x)")});
    deep = tower(fixture, "p", 200000, parse(fixture, "q(a)"));
    problem_add(fixture->problem, (Pair){deep, parse(fixture, "a")});
    problem_add(fixture->problem, (Pair){deep, parse(fixture, "g(x)")});
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "g h k m n p q f a")};
    Outcome outcome = outcome_of(fixture, complete_indexed, settings);
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_int_equal(outcome.equations.len, 1);
    assert_int_equal(outcome.rules.len, 5);
}

static void a_limit_leaves_proved_rules(Fixture *fixture) {
    const Order *order = assume_finite_group(fixture);
    for (uint32_t round = 1; round <= 60; round++) {
        Settings settings = {.order = order,
                             .max_steps = round % 3 == 0 ? round : 0,
                             .proof = proof_new(fixture->problem->pool, fixture->bank)};
        if (round % 3 == 1)
            fixture->budget.max_bytes = fixture->budget.bytes + (size_t)2000 * round;
        if (round % 3 == 2)
            fixture->task.work_limit = fixture->task.work + (uint64_t)1000 * round;
        Outcome outcome = outcome_of(fixture, complete_indexed, settings);
        fixture->budget.max_bytes = fixture->task.work_limit = 0;
        assert_int_equal(outcome.status, STATUS_LIMIT);
        certify_outcome(fixture->problem, settings.proof, &outcome);
    }
}

typedef struct {
    Observer observer;
    uint64_t counts[INFERENCE_END + 1];
} Counter;

static void count(Observer *self, const Inference *inference) {
    ((Counter *)self)->counts[inference->kind]++;
    assert_null(inference->look);
}

static void an_observer_sees_all_six_rules(Fixture *fixture) {
    Counter counter = {.observer.after = count};
    Settings settings = {.order = assume_finite_group(fixture), .observer = &counter.observer};
    Outcome outcome = outcome_of(fixture, complete_indexed, settings);
    assert_int_equal(counter.counts[INFERENCE_DEDUCE], outcome.stats.critical_pairs);
    assert_int_equal(counter.counts[INFERENCE_ORIENT] - counter.counts[INFERENCE_COLLAPSE],
                     outcome.rules.len);
    assert_true(counter.counts[INFERENCE_SIMPLIFY] && counter.counts[INFERENCE_DELETE] &&
                counter.counts[INFERENCE_COMPOSE] && counter.counts[INFERENCE_COLLAPSE]);
    assert_int_equal(counter.counts[INFERENCE_SUR] + counter.counts[INFERENCE_RUR], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(groups_give_the_ten_rules_with_a_proof),
        fixture_test(an_unoriented_equation_fails_unless_a_rule_reduces_it),
        fixture_test(only_the_graph_is_missing),
        fixture_test(huge_trees_stay_shared),
        fixture_test(deep_terms_need_no_stack),
        fixture_test(a_limit_leaves_proved_rules),
        fixture_test(an_observer_sees_all_six_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
