/* The commands answer the question that was asked, and say how they read it. */
#include "client.h"

#include <string.h>

#define ABELIAN "0 + x = x\n-x + x = 0\n" COMMUTATIVE

typedef struct {
    const char *input, *line; /* the input is in the file "in" */
    int code;
    const char *out;
} Case;

static void assert_cases(const Case *cases, size_t count) {
    for (const Case *test = cases; test < cases + count; test++) {
        put_file("in", test->input, strlen(test->input));
        Ended ended = shell(test->line);
        assert_contains(ended.out, test->out);
        assert_int_equal(ended.code, test->code);
    }
}

static void no_verdict_travels_without_its_warning(void **state) {
    (void)state;
    static const char words[] = "ab -> bbaa\ngoal ab = ba\n";
    static const Case cases[] = {
        {words, "sour check in -q", 0, "confluent: yes\n# warning: in:1:1: 'ab'"},
        {words, "sour complete in -q", 0, "\n# warning: in:1:1: 'ab'"},
        {words, "sour complete in -q --format trs | sour check - -q", 0, "terminating: yes"},
        {words, "sour complete in -q --format ari", 0, "\n; warning: in:1:1: 'ab'"},
        {words, "sour prove in -q", 1, "\n# warning: in:1:1: 'ab'"},
        {words, "sour prove in -q --format tptp", 1, "\n% warning: in:1:1: 'ab'"},
        {words, "sour solve in -q 'ab = ba'", 1, "\n# warning: in:1:1: 'ab'"},
        {words, "sour prove in -q --format json", 1,
         "\"file\": \"in\", \"line\": 1, \"column\": 1}"},
        {words, "sour normalize in -q ab --format json", 0, "{\"kind\": \"warning\""},
        {PEANO, "sour prove in -q --goal '2 + 0 = 2'", 1,
         "# warning: --goal:1:1: the problem has no symbol '2'"},
        {PEANO, "sour normalize in -q 'S(0)' --format json", 0, "no symbol 'S'"},
        {"f(x) = x", "sour normalize in 'f(7)' 2>&1 | head -1", 0, "7\n"},
        {DIVERGING, "sour normalize in --precedence 'f > g' --steps 3 'f(a)' 2>&1", 3,
         "note: completion did not finish"},
        {PEANO, "sour complete in --format json", 0, "\"warnings\": []"},
    };
    assert_cases(cases, sizeof cases / sizeof *cases);
}

static void flags_give_the_other_readings(void **state) {
    (void)state;
    static const Case cases[] = {
        {"ab -> bbaa", "sour check in --words", 1, "terminating: no"},
        {"rrr = ff = rfrf = 1", "sour complete in --words", 0, "the monoid has 6 elements"},
        {"p * p = p\ngoal q * q = q", "sour prove in --vars 'p q'", 0, "proved"},
        {"(RULES f(a) -> a)", "sour normalize in --vars a 'f(b)'", 0, "b\n"},
        {"Kxy = x", "sour normalize in --juxtapose 'K(Kab)c'", 0, "a\n"},
        {"add 0 y = y\nadd (s x) y = s (add x y)",
         "sour normalize in --juxtapose 'add (s 0) (s 0)' 'add(s(0), 0)'", 0, "s(s(0))\ns(0)\n"},
        {"cnf(a, axiom, a = b).", "sour complete in --words 2>&1", 2, "--words is for"},
        {"semigroup < a | a^4 = a^2 >", "sour complete in", 0, "the semigroup has 3 elements"},
        {"semigroup < a | a^4 = a^2 >", "sour complete in | sour complete -", 0, "has 3 elements"},
    };
    assert_cases(cases, sizeof cases / sizeof *cases);
}

static void solve_respects_its_quantifiers(void **state) {
    (void)state;
    static const char projection[] = "f(a, x) = x\n";
    static const Case cases[] = {
        {projection, "sour solve in 'f(y, c) = b'", 0, "start with 'exists y:'"},
        {projection, "sour solve in 'f(y, b) = b'", 0, "y = a"},
        {projection, "sour solve in 'forall y: f(y, b) = b'", 1, "no-solution"},
        {projection, "sour solve in 'exists z: f(y, b) = b'", 1, "no-solution"},
        {projection, "sour solve in 'forall y: f(x, y) = y'", 0, "x = a"},
        {projection, "sour solve in 'forall y: exists x: f(a, x) = y'", 0, "x = y"},
        {projection, "sour solve in 'exists x: forall y: f(a, x) = y'", 1, "no-solution"},
        {projection, "sour solve in 'forall y: f(a, x) = y'", 1, "no-solution"},
    };
    assert_cases(cases, sizeof cases / sizeof *cases);
}

static void ordered_rewriting_takes_variables_as_constants(void **state) {
    (void)state;
    static const Case cases[] = {
        {ABELIAN, "sour normalize in 'x + y + -x' 'z + -(z + x)' 2>&1", 0, "y\n-x\n"},
        {COMMUTATIVE, "sour normalize in 'z + (a + y)' '(y + z) + a' | uniq | wc -l", 0, "1\n"},
        {ABELIAN, "sour normalize in 'x + y + -x' --format json | grep -c '\"fun\": \"y\"'", 1,
         "0\n"},
    };
    assert_cases(cases, sizeof cases / sizeof *cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(no_verdict_travels_without_its_warning),
        client_test(flags_give_the_other_readings),
        client_test(solve_respects_its_quantifiers),
        client_test(ordered_rewriting_takes_variables_as_constants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
