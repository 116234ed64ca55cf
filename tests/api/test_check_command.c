/* `sour check` as the user sees it. */
#include "api/client.h"

#include <stdio.h>

static void verdicts_and_exit_codes(void **state) {
    static const struct {
        const char *line;
        int code;
        const char *part;
    } cases[] = {
        {"sour check examples/quotient.eq", 0, "terminating: yes\nconfluent: yes\n"},
        {"sour check examples/toyama.eq", 1, "terminating: no\nconfluent: no\n"},
        {"sour check examples/group.eq", 1, "terminating: yes\nconfluent: no\n"},
        {"sour complete examples/group.eq | sour check -", 0, "Every rule decreases"},
        {"sour complete examples/a5.eq | sour check -", 0, "critical pairs join"},
        {"echo 'f(x) -> g(x, y)' | sour check -", 1, "no rewrite rule"},
        {"echo 'x -> f(x)' | sour check -", 1, "its left side is a variable"},
        {"echo 'c -> g(c)' | sour check -", 1, "terminating: no\nconfluent: yes\n"},
        {"sour check examples/quotient.eq --timeout 0.000001", 3, ""},
        {"sour check examples/quotient.eq --format tptp", 2, ""},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Ended ended = shell(cases[i].line);
        assert_int_equal(ended.code, cases[i].code);
        assert_contains(ended.out, cases[i].part);
    }
}

static void json_has_the_evidence(void **state) {
    (void)state;
    const char *proof = shell("sour check examples/quotient.eq --format json").out;
    assert_contains(proof, "\"status\": \"convergent\"");
    assert_contains(proof, "\"terminating\": \"yes\"");
    assert_contains(proof, "\"confluent\": \"yes\"");
    assert_contains(proof, "\"technique\": \"reduction-pair\"");
    const char *loop = shell("sour check examples/toyama.eq --format json").out;
    assert_contains(loop, "\"status\": \"not-convergent\"");
    assert_contains(loop, "\"loop\"");
    assert_contains(loop, "\"normal_forms\"");
}

static void a_given_interpretation_is_used(void **state) {
    (void)state;
    Ended lankford = shell("sour complete examples/group.eq --order poly --interpretation "
                           "'x*y = x(1+2y); i(x) = x^2; e = 2' | sour check -");
    assert_int_equal(lankford.code, 0);
    assert_contains(lankford.out, "x * y = 2xy + x");
    Ended winkler = shell("sour complete examples/group.eq --order poly --interpretation "
                          "'x*y = xy; i(x) = 2x; e = 2'");
    assert_int_equal(winkler.code, 1);
    assert_contains(winkler.err, "(x * y) * z = x * (y * z)");
}

static void modulo_a_theory(void **state) {
    static const struct {
        const char *input, *flags;
        int code;
        const char *part;
    } cases[] = {
        {"ac +\\nx + 0 = x", "--format json", 0, "\"status\": \"ac-convergent\""},
        {"ac +\\nx + 0 = x", "--format json --order lpo", 0, "\"kind\": \"ac-rpo\""},
        {"x + y = y + x\\nx + 0 = x", "--modulo ac", 0, "terminate modulo the theory"},
        {"ac +\\nx + y = y + x", "", 1, "terminating: no"},
        {"ac +\\na + b = c\\na + d = e", "", 1, "terminating: yes\nconfluent: no\n"},
        {"ac +\\na + b = a + c\\nc + d = b + d", "--format json", 1, "\"from\""},
        {"ac +\\nx + 0 = x", "--status +=lr", 2, ""},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char line[200];
        (void)snprintf(line, sizeof line, "printf '%s' | sour check - %s", cases[i].input,
                       cases[i].flags);
        Ended ended = shell(line);
        assert_int_equal(ended.code, cases[i].code);
        assert_contains(ended.out, cases[i].part);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(verdicts_and_exit_codes),
        client_test(json_has_the_evidence),
        client_test(modulo_a_theory),
        client_test(a_given_interpretation_is_used),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
