/* `sour prove` under a given order, with many goals, and where induction needs no induction. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

#define COMMUTES "x * y = y * x\nsymbols a\n"
#define BRAID "f(g(f(x))) = g(f(g(x)))\nf(f(g(g(f(f(x)))))) = g(g(f(f(g(g(x))))))\nsymbols a\n"

static Ended prove(const char *text, const char *options) {
    char line[256];
    put_file("in", text, strlen(text));
    (void)snprintf(line, sizeof line, "sour prove in --timeout 300 --memory 2000 %s", options);
    return shell(line);
}

static void the_axioms_are_completed_under_the_given_order(void **state) {
    (void)state;
    static const char group[] = "< a, b | b^-1*a*b = a^2 >\norder recursive\n";
    assert_int_equal(prove(group, "--goal 'a*b = b*a^2' --proof").code, 0);
    assert_int_equal(prove(group, "--goal 'b*a*b^-1*a = a*b*a*b^-1' --proof").code, 0);
    assert_int_equal(prove(group, "--goal 'a*b = b*a'").code, 1);
    assert_int_equal(prove(GROUP, "--order poly --goal 'x * i(x) = e'").code, 0);
    assert_int_equal(prove(GROUP, "--order poly --goal 'x * y = y * x'").code, 1);
}

static void a_given_kind_of_order_is_searched_within(void **state) {
    (void)state;
    Ended ended = prove(PEANO, "--order lpo --goal 'x + 0 = x'");
    assert_int_equal(ended.code, 1);
    assert_contains(ended.out, "x + 0 != x");
}

static void what_follows_from_the_equations_holds_by_induction(void **state) {
    (void)state;
    Ended ended = prove(COMMUTES, "--induction --goal '(x * y) * z = z * (y * x)'");
    assert_int_equal(ended.code, 0);
    assert_string_equal(ended.err, "");
    assert_int_equal(
        prove(COMMUTES, "--induction --precedence '* > a' --goal 'x * a = a * x'").code, 0);
    assert_int_equal(
        prove(GROUP "x * y = y * x\n", "--induction --goal 'i(x * y) = i(x) * i(y)'").code, 0);
    assert_int_equal(prove(PEANO, "--induction --goal 'exists y: y + x = s(x)'").code, 0);
    assert_int_equal(prove("f(f(x)) = x\n", "--induction --goal 'f(f(f(x))) = f(x)'").code, 0);
}

static void that_needs_no_completion_that_ends(void **state) {
    (void)state;
    assert_int_equal(prove(BRAID, "--induction --goal 'f(g(f(g(x)))) = f(f(g(f(x))))'").code, 0);
    assert_int_equal(prove(DIVERGING "symbols a\n", "--induction --precedence 'f > g' "
                                                    "--goal 'f(g(f(x))) = g(g(f(x)))'")
                         .code,
                     0);
}

static void what_does_not_follow_stays_open_without_a_convergent_system(void **state) {
    (void)state;
    Ended ended = prove(COMMUTES "goal x * y = y * x\ngoal x * x = x\n", "--induction");
    assert_int_equal(ended.code, 3);
    assert_contains(ended.out, "proved: x * y = y * x\n");
    assert_contains(ended.out, "unknown: x * x = x\n  induction needs a convergent system");
}

static bool suggests_induction(const char *text, const char *options) {
    Ended ended = prove(text, options);
    assert_int_equal(ended.code, 1);
    return strstr(ended.err, "--induction") != NULL;
}

static void a_law_that_fails_over_a_program_gets_a_note(void **state) {
    (void)state;
    assert_true(suggests_induction(PEANO, "--goal 'x + y = y + x'"));
    assert_true(suggests_induction("y = 0 + y\ns(x + y) = s(x) + y\n", "--goal 'x + 0 = x'"));
    assert_true(suggests_induction("not(true) = false\nnot(false) = true\nvars x\n",
                                   "--goal 'not(not(x)) = x'"));
    assert_false(suggests_induction(PEANO, "--goal 's(0) + 0 = 0'"));
    assert_false(suggests_induction(PEANO, "--goal 'x + x = x' --induction"));
    assert_false(suggests_induction(GROUP, "--goal 'x * y = y * x'"));
    assert_false(suggests_induction(A5, "--goal 'a*b = b*a'"));
}

/* With this many goals each search has only its own symbols, which must be told back right. */
static void each_of_many_goals_gets_its_own_answer(void **state) {
    (void)state;
    put_file("axioms", GROUP, strlen(GROUP));
    static const char *const options[] = {"", "--threads 2", "--precedence 'i > * > e'"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        char line[256];
        (void)snprintf(line, sizeof line,
                       "(for n in $(seq 40); do echo \"goal exists x: c$n * x = d$n\"; done; "
                       "cat axioms) | sour prove - --proof %s",
                       options[i]);
        Ended ended = shell(line);
        assert_int_equal(ended.code, 0);
        assert_contains(ended.out, "c1 * x = d1\n  with x = i(c1) * d1\n");
        assert_contains(ended.out, "c40 * x = d40\n  with x = i(c40) * d40\n");
    }
}

/* A traced search shares the problem, so its memory and the problem's are different pools. */
static void a_traced_proof_may_rewrite_both_sides_often(void **state) {
    (void)state;
    const char *axioms = "h(y) = y\ng(y) = f(a,a)\na = f(f(a,a),a)\nh(y) = f(y,y)\n";
    put_file("input", axioms, strlen(axioms));
    Ended ended = shell("sour prove input --goal 'y = f(h(y),f(y,y))' --trace");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out, "proved: ");
}

/* The goals take several rounds, and some are decided by the completion of the axioms. */
static void proofs_and_counts_do_not_depend_on_the_threads(void **state) {
    (void)state;
    static const char *const problems[] = {
        GROUP "x * (x * x) = e\nc(x, y) = (x * y) * (i(x) * i(y))\ngoal c(c(x, y), y) = e\n",
        GROUP "f(x * y) = f(x) * f(y)\ng(x * y) = g(x) * g(y)\nf(x) * g(y) = g(y) * f(x)\n"
              "goal f(x) * g(y) = g(x) * f(y)\ngoal exists y: f(x) * g(y) = f(i(i(x)))\n",
        "< a, b | a^2, b^3, (a*b)^7, [a, b]^4 >\ngoal (a*b*a*b*b)^2 = 1\ngoal (b*a)^7 = 1\n"};
    for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
        put_file("input", problems[i], strlen(problems[i]));
        Ended ended =
            shell("for n in 1 2 5; do sour prove input --proof --format json --threads $n "
                  "| sed -E 's/\"(seconds|bytes)\": [0-9.e-]+//g' >$n; done; "
                  "cmp 1 2 && cmp 1 5 && cat 1");
        assert_int_equal(ended.code, 0);
        assert_contains(ended.out, "proved\"");
    }
}

static void tptp_goals_of_every_kind_may_be_many(void **state) {
    (void)state;
    Ended ended =
        shell("(echo 'cnf(a, axiom, f(g(X)) = X).'; for n in $(seq 20); do "
              "echo \"fof(both$n, conjecture, ? [X] : (f(X) = c$n & f(g(d$n)) = d$n)).\"; "
              "echo \"fof(if$n, conjecture, g(c$n) = g(d$n) => c$n = d$n).\"; done) | sour prove - "
              "--format tptp");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out, "SZS status Theorem");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_axioms_are_completed_under_the_given_order),
        client_test(a_given_kind_of_order_is_searched_within),
        client_test(what_follows_from_the_equations_holds_by_induction),
        client_test(that_needs_no_completion_that_ends),
        client_test(what_does_not_follow_stays_open_without_a_convergent_system),
        client_test(a_law_that_fails_over_a_program_gets_a_note),
        client_test(proofs_and_counts_do_not_depend_on_the_threads),
        client_test(a_traced_proof_may_rewrite_both_sides_often),
        client_test(each_of_many_goals_gets_its_own_answer),
        client_test(tptp_goals_of_every_kind_may_be_many),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
