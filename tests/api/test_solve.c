/* sour solve, --unfold and --trace, as a user meets them. */
#include "api/client.h"

static void expect(const char *line, int code, const char *part) {
    Ended ended = shell(line);
    assert_int_equal(ended.code, code);
    assert_contains(code == 2 ? ended.err : ended.out, part);
}

static void solve_ends_with_the_right_code(void **state) {
    (void)state;
    expect("sour solve examples/division.eq 'x + x = s(s(0))'", 0, "no others\nx = s(0)\n");
    expect("sour solve examples/division.eq 'x + x = s(0)'", 1, "# no-solution\n");
    expect("sour solve examples/division.eq 'x +'", 2, "equation:1:4:");
    expect("sour solve examples/division.eq 'x + x = s(y + y)' --steps 50", 3, "no answer so far");
}

static void no_solution_needs_a_convergent_system(void **state) {
    (void)state;
    put_file("in.eq", "f(x, y) = f(y, x)\n", sizeof "f(x, y) = f(y, x)\n" - 1);
    expect("sour solve in.eq 'exists x: f(x, a) = f(a, b)' --precedence f", 3, "# unknown");
}

static void only_listed_variables_are_unknowns(void **state) {
    (void)state;
    expect("sour solve examples/group.eq 'exists x: a * x = b' --answers 1", 0, "x = i(a) * b\n");
}

static void a_symbol_that_the_file_lacks_gets_a_warning(void **state) {
    (void)state;
    Ended numeral = shell("sour solve examples/peano.eq 'x + x = 4'");
    assert_int_equal(numeral.code, 1);
    assert_contains(numeral.err, "the problem has no symbol '4'");
    assert_string_equal(shell("sour solve examples/peano.eq 'exists x: x + 0 = a'").err, "");
}

static void answers_come_as_json_and_with_proofs(void **state) {
    (void)state;
    expect("sour solve examples/division.eq 's(x) = s(0)' --format json", 0, "{\"x\": 0}");
    expect("sour solve examples/division.eq 's(0) = x + 0' --proof", 0, "s(0) = s(0) + 0\n");
}

static void unfolded_equations_come_as_json(void **state) {
    (void)state;
    expect("sour complete examples/figure4.eq --engine basic --unfold 3 --format json", 0,
           "\"solved\": {\"lhs\"");
}

static void the_trace_has_a_line_for_each_step(void **state) {
    (void)state;
    expect("sour complete examples/figure5.eq --engine basic --steps 7 --trace 2>&1 |"
           "grep -cE '^[0-9]+[.] [SR]UR '",
           3, "7\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(solve_ends_with_the_right_code),
        client_test(no_solution_needs_a_convergent_system),
        client_test(only_listed_variables_are_unknowns),
        client_test(a_symbol_that_the_file_lacks_gets_a_warning),
        client_test(answers_come_as_json_and_with_proofs),
        client_test(unfolded_equations_come_as_json),
        client_test(the_trace_has_a_line_for_each_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
