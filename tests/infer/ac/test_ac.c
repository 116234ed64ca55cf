/* Completion modulo AC and C. The confluence check has overlaps of its own, and drops none for
 * being composite, so it is the oracle for the engine's criteria. */
#include "infer/ac/complete.h"
#include "problem/certify.h"
#include "rewrite/system.h"
#include "support/fixture.h"
#include "term/walk.h"
#include "termination/confluence.h"

#include <string.h>

enum {
    ROUNDS = 400,
    MOST_TICKS = 300000
};

/* The symbols p and m are AC, and k is commutative. */
static void declare(Fixture *fixture) {
    Signature *signature = fixture->problem->signature;
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        const char *name = symbol_name(signature, symbol);
        if (!name[1] && strchr("pmk", *name))
            signature_set_theory(signature, symbol, *name == 'k' ? THEORY_C : THEORY_AC);
    }
}

static Outcome completed(Fixture *fixture, const char *equations, OrderKind kind,
                         const char *precedence) {
    assume(fixture, equations);
    declare(fixture);
    Outcome outcome = {0};
    Settings settings = {.order = order_of(fixture, kind, precedence), .max_steps = 200};
    complete_ac(fixture->problem, &settings, &outcome);
    return outcome;
}

static void abelian_groups_and_rings_have_the_textbook_systems(Fixture *fixture) {
    Outcome outcome = completed(fixture, "p(x,0) = x; p(x,i(x)) = 0", ORDER_LPO, "i p");
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_string_equal(
        show_outcome(fixture, &outcome),
        "i(0) -> 0; i(i(x)) -> x; p(x,0) -> x; i(p(x,y)) -> p(i(x),i(y)); p(x,i(x)) -> 0");
    assert_true(outcome.stats.sur > 0 && outcome.stats.rur > 0);
    outcome = completed(fixture, "m(x,1) = x; m(x,p(y,z)) = p(m(x,y),m(x,z))", ORDER_LPO, "m i p");
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_int_equal(outcome.rules.len, 9);
}

/* The two left sides do not unify, and neither is in the other. */
static void sums_overlap_inside_a_longer_sum(Fixture *fixture) {
    Outcome outcome = completed(fixture, "p(a,b) = d; p(b,c) = e", ORDER_KBO, "a b c d e");
    assert_string_equal(show_outcome(fixture, &outcome),
                        "p(a,b) -> d; p(a,e) -> p(c,d); p(b,c) -> e");
}

/* With a further summand y, the rule gives both f(x + y) and f(x) + y. */
static void a_rule_whose_variable_absorbs_meets_its_own_extension(Fixture *fixture) {
    Outcome outcome = completed(fixture, "p(x,a) = f(x)", ORDER_LPO, "p a f");
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome), "p(x,a) -> f(x); p(x,f(y)) -> f(p(x,y))");
}

static void a_postponed_equation_may_have_a_consequence_that_orients_it(Fixture *fixture) {
    Outcome outcome = completed(fixture, "p(x,e) = x; p(x,a) = p(b,g(a))", ORDER_LPO, "p g a b");
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome),
                        "p(x,a) -> a; p(x,e) -> x; p(b,g(a)) -> a");
}

static void an_equation_without_a_direction_fails_the_run(Fixture *fixture) {
    Outcome outcome =
        completed(fixture, "g(x,y) = g(y,x); p(g(x,y),z) = p(z,g(y,x))", ORDER_LPO, "g");
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_non_null(strstr(show_outcome(fixture, &outcome), "g(x,y) = g(y,x)"));
}

/* The rule's overlap with itself has billions of unifiers. A small equation that comes to light
 * only later collapses it, and they are never looked at. */
static void unifiers_that_are_not_needed_are_never_made(Fixture *fixture) {
    Outcome outcome =
        completed(fixture,
                  "f(p(p(p(x,y),p(z,u)),p(v,w))) = a; "
                  "g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(b)))))))))))))))))) = b; "
                  "h(x,g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(g(b))))))))))))))))))) = a; h(x,b) = f(x)",
                  ORDER_KBO, "h f g a b");
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_non_null(strstr(show_outcome(fixture, &outcome), "f(x) -> a"));
}

/* A sum of 2^30 equal terms is one node with a count. */
static void a_sum_is_never_spelt_out(Fixture *fixture) {
    assume(fixture, "p(a,p(a,a)) = b; p(b,b) = b");
    declare(fixture);
    Term huge = parse(fixture, "a");
    for (int i = 0; i < 30; i++)
        huge = term_binary(fixture->bank, symbol_of(fixture, "p"), huge, huge);
    problem_add(fixture->problem, (Pair){huge, parse(fixture, "f(c)")});
    Outcome outcome = {0};
    complete_ac(fixture->problem, &(Settings){.order = order_of(fixture, ORDER_KBO, "f")},
                &outcome);
    assert_int_equal(outcome.status, STATUS_AC_CONVERGENT);
    assert_non_null(strstr(show_outcome(fixture, &outcome), "p(a,b) -> f(c)"));
}

typedef struct {
    Fixture *fixture;
    Settings settings;
    Outcome outcome;
    bool complete;
} Attempt;

static void run_engine(void *state) {
    Attempt *attempt = state;
    complete_ac(attempt->fixture->problem, &attempt->settings, &attempt->outcome);
}

static void run_oracle(void *state) {
    Attempt *attempt = state;
    const Problem *problem = attempt->fixture->problem;
    Pairs rules = proved_sides(problem->pool, &attempt->outcome.rules);
    Pairs input = problem_sides(problem->pool, problem);
    attempt->complete = rules_are_complete_modulo(problem->pool, problem->signature, problem->bank,
                                                  rules.at, rules.len, input.at, input.len);
}

static bool ends_soon(Attempt *attempt, void (*body)(void *), uint64_t ticks) {
    return !task_run_for(&attempt->fixture->task, ticks, ALL_LIMITS, body, attempt) &&
           attempt->outcome.status == STATUS_AC_CONVERGENT;
}

static Term random_sum(Fixture *fixture, uint32_t summands, uint32_t depth, uint32_t variables) {
    Term sum = random_term(fixture, depth, variables);
    while (--summands)
        sum = term_binary(fixture->bank, symbol_of(fixture, "p"), sum,
                          random_term(fixture, dice_roll(&fixture->dice, depth + 1), variables));
    return sum;
}

static void assume_at_random(Fixture *fixture, uint32_t depth, uint32_t variables) {
    Dice *dice = &fixture->dice;
    for (uint32_t count = 2 + dice_roll(dice, depth ? 2 : 4); count;) {
        Term lhs = random_sum(fixture, 2 + dice_roll(dice, depth ? 2 : 4), depth, variables);
        Term rhs = random_sum(fixture, 1 + dice_roll(dice, depth ? 2 : 4), depth, variables);
        if (!dice_roll(dice, 4) && depth)
            lhs = term_unary(fixture->bank, symbol_of(fixture, "f"), lhs);
        if (term_covers(fixture->bank, lhs, rhs)) {
            problem_add(fixture->problem, (Pair){lhs, rhs});
            count--;
        }
    }
}

static void assert_reduced(Fixture *fixture, const ProvedEquations *rules) {
    vec_each(rule, *rules) {
        Pool *pool = pool_child(fixture->pool);
        System *others = system_new(pool, fixture->bank, NULL);
        system_use_theory(others, fixture->problem->signature);
        vec_each(other, *rules)
            if (other != rule)
                system_add_rule(others, other->sides, NO_LEMMA);
        assert_false(system_reducible(others, rule->sides.lhs));
        system_add_rule(others, rule->sides, NO_LEMMA);
        assert_false(system_reducible(others, rule->sides.rhs));
        pool_free(pool);
    }
}

/* Each system is complete and reduced, and a second run proves a system of the same size. */
static void check_random_problems(Fixture *fixture, const char *symbols, uint32_t depth,
                                  uint32_t variables) {
    uint32_t checked = 0;
    uint32_t grown = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        fixture_reset(fixture);
        parse(fixture, symbols);
        declare(fixture);
        assume_at_random(fixture, depth, variables);
        Attempt plain = {.fixture = fixture,
                         .settings.order = order_of(fixture, round % 2 ? ORDER_KBO : ORDER_LPO,
                                                    round % 4 < 2 ? "p" : "")};
        if (!ends_soon(&plain, run_engine, MOST_TICKS) ||
            !ends_soon(&plain, run_oracle, MOST_TICKS))
            continue;
        if (!plain.complete)
            fail_msg("not complete: %s", show_outcome(fixture, &plain.outcome));
        assert_reduced(fixture, &plain.outcome.rules);
        checked++;
        grown += plain.outcome.rules.len > fixture->problem->equations.len;
        Attempt proving = {.fixture = fixture, .settings = plain.settings};
        proving.settings.proof = proof_new(fixture->pool, fixture->bank);
        if (!ends_soon(&proving, run_engine, MOST_TICKS))
            continue;
        assert_int_equal(proving.outcome.rules.len, plain.outcome.rules.len);
        assert_non_null(
            certify_outcome(fixture->problem, proving.settings.proof, &proving.outcome));
    }
    assert_true(checked > ROUNDS / 8 && grown > ROUNDS / 12);
}

static void random_commutative_monoids_are_completed(Fixture *fixture) {
    check_random_problems(fixture, "p(p(a,b),p(c,p(d,e)))", 0, 0);
}

static void random_ground_equations_are_completed(Fixture *fixture) {
    check_random_problems(fixture, "p(m(a,b),k(f(c),c))", 1, 0);
}

static void random_equations_with_variables_are_completed(Fixture *fixture) {
    check_random_problems(fixture, "p(p(a,b),f(c))", 1, 2);
    check_random_problems(fixture, "p(m(a,b),k(f(c),c))", 1, 2);
}

/* ---- What observers see ---- */

typedef struct {
    Observer observer;
    Pool *pool;
    uint64_t sur, rur, repeated_summands;
} Watcher;

static bool shows(const View *view, ViewId id) {
    vec_each(edge, view->edges)
        if (edge->id == id)
            return true;
    return false;
}

/* The edges of a firing are in the graph before it, and no sum has a sum of its own kind below it.
 */
static void check_view(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    Pool *pool = pool_child(watcher->pool);
    View view = {.pool = pool, .bank = bank_new(pool)};
    Map heads = {0};
    inference->look(inference->engine, &view);
    for (uint32_t i = 0; i < PATTERN_SIZE; i++)
        assert_true(!inference->pattern[i] || shows(&view, inference->pattern[i]));
    vec_each(node, view.nodes)
        map_put(pool, &heads, node->id, node->head + 1);
    vec_each(edge, view.edges) {
        assert_true(map_get(&heads, edge->from) && map_get(&heads, edge->to));
        if (edge->count && !edge->derived)
            assert_int_not_equal(map_get(&heads, edge->from), map_get(&heads, edge->to));
        watcher->repeated_summands += edge->count == 2;
    }
    watcher->sur += inference->kind == INFERENCE_SUR;
    watcher->rur += inference->kind == INFERENCE_RUR;
    pool_free(pool);
}

static void observers_see_flat_sums_and_change_nothing(Fixture *fixture) {
    Outcome quiet =
        completed(fixture, "p(x,0) = x; p(x,x) = 0; m(x,x) = x; m(x,p(y,z)) = p(m(x,y),m(x,z))",
                  ORDER_LPO, "m p");
    Watcher watcher = {.observer.before = check_view, .pool = fixture->pool};
    Settings settings = {.order = order_of(fixture, ORDER_LPO, "m p"),
                         .observer = &watcher.observer};
    Outcome watched = {0};
    complete_ac(fixture->problem, &settings, &watched);
    assert_string_equal(show_outcome(fixture, &watched), show_outcome(fixture, &quiet));
    assert_int_equal(watched.stats.critical_pairs, quiet.stats.critical_pairs);
    assert_int_equal(watcher.sur, quiet.stats.sur);
    assert_int_equal(watcher.rur, quiet.stats.rur);
    assert_true(watcher.sur && watcher.repeated_summands);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(abelian_groups_and_rings_have_the_textbook_systems),
        fixture_test(sums_overlap_inside_a_longer_sum),
        fixture_test(a_rule_whose_variable_absorbs_meets_its_own_extension),
        fixture_test(a_postponed_equation_may_have_a_consequence_that_orients_it),
        fixture_test(an_equation_without_a_direction_fails_the_run),
        fixture_test(unifiers_that_are_not_needed_are_never_made),
        fixture_test(a_sum_is_never_spelt_out),
        fixture_test(random_commutative_monoids_are_completed),
        fixture_test(random_ground_equations_are_completed),
        fixture_test(random_equations_with_variables_are_completed),
        fixture_test(observers_see_flat_sums_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
