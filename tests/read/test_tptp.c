/* The TPTP reader: what each kind of formula comes to. */
#include "support/reading.h"
#include "support/round_trip.h"
#include "write/goals.h"

#include <string.h>

/* The goals as `prove` shows them, with "not" before an assumption. */
static const char *claims_in(Fixture *fixture, const char *text) {
    Problem *problem = read_text(fixture, text);
    Printer *printer = printer_new(fixture->pool, problem, problem->bank);
    Text out = {.pool = fixture->pool};
    vec_each(goal, problem->goals) {
        text_printf(&out, "%s%s", out.bytes.len ? "; " : "", goal->negated ? "not " : "");
        print_goal(printer, &out, problem, goal);
    }
    return text_string(&out);
}

static void assert_reads_back(Fixture *fixture) {
    for (Format format = FORMAT_TEXT; format <= FORMAT_TPTP; format++)
        assert_true(format == FORMAT_JSON || reads_back(fixture->pool, fixture->problem, format));
}

static void axioms_come_to_equations(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"fof(a, axiom, a = b & ![X]: (f(X) = X & $true) & c = d).", "a = b; f(x) = x; c = d"},
        {"fof(a, axiom, ~ (a != b | ?[X]: f(X) != a)).", "a = b; f(x) = a"},
        {"fof(a, axiom, (a != b ~| c != d) & ~ (e = f => g != h)).", "a = b; c = d; e = f; g = h"},
        {"fof(a, axiom, ($true => a = b) & (c = d <=> $true) & (e = f <= $false)).",
         "a = b; c = d"},
        {"fof(a, axiom, ?[E]: ![X]: ?[Y]: m(X, Y) = E).", "m(x,sk_Y(x)) = sk_E"},
        {"fof(a, axiom, ?[Y]: f(Y) = X).", "f(sk_Y(x)) = x"},
        {"fof(a, axiom, ![X]: ((?[X]: f(X) = a) & g(X) = a)).", "f(sk_X(x)) = a; g(x) = a"},
        {"fof(a, axiom, ![X, Y]: g(Y, X) = Y).", "g(x,y) = x"},
        {"cnf(-1, lemma-mine([a, b], ')'), a = b, inference(x, [], [1]), [y]).", "a = b"},
        {"tff(f, type, (f: ($i * $i) > $i)). tcf(a, axiom, ![X: $i]: f(X, a) = X).", "f(x,a) = x"},
        {"tff(s, type, s: $tType). tff(t, type, t: $tType). tff(f, type, f: s > s)."
         "tff(a, axiom, ![X: s]: ?[Y: s]: f(Y) = X).",
         "f(sk_Y(x)) = x"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(equations_in(fixture, cases[i][0]), cases[i][1]);
        assert_int_equal(fixture->problem->warnings.len, 0);
    }
}

static void a_skolem_symbol_is_new(Fixture *fixture) {
    const Problem *problem =
        read_text(fixture, "fof(a, axiom, ?[Y]: Y = a). fof(b, axiom, sk_Y = a).");
    assert_int_not_equal(problem->equations.at[0].sides.lhs, problem->equations.at[1].sides.lhs);
    assert_string_equal(show(fixture, problem->equations.at[1].sides.lhs), "sk_Y");
}

static void conjectures_and_denials_come_to_goals(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"fof(g, conjecture, ![X]: (f(X) = a & ?[Y]: Y = X)).", "f(X) = a; exists Y: Y = X"},
        {"fof(g, conjecture, ?[X]: (f(X) = a & g(X) = b)).", "exists X: f(X) = a & g(X) = b"},
        {"fof(g, question, ![A]: ?[B]: ![C]: ?[D]: f(D, C) = f(B, A)).",
         "forall A: exists B: forall C: exists D: f(D, C) = f(B, A)"},
        {"fof(g, axiom, ?[Y]: f(X) != Y).", "not exists X: forall Y: f(X) = Y"},
        {"cnf(g, negated_conjecture, f(X) != a | g(X) != b).", "not exists X: f(X) = a & g(X) = b"},
        {"fof(g, axiom, ?[X]: (f(X) = a & X != b)).", "not sk_X = b"},
        {"fof(g, conjecture, ![X]: f(X) != a).", "f(sk_X) != a"},
        {"fof(g, conjecture, ?[X]: f(X) != a).", "exists x: f(x) != a"},
        {"fof(g, conjecture, (![X]: f(X) = X) => (a = b | ![Y]: Y = a)).",
         "(forall x: f(x) = x) => a = b | (forall Y: Y = a)"},
        {"fof(g, conjecture, a = b <=> c = d).", "a = b => c = d; c = d => a = b"},
        {"fof(g, conjecture, $false).", "$false"},
        {"fof(g, axiom, $distinct(a, b, c)).", "not two of a, b, c are equal"},
        {"fof(g, axiom, $distinct(a, f(X), b)).",
         "not exists X: a = f(X); not a = b; not exists X: f(X) = b"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(claims_in(fixture, cases[i][0]), cases[i][1]);
}

static void numbers_and_objects_are_symbols_of_their_own(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "cnf(a, axiom, f('1', 1, \"1\", '2') = "
                                              "f(\"a\", 'a', a, \"b\"))."),
                        "f('1',1,\"1\",2) = f(\"a\",a,a,b)");
    assert_reads_back(fixture);
    assert_non_null(strstr(written_as(fixture->pool, fixture->problem, FORMAT_TPTP),
                           "f('1',1,\"1\",'2') = f(\"a\",a,a,\"b\")"));
    assert_string_equal(
        equations_in(fixture, "cnf(a, axiom, f(0, -2/6, 100.0, 3/4) = f(-0, -1/3, 0.1E+3, +6/8))."),
        "f(0,-2/6,100.0,3/4) = f(0,-2/6,100.0,3/4)");
    assert_string_equal(
        equations_in(fixture, "cnf(a, axiom, f(10, 1/3, 0.5) = f(-10, -1/3, 0.05))."),
        "f(10,1/3,0.5) = f(-10,-1/3,0.05)");
    assert_reads_back(fixture);
}

static void operators_are_twees(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"cnf(a, axiom, ((X * Y) * Z = X * '*'(Y, Z))).", "*(*(x,y),z) = *(x,*(y,z))"},
        {"cnf(a, axiom, - -X+-Y = f(X \\ Y, X ⊕ -1)).", "+(-(-(x)),-(y)) = f(\\(x,y),⊕(x,-1))"},
        {"cnf(a, axiom, -X = X - Y).", "-/1(x) = -(x,y)"},
        {"cnf(a, axiom, X - Y = -X).", "-(x,y) = -/1(x)"},
        {"fof(a, axiom, ~ ((X) ++ a != X)).", "++(x,a) = x"},
        {"tff(t, type, '_⁻¹': $i > $i). cnf(a, axiom, (X · Y)⁻¹ = -X⁻¹).",
         "_⁻¹(*(x,y)) = -(_⁻¹(x))"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(equations_in(fixture, cases[i][0]), cases[i][1]);
        assert_reads_back(fixture);
    }
}

static void a_doubtful_role_gets_a_warning(Fixture *fixture) {
    assert_string_equal(
        equations_in(fixture, "cnf(a, unknown, a = b). cnf(b, fi_functors, c = d)."),
        "a = b; c = d");
    assert_int_equal(fixture->problem->warnings.len, 2);
}

static void refusals_name_their_cause(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"fof(a, axiom, a = b <=> c = d).", "in:1:21:", "non-unit"},
        {"fof(a, conjecture, ?[X]: (X != a & X = b)).", "in:1:34:", "non-unit"},
        {"fof(a, axiom, ~ $distinct(a, b, c)).", "in:1:17:", "'$distinct'"},
        {"fof(a, axiom, a = b & (p)).", "in:1:24:", "predicates"},
        {"fof(a, axiom, a = b & c = d | e = f).", "in:1:29:", "parentheses"},
        {"cnf(a, axiom, a * b * c = d).", "in:1:21:", "no precedence"},
        {"cnf(a, axiom, f(1) = f(1.0)).", "in:1:24:", "another kind of number"},
        {"cnf(a, axiom, a = 1/0).", "in:1:19:", "denominator"},
        {"tff(a, axiom, a = 1).", "in:1:19:", "arithmetic"},
        {"tff(a, axiom, $sum(a, b) = a).", "in:1:15:", "arithmetic"},
        {"tff(a, type, a: $int).", "in:1:17:", "arithmetic"},
        {"tff(a, type, p: $i > $o).", "in:1:22:", "predicates"},
        {"tff(a, type, l: $tType > $tType).", "in:1:24:", "polymorphic"},
        {"tff(a, type, f: $i > $i > $i).", "in:1:25:", "higher-order"},
        {"tff(a, type, a: s).", "in:1:17:", "not declared"},
        {"tff(a, logic, $modal == []).", "in:1:8:", "non-classical"},
        {"thf(a, axiom, p).", "in:1:1:", "higher order"},
    };
    assert_refusals(fixture, refusals);
}

static void depth_needs_no_stack(Fixture *fixture) {
    enum {
        DEPTH = 200000
    };
    static const char *const pieces[][2] = {{"~ ~ (", ")"},
                                            {"a = b & (", ")"},
                                            {"![X]: (f(X) = X & ", ")"},
                                            {"(", ")"},
                                            {"-(a * (", "))"}};
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        bool term = *pieces[i][0] == '-';
        const char *open =
            repeated(fixture, "fof(a, axiom, ", pieces[i][0], DEPTH, term ? "c" : "c = d");
        const Problem *problem = read_text(
            fixture, repeated(fixture, open, pieces[i][1], DEPTH, term ? " = d)." : ")."));
        assert_int_equal(problem->equations.len, strchr(pieces[i][0], '&') ? DEPTH + 1 : 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(axioms_come_to_equations),
        fixture_test(a_skolem_symbol_is_new),
        fixture_test(conjectures_and_denials_come_to_goals),
        fixture_test(numbers_and_objects_are_symbols_of_their_own),
        fixture_test(operators_are_twees),
        fixture_test(a_doubtful_role_gets_a_warning),
        fixture_test(refusals_name_their_cause),
        fixture_test(depth_needs_no_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
