/* The forecast names a growing family where completion diverges, and is silent where it ends. */
#include "draw/forecast.h"
#include "read/order_text.h"
#include "read/read.h"
#include "support/fixture.h"

#include <errno.h>
#include <string.h>

#define RING                                                                                       \
    "(x + y) + z = x + (y + z)\nx + y = y + x\nx + 0 = x\nx + -x = 0\n"                            \
    "(x * y) * z = x * (y * z)\nx * y = y * x\nx * 1 = x\nx * (y + z) = x * y + x * z\n"

enum {
    TICKS = 400000
};

static int append(void *text, const char *bytes, size_t length) {
    text_bytes(text, bytes, length);
    return 0;
}

static int refuse(void *target, const char *bytes, size_t length) {
    (void)target;
    (void)bytes;
    (void)length;
    return EPIPE;
}

static ForecastRequest request_for(Fixture *fixture, const char *text) {
    Problem *problem =
        read_problem_as(fixture->pool, "input", text, strlen(text), &(ReadOptions){0});
    const Order *order = read_order(fixture->pool, problem, NULL).order;
    return (ForecastRequest){
        .problem = problem, .order = problem->order.precedence ? order : NULL, .ticks = TICKS};
}

/* Empty if it does not seem to diverge. */
static const char *forecast(Fixture *fixture, ForecastRequest request) {
    Text said = {.pool = fixture->pool};
    uint32_t cells = bank_size(request.problem->bank);
    bool diverges = forecast_divergence(&request, append, &said);
    assert_int_equal(diverges, said.bytes.len > 0);
    assert_int_equal(bank_size(request.problem->bank), cells);
    return text_string(&said);
}

static void families_are_named(Fixture *fixture) {
    static const struct {
        const char *text, *heading, *family;
    } cases[] = {
        {"precedence f > g\nf(f(x)) = g(f(x))\n", "under this order",
         "f(g^n(f(x))) -> g^(n+1)(f(x))"},
        {"monoid < p, q | q*p*q = q*p >\n", "search for an order goes on", "q*p^n*q -> q*p^n"},
        {"monoid < a, b | aba = bab >\n", "Under --order ", "for n = "},
        {"< a, b | aba = bab >\n", "Under --order ", "for n = "},
        {"(x * y) * z = x * (y * z)\nx * x = x\n", "Under --order ", " more * on the left"},
        {RING, "Under --order ", "With commutativity"},
        {"precedence - > * > + > 1 > 0\n" RING, "under this order", "With commutativity"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *said = forecast(fixture, request_for(fixture, cases[i].text));
        if (!strstr(said, "seems to diverge") || !strstr(said, cases[i].heading) ||
            !strstr(said, cases[i].family))
            fail_msg("for\n%sit said:\n%s", cases[i].text, said);
    }
}

static void finite_systems_are_left_in_peace(Fixture *fixture) {
    static const char *const texts[] = {
        "e * x = x\ni(x) * x = e\n(x * y) * z = x * (y * z)\n",
        "f(f(x)) = g(f(x))\n", /* the search finds g > f */
        "precedence +\nx + y = y + x\n",
        "< a, b | a^2, b^3, (a*b)^7, (a^-1*b^-1*a*b)^8 >\n",
        "monoid < p, q | q*p*q = q*p, p^1000 = p >\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_string_equal(forecast(fixture, request_for(fixture, texts[i])), "");
}

static void limits_and_faults_end_only_the_forecast(Fixture *fixture) {
    const ForecastRequest plain = request_for(fixture, "monoid < p, q | q*p*q = q*p >\n");
    const atomic_bool interrupted = true;
    ForecastRequest request = plain;
    request.max_bytes = 1;
    assert_string_equal(forecast(fixture, request), "");
    request = plain;
    request.interrupt = &interrupted;
    assert_string_equal(forecast(fixture, request), "");
    uint64_t work = task_work(fixture->pool->task);
    assert_false(forecast_divergence(&plain, refuse, NULL));
    assert_int_equal(task_work(fixture->pool->task), work);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(families_are_named),
        fixture_test(finite_systems_are_left_in_peace),
        fixture_test(limits_and_faults_end_only_the_forecast),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
