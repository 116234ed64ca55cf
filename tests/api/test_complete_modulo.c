/* complete, normalize, compare and draw modulo a theory, as the command shows them. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

#define ABELIAN COMMUTATIVE "x + 0 = x\nx + -x = 0\n"
#define RING                                                                                       \
    ABELIAN "x * y = y * x\n(x * y) * z = x * (y * z)\nx * 1 = x\nx * (y + z) = x * y + x * z\n"

static Ended command(const char *text, const char *words) {
    char line[256];
    put_file("in.eq", text, strlen(text));
    (void)snprintf(line, sizeof line, "sour %s --timeout 500 --memory 1000", words);
    return shell(line);
}

static void the_examples_need_no_order(void **state) {
    (void)state;
    static const char *const examples[][2] = {{"abelian", "5"},
                                              {"ring", "9"},
                                              {"boolean-ring", "6"},
                                              {"distributive-lattice", "4"},
                                              {"multiset", "9"}};
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        char words[128];
        char heading[64];
        (void)snprintf(words, sizeof words, "complete examples/%s.eq --proof -o out.eq",
                       examples[i][0]);
        (void)snprintf(heading, sizeof heading, "# ac-convergent: %s rules\n", examples[i][1]);
        assert_int_equal(command("", words).code, 0);
        assert_contains(contents_of("out.eq"), heading);
        assert_contains(command("", "check out.eq").out, "terminating: yes\nconfluent: yes");
    }
}

static void a_ground_convergent_system_keeps_its_status_and_gets_a_note(void **state) {
    (void)state;
    Ended ended = command(ABELIAN, "complete in.eq");
    assert_contains(ended.out, "# ground-convergent");
    assert_contains(ended.err, "--modulo ac");
    assert_contains(command(ABELIAN, "complete in.eq --modulo ac").out, "# ac-convergent: 5 rules");
    assert_null(strstr(command(ABELIAN, "complete in.eq --ordered").err, "--modulo"));
    assert_contains(command(COMMUTATIVE, "complete in.eq --precedence +").err, "Try --modulo ac");
}

/* Taking in so many equations is much work, so the wait for a plain system must grow with them. */
static void large_input_keeps_its_status_too(void **state) {
    (void)state;
    Ended ended = shell("for i in $(seq 300); do echo \"p$i(x,y) = p$i(y,x); p$i(p$i(x,y),z) = "
                        "p$i(x,p$i(y,z))\"; done | sour complete - --timeout 500 --memory 1000");
    assert_contains(ended.out, "# ground-convergent: 300 rules");
}

static void the_search_takes_the_theory_when_nothing_else_comes(void **state) {
    (void)state;
    Ended ended = command(RING, "complete in.eq --threads 2");
    assert_contains(ended.out, "# ac-convergent: 9 rules\n");
    assert_contains(ended.out, " --modulo ac\n");
    assert_contains(ended.out, "\nac + *\n");
}

static void rules_that_no_order_orients_are_proved_to_terminate(void **state) {
    (void)state;
    Ended ended = command("ac +\nx + 0 = x\nf(f(x) + a) = f(g(f(x) + a))\nf(g(0)) = 0\n",
                          "complete in.eq --pin all");
    assert_contains(ended.out, "# ac-convergent");
    assert_contains(ended.out, "f(a + f(x)) -> f(g(a + f(x)))");
    assert_contains(ended.out, "no order is given");
}

static void a_collapse_is_a_failure_and_ordered_completion_gets_past_it(void **state) {
    (void)state;
    Ended ended = command("ac +\nx + y = x\n", "complete in.eq");
    assert_int_equal(ended.code, 1);
    assert_contains(ended.err, "x = y");
    ended = command("ac +\nx + y = x\n", "complete in.eq --ordered");
    assert_contains(ended.out, "# ground-convergent");
    assert_contains(ended.err, "laws are taken as equations");
}

static void other_engines_are_never_left_without_the_laws(void **state) {
    (void)state;
    Ended ended = command("ac +\na + b = c\n", "complete in.eq --engine classic --precedence a");
    assert_int_equal(ended.code, 1);
    assert_contains(ended.err, "x + y = y + x");
    assert_null(
        strstr(command("ac +\nx + 0 = x\n", "complete in.eq --engine terms").err, "--modulo"));
    assert_int_equal(command("ac +\na + b = c\n", "complete in.eq --engine ground").code, 2);
    assert_contains(command(GROUP, "complete in.eq --engine ac").err, "problems with a theory");
}

static void normal_forms_do_not_depend_on_how_a_sum_is_written(void **state) {
    (void)state;
    assert_string_equal(
        command("", "normalize examples/ring.eq 'y * b + x + a' 'a + (x + b * y)'").out,
        "x + a + y * b\nx + a + y * b\n");
}

static void a_theory_for_words_is_refused_and_not_read_as_letters(void **state) {
    (void)state;
    static const char *const texts[] = {"words\nac *\naa = 1\n", "words\ncommutative *\naa = 1\n",
                                        "ac *\nmonoid < a, b | a^2 = 1, b^2 = 1 >\n",
                                        "ac *\n< a, b | a*b*a = b >\n",
                                        "abelian group < a, b | a^2 >\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        Ended ended = command(texts[i], "complete in.eq");
        assert_int_equal(ended.code, 2);
        assert_contains(ended.err, "take no theory");
    }
    assert_null(strstr(command("ac *\na^2 * b = c\n", "complete in.eq").err, "--words"));
}

static void doubtful_readings_get_a_warning(void **state) {
    (void)state;
    assert_contains(command("x \\/ x /\\ y = x\n", "check in.eq").err, "bind equally tightly");
    assert_string_equal(command("x \\/ (x /\\ y) = x\n", "check in.eq").err, "");
    assert_string_equal(command("infixl 6 \\/\nx \\/ x /\\ y = x\n", "check in.eq").err, "");
    assert_contains(command("sorts N\n0, n : N\n0 + n = n\n", "check in.eq").err,
                    "'n' is declared as a constant");
    assert_contains(command("", "normalize examples/ring.eq 'a - b'").err, "x - y = x + -y");
}

static void compare_sets_it_beside_ordered_completion(void **state) {
    (void)state;
    Ended ended = command("", "compare examples/abelian.eq --format csv");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out, ",sour,ac-convergent,,5,");
    assert_contains(ended.out, ",ordered,ground-convergent,");
}

static void pictures_and_traces_show_sums_as_multisets(void **state) {
    (void)state;
    const char *text = "ac +\na + a + b = c\nb + d = e\n";
    Ended ended = command(text, "draw in.eq --step input --format dot");
    assert_contains(ended.out, "×2");
    assert_null(strstr(ended.out, "index="));
    assert_contains(command(text, "draw in.eq --step 3 --format dot").out, "… + x");
    assert_contains(command(text, "complete in.eq --trace").err, "at  a + a + b + d  gives");
    assert_int_equal(command("", "draw examples/ring.eq --format dot --focus '(z + y) * x'").code,
                     0);
    assert_int_equal(command("", "draw examples/ring.eq --format dot --ancestry '0 * x'").code, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_examples_need_no_order),
        client_test(a_ground_convergent_system_keeps_its_status_and_gets_a_note),
        client_test(large_input_keeps_its_status_too),
        client_test(the_search_takes_the_theory_when_nothing_else_comes),
        client_test(rules_that_no_order_orients_are_proved_to_terminate),
        client_test(a_collapse_is_a_failure_and_ordered_completion_gets_past_it),
        client_test(other_engines_are_never_left_without_the_laws),
        client_test(normal_forms_do_not_depend_on_how_a_sum_is_written),
        client_test(a_theory_for_words_is_refused_and_not_read_as_letters),
        client_test(doubtful_readings_get_a_warning),
        client_test(compare_sets_it_beside_ordered_completion),
        client_test(pictures_and_traces_show_sums_as_multisets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
