/* The benchmark command. The peers are stand-ins that print a fixed answer, so none need be there.
 */
#include "api/client.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define HEADING "file\torder\tprecedence\tweights\tfingerprint\tpeer_s\n"
/* The SHA-256 of "a(a(X0)) X0\nb(a(X0)) a(b(X0))" starts so. */
#define FINGERPRINT "a9dd363b44bbcd18"
#define BENCH "PATH=$PWD/peers:$PATH sour-bench "

static void put(const char *path, const char *text) {
    put_file(path, text, strlen(text));
    assert_int_equal(chmod(path, 0700), 0);
}

static void set_up_problems(void) {
    assert_int_equal(shell("mkdir problems peers").code, 0);
    put("problems/words.trs", "(VAR x) (RULES a(a(x)) -> x  a(b(x)) -> b(a(x)))\n");
    put("problems/group.eq", GROUP);
    put("table", HEADING "words.trs\tkbo\tb > a\t\t" FINGERPRINT "\t0.5\n"
                         "group.eq\tkbo\ti > * > e\ti=0\t\t\n");
}

static void checks_sour_against_the_table(void **state) {
    (void)state;
    set_up_problems();
    Ended run = shell(BENCH "complete problems --table table --peers none --engine classic "
                            "--repeats 2 --plot plot.svg");
    assert_int_equal(run.code, 0);
    assert_contains(run.out, "| sour | 2 | 0 | 0 | 0 |");
    assert_contains(run.out, "| sour --engine classic | 2 | 0 | 0 | 0 |");
    assert_contains(run.out, "| sour --engine classic | words |");
    assert_contains(run.out, "| sour --engine classic | terms |");
    assert_null(strstr(run.out, " over 2 |"));
    assert_contains(contents_of("plot.svg"), ">sour --engine classic (2)</text>");
    put("table", HEADING "words.trs\tkbo\ta > b\t\t" FINGERPRINT "\t\n");
    run = shell(BENCH "complete problems --table table --peers none");
    assert_int_equal(run.code, 1);
    assert_contains(run.out, "| words.trs | WRONG |");
}

static void reads_and_checks_the_answers_of_the_peers(void **state) {
    (void)state;
    set_up_problems();
    put("peers/waldmeister", "#!/bin/sh\necho '\nNo.  1  f0^2(x1) -> x1\n"
                             "No.  2  f1(f0(x1)) -> f0(f1(x1))\nstates: System completed.'\n");
    put("peers/eprover", "#!/bin/sh\necho '# SZS status Satisfiable\n"
                         "cnf(c, plain, (f0(f0(X1))=X1)).'\n");
    put("peers/kbprog", "#!/bin/sh\necho 'isConfluent := true, equations := [[f0^2,IdWord],\n"
                        "[f1*f0,f0*f1]]' > \"$2.kbprog\"\n");
    Ended run = shell(BENCH "complete problems --table table --hard --repeats 1");
    assert_int_equal(run.code, 1);
    assert_null(strstr(run.out, "group.eq"));
    assert_contains(run.out, "| Waldmeister | 1 | 0 | 0 | 0 |");
    assert_contains(run.out, "| E | 0 | 1 | 0 | 0 |");
    assert_contains(run.out, "| kbprog | 1 | 0 | 0 | 0 |");
}

static void tells_a_timeout_from_no_answer(void **state) {
    (void)state;
    set_up_problems();
    put("peers/waldmeister", "#!/bin/sh\nexec sleep 100\n");
    put("peers/eprover", "#!/bin/sh\nexit 7\n");
    Ended run = shell(BENCH "complete problems --match words --peers waldmeister,eprover "
                            "--timeout 1 --repeats 1");
    assert_int_equal(run.code, 0);
    assert_contains(run.out, "| Waldmeister | 0 | 0 | 1 | 0 |");
    assert_contains(run.out, "| E | 0 | 0 | 0 | 1 |");
}

/* Waldmeister's automatic mode forks, and a child that lived on would slow all later runs. */
static void leaves_no_process_behind(void **state) {
    (void)state;
    static const char *const endings[] = {"wait", "exit", "kill -INT $PPID; wait"};
    set_up_problems();
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        char script[128];
        (void)snprintf(script, sizeof script, "#!/bin/sh\nsleep 100 &\necho $! > child\n%s\n",
                       endings[i]);
        put("peers/waldmeister", script);
        shell(BENCH "complete problems --match words --peers waldmeister --timeout 1 --repeats 1");
        assert_int_equal(shell("test -s child && ! kill $(cat child) && rm child").code, 0);
    }
}

static void checks_the_status_of_a_goal(void **state) {
    (void)state;
    set_up_problems();
    put("problems/goal.p", "cnf(a, axiom, f(f(X)) = X).\n"
                           "cnf(g, negated_conjecture, f(f(f(c))) != f(c)).\n");
    put("problems/tptp.tsv", "file\tstatus\ngoal.p\tUnsatisfiable\n");
    put("peers/waldmeister", "#!/bin/sh\necho 'states: Goal proved.'\n");
    put("peers/eprover", "#!/bin/sh\necho '# SZS status Satisfiable'\n");
    Ended run = shell(BENCH "prove problems --repeats 1");
    assert_contains(run.out, "| sour | 1 | 0 | 0 | 0 |");
    assert_contains(run.out, "| Waldmeister | 1 | 0 | 0 | 0 |");
    assert_contains(run.out, "| E | 0 | 1 | 0 | 0 |");
}

static void checks_normal_forms(void **state) {
    (void)state;
    set_up_problems();
    put("peers/maude", "#!/bin/sh\necho 'result ANY: f1'\n");
    Ended run = shell(BENCH "normalize --terms 200 --repeats 1");
    assert_contains(run.out, "| sour | 1 | 0 | 0 | 0 |");
    assert_contains(run.out, "| Maude | 0 | 1 | 0 | 0 |");
}

static void checks_polynomials(void **state) {
    (void)state;
    set_up_problems();
    put("peers/maude", "#!/bin/sh\necho 'result ANY: f7(f3, f4, f5)'\n");
    Ended run = shell(BENCH "polynomials --terms 50 --size 20 --repeats 1");
    assert_contains(run.out, "| sour | 2 | 0 | 0 | 0 |");
    assert_contains(run.out, "| Maude | 0 | 2 | 0 | 0 |");
}

static void refuses_bad_usage(void **state) {
    (void)state;
    assert_contains(shell("sour-bench complete").err, "takes a folder");
    assert_contains(shell("sour-bench complete nowhere --peers none").err, "nowhere");
    assert_contains(shell("sour-bench normalize --terms none").err, "takes a number");
    assert_int_equal(shell("sour-bench normalize --frobnicate 1").code, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(checks_sour_against_the_table),
        client_test(reads_and_checks_the_answers_of_the_peers),
        client_test(tells_a_timeout_from_no_answer),
        client_test(leaves_no_process_behind),
        client_test(checks_the_status_of_a_goal),
        client_test(checks_normal_forms),
        client_test(checks_polynomials),
        client_test(refuses_bad_usage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
