/* Our own format. */
#include "support/reading.h"

static void operators_bind_as_usual(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"(x * y) * z = x * (y * z)", "*(*(x,y),z) = *(x,*(y,z))"},
        {"x*y*z = x+y*z", "*(*(x,y),z) = +(x,*(y,z))"},
        {"-x*y = x+-y", "*(-(x),y) = +(x,-(y))"},
        {"--x=-(x*y)'", "-(-(x)) = -('(*(x,y)))"},
        {"x^y^z = -x^y", "^(x,^(y,z)) = -(^(x,y))"},
        {"x^-1 * x^{-1} = x^(-1)", "*(^-1(x),^-1(x)) = ^-1(x)"},
        {"x::y::[] = x++y", "::(x,::(y,[])) = ++(x,y)"},
        {"x & y | ~z = x <+> y", "|(&(x,y),~(z)) = <+>(x,y)"},
        {"x\\(x/y) = x.y", "\\(x,/(x,y)) = .(x,y)"},
        {"x + y <= z! = true", "<=(+(x,y),!(z)) = true"},
        {"*(x, y) = f'(g.10(x), a())", "*(x,y) = f'(g.10(x),a)"},
        {"\"x\" = \"a \\\"b\\\"\"(x)", "x = a \"b\"(x)"},
        {"x ∘ ⊥ = α", "∘(x,⊥) = α"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(equations_in(fixture, cases[i][0]), cases[i][1]);
}

static void operators_can_be_declared(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "infixr 7 *\nx*y*z = x"), "*(x,*(y,z)) = x");
    assert_string_equal(equations_in(fixture, "infixl 2 v\nprefix not\nnot x v y & z = not (x)"),
                        "v(not(x),&(y,z)) = not(x)");
    assert_string_equal(equations_in(fixture, "postfix ^r *\n(x.x)^r = x* + x**"),
                        "^r(.(x,x)) = +(*(x),*(*(x)))");
}

static void statements_end_as_people_end_them(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "a = b. % one\nc -> d; e == f, g =\n h +\n i # two\n"
                                              "j(a,\n b\n)\n = a"),
                        "a = b; c -> d; e = f; g = +(h,i); j(a,b) = a");
}

static void declared_variables_replace_the_usual_ones(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "f(w, xs, x1, a) = w"), "f(x,y,z,a) = x");
    assert_string_equal(equations_in(fixture, "vars: b, a a'\nf(a, b, a') = s"), "f(x,y,z) = s");
    read_text(fixture, "vars\nsymbols z\nf(z) = z");
    assert_true(problem_is_ground(fixture->problem));
    assert_int_equal(fixture->problem->warnings.len, 0);
}

static void keywords_can_name_functions(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "order(x) = goal(x)\n\"let\" = a"),
                        "order(x) = goal(x); let = a");
    assert_string_equal(equations_in(fixture, "cnf(x) = x"), "cnf(x) = x");
    assert_string_equal(equations_in(fixture, "(sort(x) * y) = y"), "*(sort(x),y) = y");
}

static void named_subterms_are_shared(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "let s = f(y, a)\nlet t = g(s, s)\nh(x, t) = s"),
                        "h(x,g(f(y,a),f(y,a))) = f(y,a)");
}

static void equations_can_have_labels(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "1. x * e = x\n2) a = b\n(3) (a) = c\nunit: e = a\n"
                                              "x: y = x\n(1) * x = 1 . x"),
                        "*(x,e) = x; a = b; a = c; e = a; :(x,y) = x; *(1,x) = .(1,x)");
    assert_string_equal(fixture->problem->equations.at[3].name, "unit");
    assert_string_equal(read_text(fixture, "goal same: a = a")->goals.at[0].name, "same");
}

static void goals_have_their_quantifiers(Fixture *fixture) {
    assert_string_equal(goals_in(fixture, "goal a = b\ngoal: y * x = x\n"
                                          "goal forall a exists q, r: f(r, a) = q\ngoal ∃q. q = a"),
                        "goal: a = b; goal forall y forall x: *(x,y) = y; "
                        "goal exists r forall a exists q: f(x,y) = z; goal exists q: x = a");
}

static void the_order_is_kept_as_text(Fixture *fixture) {
    const OrderText *order =
        &read_text(fixture, "order = kbo\nprecedence: i > *  # why\nweights i=0\ni(x) * x = e")
             ->order;
    assert_string_equal(order->kind, "kbo");
    assert_string_equal(order->precedence, "i > *");
    assert_string_equal(order->weights, "i=0");
    assert_null(order->status);
}

static void two_arities_show_both_places(Fixture *fixture) {
    assert_string_equal(refusal_of(fixture, "f(a, b) = a\nα = f(a)\n"),
                        "in:2:5: error: 'f' has 1 argument here, but 2 in another place\n"
                        "    α = f(a)\n"
                        "        ^\n"
                        "in:1:1: note: the other use is here\n"
                        "    f(a, b) = a\n"
                        "    ^");
}

static void mistakes_are_named(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"", "in:1:1:", "empty"},
        {"# nothing\n", "in:1:1:", "only comments"},
        {"f(x = x", "in:1:5:", "expected ',' or ')'"},
        {"a = f(x\nb = c", "in:2:1:", "in:1:5: note: the parenthesis"},
        {"a = (x", "in:1:5:", "never closed"},
        {"a = b)", "in:1:6:", "found ')'"},
        {"f(x)\ng(x) = x", "in:1:5:", "expected '='"},
        {"f(x) =\ng(x) = x", "in:1:7:", "a right side"},
        {"x y = x", "in:1:3:", "expected an operator"},
        {"vars x y\nx(y) = x", "in:2:1:", "is a variable"},
        {"x < y < z = a", "in:1:7:", "add parentheses"},
        {"f(x) = x if x = a", "in:1:10:", "conditional"},
        {"a = b | c = d", "in:1:11:", "non-unit"},
        {"a != b", "in:1:3:", "inequations"},
        {"a = b // note", "in:1:7:", "a comment starts"},
        {"[x, y] = e", "in:1:1:", "comm(x, y)"},
        {"varz x y", "in:1:1:", "did you mean 'vars'"},
        {"f(a) = a\nvars a", "in:2:6:", "a symbol already"},
        {"exists x: x = a", "in:1:1:", "only a goal"},
        {"x * y = x\ninfixr *", "in:2:8:", "before it is used"},
        {"\"a = b", "in:1:1:", "not closed"},
        {"order kob\na = b", "in:1:7:", "did you mean 'kbo'"},
        {"plus(x) = a\nprecedence a > pls", "in:2:16:", "did you mean 'plus'"},
        {"order lpo\norder kbo", "in:2:1:", "a second"},
    };
    assert_refusals(fixture, refusals);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(operators_bind_as_usual),
        fixture_test(operators_can_be_declared),
        fixture_test(statements_end_as_people_end_them),
        fixture_test(declared_variables_replace_the_usual_ones),
        fixture_test(keywords_can_name_functions),
        fixture_test(named_subterms_are_shared),
        fixture_test(equations_can_have_labels),
        fixture_test(goals_have_their_quantifiers),
        fixture_test(the_order_is_kept_as_text),
        fixture_test(two_arities_show_both_places),
        fixture_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
