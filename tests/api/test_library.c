/* The public header, used as a program would use it. */
#include "api/client.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static SourResult *completed(const char *text, const char *const *options, SourStatus status) {
    Sour *sour = sour_with(text, options);
    SourResult *result = NULL;
    assert_int_equal(sour_complete(sour, &result), SOUR_OK);
    sour_free(sour); /* the result outlives it */
    assert_int_equal(sour_status(result), status);
    return result;
}

static void assert_forms(SourResult *result, const char *const *terms, const char *forms) {
    size_t count = 0;
    while (terms[count])
        count++;
    Buffer buffer = {0};
    assert_int_equal(sour_normalize(result, terms, count, to_buffer, &buffer), SOUR_OK);
    assert_string_equal(buffer.bytes, forms);
    free(buffer.bytes);
}

static void gives_rules_and_their_terms(void **state) {
    (void)state;
    SourResult *result = completed(GROUP, OPTIONS(GROUP_ORDER), SOUR_CONVERGENT);
    assert_int_equal(sour_rule_count(result), 10);
    assert_int_equal(sour_equation_count(result), 0);
    assert_contains(system_of(result), "i(x * y) -> i(y) * i(x)\n");
    SourTerm last = sour_rule(result, 9, SOUR_LEFT);
    assert_string_equal(sour_term_symbol(result, last), "*");
    assert_int_equal(sour_term_arity(result, last), 2);
    assert_int_equal(sour_term_variable(result, last), -1);
    SourTerm unit = sour_rule(result, 0, SOUR_RIGHT);
    assert_int_equal(sour_term_argument(result, sour_rule(result, 0, SOUR_LEFT), 0), unit);
    SourTerm x = sour_rule(result, 2, SOUR_RIGHT);
    assert_int_equal(sour_term_variable(result, x), 0);
    assert_null(sour_term_symbol(result, x));
    assert_true(sour_statistic(result, "sur") > 0 && sour_statistic(result, "bytes") > 0);
    sour_result_free(result);
}

static void what_is_out_of_range_is_nothing(void **state) {
    (void)state;
    SourResult *result = completed(GROUP, NULL, SOUR_CONVERGENT);
    assert_int_equal(sour_rule(result, 10, SOUR_LEFT), 0);
    assert_int_equal(sour_equation(result, 0, SOUR_LEFT), 0);
    assert_int_equal(sour_term_argument(result, sour_rule(result, 0, SOUR_LEFT), 2), 0);
    assert_null(sour_term_symbol(result, UINT32_MAX));
    assert_int_equal(sour_term_write(result, 0, to_buffer, &(Buffer){0}), SOUR_ERROR_INPUT);
    assert_int_equal(sour_write(result, NULL, NULL), SOUR_ERROR_INPUT);
    assert_true(sour_statistic(result, "height") < 0);
    assert_null(sour_option(1000, "name"));
    assert_null(sour_option(0, "colour"));
    sour_result_free(result);
}

static void options_are_checked_when_set(void **state) {
    (void)state;
    static const char *const refused[][3] = {
        {"precedance", "a", "did you mean --precedence?"},
        {"thread", "2", "did you mean --threads?"},
        {"order", "lex", "auto lpo kbo rpo poly"},
        {"threads", "0", "from 1 to 1024"},
        {"steps", "2.5", "whole number"},
        {"steps", "1e99", "whole number"},
        {"timeout", "-1", "'-1'"},
        {"timeout", "nan", "'nan'"},
        {"timeout", "5s", "'5s'"},
        {"timeout", "", "''"},
        {"proof", "maybe", "no yes"},
        {"output", "", "needs a name"},
    };
    Sour *sour = sour_new();
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        assert_int_equal(sour_set(sour, refused[i][0], refused[i][1]), SOUR_ERROR_INPUT);
        assert_contains(sour_error(sour), refused[i][2]);
    }
    assert_int_equal(sour_set(sour, "timeout", ".5"), SOUR_OK);
    assert_int_equal(sour_set(sour, "steps", "1.5e6"), SOUR_OK);
    for (size_t i = 0; sour_option(i, "name"); i++) {
        const char *fallback = sour_option(i, "default");
        assert_int_equal(sour_set(sour, sour_option(i, "name"), *fallback ? fallback : NULL),
                         SOUR_OK);
    }
    sour_free(sour);
}

static void a_sour_serves_run_after_run(void **state) {
    (void)state;
    Sour *sour = sour_with("f(x) = g(x\n", OPTIONS("steps", "2"));
    SourResult *result = NULL;
    assert_int_equal(sour_complete(sour, &result), SOUR_ERROR_INPUT);
    assert_null(result);
    assert_memory_equal(sour_error(sour), "input:", 6);
    sour_clear_inputs(sour);
    assert_int_equal(sour_complete(sour, &result), SOUR_ERROR_INPUT);
    assert_int_equal(sour_add_file(sour, "examples/group.eq"), SOUR_OK);
    assert_int_equal(sour_complete(sour, &result), SOUR_OK);
    assert_int_equal(sour_status(result), SOUR_LIMIT);
    assert_contains(sour_message(result), "step limit");
    SourResult *second = NULL;
    assert_int_equal(sour_set(sour, "steps", NULL), SOUR_OK);
    assert_int_equal(sour_complete(sour, &second), SOUR_OK);
    assert_string_equal(sour_status_name(sour_status(second)), "convergent");
    sour_result_free(result);
    sour_result_free(second);
    sour_free(sour);
}

static void options_override_the_input(void **state) {
    (void)state;
    static const char text[] = "order kbo\nprecedence f > g\nweights f=1, g=3\nf(x) = g(x)\n";
    const struct {
        const char *const *options;
        const char *rule;
    } cases[] = {
        {NULL, "g(x) -> f(x)\n"},
        {OPTIONS("weights", "f=2"), "f(x) -> g(x)\n"},
        {OPTIONS("order", "lpo"), "f(x) -> g(x)\n"},
        {OPTIONS("order", "lpo", "precedence", "g > f"), "g(x) -> f(x)\n"},
        {OPTIONS("order", "auto", "pin", "1"), "f(x) -> g(x)\n"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        SourResult *result = completed(text, cases[i].options, SOUR_CONVERGENT);
        assert_string_equal(system_of(result), cases[i].rule);
        sour_result_free(result);
    }
}

static void normalises_after_a_bad_term_too(void **state) {
    (void)state;
    SourResult *result = completed(GROUP, OPTIONS(GROUP_ORDER, "format", "text"), SOUR_CONVERGENT);
    const char *before = written(result);
    assert_forms(result, OPTIONS("i(a * b) * a", "y * (i(y) * z)"), "i(b)\nz\n");
    Buffer buffer = {0};
    assert_int_equal(sour_normalize(result, OPTIONS("e * e", "i(a, b)"), 2, to_buffer, &buffer),
                     SOUR_ERROR_INPUT);
    assert_string_equal(buffer.bytes, "e\n");
    free(buffer.bytes);
    assert_int_equal(sour_normalize(result, OPTIONS("h(a"), 1, to_buffer, &(Buffer){0}),
                     SOUR_ERROR_INPUT);
    assert_forms(result, OPTIONS("i(i(h(c)))"), "h(c)\n");
    assert_string_equal(written(result), before);
    sour_result_free(result);
}

static void ordered_normal_forms_do_not_depend_on_earlier_terms(void **state) {
    (void)state;
    const char *const *orders[] = {OPTIONS("c + (b + a)", "(a + b) + c"),
                                   OPTIONS("(a + b) + c", "b + (c + a)")};
    for (size_t i = 0; i < 2; i++) {
        SourResult *result = completed(COMMUTATIVE, OPTIONS("ordered", "yes", "precedence", "+"),
                                       SOUR_GROUND_CONVERGENT);
        assert_forms(result, orders[i], "a + (b + c)\na + (b + c)\n");
        sour_result_free(result);
    }
}

static void interrupt_when_called(void *sour, const SourResult *running) {
    assert_true(sour_statistic(running, "steps") > 0);
    sour_interrupt(sour);
}

static void an_interrupt_keeps_the_rules_so_far(void **state) {
    (void)state;
    Sour *sour = sour_with(DIVERGING, OPTIONS(DIVERGING_ORDER));
    sour_on_progress(sour, interrupt_when_called, sour);
    for (int round = 0; round < 2; round++) { /* the first interrupt does not end the second run */
        SourResult *result = NULL;
        assert_int_equal(sour_complete(sour, &result), SOUR_OK);
        assert_int_equal(sour_status(result), SOUR_LIMIT);
        assert_contains(sour_message(result), "interrupted");
        assert_true(sour_rule_count(result) > 0);
        assert_contains(written(result), "f(f(x)) -> g(f(x))");
        sour_result_free(result);
    }
    sour_free(sour);
}

static int to_full_disk(void *target, const char *bytes, size_t length) {
    (void)target;
    (void)bytes;
    (void)length;
    return ENOSPC;
}

static void a_writer_that_fails_is_an_error(void **state) {
    (void)state;
    Sour *sour = sour_with(GROUP, OPTIONS(GROUP_ORDER));
    SourResult *result = NULL;
    assert_int_equal(sour_complete(sour, &result), SOUR_OK);
    assert_int_equal(sour_write(result, to_full_disk, NULL), SOUR_ERROR_IO);
    assert_contains(sour_error(sour), strerror(ENOSPC));
    assert_contains(written(result), "i(e) -> e");
    sour_result_free(result);
    sour_on_log(sour, to_full_disk, NULL);
    assert_int_equal(sour_set(sour, "trace", "yes"), SOUR_OK);
    assert_int_equal(sour_complete(sour, &result), SOUR_ERROR_IO);
    sour_free(sour);
}

static void memory_stays_within_its_limit(void **state) {
    (void)state;
    SourResult *result = completed("x * (y * z) = (x * y) * z\nx * x = x\n",
                                   OPTIONS("precedence", "*", "memory", "2"), SOUR_LIMIT);
    assert_contains(sour_message(result), "memory limit");
    assert_true(sour_rule_count(result) > 2);
    assert_contains(written(result), "x * x -> x");
    assert_true(sour_statistic(result, "bytes") <= 2.2 * (1 << 20));
    sour_result_free(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(gives_rules_and_their_terms),
        client_test(what_is_out_of_range_is_nothing),
        client_test(options_are_checked_when_set),
        client_test(a_sour_serves_run_after_run),
        client_test(options_override_the_input),
        client_test(normalises_after_a_bad_term_too),
        client_test(ordered_normal_forms_do_not_depend_on_earlier_terms),
        client_test(an_interrupt_keeps_the_rules_so_far),
        client_test(a_writer_that_fails_is_an_error),
        client_test(memory_stays_within_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
