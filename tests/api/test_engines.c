/* The choice of the engine, its refusals, and its name in the result. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

static const char *command(const char *text, const char *words) {
    static char line[256];
    put_file("in.eq", text, strlen(text));
    (void)snprintf(line, sizeof line, "sour %s --timeout 60 --memory 500", words);
    return line;
}

static void assert_ran(const char *text, const char *words, const char *engine) {
    char part[64];
    (void)snprintf(part, sizeof part, strstr(words, "json") ? "\"engine\": \"%s\"" : "engine: %s\n",
                   engine);
    assert_contains(shell(command(text, words)).out, part);
}

static void assert_refused(const char *text, const char *words, const char *reason) {
    Ended ended = shell(command(text, words));
    assert_int_equal(ended.code, 2);
    assert_contains(ended.err, reason);
}

static void the_result_names_the_engine_that_ran(void **state) {
    (void)state;
    assert_ran(GROUP, "complete in.eq", "terms");
    assert_ran(GROUND, "complete in.eq", "ground");
    const char *no_order = "f(f(x)) = f(g(f(x)))\nh(a, x) = x\n";
    assert_contains(shell(command(no_order, "complete in.eq --pin all")).out, "no order is given");
    assert_ran(no_order, "complete in.eq --pin all", "terms");
    assert_ran(A5, "complete in.eq", "words");
    assert_ran(A5, "complete in.eq --order shortlex --format json", "words");
    assert_ran(A5, "complete in.eq --steps 3 --format json", "words");
    assert_ran(A5, "complete in.eq --proof --format json", "words");
    assert_ran(A5, "normalize in.eq 'a*b' --format json", "words");
    assert_ran(PEANO, "solve in.eq 'x + x = 0' --format json", "terms");
    assert_ran(PEANO, "prove in.eq --induction --goal 'x + 0 = x' --format json", "terms");
    assert_ran(GROUP, "prove in.eq --goal 'x * e = x' --format json", "terms");
    assert_ran(A5, "prove in.eq --goal 'a*b = b*a' --format json", "words");
    assert_null(strstr(shell(command(PEANO, "check in.eq --format json")).out, "\"engine\""));
}

static void a_named_engine_runs_last_also_after_a_search(void **state) {
    (void)state;
    assert_ran(A5, "complete in.eq --engine terms", "terms");
    assert_ran(A5, "complete in.eq --engine words", "words");
    assert_ran(GROUND, "complete in.eq --engine terms", "terms");
    assert_ran(GROUND, "complete in.eq --engine method-b", "method-b");
    assert_ran(GROUP, "complete in.eq --engine classic", "classic");
    assert_ran(GROUP, "complete in.eq --engine basic --steps 5 --unfold 2", "basic");
    Ended ended = shell(command(A5, "complete in.eq --engine terms --format json"));
    assert_null(strstr(ended.out, "\"sur\": 0,"));
    assert_contains(ended.out, "\"elements\": \"60\"");
    assert_contains(shell(command(COMMUTATIVE, "complete in.eq --engine terms")).out,
                    "# ground-convergent");
}

static void a_constrained_equation_between_words_shows_its_variables(void **state) {
    (void)state;
    const char *s3 = "< a, b | a^2, b^3, (a*b)^2 >\n";
    Ended ended = shell(command(s3, "complete in.eq --engine basic --steps 5 --trace"));
    assert_contains(ended.err, "b*y = x  [[");
    assert_null(strstr(ended.err, ") b = 1"));
}

static void compare_shows_the_graph_on_words_too(void **state) {
    (void)state;
    assert_contains(shell(command(A5, "compare in.eq --steps 50")).out, "\n  terms ");
    assert_null(strstr(shell(command(GROUP, "compare in.eq --steps 50")).out, "\n  terms "));
}

static void the_word_engine_counts_no_sur(void **state) {
    (void)state;
    Ended ended = shell(command(A5, "complete in.eq --format json"));
    assert_contains(ended.out, "\"sur\": 0,");
    assert_contains(ended.out, "\"rur\": 0,");
    assert_null(strstr(ended.out, "\"critical_pairs\": 0"));
}

static void a_watched_presentation_runs_on_the_graph(void **state) {
    (void)state;
    Ended quiet = shell(command(A5, "complete in.eq"));
    Ended traced = shell(command(A5, "complete in.eq --trace --proof"));
    assert_contains(traced.out, "# engine: terms\n");
    assert_contains(traced.out, "the group has 60 elements");
    assert_contains(traced.out, strstr(quiet.out, "\norder "));
    assert_contains(traced.err, "a*a^-1 -> 1");
    assert_contains(traced.err, " SUR ");
    assert_ran(A5, "complete in.eq --snapshots steps --max-snapshots 3", "terms");
    assert_contains(shell(command(A5, "draw in.eq --step input")).out, "a*a^-1");
}

static void an_engine_refuses_what_does_not_suit_it(void **state) {
    (void)state;
    assert_refused(GROUP, "complete in.eq --engine ground", "without variables");
    assert_refused(GROUP, "complete in.eq --engine words", "is for words");
    assert_refused(GROUND, "complete in.eq --engine words", "is for words");
    assert_refused(A5, "complete in.eq --engine words --trace", "no trace");
    assert_refused(A5, "complete in.eq --engine words --snapshots steps", "no graph");
    assert_refused(A5, "draw in.eq --engine words", "no graph");
    assert_refused(GROUP, "complete in.eq --engine classic --ordered", "--ordered");
    assert_refused(A5, "complete in.eq --engine words --ordered --order recursive",
                   "all ground terms");
}

static void the_help_describes_every_engine(void **state) {
    (void)state;
    assert_contains(shell("sour complete --help").out, "\n      words  ");
    assert_contains(shell("sour help man").out, "\\fBmethod\\-b\\fR: ");
    assert_contains(shell("sour help bash").out, "ground words terms");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_result_names_the_engine_that_ran),
        client_test(a_named_engine_runs_last_also_after_a_search),
        client_test(a_constrained_equation_between_words_shows_its_variables),
        client_test(compare_shows_the_graph_on_words_too),
        client_test(the_word_engine_counts_no_sur),
        client_test(a_watched_presentation_runs_on_the_graph),
        client_test(an_engine_refuses_what_does_not_suit_it),
        client_test(the_help_describes_every_engine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
