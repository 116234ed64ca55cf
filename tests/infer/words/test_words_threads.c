/* Threads change how a long run goes, but not how it ends. */
#include "spell.h"

#include "infer/words/count.h"
#include "problem/certify.h"

/* The Fibonacci group F(2, 7): 29 elements, but thousands of rules on the way. */
static Order *fibonacci_group(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "GgFfEeDdCcBbAa");
    relate(fixture, "aA= Aa= bB= Bb= cC= Cc= dD= Dd= eE= Ee= fF= Ff= gG= Gg=");
    relate(fixture, "ab=c bc=d cd=e de=f ef=g fg=a ga=b");
    return order;
}

static void the_system_does_not_depend_on_the_threads(Fixture *fixture) {
    Order *order = fibonacci_group(fixture);
    Outcome alone = completed(fixture, (Settings){.order = order});
    assert_string_equal(words_count(fixture->pool, fixture->problem, &alone.rules), "29");
    assert_true(alone.stats.critical_pairs > 30000); /* long enough to start threads */
    for (uint32_t threads = 2; threads <= 3; threads++) {
        Outcome together = completed(fixture, (Settings){.order = order, .threads = threads});
        assert_int_equal(together.status, STATUS_CONVERGENT);
        assert_string_equal(show_outcome(fixture, &together), show_outcome(fixture, &alone));
    }
}

static void threads_stop_at_a_limit_with_a_proof(Fixture *fixture) {
    Settings settings = {.order = fibonacci_group(fixture), .threads = 2, .max_steps = 5000};
    settings.proof = proof_new(fixture->pool, fixture->bank);
    Outcome outcome = completed(fixture, settings);
    assert_int_equal(outcome.limit, FAULT_STEPS);
    assert_true(outcome.stats.critical_pairs > 20000);
    assert_non_null(certify_outcome(fixture->problem, settings.proof, &outcome));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_system_does_not_depend_on_the_threads),
        fixture_test(threads_stop_at_a_limit_with_a_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
