/* A comparison must notice a wrong system, and must not mind the names of variables. */
#include "compare/compare.h"
#include "infer/classic/classic.h"
#include "support/fixture.h"
#include "term/walk.h"
#include "write/compare_report.h"

#include <string.h>

static void renaming(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_classic(problem, settings, outcome);
    vec_each(rule, outcome->rules)
        rule->sides = (Pair){term_shift(problem->bank, rule->sides.lhs, 7),
                             term_shift(problem->bank, rule->sides.rhs, 7)};
}

static void forgetting(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_classic(problem, settings, outcome);
    outcome->rules.len--;
}

static void repeating(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_classic(problem, settings, outcome);
    outcome->rules.at[0] = outcome->rules.at[1];
}

static void turning(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_classic(problem, settings, outcome);
    Pair *sides = &outcome->rules.at[0].sides;
    *sides = (Pair){sides->rhs, sides->lhs};
}

static void wrong_systems_are_named(Fixture *fixture) {
    assume(fixture, "f(f(x,y),f(y,z)) = y");
    ComparedProblem compared = {.file = "groupoid"};
    EngineComparer comparer = {.pool = fixture->pool,
                               .compared = &compared,
                               .problem = fixture->problem,
                               .settings.order = order_of(fixture, ORDER_KBO, "f"),
                               .work = fixture->pool};
    compare_engine(&comparer, &(EngineInfo){.name = "classic", .complete = complete_classic});
    compare_engine(&comparer, &(EngineInfo){.name = "renaming", .complete = renaming});
    assert_true(compared_agree(&compared));
    compare_engine(&comparer, &(EngineInfo){.name = "forgetting", .complete = forgetting});
    compare_engine(&comparer, &(EngineInfo){.name = "repeating", .complete = repeating});
    compare_engine(&comparer, &(EngineInfo){.name = "turning", .complete = turning});
    assert_false(compared_agree(&compared));
    Text text = {.pool = fixture->pool};
    write_compare_text(&text, &(ComparedProblems){&compared, 1, 1});
    assert_non_null(strstr(text_string(&text),
                           "DISAGREE: classic, renaming against forgetting, repeating, turning\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {fixture_test(wrong_systems_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
