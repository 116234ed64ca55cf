/* sour prove and sour solve with a theory or sorts, as a user meets them. */
#include "api/client.h"

#include <string.h>

#define ABELIAN "ac +\nx + 0 = x\nx + -x = 0\n"
#define RING ABELIAN "ac *\nx * 1 = x\nx * (y + z) = x * y + x * z\n"
#define LISTS                                                                                      \
    "sorts Nat List\n0 : Nat\ns : Nat -> Nat\nnil : List\ncons : Nat List -> List\n"               \
    "len : List -> Nat\nlen(nil) = 0\nlen(cons(x, y)) = s(len(y))\n"

static void given(const char *text) {
    put_file("in.eq", text, strlen(text));
}

static const char *expect(const char *line, int code, const char *part) {
    Ended ended = shell(line);
    assert_int_equal(ended.code, code);
    assert_contains(ended.out, part);
    return ended.out;
}

static void a_convergent_system_decides_universal_goals(void **state) {
    (void)state;
    given(RING);
    expect("sour prove in.eq --goal '(x + y) * (x + -y) = x * x + -(y * y)' --proof", 0,
           "\nAxiom 1: x + y = y + x\n");
    const char *out =
        expect("sour prove in.eq --goal '(x + y) * (x + y) = x * x + y * y'", 1,
               "the normal forms differ: x * x + x * y + x * y + y * y != x * x + y * y\n");
    assert_contains(out, "# modulo: ac + *\n");
}

static void the_laws_alone_prove_goals(void **state) {
    (void)state;
    given("ac +\ncommutative f\ngoal f(a + (b + c), d) = f(d, c + b + a)\n");
    expect("sour prove in.eq --proof", 0, "by axiom");
    expect("sour prove in.eq --goal 'f(f(x, y), z) = f(x, f(y, z))'", 1, "disproved");
}

static void existential_goals_get_witnesses(void **state) {
    (void)state;
    given(RING);
    expect("sour prove in.eq --goal 'exists y: x * x + y + 1 = 0' --proof", 0, "with y = ");
    expect("sour prove in.eq --goal 'exists u: forall v: v * u + v = 0' --proof", 0,
           "with u = -1\n");
    given("ac +\nsymbols a b c\na + b = c\n");
    expect("sour prove in.eq --goal 'exists x: x + x = a + c'", 1, "no values make them equal");
}

/* Completion modulo AC cannot orient the second equation, but the laws as equations do the work. */
static void a_theory_takes_no_proof_away(void **state) {
    (void)state;
    given("ac +\nf(x + y, z) = f(x, z + y)\nf(x, y) = f(y, x)\n");
    expect("sour prove in.eq --goal 'f(a + b, c + d) = f(d + a, b + c)'", 0, "proved");
    expect("sour prove in.eq --goal 'f(a + b, c) = f(b, a + c)' --trace", 0, "proved");
}

static void an_order_that_is_given_serves_both_readings(void **state) {
    (void)state;
    given(ABELIAN);
    expect("sour prove in.eq --precedence '- > + > 0' --goal '-(x + y) = -y + -x'", 0, "proved");
    expect("sour prove in.eq --precedence '- > + > 0' --goal 'x + x = 0'", 1, "disproved");
}

static void goals_of_several_parts_are_decided_modulo(void **state) {
    (void)state;
    given("fof(c, axiom, ![X, Y]: p(X, Y) = p(Y, X)).\n"
          "fof(a, axiom, ![X, Y, Z]: p(X, p(Y, Z)) = p(p(X, Y), Z)).\n"
          "fof(u, axiom, ![X]: p(X, 0) = X). fof(t, axiom, ![X]: p(X, X) = 0).\n"
          "fof(d, axiom, p(1, 2) = 3).\n"
          "fof(g, conjecture, p(a, b) = c => (p(a, c) = b & p(p(3, b), p(c, 1)) = p(a, 2))).\n");
    expect("sour prove in.eq --modulo ac --format tptp", 0, "file('in.eq', a)");
    expect("sour prove in.eq --modulo ac --goal 'p(1, 1) = 2'", 1, "CounterSatisfiable");
}

static void the_verdict_does_not_depend_on_the_threads(void **state) {
    (void)state;
    given(RING "goal -x * -y = x * y\ngoal exists y: x + y = x * x\n");
    const char *alone = expect("sour prove in.eq --proof --threads 1", 0, "proved");
    assert_string_equal(shell("sour prove in.eq --proof --threads 3").out, alone);
}

static void sums_are_solved_in_every_way(void **state) {
    (void)state;
    given("ac +\nsymbols a b\n");
    expect("sour solve in.eq 'x1 + x2 + x3 = y1 + y2 + y3' --answers 1000", 0,
           "265 answers, and there are no others");
    expect("sour solve in.eq 'x + x = a + b'", 1, "# no-solution");
    expect("sour solve in.eq 'x + b + x = a + a + b' --proof", 0, "\nx = a\n");
}

static void billions_of_solutions_stay_within_the_limits(void **state) {
    (void)state;
    given("ac +\n");
    expect("sour solve in.eq 'x1 + x2 + x3 + x4 + x5 + x6 + x7 = y1 + y2 + y3 + y4 + y5 + y6 + y7' "
           "--answers 4000000000 --steps 4000000000 --memory 1",
           0, "answers, and there may be others");
}

static void solve_finds_commutativity_among_the_equations(void **state) {
    (void)state;
    given("symbols a b\nx * y = y * x\n");
    expect("sour solve in.eq 'a * x = b * a' --proof", 0,
           "no others\n# modulo: commutative *\nx = b\n");
    expect("sour solve in.eq 'a * x = b * b'", 1, "# no-solution");
}

static void answers_and_proofs_keep_their_sorts(void **state) {
    (void)state;
    given(LISTS);
    expect("sour solve in.eq 'forall n: exists x: len(cons(n, x)) = s(0)' --proof", 0, "x = nil\n");
    given(LISTS "forall x y: List: x = y\n");
    const char *out = expect("sour prove in.eq --goal 's(0) = 0' --format tptp", 0,
                             "axiom, ![X0: 'List', X1: 'List']: X0 = X1");
    assert_contains(out, "type, 'List': $tType");
    expect("sour prove in.eq --goal 's(0) = 0' --proof", 0, ", in the sort List: x = y\n");
    expect("sour prove in.eq --goal 's(0) = 0' --proof --format json", 0, "\"sort\": \"List\"}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(a_convergent_system_decides_universal_goals),
        client_test(the_laws_alone_prove_goals),
        client_test(existential_goals_get_witnesses),
        client_test(a_theory_takes_no_proof_away),
        client_test(an_order_that_is_given_serves_both_readings),
        client_test(goals_of_several_parts_are_decided_modulo),
        client_test(the_verdict_does_not_depend_on_the_threads),
        client_test(sums_are_solved_in_every_way),
        client_test(billions_of_solutions_stay_within_the_limits),
        client_test(solve_finds_commutativity_among_the_equations),
        client_test(answers_and_proofs_keep_their_sorts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
