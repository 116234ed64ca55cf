/* What the order search ends with modulo a theory, when it finds no system. */
#include "search/search.h"
#include "support/fixture.h"

typedef struct {
    atomic_bool interrupt;
    uint64_t after; /* steps of all runs together */
} Impatience;

static void lose_patience(void *target, const Stats *stats) {
    Impatience *impatience = target;
    if (stats->steps >= impatience->after)
        atomic_store(&impatience->interrupt, true);
}

static Outcome searched(Fixture *fixture, const char *equations, const Settings *settings,
                        uint64_t effort) {
    fixture_reset(fixture);
    assume(fixture, equations);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "p"), THEORY_AC);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "m"), THEORY_AC);
    Outcome outcome = {0};
    FoundOrder found;
    search_complete(fixture->problem, settings, &(OrderConstraints){.effort = effort}, &outcome,
                    &found);
    return outcome;
}

/* Lattices have no finite system. A long run that has only just begun must not displace a shorter
 * one that has got further. */
static void an_interrupt_leaves_the_most_advanced_run(Fixture *fixture) {
    for (uint64_t after = 100; after < 160; after += 2) {
        Impatience impatience = {.after = after};
        Settings settings = {.progress = {.report = lose_patience, .target = &impatience}};
        fixture->budget.interrupt = &impatience.interrupt;
        Outcome outcome = searched(fixture, "m(x,p(x,y)) = x; p(x,m(x,y)) = x", &settings, 0);
        fixture->budget.interrupt = NULL;
        assert_int_equal(outcome.limit, FAULT_INTERRUPT);
        assert_true(outcome.rules.len >= 5);
    }
}

/* Some orders fail on these, and under the usual one they diverge. */
static void a_bad_order_does_not_fail_the_search(Fixture *fixture) {
    Outcome outcome =
        searched(fixture, "p(x,0) = x; p(x,s(y)) = s(p(x,y)); m(x,0) = 0; m(x,s(y)) = p(m(x,y),x)",
                 &(Settings){0}, 3000000);
    assert_int_equal(outcome.status, STATUS_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(an_interrupt_leaves_the_most_advanced_run),
        fixture_test(a_bad_order_does_not_fail_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
