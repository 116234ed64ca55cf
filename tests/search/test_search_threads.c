/* The search finds the same with any number of threads. */
#include "search/search.h"
#include "search/theories.h"
#include "support/fixture.h"

static const char *search_with(Fixture *fixture, uint32_t threads) {
    Settings settings = {.threads = threads};
    Outcome outcome = {0};
    FoundOrder found_order;
    search_complete(fixture->problem, &settings, &(OrderConstraints){0}, &outcome, &found_order);
    assert_in_range(outcome.status, STATUS_CONVERGENT, STATUS_GROUND_CONVERGENT);
    return show_outcome(fixture, &outcome);
}

static void the_result_does_not_depend_on_threads(Fixture *fixture) {
    static const char *const theories[] = {COMMUTING_MAPS, DIVISION, ABELIAN_GROUP,
                                           "f(x,a) = f(b,y); f(b,a) = c"};
    for (size_t i = 0; i < sizeof theories / sizeof *theories; i++) {
        fixture_reset(fixture);
        assume(fixture, theories[i]);
        const char *alone = search_with(fixture, 1);
        assert_string_equal(search_with(fixture, 2), alone);
        assert_string_equal(search_with(fixture, 5), alone);
    }
}

static void a_limit_stops_all_threads(Fixture *fixture) {
    Settings settings = {.threads = 3};
    Outcome outcome = {0};
    FoundOrder found_order;
    assume(fixture, BRAID);
    fixture->task.deadline = clock_seconds() + 0.2;
    search_complete(fixture->problem, &settings, &(OrderConstraints){0}, &outcome, &found_order);
    assert_int_equal(outcome.status, STATUS_LIMIT);
    assert_int_equal(outcome.limit, FAULT_TIME);
    assert_non_null(found_order.order);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_result_does_not_depend_on_threads),
        fixture_test(a_limit_stops_all_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
