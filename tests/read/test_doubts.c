/* Warnings about input that may not mean what it is read as. */
#include "support/reading.h"

#include <string.h>

static void assert_warned(Fixture *fixture, const Refusal *cases, size_t count) {
    for (const Refusal *test = cases; test < cases + count; test++) {
        read_text(fixture, test->text);
        assert_message(warning_of(fixture, 0), test->place, test->words);
    }
}

#define assert_warnings(fixture, table)                                                            \
    assert_warned(fixture, table, sizeof(table) / sizeof *(table))

static void bare_words_name_the_flag(Fixture *fixture) {
    static const Refusal cases[] = {
        {"ba -> aab", "in:1:1: warning: 'ba'", "--words"},
        {"a = b\nrr = 1", "in:2:1: warning: 'rr'", "--words"},
        {"s1s2s1 = s2s1s2", "in:1:1: warning:", "--words"},
        {"(ab)^3 = 1", "in:1:2: warning:", "--words"},
        {"01 -> 1100", "in:1:1: warning: '01'", "--words"},
        {"f(x) -> x\nab -> bbaa", "in:2:1: warning: 'ab'", "--words"},
        {"a2 = 1", "in:1:1: warning:", "--words"},
        {"xe = x", "in:1:1: warning:", "--juxtapose"},
    };
    assert_warnings(fixture, cases);
}

static void products_without_associativity_are_doubted(Fixture *fixture) {
    static const Refusal cases[] = {
        {"x * x * x = x", "in:1:7: warning:", "grouped from the left"},
        {"p * q = 1", "in:1:3: warning:", "--words"},
        {"1 * x = x\nr * r = 1", "in:1:3: warning:", "associative"},
        {"x ∘ x = x\ngoal x ∘ y ∘ y = x ∘ y", "in:2:12: warning:", "(x ∘ y) ∘ z"},
        {"(x^T)^T = x", "in:1:3: warning:", "'postfix ^T'"},
        {"x^3 = e", "in:1:2: warning:", "x * x * x"},
        {"x·y = y*x", "in:1:2: warning:", "two operations"},
    };
    assert_warnings(fixture, cases);
}

static void constants_in_the_place_of_variables_are_doubted(Fixture *fixture) {
    static const Refusal cases[] = {
        {"(a*b)*c = a*(b*c)", "in:1:2: warning:", "'vars a b c'"},
        {"f(a, b) = f(b, a)", "in:1:3: warning:", "--vars 'a b'"},
        {"not(not(p)) = p", "in:1:9: warning:", "'vars p'"},
        {"a + 0 = a", "in:1:1: warning:", "'vars a'"},
        {"n + 0 = n", "in:1:1: warning:", "'n'"},
        {"pop(push(e, s)) = s\ntop(push(e, s)) = e", "in:1:10: warning:", "'vars e s'"},
        {"size(x : l) = s(size(l))", "in:1:10: warning:", "'vars x l'"},
        {"empty(cons(h, xs)) = false", "in:1:12: warning:", "'vars xs h'"},
        {"get(put(x, key1, v), key1) = v", "in:1:12: warning:", "'vars x v key1'"},
        {"rev(nil, acc) = acc\nrev(x : xs, acc) = rev(xs, x : acc)", "in:1:10:", "'acc'"},
        {"x * x = e\nα * e = α", "in:2:1: warning:", "'vars x α'"},
        {"last(X : Y : Rest) = last(Y : Rest)", "in:1:6: warning:", "'vars X Y Rest'"},
        {"first(x, _) = x", "in:1:10: warning:", "wildcard"},
        {"a * (x * a) = x", "in:1:1: warning:", "'vars x a'"},
        {"x + (y + c) = (x + y) + c", "in:1:10: warning:", "'vars x y c'"},
        {"if(true, x, b) = x\nif(false, a, y) = y", "in:1:13: warning:", "'vars x y b a'"},
        {"head(cons(x, rest)) = x", "in:1:14: warning:", "'vars x rest'"},
        {"fof(a, axiom, ?[X]: f(X) = a & g(X) = a).", "in:1:34: warning:", "outside its"},
        {"f(x, Y) = Y", "in:1:6: warning:", "'vars x Y'"},
        {"vars x y\nf(x, y) = z", "in:2:11: warning:", "'z' is read as a constant"},
        {"vars x\nsize(x : l) = s(size(l))", "in:2:10: warning:", "'vars x l'"},
        {"(RULES f(x, a) -> x)", "in:1:10: warning:", "(VAR ...)"},
        {"cnf(a, axiom, f(x) = x).", "in:1:17: warning:", "capital"},
    };
    assert_warnings(fixture, cases);
}

static void variables_in_the_place_of_constants_are_doubted(Fixture *fixture) {
    static const Refusal cases[] = {
        {"add(s(x), y) = s(add(x, y))\nadd(z, y) = y", "in:2:1: warning:", "'symbols z'"},
        {"x * x = 1\ny * y = 1\nx * y = y * x", "in:2:1: warning:", "if they are generators"},
        {"isZero(0) = true\nisZero(x) = false", "in:2:1: warning:", "not in order"},
        {"x * i(x) = u", "in:1:1: warning:", "makes all terms equal"},
    };
    assert_warnings(fixture, cases);
}

static void glued_names_and_labelled_goals_are_doubted(Fixture *fixture) {
    static const Refusal cases[] = {
        {"x + Sy = S(x + y)", "in:1:5: warning:", "S(y)"},
        {"double(succx) = succ(succ(double(x)))", "in:1:8: warning:", "succ(x)"},
        {"x + x = 2x", "in:1:9: warning: '2x'", "--juxtapose"},
        {"f(xy) = f(x) + f(y)", "in:1:3: warning: 'xy'", "needs its sign"},
        {"2(x + y) = x", "in:1:1: warning: '2'", "one function"},
        {"x * e = x  (to prove)", "in:1:12: note:", "a label"},
        {"d/dx(x + y) = 1", "in:1:3: warning:", "divided by"},
        {"even :: Nat -> Bool", "in:1:1: warning:", "type signature"},
        {"(G2) -x + x = 0", "in:1:1: warning:", "'G2:'"},
        {"e * x = x\nProve: x * e = x", "in:2:1: warning:", "is assumed"},
        {"The bicyclic monoid\n< p, q | pq >", "in:1:1: note:", "title"},
    };
    assert_warnings(fixture, cases);
    assert_message(warning_of(fixture, 1), "in:2:1: warning:", "read as a group");
    read_text(fixture, "x * e = x  (to prove)");
    assert_message(warning_of(fixture, 1), "in:1:1: warning:", "is assumed");
}

static void what_is_plainly_meant_is_quiet(Fixture *fixture) {
    static const char *const texts[] = {
        "f(a) = b\na = c",
        "f(f(f(a))) = a\nf(f(f(f(f(a))))) = a\ng(a, b) = f(b)",
        "f(g(c)) = g(f(c))\nf(g(g(c))) = g(f(f(c)))",
        "c1 = c2\nc2 = c3",
        "a0 = f(a1, a1)\na1 = f(a2, a2)\nf(a0, a0) = b",
        "father(ann) = bob\nmother(bob) = eve",
        "e * x = x\ni(x) * x = e\n(x * y) * z = x * (y * z)\na * a = e\na * b * a = b",
        "(x * y) * z = x * (y * z)\na * a = e\nb * b = e\na * b = b * a",
        "even(Z) = True\neven(S(S(x))) = even(x)",
        "flip(node(red, x)) = x\nflip(node(black, x)) = flip(x)",
        "f(g(x), a) = f(x, a)",
        "(x * y) * (y * z) = y",
        "(k @ x) @ y = x\ns @ x @ y @ z = x @ z @ (y @ z)",
        "ap(ap(K, x), y) = x\nap(I, x) = x",
        "and(false, x) = false\nand(true, x) = x\nrev(nil) = nil",
        "rev(a) = a\nrev(x . y) = rev(y) . rev(x)",
        "max(x, y) = max(y, x)\nkey(box) = empty",
        "vars\naa = ab",
        "symbols l\nsize(x : l) = s(size(l))",
        "vars x l\nsize(x : l) = s(size(l))",
        "infixl *\nx * x * x = x",
        "f(\"xy\") = x * 0 + f(x)\n",
        "(RULES f(a, y()) -> a)",
        "(VAR x) (RULES plus(x, z) -> x)",
        "u(v(w(x))) = x",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        if (read_text(fixture, texts[i])->warnings.len)
            fail_msg("%s\n%s", texts[i], warning_of(fixture, 0));
}

/* The line that a warning offers gives the other reading, and then there is no warning. */
static void the_advice_can_be_followed(Fixture *fixture) {
    static const char text[] = "zip(cons(h, t), cons(x, l)) = cons(pair(h, x), zip(t, l))";
    read_text(fixture, text);
    const char *names = strstr(warning_of(fixture, 0), "--vars '") + strlen("--vars '");
    names = pool_string(fixture->pool, names, strcspn(names, "'"));
    assert_int_equal(read_text_as(fixture, text, (ReadOptions){.variables = names})->warnings.len,
                     0);
    assert_int_equal(fixture->problem->variable_names.len, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(bare_words_name_the_flag),
        fixture_test(products_without_associativity_are_doubted),
        fixture_test(constants_in_the_place_of_variables_are_doubted),
        fixture_test(variables_in_the_place_of_constants_are_doubted),
        fixture_test(glued_names_and_labelled_goals_are_doubted),
        fixture_test(what_is_plainly_meant_is_quiet),
        fixture_test(the_advice_can_be_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
