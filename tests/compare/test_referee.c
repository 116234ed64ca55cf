/* The referee must notice a wrong system, and must not mind the names of variables. */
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
    Contest contest = {.file = "groupoid"};
    Referee referee = {.pool = fixture->pool,
                       .contest = &contest,
                       .problem = fixture->problem,
                       .settings.order = order_of(fixture, ORDER_KBO, "f"),
                       .work = fixture->pool};
    referee_try(&referee, "classic", complete_classic);
    referee_try(&referee, "renaming", renaming);
    assert_true(contest_agrees(&contest));
    referee_try(&referee, "forgetting", forgetting);
    referee_try(&referee, "repeating", repeating);
    referee_try(&referee, "turning", turning);
    assert_false(contest_agrees(&contest));
    Text text = {.pool = fixture->pool};
    write_compare_text(&text, &(Contests){&contest, 1, 1});
    assert_non_null(strstr(text_string(&text),
                           "DISAGREE: classic, renaming against forgetting, repeating, turning\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {fixture_test(wrong_systems_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
