/* Proof by consistency and ground reducibility, against enumeration of ground instances. */
#include "support/fixture.h"

#include "infer/terms/complete.h"
#include "prove/ground_reducible.h"
#include "prove/induct.h"
#include "term/walk.h"

static const char reversal[] = "r(a) = a; r(b) = b; r(c(x,y)) = c(r(y),r(x))";
static const char addition[] = "p(0,y) = y; p(s(x),y) = s(p(x,y))";

typedef struct {
    Settings settings;
    Outcome outcome;
    System *system;
    Inducer *inducer;
} CompletedRules;

static bool complete(Fixture *f, CompletedRules *theory, const Order *order) {
    Pool *pool = f->problem->pool;
    *theory = (CompletedRules){.settings = {.order = order, .max_steps = 20}};
    f->task.work_limit = f->task.work + 1000000;
    complete_terms(f->problem, &theory->settings, &theory->outcome);
    f->task.work_limit = theory->settings.max_steps = 0;
    theory->system = system_new(pool, f->bank, NULL);
    vec_each(rule, theory->outcome.rules)
        system_add_rule(theory->system, rule->sides, NO_LEMMA);
    theory->inducer = inducer_new(pool, f->problem, &theory->settings, &theory->outcome.rules);
    return theory->outcome.status == STATUS_CONVERGENT;
}

static void define(Fixture *f, CompletedRules *theory, const char *equations,
                   const char *precedence) {
    assume(f, equations);
    assert_true(complete(f, theory, order_of(f, ORDER_LPO, precedence)));
}

static Induction ask(Fixture *f, CompletedRules *theory, const char *lhs, const char *rhs) {
    Induction result;
    induct(theory->inducer, &(Goal){.sides = {parse(f, lhs), parse(f, rhs)}}, &result);
    return result;
}

static void winklers_example_goes_both_ways(Fixture *f) {
    CompletedRules theory;
    define(f, &theory, reversal, "r");
    assert_int_equal(ask(f, &theory, "r(r(x))", "x").status, STATUS_PROVED);
    Induction refuted = ask(f, &theory, "r(c(x,x))", "r(x)");
    assert_int_equal(refuted.status, STATUS_DISPROVED);
    assert_string_equal(show(f, refuted.values.at[0]), "a");
    assert_string_equal(show(f, refuted.normal_forms.lhs), "c(a,a)");
    assert_string_equal(show(f, refuted.normal_forms.rhs), "a");
}

static void addition_is_associative_and_commutative(Fixture *f) {
    CompletedRules theory;
    define(f, &theory, addition, "p s");
    assert_int_equal(ask(f, &theory, "p(x,y)", "p(y,x)").status, STATUS_PROVED);
    assert_int_equal(ask(f, &theory, "p(p(x,y),z)", "p(x,p(y,z))").status, STATUS_PROVED);
    assert_int_equal(ask(f, &theory, "p(x,y)", "p(x,x)").status, STATUS_DISPROVED);
}

static void a_deep_common_context_is_no_obstacle(Fixture *f) {
    CompletedRules theory;
    define(f, &theory, addition, "p s");
    Goal goal = {.sides = {parse(f, "p(x,0)"), parse(f, "x")}};
    Symbol successor = term_symbol(f->bank, parse(f, "s(x)"));
    for (int depth = 0; depth < 20000; depth++) {
        goal.sides.lhs = term_unary(f->bank, successor, goal.sides.lhs);
        goal.sides.rhs = term_unary(f->bank, successor, goal.sides.rhs);
    }
    Induction result;
    induct(theory.inducer, &goal, &result);
    assert_int_equal(result.status, STATUS_PROVED);
}

static void earlier_goals_are_lemmas(Fixture *f) {
    CompletedRules theory;
    assume(f, "d(0) = 0; d(s(x)) = s(s(d(x)))");
    define(f, &theory, addition, "p d s");
    assert_int_equal(ask(f, &theory, "p(x,x)", "d(x)").status, STATUS_UNKNOWN);
    assert_int_equal(ask(f, &theory, "p(x,s(y))", "s(p(x,y))").status, STATUS_PROVED);
    assert_int_equal(ask(f, &theory, "p(x,x)", "d(x)").status, STATUS_PROVED);
}

static void a_counterexample_may_be_far_away(Fixture *f) {
    CompletedRules theory;
    define(f, &theory,
           "k(0) = 0; k(c(x,y)) = 0; k(s(0)) = 0; k(s(c(x,y))) = 0; k(s(s(x))) = j(x); j(0) = 0;"
           "j(c(x,y)) = 0; j(s(0)) = 0; j(s(c(x,y))) = 0; j(s(s(x))) = i(x); i(0) = 0;"
           "i(c(x,y)) = 0; i(s(0)) = 0; i(s(c(x,y))) = 0; i(s(s(x))) = s(0)",
           "k j i");
    Induction result = ask(f, &theory, "k(x)", "0");
    assert_int_equal(result.status, STATUS_DISPROVED);
    assert_string_equal(show(f, result.values.at[0]), "s(s(s(s(s(s(0))))))");
}

static void some_goals_are_out_of_reach(Fixture *f) {
    CompletedRules theory;
    define(f, &theory, "f(f(x)) = x", "f");
    assert_int_equal(ask(f, &theory, "f(x)", "x").status, STATUS_UNKNOWN);
    Goal goal = {.sides = {parse(f, "f(x)"), parse(f, "a")}};
    vec_push(f->pool, goal.variables, (GoalVariable){.name = "x", .existential = true});
    Induction result;
    induct(theory.inducer, &goal, &result);
    assert_int_equal(result.status, STATUS_UNKNOWN);
    assert_non_null(result.reason);
}

/* All ground terms over 0, s, g and p up to depth 2, and random deeper ones. */
static Terms samples(Fixture *f) {
    Terms terms = {0};
    Pool *pool = f->problem->pool;
    vec_push(pool, terms, parse(f, "0"));
    for (int depth = 0; depth < 2; depth++) {
        for (uint32_t i = 0, known = terms.len; i < known; i++) {
            vec_push(pool, terms, term_unary(f->bank, symbol_of(f, "s"), terms.at[i]));
            vec_push(pool, terms, term_unary(f->bank, symbol_of(f, "g"), terms.at[i]));
            for (uint32_t j = 0; j < known; j++)
                vec_push(pool, terms,
                         term_binary(f->bank, symbol_of(f, "p"), terms.at[i], terms.at[j]));
        }
    }
    for (int i = 0; i < 8; i++)
        vec_push(pool, terms, random_term(f, 4, 0));
    return terms;
}

/* Definitions by cases, some with a case left out or a rule that is not linear. */
static bool random_theory(Fixture *f, CompletedRules *theory) {
    static const char *const sides[] = {"p(0,x)",  "p(s(x),y)", "g(0)",
                                        "g(s(x))", "p(x,x)",    "s(s(s(x)))"};
    fixture_reset(f);
    parse(f, "p(g(0),s(0))");
    const Order *order = order_of(f, ORDER_LPO, "g p s 0");
    Comparator *comparator = comparator_new(f->problem->pool, order, f->bank);
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        if ((dice_roll(&f->dice, 8) == 0) == (i < 4))
            continue;
        Pair rule = {parse(f, sides[i]), NO_TERM};
        do
            rule.rhs = random_term(f, 2, 2);
        while (!order_greater(comparator, rule.lhs, rule.rhs));
        problem_add(f->problem, rule);
    }
    return complete(f, theory, order);
}

static void ground_reducibility_is_sound(Fixture *f) {
    uint32_t reducible = 0;
    for (int round = 0; round < 150; round++) {
        CompletedRules theory;
        if (!random_theory(f, &theory))
            continue;
        TestSet *set = test_set_new(f->problem->pool, f->problem, &theory.outcome.rules);
        Terms ground = samples(f);
        Term term = system_normalize(theory.system, random_term(f, 3, 2));
        if (!ground_reducible(set, term))
            continue;
        reducible++;
        vec_each(x, ground)
            vec_each(y, ground)
                assert_true(system_reducible(theory.system,
                                             term_substitute(f->bank, term, (Term[]){*x, *y}, 2)));
    }
    assert_true(reducible > 10);
}

static bool holds_at(Fixture *f, CompletedRules *theory, Pair sides, const Term *values,
                     uint32_t count) {
    return system_normalize(theory->system, term_substitute(f->bank, sides.lhs, values, count)) ==
           system_normalize(theory->system, term_substitute(f->bank, sides.rhs, values, count));
}

/* Goals that hold at one point are the ones that a wrong proof would be tempted by. */
static void verdicts_agree_with_ground_instances(Fixture *f) {
    uint32_t proved = 0;
    uint32_t disproved = 0;
    for (int round = 0; round < 60; round++) {
        CompletedRules theory;
        if (!random_theory(f, &theory))
            continue;
        theory.settings.max_steps = 4;
        theory.inducer =
            inducer_new(f->problem->pool, f->problem, &theory.settings, &theory.outcome.rules);
        Terms ground = samples(f);
        for (int tries = 0, asked = 0; tries < 200 && asked < 3; tries++) {
            Goal goal = {.sides = {random_term(f, 3, 2), random_term(f, 2, 2)}};
            if (tries % 2) /* a goal that no order orients */
                goal.sides.rhs = term_substitute(f->bank, goal.sides.lhs,
                                                 (Term[]){parse(f, "y"), parse(f, "x")}, 2);
            if (holds_at(f, &theory, goal.sides, NULL, 0) ||
                !holds_at(f, &theory, goal.sides, ground.at, 2))
                continue;
            asked++;
            Induction result;
            f->task.work_limit = f->task.work + 300000;
            induct(theory.inducer, &goal, &result);
            f->task.work_limit = 0;
            disproved += result.status == STATUS_DISPROVED;
            if (result.status == STATUS_DISPROVED)
                assert_false(holds_at(f, &theory, goal.sides, result.values.at, result.values.len));
            if (result.status != STATUS_PROVED)
                continue;
            proved += result.hypotheses.len > 0;
            vec_each(x, ground)
                vec_each(y, ground)
                    assert_true(holds_at(f, &theory, goal.sides, (Term[]){*x, *y}, 2));
        }
    }
    assert_true(proved > 10);
    assert_true(disproved > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(winklers_example_goes_both_ways),
        fixture_test(addition_is_associative_and_commutative),
        fixture_test(a_deep_common_context_is_no_obstacle),
        fixture_test(earlier_goals_are_lemmas),
        fixture_test(a_counterexample_may_be_far_away),
        fixture_test(some_goals_are_out_of_reach),
        fixture_test(ground_reducibility_is_sound),
        fixture_test(verdicts_agree_with_ground_instances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
