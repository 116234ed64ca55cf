/* Growing families are found and worded, and finite systems are left in peace. */
#include "draw/divergence.h"
#include "infer/engines.h"
#include "support/fixture.h"

#include <string.h>

static const char *diagnose(Fixture *fixture, const char *equations, OrderKind kind,
                            const char *precedence, uint64_t steps) {
    fixture_reset(fixture);
    assume(fixture, equations);
    Settings settings = {.order = order_of(fixture, kind, precedence), .max_steps = steps};
    Outcome outcome = {0};
    complete_default(fixture->problem, &settings, &outcome);
    assert_int_equal(outcome.status, STATUS_LIMIT);
    outcome_tidy(fixture->problem, &outcome);
    return divergence_in_words(fixture->pool, fixture->problem, &outcome);
}

static void assert_says(const char *words, const char *part) {
    if (!words || !strstr(words, part))
        fail_msg("'%s' is not in:\n%s", part, words ? words : "(nothing)");
}

static void one_symbol_repeats(Fixture *fixture) {
    const char *words = diagnose(fixture, "f(g(f(x))) = g(f(x))", ORDER_LPO, "f g", 12);
    assert_says(words, "f(g(g(f(x)))) -> g(g(f(x)))\n");
    assert_says(words, "1 more g on the left and 1 more g on the right");
    assert_says(words, "f(g^n(f(x))) -> g^n(f(x))");
    assert_says(words, "for n = 1, 2, ...");
}

static void the_braid_relation_pumps_two_symbols(Fixture *fixture) {
    const char *words = diagnose(fixture, "b(a(b(x))) = a(b(a(x)))", ORDER_KBO, "b a", 20);
    assert_says(words, "b(a^(n+1)(b(a(x)))) -> a(b(a(a(b^n(x)))))");
}

static void a_family_below_a_binary_symbol(Fixture *fixture) {
    const char *words =
        diagnose(fixture, "h(f(x), y) = h(x, y); f(g(x)) = g(f(x))", ORDER_LPO, "h f g", 15);
    assert_says(words, "h(g^n(f(x)), y) -> h(g^n(x), y)");
}

static void a_family_with_ever_more_variables_has_no_closed_form(Fixture *fixture) {
    const char *words =
        diagnose(fixture, "p(p(x, y), z) = p(x, p(y, z)); m(p(x, y), y) = x", ORDER_LPO, "m p", 30);
    assert_says(words, "seems to diverge");
    assert_null(strstr(words, "pattern"));
}

static void a_finite_group_cut_short_is_not_called_divergent(Fixture *fixture) {
    for (uint64_t steps = 4; steps < 16; steps++)
        assert_null(diagnose(
            fixture,
            "a(a(x)) = x; b(b(b(x))) = x; a(b(a(b(a(b(a(b(a(b(a(b(a(b(x)))))))))))))) = x; "
            "a(b(a(b(b(a(b(a(b(b(a(b(a(b(b(a(b(a(b(b(x)))))))))))))))))))) = x",
            ORDER_KBO, "b a", steps));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(one_symbol_repeats),
        fixture_test(the_braid_relation_pumps_two_symbols),
        fixture_test(a_family_below_a_binary_symbol),
        fixture_test(a_family_with_ever_more_variables_has_no_closed_form),
        fixture_test(a_finite_group_cut_short_is_not_called_divergent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
