/* What the command says of TPTP problems: statuses, goals, proofs and refusals. */
#include "client.h"

#include <stdio.h>
#include <string.h>

#define PROVE "sour prove in.p --timeout 60 --memory 500"
#define COMBINATORS                                                                                \
    "cnf(k, axiom, (k @ X) @ Y = X). cnf(s, axiom, ((s @ X) @ Y) @ Z = (X @ Z) @ (Y @ Z))."

static Ended run_on(const char *text, const char *line) {
    put_file("in.p", text, strlen(text));
    return shell(line);
}

static void assert_status(const char *text, const char *status) {
    char line[64];
    (void)snprintf(line, sizeof line, "%% SZS status %s for in", status);
    static const char *const commands[] = {PROVE " --proof", PROVE " --format tptp",
                                           PROVE " --trace"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Ended ended = run_on(text, commands[i]);
        if (strncmp(ended.out, line, strlen(line)) != 0)
            fail_msg("expected %s for\n%s\nbut got\n%s%s", status, text, ended.out, ended.err);
    }
    assert_contains(run_on(text, PROVE " --format json --proof").out, "\"goals\"");
}

static void statuses_are_true(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"cnf(a, axiom, 1 = 2).", "Unsatisfiable"},
        {"cnf(a, axiom, '1' = '2').", "Satisfiable"},
        {"cnf(a, axiom, f(1) = a). cnf(g, negated_conjecture, f('1') != a).", "Satisfiable"},
        {"cnf(a, axiom, f(2/4, +1, 1.50) = a). cnf(g, axiom, f(1/2, 1, 15E-1) != a).",
         "Unsatisfiable"},
        {"cnf(a, axiom, f(1, 2) = -3). cnf(b, axiom, f(X, Y) = Y).", "Unsatisfiable"},
        {"cnf(a, axiom, f(1, 2) = -3). cnf(b, axiom, X = Y).", "Unsatisfiable"},
        {"cnf(a, axiom, f(1, 2) = 3). fof(g, conjecture, f(1, 2) = 2).", "CounterSatisfiable"},
        {"cnf(a, axiom, f(1, 2) = 3). fof(g, conjecture, f(1, 2) != 2).", "Theorem"},
        {"fof(g, conjecture, \"a\" != \"b\").", "Theorem"},
        {"fof(g, conjecture, \"a\" != a).", "CounterSatisfiable"},
        {"fof(a, axiom, $distinct(a, b, f(c))). fof(b, axiom, f(X) = b).", "Unsatisfiable"},
        {"fof(a, axiom, $distinct(a, b, c)). fof(g, conjecture, $distinct(c, a, b)).", "Theorem"},
        {"fof(g, conjecture, $true).", "Theorem"},
        {"fof(a, axiom, a = b). fof(g, conjecture, $false).", "CounterSatisfiable"},
        {"fof(a, axiom, $false). fof(g, conjecture, $false).", "Theorem"},
        {"cnf(a, axiom, a = b | $false). cnf(g, negated_conjecture, b != a | ~ $true).",
         "Unsatisfiable"},
        {"fof(a, axiom, f(a) = b & g(c) = b). fof(g, conjecture, ?[X]: (f(X) = b & g(X) = b)).",
         "CounterSatisfiable"},
        {"fof(a, axiom, f(a) = b & g(a) = b). fof(g, conjecture, ?[X]: (f(X) = b & g(X) = b)).",
         "Theorem"},
        {"fof(a, axiom, ![X]: ?[Y]: f(Y) = X). fof(g, conjecture, ?[Y]: f(f(Y)) = a).", "Theorem"},
        {"fof(a, axiom, ![X]: ?[Y]: f(Y) = X). fof(g, conjecture, ?[Y]: ![X]: f(Y) = X).",
         "CounterSatisfiable"},
        {"fof(a, axiom, X = Y). fof(g, conjecture, ?[Y]: ![X]: (Y = X & a = X)).", "Theorem"},
        {"fof(g, conjecture, ![X, Y]: (X = Y => f(X) = f(Y))).", "Theorem"},
        {"fof(g, conjecture, ![X, Y]: (f(X) = f(Y) => X = Y)).", "CounterSatisfiable"},
        {"fof(a, axiom, f(a) != f(b)). fof(g, conjecture, a != b).", "Theorem"},
        {"fof(g, conjecture, a != b).", "CounterSatisfiable"},
        {"fof(g, conjecture, a = b <=> b = a).", "Theorem"},
        {"fof(a, axiom, c = d). fof(g, conjecture, a = b | d = c).", "Theorem"},
        /* The hypothesis of one conjecture is none of another. */
        {"fof(g, conjecture, a = b => b = a). fof(h, conjecture, a = b).", "CounterSatisfiable"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_status(cases[i][0], cases[i][1]);
}

static void goals_of_several_parts_are_proved_among_many_goals(void **state) {
    (void)state;
    assert_contains(shell("(for i in $(seq 40); do echo \"fof(g$i, conjecture, f(c$i) = c$i).\"; "
                          "done; echo 'fof(a, axiom, f(X) = X & g(b) = a & h(1, 2) = 3).'"
                          "'fof(i, conjecture, g(d) = d => g(g(d)) = d).'"
                          "'fof(j, conjecture, ?[X]: (g(X) = a & f(X) = b)).') > in.p; " PROVE)
                        .out,
                    "SZS status Theorem");
}

static void a_goal_keeps_its_prefix(void **state) {
    (void)state;
    const char *text = COMBINATORS "fof(g, conjecture, ?[U]: ![V]: U @ V = V).";
    assert_contains(run_on(text, PROVE).out,
                    "proved: exists U: forall V: U @ V = V   (g)\n  with U = (s @ k) @ ");
    assert_contains(run_on(text, PROVE " --format tptp").out, "(? [X0] : ! [X1] : ");
    const char *json = run_on(text, PROVE " --format json --proof").out;
    assert_contains(json, "{\"name\": \"V\", \"existential\": false, \"depth\": 2}");
    assert_null(strstr(json, "\"fun\": \"V"));
}

static void no_witness_has_a_later_variable(void **state) {
    (void)state;
    const char *out = run_on("cnf(a, axiom, h(Y, Z) = Y). cnf(b, axiom, p(h(Y, Z), Z) = c)."
                             "fof(g, conjecture, ?[U]: ![V]: p(U, V) = c).",
                             PROVE)
                          .out;
    assert_contains(out, "Theorem");
    assert_null(strchr(strstr(out, "with U"), 'V'));
}

static void nothing_is_disproved_beside_a_contradiction(void **state) {
    (void)state;
    static const char *const commands[] = {PROVE, PROVE " --format json", PROVE " --format tptp",
                                           PROVE " --induction", PROVE " --goal 'a = c'"};
    static const char *const texts[] = {
        "fof(c, conjecture, a = b). fof(m, axiom, b != c). fof(n, axiom, a != a).",
        "fof(c, conjecture, a = b). fof(n, axiom, f(1) = 2 & f(1) = 3)."};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        for (size_t j = 0; j < sizeof texts / sizeof *texts; j++) {
            Ended ended = run_on(texts[j], commands[i]);
            assert_int_equal(ended.code, 0);
            assert_null(strstr(ended.out, "disproved"));
        }
    }
}

static void nothing_is_disproved_while_an_inequation_is_open(void **state) {
    (void)state;
    /* Induction cannot decide an existential goal. */
    const char *text = "fof(c, conjecture, a = b). fof(n, axiom, f(X) != b).";
    Ended ended = run_on(text, PROVE " --induction");
    assert_int_equal(ended.code, 3);
    assert_contains(ended.out, "unknown: a = b   (c)\n  the equations alone do not give it");
    assert_null(strstr(run_on(text, PROVE " --induction --format json").out, "disproved"));
}

static void other_commands_say_what_they_leave_out(void **state) {
    (void)state;
    assert_contains(run_on("fof(a, axiom, a = b & b != a).", "sour complete in.p").out,
                    "only 'sour prove' uses what an axiom denies");
    assert_contains(run_on("fof(a, axiom, a = 1 & a = \"b\").", "sour complete in.p").out,
                    "the equations give 1 = b");
    assert_string_equal(
        run_on("cnf(a, axiom, f(0) = 1). cnf(g, negated_conjecture, a != b).", "sour complete in.p")
            .err,
        "");
    Ended ended = run_on("fof(g, conjecture, ![X]: f(X) != a).", PROVE " --induction");
    assert_int_equal(ended.code, 2);
    assert_contains(ended.err, "--induction takes single equations");
}

static void a_refusal_has_its_status(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"cnf(a, axiom, p(X)).", "% SZS status Inappropriate for in\n"},
        {"thf(a, axiom, p).", "% SZS status Inappropriate for in\n"},
        {"cnf(a, axiom, a = ).", "% SZS status SyntaxError for in\n"},
        {"cnf(a, axiom, f(a) = f).", "% SZS status InputError for in\n"},
        {"include('none.ax').", "% SZS status InputError for in\n"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Ended ended = run_on(cases[i][0], PROVE);
        assert_int_equal(ended.code, 2);
        assert_string_equal(ended.out, cases[i][1]);
        assert_contains(ended.err, "in.p:1:");
        assert_null(strstr(ended.err, "SZS"));
        ended = shell("sour complete in.p; " PROVE " --format json");
        assert_string_equal(ended.out, "");
        assert_null(strstr(ended.err, "SZS"));
    }
}

static void a_proof_cites_the_true_files(void **state) {
    (void)state;
    const char *out =
        shell("echo \"cnf(7, axiom, a = b). include('goal.ax').\" > laws.ax;"
              "echo \"fof('the goal', conjecture, a = d).\" > goal.ax;"
              "echo \"include('laws.ax'). fof(two, axiom, b = c & c = d).\" > in.p;" PROVE
              " --format tptp")
            .out;
    assert_contains(out, "a = b, file('laws.ax', 7)).");
    assert_contains(out, "c = d, inference(clausify, [status(esa)], [file('in.p', two)])).");
    assert_contains(out, "file('goal.ax', 'the goal')).");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(statuses_are_true),
        client_test(goals_of_several_parts_are_proved_among_many_goals),
        client_test(a_goal_keeps_its_prefix),
        client_test(no_witness_has_a_later_variable),
        client_test(nothing_is_disproved_beside_a_contradiction),
        client_test(nothing_is_disproved_while_an_inequation_is_open),
        client_test(other_commands_say_what_they_leave_out),
        client_test(a_refusal_has_its_status),
        client_test(a_proof_cites_the_true_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
