/* Saving a run and resuming it. */
#include "api/client.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The system, or the message of the error. */
static const char *run(Sour *sour, SourStatus *status) {
    static char message[512];
    SourResult *result = NULL;
    SourError error = sour_complete(sour, &result);
    (void)snprintf(message, sizeof message, "%s", sour_error(sour));
    sour_free(sour);
    *status = error ? SOUR_UNKNOWN : sour_status(result);
    assert_true(error == SOUR_OK || error == SOUR_ERROR_INPUT);
    const char *text = error ? message : system_of(result);
    sour_result_free(result);
    return text;
}

static void stop_everywhere_and_resume(const char *text, const char *const *options) {
    SourStatus final = SOUR_UNKNOWN;
    const char *expected = run(sour_with(text, options), &final);
    assert_true(final == SOUR_CONVERGENT || final == SOUR_GROUND_CONVERGENT);
    SourStatus status = SOUR_LIMIT;
    int steps = 1;
    for (; status == SOUR_LIMIT; steps += 1 + steps / 8) {
        char limit[16];
        (void)snprintf(limit, sizeof limit, "%d", steps);
        Sour *sour = sour_with(text, options);
        assert_int_equal(sour_set(sour, "steps", limit), SOUR_OK);
        assert_int_equal(sour_set(sour, "save", "run"), SOUR_OK);
        (void)run(sour, &status);
        SourStatus resumed = SOUR_UNKNOWN;
        assert_string_equal(run(sour_with(text, OPTIONS("resume", "run")), &resumed), expected);
        assert_int_equal(resumed, final);
    }
    assert_true(steps > 2); /* so one run at least was stopped */
}

static void a_resumed_run_ends_in_the_same_system(void **state) {
    (void)state;
    stop_everywhere_and_resume(GROUP, OPTIONS(GROUP_ORDER));
    stop_everywhere_and_resume(GROUP, OPTIONS("weights", "i=0", "engine", "classic"));
    stop_everywhere_and_resume(GROUP, NULL);
    stop_everywhere_and_resume(GROUP, OPTIONS("order", "kbo"));
    stop_everywhere_and_resume(GROUP, OPTIONS("order", "poly"));
    stop_everywhere_and_resume("precedence * > i > e\n" GROUP, OPTIONS("order", "auto"));
    stop_everywhere_and_resume("x * (y * z) = (x * y) * z\ne * x = x\ni(x) * x = e\n",
                               OPTIONS("pin", "1"));
    stop_everywhere_and_resume(A5, NULL);
    stop_everywhere_and_resume(A5, OPTIONS("order", "lpo"));
    stop_everywhere_and_resume(A5, OPTIONS("order", "lpo", "precedence", "b > a"));
    stop_everywhere_and_resume(GROUND, OPTIONS("precedence", "g > f > b > a"));
    stop_everywhere_and_resume(COMMUTATIVE, OPTIONS("precedence", "+", "ordered", "yes"));
}

/* The printed result is an input too, and must be one for the same theory. */
static void stop_everywhere_and_read_back(const char *text, const char *const *options) {
    SourStatus status = SOUR_UNKNOWN;
    const char *expected = run(sour_with(text, options), &status);
    int steps = 1;
    for (status = SOUR_LIMIT; status == SOUR_LIMIT; steps++) {
        char limit[16];
        (void)snprintf(limit, sizeof limit, "%d", steps);
        Sour *sour = sour_with(text, options);
        SourResult *result = NULL;
        assert_int_equal(sour_set(sour, "steps", limit), SOUR_OK);
        assert_int_equal(sour_set(sour, "proof", "yes"), SOUR_OK);
        assert_int_equal(sour_set(sour, "output", "partial"), SOUR_OK);
        assert_int_equal(sour_complete(sour, &result), SOUR_OK);
        assert_int_equal(sour_write(result, NULL, NULL), SOUR_OK);
        status = sour_status(result);
        sour_result_free(result);
        sour_free(sour);
        SourStatus again = SOUR_UNKNOWN;
        assert_string_equal(run(sour_with(contents_of("partial"), options), &again), expected);
    }
    assert_true(steps > 2);
}

static void a_partial_result_has_the_theory_of_its_input(void **state) {
    (void)state;
    stop_everywhere_and_read_back(A5, OPTIONS("order", "shortlex"));
    stop_everywhere_and_read_back(GROUP, OPTIONS(GROUP_ORDER));
    stop_everywhere_and_read_back(GROUP, OPTIONS(GROUP_ORDER, "engine", "classic"));
    stop_everywhere_and_read_back(GROUND, OPTIONS("precedence", "g > f > b > a"));
    stop_everywhere_and_read_back(GROUND,
                                  OPTIONS("precedence", "g > f > b > a", "engine", "method-b"));
}

static void short_runs_add_up(void **state) {
    (void)state;
    SourStatus status = SOUR_UNKNOWN;
    const char *expected = run(sour_with(GROUP, OPTIONS(GROUP_ORDER)), &status);
    const char *system =
        run(sour_with(GROUP, OPTIONS(GROUP_ORDER, "steps", "6", "save", "run")), &status);
    assert_int_equal(status, SOUR_LIMIT);
    for (int round = 0; round < 20 && status == SOUR_LIMIT; round++)
        system =
            run(sour_with(GROUP, OPTIONS("resume", "run", "steps", "6", "save", "run")), &status);
    assert_int_equal(status, SOUR_CONVERGENT);
    assert_string_equal(system, expected);
}

/* The stored file must stay as it is: files that users have saved must go on being read. */
#define VERSION_1 "tests/api/group-version-1.saved"

static void version_1_is_read(void **state) {
    (void)state;
    SourStatus status = SOUR_UNKNOWN;
    const char *expected = run(sour_with(GROUP, OPTIONS(GROUP_ORDER)), &status);
    const char *reordered = "i(u) * u = e\ne * u = u\n(u * v) * w = u * (v * w)\n";
    assert_string_equal(run(sour_with(reordered, OPTIONS("resume", VERSION_1)), &status), expected);
}

static const char *refusal(const char *text, const char *bytes, size_t length) {
    put_file("run", bytes, length);
    SourStatus status = SOUR_UNKNOWN;
    const char *message = run(sour_with(text, OPTIONS("resume", "run")), &status);
    assert_int_equal(status, SOUR_UNKNOWN);
    assert_memory_equal(message, "run: ", 5);
    return message;
}

static void every_damage_is_refused(void **state) {
    (void)state;
    char *bytes = strdup(contents_of(VERSION_1));
    size_t length = strlen(bytes);
    for (size_t i = 0; i < length; i++) {
        (void)refusal(GROUP, bytes, i);
        bytes[i] ^= 1;
        (void)refusal(GROUP, bytes, length);
        bytes[i] ^= 1;
    }
    assert_contains(refusal(GROUP, bytes, length - 1), "damaged");
    assert_contains(refusal(GROUP, GROUP, strlen(GROUP)), "not a saved run");
    assert_contains(refusal(PEANO, bytes, length), "other equations");
    assert_contains(refusal(GROUP "x * x = e\n", bytes, length), "other equations");
    assert_contains(refusal("e * x = x\ni(x) * x = e\n", bytes, length), "other equations");
    strstr(bytes, "version 1")[strlen("version ")] = '7';
    assert_contains(refusal(GROUP, bytes, length), "version 7");
    free(bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(a_resumed_run_ends_in_the_same_system),
        client_test(a_partial_result_has_the_theory_of_its_input),
        client_test(short_runs_add_up),
        client_test(version_1_is_read),
        client_test(every_damage_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
