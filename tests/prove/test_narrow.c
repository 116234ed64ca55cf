/* Narrowing gives right answers, all of them, and says "no solution" only when there is none. */
#include "support/fixture.h"

#include "constraints/match.h"
#include "infer/terms/complete.h"
#include "prove/narrow.h"
#include "rewrite/system.h"
#include "term/walk.h"
#include "util/text.h"

static const char addition[] = "p(0,y) = y; p(s(x),y) = s(p(x,y))";
static const char division[] =
    "m(0,y) = 0; m(s(x),y) = p(y,m(x,y)); l(x,0) = F; l(0,s(y)) = T; l(s(x),s(y)) = l(x,y);"
    "e(0,0) = T; e(0,s(y)) = F; e(s(x),0) = F; e(s(x),s(y)) = e(x,y);"
    "and(T,x) = x; and(F,x) = F; and(x,F) = F; div(x,y,z,u) = and(l(u,y),e(x,p(m(z,y),u)))";

/* The equations are convergent as they are written. */
static Solution solve(Fixture *f, const char *lhs, const char *rhs, uint64_t max_answers) {
    ProvedEquations rules = {0};
    vec_each(equation, f->problem->equations)
        vec_push(f->pool, rules, (ProvedEquation){.sides = equation->sides});
    Pair sides = pair_canonical(f->bank, (Pair){parse(f, lhs), parse(f, rhs)});
    uint32_t count =
        term_variable_bound(f->bank, term_binary(f->bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    Solution solution;
    narrow(f->problem,
           &(Question){.rules = &rules,
                       .convergent = true,
                       .equation = sides,
                       .variable_count = count,
                       .max_answers = max_answers,
                       .max_steps = 300},
           &solution);
    return solution;
}

static const char *answers(Fixture *f, Solution solution) {
    Text text = {.pool = f->pool};
    vec_each(answer, solution.answers)
        text_printf(&text, "%s ", show(f, *answer));
    text_put(&text, solution.complete ? "all" : "some");
    return text_string(&text);
}

static void quotient_and_remainder(Fixture *f) {
    assume(f, addition);
    assume(f, division);
    assert_string_equal(answers(f, solve(f, "div(s(s(s(s(s(s(s(0))))))),s(s(s(0))),x,y)", "T", 0)),
                        "(s(s(0)),s(0)) all");
    assert_string_equal(answers(f, solve(f, "div(x,y,s(s(0)),s(0))", "T", 2)),
                        "(s(s(s(s(s(0))))),s(s(0))) (s(s(s(s(s(s(s(0))))))),s(s(s(0)))) some");
}

static void answers_are_most_general(Fixture *f) {
    assume(f, addition);
    assert_string_equal(answers(f, solve(f, "p(x,y)", "z", 0)), "(x,y,p(x,y)) all");
    assert_string_equal(answers(f, solve(f, "p(x,y)", "s(0)", 0)), "(0,s(0)) (s(0),0) all");
    assert_string_equal(answers(f, solve(f, "p(0,x)", "x", 0)), "(x) all");
    assert_string_equal(answers(f, solve(f, "p(0,0)", "0", 0)), " all");
}

static void instances_modulo_the_rules_are_left_out(Fixture *f) {
    assume(f, "n(T) = F; n(F) = T; n(n(x)) = x");
    assert_string_equal(answers(f, solve(f, "n(x)", "n(n(n(n(y))))", 0)), "(x,n(x)) all");
    assume(f, "e(x,n(x)) = T; e(T,F) = T; e(F,T) = T; e(n(x),x) = T");
    assert_string_equal(answers(f, solve(f, "e(x,y)", "T", 0)), "(x,n(x)) all");
}

static void no_solution_needs_a_finished_search(Fixture *f) {
    assume(f, addition);
    assume(f, "h(s(x)) = h(x); d(0) = 0; d(s(x)) = s(s(d(x)))");
    assert_int_equal(solve(f, "p(x,x)", "s(0)", 0).status, STATUS_NO_SOLUTION);
    assert_int_equal(solve(f, "x", "s(x)", 0).status, STATUS_NO_SOLUTION);
    assert_int_equal(solve(f, "h(x)", "0", 0).status, STATUS_NO_SOLUTION);
    assert_int_equal(solve(f, "d(x)", "s(d(y))", 0).status, STATUS_NO_SOLUTION);
    assert_int_equal(solve(f, "d(x)", "s(p(y,y))", 0).status, STATUS_LIMIT);
}

static bool is_covered(Fixture *f, System *system, const Solution *solution, const Term *values,
                       Terms normal) {
    vec_each(answer, solution->answers) {
        Matcher matcher = {.pool = f->problem->pool};
        if (match(&matcher, f->bank, *answer, f->bank,
                  term_apply(f->bank, SYMBOL_TUPLE, 2, values)))
            return true;
        Term general = term_canonical(f->bank, *answer);
        vec_each(u, normal) {
            vec_each(v, normal) {
                Term tuple = term_substitute(f->bank, general, (Term[]){*u, *v}, 2);
                if (system_normalize(system, term_arg(f->bank, tuple, 0)) == values[0] &&
                    system_normalize(system, term_arg(f->bank, tuple, 1)) == values[1])
                    return true;
            }
        }
    }
    return false;
}

static bool solves(Fixture *f, System *system, Pair sides, const Term *values) {
    return system_normalize(system, term_substitute(f->bank, sides.lhs, values, 2)) ==
           system_normalize(system, term_substitute(f->bank, sides.rhs, values, 2));
}

/* Random ground normal forms, with all their subterms. */
static Terms normal_forms(Fixture *f, System *system) {
    Term roots[6];
    for (size_t i = 0; i < sizeof roots / sizeof *roots; i++)
        roots[i] = system_normalize(system, random_term(f, 2, 0));
    Terms terms = {0};
    term_subterms(f->problem->pool, f->bank, roots, sizeof roots / sizeof *roots, &terms);
    return terms;
}

static void check_answers(Fixture *f, System *system, Pair sides, const Solution *solution) {
    Matcher matcher = {.pool = f->problem->pool};
    vec_each(answer, solution->answers) {
        Term values[] = {term_arg(f->bank, *answer, 0), term_arg(f->bank, *answer, 1)};
        assert_true(solves(f, system, sides, values));
        vec_each(other, solution->answers) {
            matcher_begin(&matcher);
            assert_true(other == answer || !match(&matcher, f->bank, *other, f->bank, *answer));
        }
    }
}

static void finished_searches_miss_nothing(Fixture *f) {
    uint32_t covered = 0;
    uint32_t unsolvable = 0;
    for (int round = 0; round < 600; round++) {
        fixture_reset(f);
        parse(f, "m(f(a),g(b))");
        for (int i = 0; i < 3; i++)
            problem_add(f->problem, (Pair){random_term(f, 2, 2), random_term(f, 1, 1)});
        Settings settings = {.order = order_of(f, ORDER_KBO, ""), .max_steps = 15};
        Outcome outcome = {0};
        complete_terms(f->problem, &settings, &outcome);
        if (outcome.status != STATUS_CONVERGENT)
            continue;
        System *system = system_new(f->problem->pool, f->bank, NULL);
        vec_each(rule, outcome.rules)
            system_add_rule(system, rule->sides, NO_LEMMA);
        Terms normal = normal_forms(f, system);
        for (int question = 0; question < 6; question++) {
            Pair sides = {random_term(f, 3, 2), random_term(f, 2, 2)};
            Solution solution;
            narrow(f->problem,
                   &(Question){.rules = &outcome.rules,
                               .convergent = true,
                               .equation = sides,
                               .variable_count = 2,
                               .max_steps = 30},
                   &solution);
            check_answers(f, system, sides, &solution);
            unsolvable += solution.status == STATUS_NO_SOLUTION;
            for (uint32_t i = 0; solution.complete && i < normal.len * normal.len; i++) {
                Term values[] = {normal.at[i / normal.len], normal.at[i % normal.len]};
                if (solves(f, system, sides, values)) {
                    assert_true(is_covered(f, system, &solution, values, normal));
                    covered++;
                }
            }
        }
    }
    assert_true(covered > 200);
    assert_true(unsolvable > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(quotient_and_remainder),
        fixture_test(answers_are_most_general),
        fixture_test(instances_modulo_the_rules_are_left_out),
        fixture_test(no_solution_needs_a_finished_search),
        fixture_test(finished_searches_miss_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
