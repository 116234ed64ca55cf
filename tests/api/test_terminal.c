/* What the command does on a terminal, which `script` provides. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

enum {
    LINE_SIZE = 1024
};

static void put_inputs(void) {
    static const char *const files[][2] = {{"diverging", "precedence f > g\n" DIVERGING},
                                           {"words", "monoid < p, q | q*p*q = q*p >\n"},
                                           {"group", GROUP}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        put_file(files[i][0], files[i][1], strlen(files[i][1]));
}

/* `out` is all that the terminal got. */
static Ended on_terminal(const char *command) {
    char line[LINE_SIZE];
    put_inputs();
    (void)snprintf(line, sizeof line, "TERM=xterm script -qec '%s' /dev/null | tr -d '\\r'",
                   command);
    return shell(line);
}

/* Types Ctrl-C once it is asked to. No time is asserted: the limit only ends a test that fails. */
static Ended until_told_to_stop(const char *kind, const char *command) {
    char line[LINE_SIZE];
    put_inputs();
    (void)snprintf(line, sizeof line,
                   "rm -f screen; { until grep -qsE 'Press Ctrl-C|time limit' screen; do sleep 0.1;"
                   "done; printf '\\003'; } | TERM=%s script -qefc 'exec %s --timeout 100' screen",
                   kind, command);
    return shell(line);
}

static void divergence_is_told_during_the_run(void **state) {
    (void)state;
    Ended ended = until_told_to_stop("xterm", "sour complete diverging -o rules");
    assert_int_equal(ended.code, 3);
    assert_contains(ended.out, "seems to diverge under this order. These rules keep growing:");
    assert_contains(ended.out, "f(g^n(f(x))) -> g^(n+1)(f(x))");
    assert_contains(ended.out, "Another order");
    assert_contains(ended.out, "sour: interrupted");
    assert_null(strstr(contents_of("rules"), "diverge"));
}

static void also_while_threads_search_and_on_a_dumb_terminal(void **state) {
    (void)state;
    Ended ended = until_told_to_stop("dumb", "sour normalize words q*p*q --threads 2");
    assert_int_equal(ended.code, 3);
    assert_contains(ended.out, "though the search for an order goes on");
    assert_contains(ended.out, "q*p^n*q -> q*p^n");
    assert_contains(ended.out, "sour: interrupted");
    assert_null(strchr(ended.out, '\033'));
}

static void but_not_when_quiet_or_redirected(void **state) {
    (void)state;
    Ended ended = on_terminal("sour complete diverging --timeout 3 -o quiet --quiet &"
                              "sour complete diverging --timeout 3 -o rules 2> log; wait");
    assert_contains(ended.out, "time limit");
    assert_null(strstr(ended.out, "keep growing"));
    assert_contains(contents_of("log"), "time limit");
    assert_null(strstr(contents_of("log"), "keep growing"));
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void a_limit_shows_the_first_rules(void **state) {
    (void)state;
    Ended ended = on_terminal("sour complete diverging --steps 100 2> log");
    assert_int_equal(ended.code, 3);
    assert_contains(ended.out, ": 100 rules so far\n");
    assert_contains(ended.out, "\n\nf(f(x)) -> g(f(x))\n");
    assert_contains(ended.out, "\n# ... and 80 more. To get them all, add -o FILE");
    assert_int_equal(count_of(ended.out, " -> "), 20);
    ended = on_terminal("sour complete words --steps 100 2> log");
    assert_contains(ended.out, "\n>\n# ... and 80 more.");
}

static void equations_get_their_share_of_the_screen(void **state) {
    (void)state;
    Ended ended = on_terminal("{ cat diverging; seq 50 | sed \"s/.*/h&(x, y) = h&(y, x)/\"; } |"
                              "sour complete - --ordered --steps 150 2> log");
    assert_int_equal(count_of(ended.out, " -> "), 15);
    assert_int_equal(count_of(ended.out, " = "), 5);
}

static void everything_else_stays_whole(void **state) {
    (void)state;
    static const char *const commands[] = {
        "sour complete diverging --steps 100 2> log | cat",
        "sour complete diverging --steps 100 2> log -o rules; cat rules",
        "sour complete diverging --steps 100 2> log --max-rules 0",
        "sour complete diverging --steps 100 2> log --format trs",
        "seq 100 | sed \"s/.*/f(a&) = b/\" | sour complete - 2> log",
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Ended ended = on_terminal(commands[i]);
        assert_int_equal(count_of(ended.out, " -> "), 100);
        assert_null(strstr(ended.out, "To get them all"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(divergence_is_told_during_the_run),
        client_test(also_while_threads_search_and_on_a_dumb_terminal),
        client_test(but_not_when_quiet_or_redirected),
        client_test(a_limit_shows_the_first_rules),
        client_test(equations_get_their_share_of_the_screen),
        client_test(everything_else_stays_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
