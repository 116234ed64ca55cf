/* Narrowing where p is AC and k is commutative: its answers are right, and when it says that there
 * are no others, every small ground solution is an instance of one. */
#include "support/fixture.h"

#include "constraints/flat_match.h"
#include "prove/narrow.h"
#include "rewrite/system.h"
#include "term/flat_convert.h"
#include "term/walk.h"
#include "util/text.h"

/* The rules are convergent as they are written. */
static ProvedEquations declare(Fixture *f, const char *text) {
    fixture_reset(f);
    parse(f, "k(p(a,b),g(c))");
    signature_set_theory(f->problem->signature, symbol_of(f, "p"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "k"), THEORY_C);
    ProvedEquations rules = {0};
    if (*text)
        assume(f, text);
    vec_each(equation, f->problem->equations)
        vec_push(f->pool, rules, (ProvedEquation){.sides = equation->sides});
    return rules;
}

static Solution solve(Fixture *f, const ProvedEquations *rules, Pair sides, uint64_t max_answers,
                      uint64_t max_steps) {
    Solution solution;
    narrow(f->problem,
           &(Question){.rules = rules,
                       .convergent = true,
                       .equation = sides,
                       .variable_count = pair_variable_bound(f->bank, sides),
                       .max_answers = max_answers,
                       .max_steps = max_steps},
           &solution);
    return solution;
}

static const char *answers(Fixture *f, const char *text, const char *lhs, const char *rhs) {
    ProvedEquations rules = declare(f, text);
    Term left = parse(f, lhs);
    Solution solution = solve(f, &rules, (Pair){left, parse(f, rhs)}, 0, 100);
    Text out = {.pool = f->pool};
    vec_each(answer, solution.answers)
        text_printf(&out, "%s ", show(f, *answer));
    text_put(&out, solution.complete ? "all" : "some");
    return text_string(&out);
}

static void arguments_pair_up_in_any_way(Fixture *f) {
    assert_string_equal(answers(f, "", "k(a,x)", "k(b,a)"), "(b) all");
    assert_string_equal(answers(f, "", "p(a,x)", "p(c,p(a,b))"), "(p(b,c)) all");
    assert_string_equal(answers(f, "", "p(x,x)", "p(a,b)"), "all");
    assert_string_equal(answers(f, "g(a) = b", "p(g(x),c)", "p(c,b)"), "(a) all");
    assert_string_equal(answers(f, "g(a) = b", "p(g(x),c)", "p(g(c),b)"), "all");
    assert_string_equal(answers(f, "g(a) = b; g(b) = c", "k(g(x),c)", "k(b,g(y))"), "(a,b) all");
}

static void a_rule_narrows_inside_a_longer_sum(Fixture *f) {
    assert_string_equal(answers(f, "p(a,b) = c", "p(a,p(d,x))", "p(c,d)"), "(b) all");
}

static Term sum_of_variables(Fixture *f, uint32_t first, uint32_t count) {
    Term sum = term_variable(f->bank, first);
    for (uint32_t i = 1; i < count; i++)
        sum = term_binary(f->bank, symbol_of(f, "p"), term_variable(f->bank, first + i), sum);
    return sum;
}

static void many_unifiers_come_in_batches(Fixture *f) {
    ProvedEquations none = declare(f, "");
    Solution all =
        solve(f, &none, (Pair){sum_of_variables(f, 0, 3), sum_of_variables(f, 3, 3)}, 0, 0);
    assert_int_equal(all.answers.len, 265);
    assert_true(all.complete);
    Solution some =
        solve(f, &none, (Pair){sum_of_variables(f, 0, 7), sum_of_variables(f, 7, 7)}, 100, 0);
    assert_int_equal(some.answers.len, 100);
    assert_false(some.complete);
}

static bool is_covered(Fixture *f, FlatBank *flats, Terms found, Term tuple) {
    FlatMatcher *matcher = flat_matcher_new(flats);
    Flat subject = flatten(flats, f->bank, tuple);
    vec_each(answer, found)
        if (flat_match_first(matcher, flatten(flats, f->bank, *answer), subject, (MatchScope){0}))
            return true;
    return false;
}

/* Only ground answers are compared, since a solution may be an instance of an open one just modulo
 * the rules. */
static void no_ground_solution_is_missed(Fixture *f) {
    static const char *const systems[] = {"p(a,b) = c", "p(x,c) = x", "g(g(x)) = x; k(x,x) = a",
                                          "g(p(a,x)) = b; p(b,b) = b"};
    uint32_t solved = 0;
    for (uint32_t round = 0; round < 400; round++) {
        ProvedEquations rules = declare(f, systems[round % 4]);
        System *system = system_new(f->pool, f->bank, NULL);
        system_use_theory(system, f->problem->signature);
        system_add_rules(system, &rules);
        Term pattern = term_canonical(f->bank, random_term(f, 3, 2));
        uint32_t count = term_variable_bound(f->bank, pattern);
        Term values[2];
        for (uint32_t v = 0; v < 2; v++)
            values[v] = system_normalize(system, random_term(f, 2, 0));
        Term target = system_normalize(system, term_substitute(f->bank, pattern, values, count));
        Solution solution = solve(f, &rules, (Pair){pattern, target}, 30, 40);
        assert_int_not_equal(solution.status, STATUS_NO_SOLUTION);
        bool ground = count && solution.complete;
        vec_each(answer, solution.answers)
            ground = ground && term_is_ground(f->bank, *answer);
        if (!ground)
            continue;
        FlatBank *flats = flat_bank_new(f->pool, f->problem->signature);
        assert_true(is_covered(f, flats, solution.answers,
                               term_apply(f->bank, SYMBOL_TUPLE, count, values)));
        solved++;
    }
    assert_true(solved > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(arguments_pair_up_in_any_way),
        fixture_test(a_rule_narrows_inside_a_longer_sum),
        fixture_test(many_unifiers_come_in_batches),
        fixture_test(no_ground_solution_is_missed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
