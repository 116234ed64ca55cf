/* Classic completion and Methods A and B on problems whose answers are known. */
#include "infer/classic/classic.h"
#include "support/ground_families.h"

static const char group[] = "f(e,x) = x; f(i(x),x) = e; f(f(x,y),z) = f(x,f(y,z))";

static void groups_give_the_ten_rules(Fixture *fixture) {
    assume(fixture, group);
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "i f e")};
    Outcome outcome = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome),
                        "i(e) -> e; f(e,x) -> x; f(x,e) -> x; i(i(x)) -> x; f(x,i(x)) -> e; "
                        "f(i(x),x) -> e; i(f(x,y)) -> f(i(y),i(x)); f(f(x,y),z) -> f(x,f(y,z)); "
                        "f(x,f(i(x),y)) -> y; f(i(x),f(x,y)) -> y");
}

static void an_equation_that_stays_unoriented_fails(Fixture *fixture) {
    assume(fixture, "f(x,y) = f(y,x); f(y,x) = f(x,y); g(a) = a");
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "f g a")};
    Outcome outcome = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_string_equal(show_outcome(fixture, &outcome), "g(a) -> a; f(x,y) = f(y,x)");
    assume(fixture, "f(x,y) = g(g(g(g(g(g(g(x)))))))"); /* heavier, so it comes later */
    assume(fixture, "g(g(g(g(g(g(g(x))))))) = a");
    outcome = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
}

static void a_tree_that_cannot_be_held_is_a_limit(Fixture *fixture) {
    Settings settings = {.order = assume_doubling(fixture, 60)};
    fixture->budget.max_bytes = 4 << 20;
    Outcome outcome = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(outcome.status, STATUS_LIMIT);
    assert_int_equal(outcome.limit, FAULT_MEMORY);
}

static void deep_terms_need_no_stack(Fixture *fixture) {
    parse(fixture, "f(g(h(a)))");
    Term deep = tower(fixture, "f", 1000000, parse(fixture, "x"));
    problem_add(fixture->problem, (Pair){tower(fixture, "g", 1, deep), parse(fixture, "h(x)")});
    assume(fixture, "g(x) = a");
    Settings settings = {.order = order_of(fixture, ORDER_KBO, "")};
    Outcome outcome = outcome_of(fixture, complete_classic, settings);
    assert_string_equal(show_outcome(fixture, &outcome), "g(x) -> a; h(x) -> a");
}

static void both_methods_keep_their_bound(Fixture *fixture) {
    static Order *(*const families[])(Fixture *, uint32_t) = {assume_doubling, assume_counter,
                                                              assume_gcd};
    static const uint32_t rules[] = {81, 81, 1};
    for (size_t i = 0; i < 6; i++) {
        fixture_reset(fixture);
        Settings settings = {.order = families[i / 2](fixture, 80)};
        Outcome outcome =
            outcome_of(fixture, i % 2 ? complete_method_a : complete_method_b, settings);
        assert_int_equal(outcome.status, STATUS_CONVERGENT);
        assert_int_equal(outcome.rules.len, rules[i / 2]);
        assert_in_range(outcome.stats.steps, 1,
                        outcome.stats.nodes * (fixture->problem->equations.len + 2));
    }
}

/* D starts with every subterm, so both rules bridge; only a -> c has anything to rewrite. */
static void method_a_also_processes_bridging_rules(Fixture *fixture) {
    assume(fixture, "f(a) = b; a = c");
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "f a b c")};
    assert_int_equal(outcome_of(fixture, complete_method_a, settings).stats.steps, 2);
    assert_int_equal(outcome_of(fixture, complete_method_b, settings).stats.steps, 1);
}

static void run_method_on_groups(void *fixture) {
    assume(fixture, group);
    outcome_of(fixture, complete_method_b, (Settings){.order = order_of(fixture, ORDER_LPO, "")});
}

static void the_methods_refuse_variables(Fixture *fixture) {
    assert_int_equal(task_try(&fixture->task, run_method_on_groups, fixture), FAULT_INPUT);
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
    assume(fixture, group);
    assume(fixture, "a = i(b); i(b) = f(c,c)");
    Counter counter = {.observer.after = count};
    Settings settings = {order_of(fixture, ORDER_LPO, "a b i f e c"),
                         .observer = &counter.observer};
    Outcome outcome = outcome_of(fixture, complete_classic, settings);
    assert_int_equal(counter.counts[INFERENCE_DEDUCE], outcome.stats.critical_pairs);
    assert_int_equal(counter.counts[INFERENCE_ORIENT] - counter.counts[INFERENCE_COLLAPSE],
                     outcome.rules.len);
    assert_true(counter.counts[INFERENCE_SIMPLIFY] && counter.counts[INFERENCE_DELETE] &&
                counter.counts[INFERENCE_COMPOSE] && counter.counts[INFERENCE_COLLAPSE]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(groups_give_the_ten_rules),
        fixture_test(an_equation_that_stays_unoriented_fails),
        fixture_test(a_tree_that_cannot_be_held_is_a_limit),
        fixture_test(deep_terms_need_no_stack),
        fixture_test(both_methods_keep_their_bound),
        fixture_test(method_a_also_processes_bridging_rules),
        fixture_test(the_methods_refuse_variables),
        fixture_test(an_observer_sees_all_six_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
