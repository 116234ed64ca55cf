/* Random problems with sorts. Their equations hold in a random algebra, in which some sorts have
 * one element and others more, so all that is derived must hold there too. What is disproved, and
 * what induction says, is compared with ground instances. */
#include "support/sorted.h"

#include "infer/engines.h"
#include "problem/certify.h"
#include "prove/ground_reducible.h"
#include "prove/induct.h"
#include "rewrite/least.h"
#include "term/walk.h"

#include <string.h>

static Equation random_equation(Fixture *f) {
    Equation equation = {.sort = random_sort(f)};
    equation.sides.lhs = random_sorted_term(f, equation.sort, 2);
    equation.sides.rhs = random_sorted_term(f, equation.sort, dice_roll(&f->dice, 3));
    return equation;
}

static SortedAlgebra random_problem(Fixture *f) {
    random_sorted_signature(f);
    SortedAlgebra algebra = random_algebra(f);
    for (uint32_t tries = 0; tries < 40 && f->problem->equations.len < 4; tries++) {
        Equation equation = random_equation(f);
        if (equation.sides.lhs != equation.sides.rhs &&
            holds_in(f, &algebra, equation.sides, equation.sort))
            problem_add_sorted(f->problem, equation.sides, equation.sort);
    }
    return algebra;
}

static const Order *random_order(Fixture *f) {
    const Signature *signature = f->problem->signature;
    Symbol greatest = (Symbol)dice_roll(&f->dice, signature_size(signature));
    Order *order =
        order_new(f->problem->pool, dice_roll(&f->dice, 2) ? ORDER_LPO : ORDER_KBO, signature);
    order_set_precedence(f->problem->pool, order, signature, &greatest, 1);
    return order;
}

static Outcome complete_with(Fixture *f, const char *engine, const Settings *settings) {
    Outcome outcome = {0};
    f->task.work_limit = f->task.work + 200000;
    engine_run(engine_find(engine, strlen(engine)), f->problem, settings, &outcome);
    f->task.work_limit = 0;
    return outcome;
}

static uint32_t count_collapses(Fixture *f, const Outcome *outcome) {
    uint32_t count = 0;
    vec_each(equation, outcome->equations)
        count += pair_of_variables(f->bank, equation->sides);
    return count;
}

/* The others have too many variables to try all values, and are left to the proof checker. */
static void assert_small_ones_hold(Fixture *f, const SortedAlgebra *algebra,
                                   const ProvedEquations *equations) {
    vec_each(equation, *equations)
        if (term_size(f->bank, equation->sides.lhs) < 12 &&
            term_size(f->bank, equation->sides.rhs) < 12)
            assert_true(holds_in(f, algebra, equation->sides, equation->sort));
}

static void every_engine_derives_only_what_holds(Fixture *f) {
    static const char *const engines[] = {"terms", "terms", "indexed", "classic", "basic"};
    uint32_t collapses[5] = {0};
    for (uint32_t round = 0; round < 1000; round++) {
        SortedAlgebra algebra = random_problem(f);
        Settings settings = {.order = random_order(f),
                             .ordered = round % 5 == 0,
                             .max_steps = round % 5 == 4 ? 8 : 30,
                             .proof = proof_new(f->problem->pool, f->bank)};
        Outcome outcome = complete_with(f, engines[round % 5], &settings);
        assert_small_ones_hold(f, &algebra, &outcome.rules);
        assert_small_ones_hold(f, &algebra, &outcome.equations);
        certify_outcome(f->problem, settings.proof, &outcome);
        collapses[round % 5] += count_collapses(f, &outcome) > 0;
    }
    for (uint32_t i = 0; i < 5; i++)
        assert_in_range(collapses[i], 15, 190);
}

/* The checker refuses a proof with an ill-sorted word. */
static void the_word_engine_keeps_sorts(Fixture *f) {
    uint32_t runs = 0;
    for (uint32_t round = 0; round < 3000; round++) {
        random_sorted_signature(f);
        for (uint32_t tries = 0; tries < 30 && f->problem->equations.len < 3; tries++) {
            Equation equation = random_equation(f);
            problem_add_sorted(f->problem, equation.sides, equation.sort);
            f->problem->equations.len -=
                equation.sides.lhs == equation.sides.rhs || !problem_is_words(f->problem);
        }
        if (f->problem->equations.len < 2)
            continue;
        Settings settings = {.order = random_order(f),
                             .max_steps = 30,
                             .proof = proof_new(f->problem->pool, f->bank)};
        Outcome outcome = complete_with(f, "words", &settings);
        certify_outcome(f->problem, settings.proof, &outcome);
        runs += outcome.rules.len > 0;
    }
    assert_true(runs > 50);
}

/* Gives two new constants to each sort, or to each parameter. */
static void add_constants(Fixture *f, bool parameters) {
    Signature *signature = f->problem->signature;
    const bool *parameter = parameter_sorts(f->problem->pool, signature);
    for (Sort sort = 1; sort < sort_bound(signature); sort++)
        for (uint32_t i = 0; i < 2 && (parameter[sort] || !parameters); i++)
            signature_fresh_constant(signature, "new", sort);
}

/* A random ground term, which falls back on the least terms. */
static Term ground_term(Fixture *f, Terms least, Sort sort) {
    Term values[TEST_VARIABLES];
    for (uint32_t v = 0; v < TEST_VARIABLES; v++)
        values[v] = least.at[1 + v % TEST_SORTS];
    Term term = random_sorted_term(f, sort, dice_roll(&f->dice, 4));
    return term_substitute(f->bank, term, values, TEST_VARIABLES);
}

static Pair ground_instance(Fixture *f, Terms least, Pair sides, Sort sort) {
    Goal goal = sorted_goal(f, sides, sort);
    Terms values = {0};
    vec_each(variable, goal.variables) {
        Term value = ground_term(f, least, variable->sort ? variable->sort : 1);
        vec_push(f->problem->pool, values, value);
    }
    return pair_substitute(f->bank, goal.sides, values.at, values.len);
}

/* The outcome as a system over the signature as it is now, and the least terms that it uses. */
static System *system_of(Fixture *f, const Outcome *outcome, const Order *order, Terms *least) {
    Problem *problem = f->problem;
    order = order_extend(problem->pool, order, problem->signature);
    *least = least_ground_terms(problem->pool, order, problem->signature, f->bank, NO_SYMBOL);
    System *system = system_new(problem->pool, f->bank, order);
    system_use_sorts(system, problem->signature);
    system_add_rules(system, &outcome->rules);
    system_add_equations(system, &outcome->equations);
    system_set_least_by_sort(system, *least);
    return system;
}

/* The prover's verdicts, against the algebra and against ordered completion. The sides of a goal
 * with new constants for its variables have one normal form just if the goal follows. */
static void ordered_completion_and_the_prover_agree(Fixture *f) {
    uint32_t verdicts[2] = {0};
    uint32_t after_collapse = 0;
    for (uint32_t round = 0; round < 400; round++) {
        SortedAlgebra algebra = random_problem(f);
        Equation claim = random_equation(f);
        Goal goal = sorted_goal(f, claim.sides, claim.sort);
        Judgement judgement = {0};
        GoalQuery query = {.problem = f->problem,
                           .goals = &goal,
                           .count = 1,
                           .judgements = &judgement,
                           .effort = 200000};
        prove_query(&query, &(Settings){0}, &(Outcome){0});
        if (judgement.status == STATUS_PROVED)
            assert_true(holds_in(f, &algebra, claim.sides, claim.sort));
        Settings settings = {.order = random_order(f), .ordered = true, .max_steps = 40};
        Outcome outcome = complete_with(f, "terms", &settings);
        if (outcome.status == STATUS_LIMIT || !judgement.status)
            continue;
        Terms constants = {0};
        vec_each(variable, goal.variables) {
            Symbol constant = signature_fresh_constant(f->problem->signature, "any",
                                                       variable->sort ? variable->sort : 1);
            vec_push(f->problem->pool, constants, term_constant(f->bank, constant));
        }
        add_constants(f, false);
        Terms least;
        System *system = system_of(f, &outcome, settings.order, &least);
        Pair instance = pair_substitute(f->bank, goal.sides, constants.at, constants.len);
        assert_int_equal(system_joins(system, instance), judgement.status == STATUS_PROVED);
        for (uint32_t i = 0; i < 10; i++)
            vec_each(equation, f->problem->equations)
                assert_true(system_joins(
                    system, ground_instance(f, least, equation->sides, equation->sort)));
        verdicts[judgement.status == STATUS_PROVED]++;
        after_collapse += count_collapses(f, &outcome) && judgement.status == STATUS_DISPROVED;
    }
    assert_true(verdicts[false] > 50 && verdicts[true] > 50 && after_collapse > 30);
}

/* Only rules, so that completion often succeeds and there is something to induct on. */
static void random_program(Fixture *f) {
    random_sorted_signature(f);
    for (uint32_t tries = 0; tries < 12 && f->problem->equations.len < 4; tries++) {
        Equation equation = random_equation(f);
        if (term_arity(f->bank, equation.sides.lhs) &&
            term_covers(f->bank, equation.sides.lhs, equation.sides.rhs))
            problem_add(f->problem, equation.sides);
    }
}

static void check_counterexample(Fixture *f, System *system, const Goal *goal,
                                 const Induction *induction) {
    Sorts sorts = {0};
    const bool *parameter = parameter_sorts(f->problem->pool, f->problem->signature);
    for (uint32_t v = 0; v < induction->values.len; v++) {
        assert_true(term_variable_sorts(f->problem->pool, f->problem->signature, f->bank,
                                        induction->values.at[v], goal->variables.at[v].sort,
                                        &sorts));
        vec_each(sort, sorts)
            assert_true(!*sort || parameter[*sort]);
    }
    assert_false(system_joins(system, pair_substitute(f->bank, goal->sides, induction->values.at,
                                                      induction->values.len)));
}

static void induction_agrees_with_ground_instances(Fixture *f) {
    uint32_t by_induction = 0;
    uint32_t disproved = 0;
    uint32_t reducible = 0;
    for (uint32_t round = 0; round < 500; round++) {
        random_program(f);
        Settings settings = {.order = random_order(f), .max_steps = 20};
        Outcome outcome = complete_with(f, "terms", &settings);
        if (outcome.status != STATUS_CONVERGENT)
            continue;
        settings.max_steps = 5;
        Pool *pool = f->problem->pool;
        Inducer *inducer = inducer_new(pool, f->problem, &settings, &outcome.rules);
        TestSet *test_set = test_set_new(pool, f->problem, &outcome.rules);
        struct {
            Equation claim;
            Goal goal;
            Induction induction;
            bool reducible;
        } asked[4];
        for (uint32_t i = 0; i < 4; i++) {
            Equation claim = asked[i].claim = random_equation(f);
            asked[i].goal = sorted_goal(f, claim.sides, claim.sort);
            asked[i].reducible = ground_reducible(test_set, claim.sides.lhs);
            induct(inducer, &asked[i].goal, &asked[i].induction);
        }
        Signature *own = f->problem->signature;
        f->problem->signature = signature_copy(pool, own);
        add_constants(f, true);
        Terms least;
        System *system = system_of(f, &outcome, settings.order, &least);
        for (uint32_t k = 0; k < 4 * 20; k++) {
            Equation claim = asked[k % 4].claim;
            Pair instance = ground_instance(f, least, claim.sides, claim.sort);
            if (asked[k % 4].induction.status == STATUS_PROVED)
                assert_true(system_joins(system, instance));
            if (asked[k % 4].reducible)
                assert_true(system_reducible(system, instance.lhs));
        }
        f->problem->signature = own;
        for (uint32_t i = 0; i < 4; i++) {
            Status status = asked[i].induction.status;
            if (status == STATUS_DISPROVED)
                check_counterexample(f, system, &asked[i].goal, &asked[i].induction);
            disproved += status == STATUS_DISPROVED;
            by_induction += status == STATUS_PROVED && !system_joins(system, asked[i].goal.sides);
            reducible += asked[i].reducible && !system_reducible(system, asked[i].claim.sides.lhs);
        }
    }
    assert_true(by_induction > 50 && disproved > 200 && reducible > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(every_engine_derives_only_what_holds),
        fixture_test(the_word_engine_keeps_sorts),
        fixture_test(ordered_completion_and_the_prover_agree),
        fixture_test(induction_agrees_with_ground_instances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
