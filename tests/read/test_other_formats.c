/* TRS, ARI and TPTP. */
#include "read/read.h"
#include "support/reading.h"
#include "util/text.h"

#include <stdio.h>
#include <stdlib.h>

static void trs_rules_are_equations(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "(from a (good) book)(VAR a b)\n(STRATEGY FULL)\n"
                                              "(RULES .(b,\\(a, 0())) -> g.10(b) -(a)->a)\n"
                                              "(EQUATIONS c == d) (COMMENT x -> y)"),
                        ".(x,\\(y,0)) = g.10(x); -(x) = x; c = d");
    assert_int_equal(fixture->problem->syntax, SYNTAX_TRS);
}

static void ari_variables_are_the_undeclared_names(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "; a note\n(meta-info (origin \"a)\"))(format TRS)\n"
                                              "(fun = 2) (fun |0| 0) (fun |f'| 1)\n"
                                              "(rule (= n (|f'| |0|)) n) ; another"),
                        "=(x,f'(0)) = x");
    assert_int_equal(fixture->problem->syntax, SYNTAX_ARI);
}

static void tptp_has_clauses_and_formulas(Fixture *fixture) {
    assert_string_equal(equations_in(fixture,
                                     "/* one */ % two\n"
                                     "cnf(1, axiom, ('it\\'s'(Y, 'a') = a), file('x)', [a])).\n"
                                     "fof('b c', hypothesis, ![X,Y]: ~ (f(Y) != X))."),
                        "it's(x,a) = a; f(x) = y");
    assert_string_equal(fixture->problem->equations.at[1].name, "b c");
}

static void tptp_goals_follow_their_polarity(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"cnf(g, negated_conjecture, f(X) != a).", "denied exists X: f(x) = a"},
        {"cnf(g, axiom, ~ a = b).", "denied: a = b"},
        {"cnf(g, conjecture, f(X) = a).", "goal forall X: f(x) = a"},
        {"fof(g, conjecture, ![X]: ?[Y]: Y = X).", "goal exists Y forall X: x = y"},
        {"fof(g, conjecture, ~ ![X]: f(X) != a).", "goal exists X: f(x) = a"},
        {"fof(g, negated_conjecture, ~ ![X]: f(X) = a).", "denied forall X: f(x) = a"},
        {"fof(g, conjecture, ?[X]: X = a). cnf(h, conjecture, X = a).",
         "goal exists X: x = a; goal forall X: x = a"},
        {"cnf(g, negated_conjecture, a = b).", ""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(goals_in(fixture, cases[i][0]), cases[i][1]);
}

static void what_is_not_supported_is_refused_by_name(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"(VAR x)(RULES f(x) -> x | x == a)", "in:1:25:", "conditional"},
        {"(CONDITIONTYPE ORIENTED)", "in:1:2:", "conditional"},
        {"(STRATEGY INNERMOST)(RULES)", "in:1:2:", "strategies"},
        {"(RULES a ->= b)", "in:1:10:", "relative"},
        {"(RULES a -> b)(RULE b -> c)", "in:1:16:", "did you mean 'RULES'"},
        {"(VAR x)", "in:1:8:", "(RULES ...)"},
        {"(RULES a -> b", "in:1:1:", "never closed"},
        {"(VAR x)(RULES x(a) -> a)", "in:1:15:", "variable"},
        {"(RULES f(a) -> f)", "in:1:16:", "in:1:8: note"},
        {"(format CTRS oriented)", "in:1:9:", "conditional"},
        {"(format TRS)(rule x x :theory AC)", "in:1:23:", "theories"},
        {"(format TRS)(rule x y :cost 0)", "in:1:23:", "relative"},
        {"(format TRS)(rule x y (= x y))", "in:1:23:", "conditional"},
        {"(format TRS)(fun plus 1)(rule (pluss x) x)", "in:1:32:", "did you mean 'plus'"},
        {"(format TRS)(fun f 1)(rule (f x x) x)", "in:1:29:", "in:1:18: note"},
        {"cnf(a, axiom, a = b | c = d).", "in:1:21:", "non-unit"},
        {"fof(a, axiom, (a = b) => c = d).", "in:1:23:", "'=>'"},
        {"cnf(a, axiom, p(X)).", "in:1:15:", "predicates"},
        {"cnf(a, axoim, a = b).", "in:1:8:", "did you mean 'axiom'"},
        {"cnf(a, axiom, a = b)", "in:1:21:", "expected '.'"},
    };
    assert_refusals(fixture, refusals);
}

/* A temporary folder, removed with the pool. */
typedef struct {
    char path[sizeof "/tmp/sour-test-XXXXXX"];
    Fixture *fixture;
    const char *last; /* the file that was made last */
} Folder;

static void remove_path(void *path) {
    (void)remove(path);
}

static Folder *folder_new(Fixture *fixture) {
    Folder *folder = pool_new(fixture->pool, Folder);
    *folder = (Folder){"/tmp/sour-test-XXXXXX", fixture, NULL};
    assert_non_null(mkdtemp(folder->path));
    pool_defer(fixture->pool, remove_path, folder->path);
    return folder;
}

static void put_file(Folder *folder, const char *name, const char *content) {
    Text path = {.pool = folder->fixture->pool};
    text_printf(&path, "%s/%s", folder->path, name);
    folder->last = text_string(&path);
    pool_defer(path.pool, remove_path, path.bytes.at);
    FILE *file = fopen(folder->last, "w");
    assert_non_null(file);
    assert_true(fputs(content, file) >= 0 && fclose(file) == 0);
}

static void read_last(void *state) {
    Folder *folder = state;
    folder->fixture->problem =
        read_problem_as(folder->fixture->pool, folder->last, NULL, 0, &(ReadOptions){0});
    folder->fixture->bank = folder->fixture->problem->bank;
}

static void includes_are_found(Fixture *fixture) {
    Folder *library = folder_new(fixture);
    Folder *here = folder_new(fixture);
    assert_int_equal(setenv("TPTP", library->path, 1), 0);
    put_file(library, "far.ax", "cnf(one, axiom, a = b). cnf(two, axiom, p | q).");
    put_file(here, "near.ax", "cnf(three, axiom, c = d).");
    put_file(here, "main.p", "include('far.ax', [one]). include('near.ax'). cnf(x, axiom, e = f).");
    read_last(here);
    assert_string_equal(show_equations(fixture), "a = b; c = d; e = f");
    put_file(here, "all.p", "include('far.ax').");
    assert_message(refusal_by(fixture, read_last, here), library->path, "far.ax:1:41:");
    put_file(here, "none.p", "include('far.ax', [one, four]).");
    assert_message(refusal_by(fixture, read_last, here), here->path,
                   ":1:25: error: 'far.ax' has no");
    assert_int_equal(unsetenv("TPTP"), 0);
    assert_message(refusal_by(fixture, read_last, here), here->path, "set TPTP");
}

static void circular_includes_are_refused(Fixture *fixture) {
    Folder *here = folder_new(fixture);
    put_file(here, "b.p", "include('./a.p').");
    put_file(here, "a.p", "include('b.p').");
    assert_message(refusal_by(fixture, read_last, here), here->path, "b.p:1:9: error: circular");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(trs_rules_are_equations),
        fixture_test(ari_variables_are_the_undeclared_names),
        fixture_test(tptp_has_clauses_and_formulas),
        fixture_test(tptp_goals_follow_their_polarity),
        fixture_test(what_is_not_supported_is_refused_by_name),
        fixture_test(includes_are_found),
        fixture_test(circular_includes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
