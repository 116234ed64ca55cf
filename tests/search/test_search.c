/* The search for an order, on problems that each call for another part of it. */
#include "infer/engines.h"
#include "problem/certify.h"
#include "search/search.h"
#include "search/theories.h"
#include "search/verify.h"
#include "support/fixture.h"
#include "term/walk.h"

#include <string.h>

typedef struct {
    Fixture *fixture;
    Settings settings;
    OrderConstraints wish;
    Outcome outcome;
    FoundOrder found_order;
} Run;

static void call(void *state) {
    Run *run = state;
    search_complete(run->fixture->problem, &run->settings, &run->wish, &run->outcome,
                    &run->found_order);
}

static Run search(Fixture *fixture, const char *equations) {
    Run run = {.fixture = fixture};
    fixture_reset(fixture);
    assume(fixture, equations);
    call(&run);
    return run;
}

/* The order found must give the same result when it is given. */
static void assert_repeats(Run *run) {
    Settings settings = {run->found_order.order, .ordered = run->found_order.ordered};
    Outcome again = {0};
    assert_non_null(settings.order);
    assert_null(run->found_order.termination);
    complete_default(run->fixture->problem, &settings, &again);
    assert_int_equal(again.status, run->outcome.status);
    assert_string_equal(show_outcome(run->fixture, &again),
                        show_outcome(run->fixture, &run->outcome));
}

static void assert_has_rule(Run *run, const char *rule) {
    assert_int_equal(run->outcome.status, STATUS_CONVERGENT);
    assert_non_null(strstr(show_outcome(run->fixture, &run->outcome), rule));
}

static void groups_take_one_guess(Fixture *fixture) {
    Run run = search(fixture, GROUP);
    assert_has_rule(&run, "i(m(x,y)) -> m(i(y),i(x))");
    assert_has_rule(&run, "m(m(x,y),z) -> m(x,m(y,z))");
    assert_int_equal(run.outcome.rules.len, 10);
    assert_int_equal(run.found_order.attempts, 1);
    assert_repeats(&run);
}

static void definitions_keep_their_direction(Fixture *fixture) {
    Run run = search(fixture, "p(0,y) = y; p(s(x),y) = s(p(x,y)); t(0,y) = 0; "
                              "t(s(x),y) = p(y,t(x,y)); q(x) = t(x,x)");
    assert_string_equal(show_outcome(fixture, &run.outcome),
                        "q(x) -> t(x,x); p(0,x) -> x; t(0,x) -> 0; p(s(x),y) -> s(p(x,y)); "
                        "t(s(x),y) -> p(y,t(x,y))");
}

static void ground_equations_need_no_search(Fixture *fixture) {
    Run run = search(fixture, "a = f(b,b); b = f(c,c); f(c,c) = g(c)");
    assert_string_equal(show_outcome(fixture, &run.outcome), "g(c) -> b; f(b,b) -> a; f(c,c) -> b");
    assert_int_equal(run.found_order.attempts, 1);
}

/* Shuffles and flips the equations. */
static void scramble(Fixture *fixture) {
    Equation *equations = fixture->problem->equations.at;
    for (uint32_t i = 0; i < fixture->problem->equations.len; i++) {
        uint32_t other = dice_roll(&fixture->dice, i + 1);
        Pair sides = equations[i].sides;
        equations[i] = equations[other];
        if (dice_roll(&fixture->dice, 2))
            sides = (Pair){sides.rhs, sides.lhs};
        equations[other].sides = pair_canonical(fixture->bank, sides);
    }
}

static void the_way_of_writing_does_not_matter(Fixture *fixture) {
    static const char *const theories[] = {GROUP, DIVISION, ENDOMORPHISM, "f(f(x)) = g(f(x))",
                                           "a(b(b(x))) = b(a(x))"};
    for (uint32_t round = 0; round < 20; round++) {
        Run run = {.fixture = fixture};
        fixture_reset(fixture);
        assume(fixture, theories[round % (sizeof theories / sizeof *theories)]);
        scramble(fixture);
        call(&run);
        assert_int_equal(run.outcome.status, STATUS_CONVERGENT);
        if (run.found_order.order)
            assert_repeats(&run);
    }
}

static void dependency_pairs_reach_further(Fixture *fixture) {
    Run run = search(fixture, COMMUTING_MAPS);
    assert_int_equal(run.outcome.status, STATUS_CONVERGENT);
    assert_null(run.found_order.order);
    assert_int_equal(run.found_order.termination->verdict, VERDICT_YES);
    assert_int_equal(run.found_order.termination->rules.len, run.outcome.rules.len);
    assert_null(termination_verify(fixture->pool, run.found_order.termination));
}

static bool passes(Fixture *fixture, const char *rules, const char *equations) {
    fixture_reset(fixture);
    Problem *problem = fixture->problem;
    Outcome outcome = {0};
    assume(fixture, rules);
    vec_each(rule, problem->equations)
        vec_push(problem->pool, outcome.rules, (ProvedEquation){.sides = rule->sides});
    assume(fixture, equations);
    const Termination *termination = NULL;
    return verify_outcome(problem, &outcome, order_of(fixture, ORDER_LPO, ""), &termination);
}

static void a_claimed_system_is_checked(Fixture *fixture) {
    assert_true(passes(fixture, "f(f(x)) = f(g(f(x)))", "f(f(a)) = f(g(f(a)))"));
    assert_false(passes(fixture, "f(x) = g(f(x))", ""));
    assert_false(passes(fixture, "f(g(x)) = a; g(b) = c", ""));
    assert_false(passes(fixture, "f(x) = a", "g(x) = a"));
    assert_false(passes(fixture, "f(x) = a; f(b) = a", ""));
    assert_false(passes(fixture, "f(x) = a; a = b", ""));
}

static void unorientable_equations_may_lead_to_plain_rules(Fixture *fixture) {
    Run run = search(fixture, "f(x,a) = f(b,y); f(b,a) = c");
    assert_has_rule(&run, "f(x,a) -> c");
    assert_int_equal(run.outcome.equations.len, 0);
    assert_repeats(&run);
    run = search(fixture, "f(x,y) = f(y,x); f(x,y) = g(x); g(a) = b");
    assert_has_rule(&run, "f(x,y) -> b");
}

static void commutativity_falls_back_at_once(Fixture *fixture) {
    static const char *const theories[] = {
        "m(x,y) = m(y,x)", "m(x,y) = m(y,x); m(m(x,y),z) = m(x,m(y,z))", ABELIAN_GROUP};
    for (size_t i = 0; i < sizeof theories / sizeof *theories; i++) {
        Run run = search(fixture, theories[i]);
        assert_int_equal(run.outcome.status, STATUS_GROUND_CONVERGENT);
        assert_true(run.found_order.ordered);
        assert_in_range(run.found_order.attempts, 1, 400);
        assert_repeats(&run);
    }
}

static void a_named_kind_is_kept(Fixture *fixture) {
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_POLY; kind++) {
        Run run = {fixture, .wish = {.one_kind = true, .kind = kind}};
        fixture_reset(fixture);
        assume(fixture, GROUP);
        call(&run);
        assert_int_equal(run.outcome.status, STATUS_CONVERGENT);
        assert_int_equal(run.found_order.order->kind, kind);
        assert_repeats(&run);
    }
}

static void polynomials_are_found(Fixture *fixture) {
    Run run = {fixture, .wish = {.one_kind = true, .kind = ORDER_POLY}};
    assume(fixture, "f(g(x)) = g(g(f(x))); k(x,s(y)) = k(s(x),y)");
    vec_each(equation, fixture->problem->equations)
        equation->pinned = true;
    call(&run);
    assert_has_rule(&run, "f(g(x)) -> g(g(f(x)))");
    assert_has_rule(&run, "k(x,s(y)) -> k(s(x),y)");
    assert_int_equal(run.found_order.order->kind, ORDER_POLY);
    assert_repeats(&run);
}

static void a_named_kind_may_fail(Fixture *fixture) {
    Run run = {fixture, .wish = {.one_kind = true, .kind = ORDER_LPO}};
    assume(fixture, "m(x,y) = m(y,x)");
    call(&run);
    assert_int_equal(run.outcome.status, STATUS_FAILED);
    assert_repeats(&run);
}

/* Searches with the first equation pinned. */
static Fault pinning(Run *run, const char *equations) {
    Fixture *fixture = run->fixture;
    *run = (Run){fixture, .wish = run->wish};
    fixture_reset(fixture);
    assume(fixture, equations);
    fixture->problem->equations.at[0].pinned = true;
    return task_try(&fixture->task, call, run);
}

static void pins_keep_their_direction(Fixture *fixture) {
    Run run = {.fixture = fixture};
    assert_int_equal(pinning(&run, "m(x,m(y,z)) = m(m(x,y),z); m(e,x) = x; m(i(x),x) = e"), 0);
    assert_has_rule(&run, "m(x,m(y,z)) -> m(m(x,y),z)");
    assert_repeats(&run);
    assert_int_equal(pinning(&run, "a = f(b); f(b) = g(c)"), 0);
    assert_has_rule(&run, "a -> ");
    assert_int_equal(pinning(&run, QUOTIENT), 0);
    assert_has_rule(&run, "q(s(x),s(y)) -> s(q(d(x,y),s(y)))");
    assert_non_null(run.found_order.termination);
}

static void impossible_pins_are_refused(Fixture *fixture) {
    static const char *const cases[][2] = {{"x = f(x)", "is a variable"},
                                           {"f(x) = g(x,y)", "has a variable"},
                                           {"m(x,y) = m(y,x)", "never end"},
                                           {"f(x) = g(f(x))", "never end"}};
    Run run = {.fixture = fixture};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(pinning(&run, cases[i][0]), FAULT_INPUT);
        assert_non_null(strstr(fixture->task.message, cases[i][1]));
    }
    run.wish = (OrderConstraints){.one_kind = true, .kind = ORDER_KBO};
    assert_int_equal(pinning(&run, "f(x) = g(x,x)"), FAULT_INPUT);
    assert_non_null(strstr(fixture->task.message, "no order"));
}

static void steps_end_the_search(Fixture *fixture) {
    Run run = {fixture, .settings = {.max_steps = 12}};
    assume(fixture, BRAID);
    call(&run);
    assert_int_equal(run.outcome.status, STATUS_LIMIT);
    assert_int_equal(run.outcome.limit, FAULT_STEPS);
    assert_in_range(run.outcome.rules.len, 2, 12);
    Comparator *comparator = comparator_new(fixture->pool, run.found_order.order, fixture->bank);
    vec_each(rule, run.outcome.rules)
        assert_true(order_greater(comparator, rule->sides.lhs, rule->sides.rhs));
}

static void effort_ends_the_search(Fixture *fixture) {
    Run run = {fixture, .wish = {.effort = 400000}};
    assume(fixture, BRAID);
    call(&run);
    assert_int_equal(run.outcome.status, STATUS_LIMIT);
    assert_int_equal(run.outcome.limit, FAULT_WORK);
}

static void interrupt_late(void *flag, const Stats *stats) {
    if (stats->steps >= 2000)
        atomic_store((atomic_bool *)flag, true);
}

static void an_interrupt_leaves_rules_and_no_lanes(Fixture *fixture) {
    atomic_bool flag = false;
    Run run = {fixture, .settings = {.progress = {interrupt_late, &flag}}};
    fixture->budget.interrupt = &flag;
    assume(fixture, BRAID);
    call(&run);
    fixture->budget.interrupt = NULL;
    assert_int_equal(run.outcome.limit, FAULT_INTERRUPT);
    assert_true(run.outcome.rules.len > 1);
    assert_non_null(run.found_order.order);
    pool_free(fixture->problem->pool);
    fixture->problem = NULL;
    assert_int_equal(atomic_load(&fixture->budget.bytes), 0);
}

typedef struct {
    Observer observer;
    uint32_t starts;
} Watcher;

static void count_starts(Observer *self, const Inference *inference) {
    ((Watcher *)self)->starts += inference->kind == INFERENCE_START;
}

static void only_the_last_run_is_seen_and_recorded(Fixture *fixture) {
    static const char *const theories[] = {DIVISION, COMMUTING_MAPS};
    for (size_t i = 0; i < sizeof theories / sizeof *theories; i++) {
        fixture_reset(fixture);
        assume(fixture, theories[i]);
        Watcher watcher = {{.after = count_starts}, 0};
        Proof *proof = proof_new(fixture->problem->pool, fixture->bank);
        Run run = {fixture, .settings = {.observer = &watcher.observer, .proof = proof}};
        call(&run);
        assert_int_equal(run.outcome.status, STATUS_CONVERGENT);
        assert_true(run.found_order.attempts > 1);
        assert_int_equal(watcher.starts, 1);
        assert_non_null(certify_outcome(fixture->problem, proof, &run.outcome));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(groups_take_one_guess),
        fixture_test(definitions_keep_their_direction),
        fixture_test(ground_equations_need_no_search),
        fixture_test(the_way_of_writing_does_not_matter),
        fixture_test(dependency_pairs_reach_further),
        fixture_test(a_claimed_system_is_checked),
        fixture_test(unorientable_equations_may_lead_to_plain_rules),
        fixture_test(commutativity_falls_back_at_once),
        fixture_test(a_named_kind_is_kept),
        fixture_test(polynomials_are_found),
        fixture_test(a_named_kind_may_fail),
        fixture_test(pins_keep_their_direction),
        fixture_test(impossible_pins_are_refused),
        fixture_test(steps_end_the_search),
        fixture_test(effort_ends_the_search),
        fixture_test(an_interrupt_leaves_rules_and_no_lanes),
        fixture_test(only_the_last_run_is_seen_and_recorded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
