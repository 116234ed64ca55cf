/* Goals modulo a theory, where p is AC and k is commutative. Each search is held against the other:
 * a proof is checked, and so a goal that one of them proves must not be disproved by the other. */
#include "support/fixture.h"

#include "problem/theory.h"
#include "prove/modulo_search.h"
#include "term/walk.h"

enum {
    TICKS = 200000
};

typedef struct {
    Problem *problem;
    Goal goal;
    Status status;
} GoalTrial;

static void search_modulo(void *argument) {
    GoalTrial *trial = argument;
    static const Job job = {.kind = JOB_PROVE_MODULO, .guess.kind = ORDER_LPO};
    ModuloSearch *search =
        modulo_search_new(trial->problem->pool, trial->problem, &trial->goal, &job, NULL);
    while (!search->judgement.status && modulo_search_step(search))
        continue;
    trial->status = search->judgement.status;
}

static Status status_modulo(Fixture *f, Goal goal) {
    GoalTrial trial = {.problem = problem_copy(f->pool, f->problem), .goal = goal};
    task_run_for(&f->task, TICKS, FAULT_BIT(FAULT_SIZE), search_modulo, &trial);
    return trial.status;
}

static Status status_by_prover(Fixture *f, Goal goal, bool laws_as_equations) {
    Judgement judgement = {0};
    GoalQuery query = {.problem = problem_copy(f->pool, f->problem),
                       .goals = &goal,
                       .count = 1,
                       .judgements = &judgement,
                       .effort = 100 * (uint64_t)TICKS};
    if (laws_as_equations)
        problem_spell_out_theory(query.problem);
    prove_query(&query, &(Settings){.max_steps = 60}, &(Outcome){0});
    return judgement.status;
}

static void declare(Fixture *f) {
    fixture_reset(f);
    parse(f, "k(p(a,b),g(a))");
    signature_set_theory(f->problem->signature, symbol_of(f, "p"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "k"), THEORY_C);
}

/* `kinds` has an A or an E for each variable, in the order of their quantifiers. */
static Goal goal_of(Fixture *f, Pair sides, const char *kinds) {
    Goal goal = {.sides = sides};
    for (uint32_t v = 0; kinds[v]; v++)
        vec_push(f->pool, goal.variables,
                 (GoalVariable){.name = "v", .existential = kinds[v] == 'E', .depth = v});
    return goal;
}

static Status ask(Fixture *f, const char *lhs, const char *rhs, const char *kinds) {
    Term left = parse(f, lhs);
    return status_modulo(f, goal_of(f, (Pair){left, parse(f, rhs)}, kinds));
}

static void witnesses_keep_to_their_quantifiers(Fixture *f) {
    declare(f);
    assume(f, "p(x,b) = x");
    assert_int_equal(ask(f, "p(x,y)", "y", "EA"), STATUS_PROVED);
    assert_int_equal(ask(f, "k(x,a)", "k(a,y)", "AE"), STATUS_PROVED);
    assert_int_equal(ask(f, "k(x,a)", "k(a,y)", "EA"), STATUS_DISPROVED);
    assert_int_equal(ask(f, "p(x,p(y,u))", "p(u,z)", "EAEA"), STATUS_PROVED);
}

static void rules_that_are_not_convergent_disprove_nothing(Fixture *f) {
    declare(f);
    assume(f, "h(x,y) = h(y,x); g(g(x)) = x");
    assert_int_equal(ask(f, "h(a,b)", "h(b,a)", ""), STATUS_UNKNOWN);
    assert_int_equal(ask(f, "h(x,b)", "h(b,a)", "E"), STATUS_UNKNOWN);
    assert_int_equal(ask(f, "p(g(g(a)),b)", "p(b,a)", ""), STATUS_PROVED);
}

static void the_searches_agree_on_random_goals(Fixture *f) {
    static const char *const prefixes[] = {"AA", "AE", "EA", "EE"};
    uint32_t agreed[2] = {0};
    for (uint32_t round = 0; round < 160; round++) {
        declare(f);
        for (uint32_t i = 0; i <= round % 2; i++) {
            Pair sides = {.lhs = random_term(f, 2, 2)};
            sides.rhs = random_term(f, 1, 2);
            if (!term_is_variable(f->bank, sides.lhs) && term_covers(f->bank, sides.lhs, sides.rhs))
                problem_add(f->problem, sides);
        }
        Pair sides = {.lhs = random_term(f, 2, 2)};
        sides.rhs = random_term(f, 2, 2);
        Goal goal = goal_of(f, sides, prefixes[round / 2 % 4]);
        Status plain = status_by_prover(f, goal, true);
        Status modulo = status_modulo(f, goal);
        if (plain) /* and the theory takes no verdict away */
            assert_int_equal(status_by_prover(f, goal, false), plain);
        if (plain && modulo) {
            assert_int_equal(modulo, plain);
            agreed[plain == STATUS_PROVED]++;
        }
    }
    assert_true(agreed[false] > 20 && agreed[true] > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(witnesses_keep_to_their_quantifiers),
        fixture_test(rules_that_are_not_convergent_disprove_nothing),
        fixture_test(the_searches_agree_on_random_goals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
