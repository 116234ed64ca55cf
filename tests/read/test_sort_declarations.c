/* Sorts in each format: what is declared, what is inferred, what is refused and what is written. */
#include "read/read.h"
#include "support/reading.h"
#include "support/round_trip.h"
#include "term/sorts.h"

#include <string.h>

#define LISTS "sorts N L\n0 : N\ns : N -> N\nnil : L\ncons : N L -> L\nlen : L -> N\n"
#define LIST_TYPINGS "0:N s:N,N nil:L cons:N,L,L len:L,N"
#define TWO_TYPES "tff(n, type, n: $tType). tff(l, type, l: $tType). tff(f, type, f: l > n).\n"

/* The sorts of each symbol, with the result last. */
static const char *typings(Fixture *fixture) {
    const Signature *signature = fixture->problem->signature;
    Text text = {.pool = fixture->pool};
    vec_each(info, signature->symbols) {
        text_printf(&text, "%s%s", text.bytes.len ? " " : "", info->name);
        for (uint32_t i = 0; info->sorts && i <= info->arity; i++)
            text_printf(&text, "%c%s", i ? ',' : ':', sort_name(signature, info->sorts[i]));
    }
    return text_string(&text);
}

static const char *variable_sorts(Fixture *fixture, const Goal *goal) {
    Text text = {.pool = fixture->pool};
    vec_each(variable, goal->variables)
        text_printf(&text, "%s%s:%s", text.bytes.len ? " " : "", variable->name,
                    sort_name(fixture->problem->signature, variable->sort));
    return text_string(&text);
}

static const struct {
    const char *text, *typings, *sort; /* the last is that of the first equation */
} sorted[] = {
    {LISTS "len(cons(x, y)) = s(len(y))\ncons(y, x) = x", LIST_TYPINGS, "N"},
    {LISTS "app(nil, cons(a, y)) = cons(a, y)", LIST_TYPINGS " app:L,L,L a:N", "L"},
    {LISTS "let t = cons(x, y)\nt = y", LIST_TYPINGS, "L"},
    {"sorts A, B; f, g: A * A -> B; h :: A -> B -> A; h(x, f(x, x)) = x", "f:A,A,B g:A,A,B h:A,B,A",
     "A"},
    {"sort A\nsort B\nsymbols f : A × A → B\nf(x, y) = f(y, x)", "f:A,A,B", "B"},
    {"sorts Z B\n- : Z -> Z\n- : Z Z -> Z\n<= : Z Z -> B\nx - y <= -x = x <= y",
     "-/1:Z,Z -:Z,Z,Z <=:Z,Z,B", "B"},
    {"sorts E L\n[] : L\n: : E L -> L\n++ : L L -> L\nx : xs -> [] ++ xs", "[]:L ::E,L,L ++:L,L,L",
     "L"},
    {"sorts \"a sort\" list\nlist : \"a sort\" -> list\n\"x\" : \"a sort\"\nlist(\"x\") = y",
     "list:a sort,list x:a sort", "list"},
    {"sorts S T\n+ : S S -> S\neq : S S -> T\nac +\ncommutative eq\neq(x + y, x) = eq(y, x)",
     "+:S,S,S eq:S,S,T", "T"},
    {"juxtapose\nsorts N L\ns : N -> N\nlen : L -> N\ns (len x) = len x", "s:N,N len:L,N", "N"},
    {"(format MSTRS)(sort N)(sort L)(fun nil L)(fun c (-> N L L))(rule (c x nil) nil)",
     "nil:L c:N,L,L", "L"},
    {"(SIG (z -> N) (c N L -> L))(RULES c(z, y) -> y)", "z:N c:N,L,L", "L"},
    {TWO_TYPES "tff(a, axiom, ![X: n]: ?[Y: l]: f(Y) = X).", "f:l,n sk_Y:n,l", "n"},
    {TWO_TYPES "cnf(a, axiom, g(X) = \"c\").", "f:l,n g:$i,$i c:$i", "$i"},
};

static void each_format_declares_sorts(Fixture *fixture) {
    for (size_t i = 0; i < sizeof sorted / sizeof *sorted; i++) {
        const Problem *problem = read_text(fixture, sorted[i].text);
        assert_string_equal(typings(fixture), sorted[i].typings);
        assert_string_equal(sort_name(problem->signature, problem->equations.at[0].sort),
                            sorted[i].sort);
    }
}

static void sorts_read_back(Fixture *fixture) {
    for (size_t i = 0; i < sizeof sorted / sizeof *sorted; i++)
        for (Format format = FORMAT_TEXT; format < FORMAT_RWS; format++)
            assert_true(format == FORMAT_JSON ||
                        reads_back(fixture->pool, read_text(fixture, sorted[i].text), format));
    const char *json = written_as(fixture->pool, read_text(fixture, sorted[0].text), FORMAT_JSON);
    assert_non_null(strstr(json, "{\"fun\": \"cons\", \"args\": [\"N\", \"L\"], \"sort\": \"L\"}"));
}

static void write_as_ari(void *state) {
    Fixture *fixture = state;
    written_as(fixture->pool, fixture->problem, FORMAT_ARI);
}

static void an_equation_between_variables_keeps_its_sort(Fixture *fixture) {
    static const char *const texts[] = {LISTS "forall x y: L: x = y", LISTS "vars a b : L\na = b",
                                        LISTS "x = nil = y", "sorts N L\nforall x y: L: x = y",
                                        LISTS "∀x: L, y: L. x = y"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        const Problem *problem = read_text(fixture, texts[i]);
        assert_string_equal(sort_name(problem->signature, problem->equations.at[0].sort), "L");
        assert_true(reads_back(fixture->pool, problem, FORMAT_TEXT));
        assert_true(reads_back(fixture->pool, problem, FORMAT_TPTP));
        assert_message(refusal_by(fixture, write_as_ari, fixture), "this format", "two variables");
    }
}

static void the_variables_of_goals_have_sorts(Fixture *fixture) {
    Problem *problem = read_text(fixture, LISTS "vars m : N\ngoal forall l: exists k: len(l) = k");
    assert_string_equal(variable_sorts(fixture, &problem->goals.at[0]), "l:L k:N");
    Goal goal = read_goal(problem, "goal", "m = y", UNKNOWN_IS_CONSTANT);
    assert_string_equal(variable_sorts(fixture, &goal), "m:N y:N");
    goal = read_question(problem, "equation", "cons(a, b) = c");
    assert_string_equal(variable_sorts(fixture, &goal), "a:N b:L c:L");
    read_goal(problem, "goal", "cons(a, b) = c", UNKNOWN_IS_CONSTANT);
    assert_string_equal(typings(fixture), LIST_TYPINGS " a:N b:L c:L");
    problem = read_text(fixture, TWO_TYPES
                        "tff(g, conjecture, ![X: n]: ?[Y: l]: ((![X: l]: X = Y) & f(Y) = X)).");
    assert_string_equal(variable_sorts(fixture, &problem->goals.at[0]), "X:l Y:l X_2:n");
    problem = read_text(fixture, TWO_TYPES "tff(g, conjecture, (![X: l, Y: l]: X = Y) => c = d).");
    Sort collapsed = problem->goals.at[0].parts->hypothesis_sorts.at[0];
    assert_string_equal(sort_name(problem->signature, collapsed), "l");
}

static void what_the_first_release_read_has_no_sorts(Fixture *fixture) {
    static const char *const texts[] = {
        "sorts of lists\nx : xs = xs",
        "sort(x : xs) = sorts",
        "s : Nat -> Nat",
        "juxtapose\nadd :: Nat -> Nat -> Nat\nadd 0 y = y",
        "tff(s, type, s: $tType). tff(a, axiom, ![X: s]: f(X) = X). tff(f, type, f: s > s).",
        "tff(s, type, s: $tType). cnf(a, axiom, f(X) = X)."};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        const Problem *problem = read_text(fixture, texts[i]);
        assert_false(signature_has_sorts(problem->signature));
        assert_int_equal(problem->equations.at[0].sort, NO_SORT);
    }
}

static void ill_sorted_input_is_refused_at_its_place(Fixture *fixture) {
    static const Refusal cases[] = {
        {LISTS "len(s(0)) = 0", "in:7:5:", "argument 1 of 'len' must have the sort L"},
        {LISTS "cons(0, 0) = nil", "in:7:9:", "argument 2 of 'cons'"},
        {LISTS "cons(x, x) = nil", "in:7:9:", "'x' has the sort N"},
        {LISTS "len(x) = x", "in:7:8:", "the left side has the sort N"},
        {LISTS "0 = nil = 0", "in:7:3:", "the right side has the sort L"},
        {LISTS "goal s(nil) = 0", "in:7:8:", "'nil' has the sort L"},
        {LISTS "let t = s(x)\ncons(t, x) = nil", "in:8:1:", "argument 1 of 's'"},
        {LISTS "vars n : N\nlen(n) = 0", "in:8:5:", "'n' has the sort N"},
        {LISTS "vars n : N\nforall n: len(n) = 0", "in:8:15:", "'n' has the sort N"},
        {LISTS "f(0) = f(nil)", "in:7:10:", "argument 1 of 'f'"},
        {LISTS "x = y", "in:7:1:", "forall x y: N:"},
        {LISTS "f(x) = 0", "in:7:1:", "'f' has no declared sort"},
        {LISTS "symbols c", "in:7:9:", "'c' has no declared sort"},
        {LISTS "f : l -> N", "in:7:5:", "did you mean 'L'?"},
        {LISTS "c : Bool", "in:7:5:", "the sorts are N L"},
        {LISTS "forall x y: Bool: x = y", "in:7:13:", "'Bool' is not declared"},
        {LISTS "f : N N", "in:7:7:", "'->'"},
        {LISTS "s : L -> L", "in:7:1:", "other sorts already"},
        {LISTS "s : N N -> N", "in:7:1:", "2 arguments here"},
        {LISTS "vars f : N -> N", "in:7:6:", "only one sort"},
        {LISTS "vars n : N\nvars n : L", "in:8:6:", "has the sort N already"},
        {LISTS "commutative cons", "in:7:13:", "cannot be commutative"},
        {LISTS "eq : N N -> L\nac eq", "in:8:4:", "cannot be associative"},
        {LISTS "app : (L * L) -> L L", "in:7:1:", "'cons : Nat List -> List'"},
        {"vars n : N", "in:1:8:", "'sorts Nat'"},
        {"a = b\nsorts N", "in:2:7:", "before the first equation"},
        {"(format MSTRS)(sort N)(fun f (-> N M))", "in:1:36:", "'M' is not declared"},
        {"(format MSTRS)(sort N)(sort L)(fun f (-> N L))(rule (f (f x)) y)", "in:1:57:", "sort N"},
        {"(format MSTRS)(fun f (-> N N))", "in:1:22:", "(sort Nat)"},
        {"(SIG (f N -> L))(RULES f(f(x)) -> f(x))", "in:1:26:", "sort N"},
        {TWO_TYPES "tff(a, axiom, ![X: n]: f(X) = X).", "in:2:24:", "argument 1 of 'f'"},
        {TWO_TYPES "tff(a, axiom, ![X: l]: f(X) != X).", "in:2:29:", "InputError"},
        {TWO_TYPES "tff(a, axiom, f(X) = f(c)).", "in:2:15:", "has the sort $i"},
        {TWO_TYPES "tff(a, axiom, ![X: l]: $distinct(X, f(X))).", "in:2:37:", "compared"},
        {TWO_TYPES "tff(f, type, f: n > n).", "in:2:14:", "another type"},
        {"cnf(a, axiom, c = d). " TWO_TYPES "tff(c, type, c: n).", "in:2:14:", "after it is used"},
    };
    assert_refusals(fixture, cases);
}

typedef struct {
    TermReader *reader;
    const char *text;
} LaterTerm;

static void read_later(void *state) {
    const LaterTerm *later = state;
    term_reader_open(later->reader, "term", 1, later->text, strlen(later->text));
    term_reader_only(later->reader);
}

static void later_terms_are_checked_one_by_one(Fixture *fixture) {
    Problem *problem = read_text(fixture, LISTS "len(nil) = 0");
    TermReader *reader = term_reader_new(fixture->pool, problem, UNKNOWN_IS_CONSTANT);
    static const char *const good[] = {"s(x)", "len(x)", "x", "cons(a, nil)", "a"};
    for (size_t i = 0; i < sizeof good / sizeof *good; i++)
        read_later(&(LaterTerm){reader, good[i]});
    assert_message(refusal_by(fixture, read_later, &(LaterTerm){reader, "len(a)"}),
                   "term:1:5:", "'a' has the sort N");
    assert_message(refusal_by(fixture, read_later, &(LaterTerm){reader, "b"}),
                   "term:1:1:", "no declared sort");
    read_later(&(LaterTerm){reader, "len(b)"});
    assert_string_equal(typings(fixture), LIST_TYPINGS " a:N b:L");
}

static void checking_takes_no_stack_and_no_time_for_trees(Fixture *fixture) {
    const char *deep = repeated(fixture, LISTS, "s(", 100000, "x");
    assert_int_equal(
        read_text(fixture, repeated(fixture, deep, ")", 100000, " = x"))->equations.len, 1);
    const char *shared = repeated(fixture, LISTS "f : N N -> N\nlet u = s(x)\n",
                                  "let u = f(u, u)\n", 100, "cons(u, x) = nil");
    assert_message(refusal_of(fixture, shared), "in:109:1:", "argument 1 of 's'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(each_format_declares_sorts),
        fixture_test(sorts_read_back),
        fixture_test(an_equation_between_variables_keeps_its_sort),
        fixture_test(the_variables_of_goals_have_sorts),
        fixture_test(what_the_first_release_read_has_no_sorts),
        fixture_test(ill_sorted_input_is_refused_at_its_place),
        fixture_test(later_terms_are_checked_one_by_one),
        fixture_test(checking_takes_no_stack_and_no_time_for_trees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
