/* Theories and sorts through the library and the command: options, results and saved runs. */
#include "api/client.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ABELIAN "x + 0 = x\nx + -x = 0\n"
#define STACKS                                                                                     \
    "sorts Item Stack\nempty : Stack\npush : Item Stack -> Stack\npop : Stack -> Stack\n"          \
    "pop(push(x, y)) = y\npop(pop(y)) = y\n"

static SourResult *completed(const char *text, const char *const *options) {
    Sour *sour = sour_with(text, options);
    SourResult *result = NULL;
    if (sour_complete(sour, &result))
        fail_msg("%s", sour_error(sour));
    sour_free(sour);
    return result;
}

static void the_library_works_modulo_a_theory(void **state) {
    (void)state;
    SourResult *results[] = {completed("ac +\n" ABELIAN, NULL),
                             completed(COMMUTATIVE ABELIAN, OPTIONS("modulo", "ac"))};
    for (size_t i = 0; i < 2; i++) {
        SourResult *result = results[i];
        assert_int_equal(sour_status(result), SOUR_AC_CONVERGENT);
        assert_string_equal(sour_status_name(sour_status(result)), "ac-convergent");
        assert_contains(written(result), "# ac-convergent: 5 rules\n");
        assert_contains(written(result), "\nac +\n");
        for (size_t rule = 0; rule < sour_rule_count(result); rule++) {
            SourTerm left = sour_rule(result, rule, SOUR_LEFT);
            if (!strcmp(sour_term_symbol(result, left), "+"))
                assert_string_equal(sour_term_theory(result, left), "AC");
            else
                assert_null(sour_term_theory(result, left));
        }
        const char *term = "c + (b + -d) + (d + a)";
        Buffer out = {0};
        assert_int_equal(sour_normalize(result, &term, 1, to_buffer, &out), SOUR_OK);
        assert_string_equal(out.bytes, "a + b + c\n");
        free(out.bytes);
        sour_result_free(result);
    }
}

static void a_result_modulo_a_theory_reads_back_from_each_format(void **state) {
    (void)state;
    put_file("in.eq", "ac +\n" ABELIAN, strlen("ac +\n" ABELIAN));
    static const char *const formats[] = {"text", "trs", "ari", "tptp"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        char line[200];
        (void)snprintf(line, sizeof line, "sour complete in.eq --format %s | sour complete - %s",
                       formats[i], strcmp(formats[i], "tptp") ? "" : "--modulo ac");
        Ended ended = shell(line);
        assert_int_equal(ended.code, 0);
        assert_contains(ended.out, "# ac-convergent: 5 rules\n");
    }
}

static void modulo_warns_when_it_finds_no_law(void **state) {
    (void)state;
    SourResult *result = completed(GROUP, OPTIONS("modulo", "ac", "format", "json"));
    assert_int_equal(sour_status(result), SOUR_CONVERGENT);
    assert_contains(written(result), "--modulo ac changes nothing");
    assert_null(strstr(written(result), "\"theory\""));
    sour_result_free(result);
}

static void stop_and_resume(const char *text, const char *modulo, const char *version) {
    SourResult *whole = completed(text, OPTIONS("modulo", modulo));
    SourStatus status = SOUR_LIMIT;
    int steps = 1;
    for (; status == SOUR_LIMIT; steps += 1 + steps / 4) {
        char limit[16];
        (void)snprintf(limit, sizeof limit, "%d", steps);
        SourResult *part =
            completed(text, OPTIONS("modulo", modulo, "steps", limit, "save", "run"));
        status = sour_status(part);
        sour_result_free(part);
        assert_contains(contents_of("run"), version);
        SourResult *resumed = completed(text, OPTIONS("resume", "run"));
        assert_int_equal(sour_status(resumed), sour_status(whole));
        assert_string_equal(system_of(resumed), system_of(whole));
        sour_result_free(resumed);
    }
    assert_true(steps > 2); /* so one run at least was stopped */
    sour_result_free(whole);
}

static void runs_resume_with_their_theories_and_sorts(void **state) {
    (void)state;
    stop_and_resume("ac +\nprecedence - > + > 0\n" ABELIAN, NULL, "version 2\n");
    stop_and_resume("ac +\n" ABELIAN, NULL, "version 2\n");
    stop_and_resume("precedence - > + > 0\n" COMMUTATIVE ABELIAN, "ac", "version 2\n");
    stop_and_resume("precedence pop > push\n" STACKS, NULL, "version 2\n");
    stop_and_resume("precedence i > * > e\n" GROUP, NULL, "version 1\n");
}

static void a_theory_that_the_search_took_is_saved(void **state) {
    (void)state;
    static const char ring[] = COMMUTATIVE ABELIAN "(x * y) * z = x * (y * z)\nx * y = y * x\n"
                                                   "x * 1 = x\nx * (y + z) = x * y + x * z\n";
    SourResult *first = completed(ring, OPTIONS("save", "run"));
    assert_int_equal(sour_status(first), SOUR_AC_CONVERGENT);
    assert_contains(contents_of("run"), "version 2\n");
    SourResult *resumed = completed(ring, OPTIONS("resume", "run"));
    assert_int_equal(sour_status(resumed), SOUR_AC_CONVERGENT);
    assert_string_equal(system_of(resumed), system_of(first));
    sour_result_free(first);
    sour_result_free(resumed);
}

static void a_run_for_other_theories_or_sorts_is_refused(void **state) {
    (void)state;
    static const struct {
        const char *saved, *resumed, *message;
    } cases[] = {
        {"ac +\n" ABELIAN, ABELIAN, "other theories"},
        {"ac +\n" ABELIAN, "commutative +\n" ABELIAN, "other theories"},
        {ABELIAN, "ac +\n" ABELIAN, "other theories"},
        {"sorts A B; f : A -> B; f(x) = f(y)", "f(x) = f(y)", "other sorts"},
        {"f(x) = f(y)", "sorts A B; f : A -> B; f(x) = f(y)", "other sorts"},
        {"sorts A B; f : A -> B; f(x) = f(y)", "sorts A B; f : B -> B; f(x) = f(y)", "other sorts"},
        {"sorts A B; vars x y : A; x = y", "sorts A B; vars x y : B; x = y", "other equations"},
        {"sorts A B; f : A -> B; f(x) = f(y)", "sorts B A; f : A -> B; f(x) = f(y)", ""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        sour_result_free(completed(cases[i].saved, OPTIONS("steps", "1", "save", "run")));
        Sour *sour = sour_with(cases[i].resumed, OPTIONS("resume", "run"));
        SourResult *result = NULL;
        assert_int_equal(sour_complete(sour, &result),
                         *cases[i].message ? SOUR_ERROR_INPUT : SOUR_OK);
        assert_contains(sour_error(sour), cases[i].message);
        sour_result_free(result);
        sour_free(sour);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_library_works_modulo_a_theory),
        client_test(a_result_modulo_a_theory_reads_back_from_each_format),
        client_test(modulo_warns_when_it_finds_no_law),
        client_test(runs_resume_with_their_theories_and_sorts),
        client_test(a_theory_that_the_search_took_is_saved),
        client_test(a_run_for_other_theories_or_sorts_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
