/* Fails each allocation of each command in turn. The linker sends the library's calls of malloc,
 * calloc and realloc here. Under AddressSanitizer this also shows that no failure leaks. */
#include "api/client.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

/* The work is quadratic. Past this many allocations in a run, an even spread of them is failed. */
enum {
    ALL_UP_TO = 1500
};

static atomic_long calls;
static long first_failure = -1, last_failure = -1;

static bool fails(void) {
    long call = atomic_fetch_add(&calls, 1);
    return call >= first_failure && call <= last_failure;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails() ? NULL : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

typedef struct {
    SourError (*command)(Sour *sour, SourResult **result);
    const char *text;
    const char *const *options;
    SourStatus status;
    const char *term; /* to normalise afterwards, or NULL */
} Case;

typedef struct {
    SourError error;
    SourStatus status;
    size_t rules;
    char message[256];
} Ending;

static int discard(void *target, const char *bytes, size_t length) {
    (void)target;
    (void)bytes;
    (void)length;
    return 0;
}

static Ending attempt(const Case *test) {
    Sour *sour = sour_new();
    if (!sour)
        return (Ending){SOUR_ERROR_LIMIT, .message = "out of memory"};
    SourResult *result = NULL;
    sour_on_log(sour, discard, NULL);
    SourError error = sour_add_text(sour, "input", test->text, strlen(test->text));
    for (const char *const *option = test->options; !error && option && *option; option += 2)
        error = sour_set(sour, option[0], option[1]);
    if (!error)
        error = test->command(sour, &result);
    if (!error)
        error = sour_write(result, discard, NULL);
    if (!error && test->term)
        error = sour_normalize(result, &test->term, 1, discard, NULL);
    Ending ending = {.error = error};
    (void)snprintf(ending.message, sizeof ending.message, "%.100s %.100s",
                   error ? sour_error(sour) : "", result ? sour_message(result) : "");
    if (!error) {
        ending.status = sour_status(result);
        ending.rules = sour_rule_count(result);
    }
    sour_result_free(result);
    sour_free(sour);
    return ending;
}

static Ending attempt_failing(const Case *test, long first, long last) {
    atomic_store(&calls, 0);
    first_failure = first;
    last_failure = last;
    Ending ending = attempt(test);
    first_failure = last_failure = -1;
    return ending;
}

/* Either the run got by and is right, or it says that memory ran out. */
static bool is_honest(const Ending *ending, const Ending *normal) {
    if (!ending->error && ending->status == normal->status && ending->status != SOUR_LIMIT)
        return true;
    bool stopped = ending->error ? ending->error == SOUR_ERROR_LIMIT : ending->status == SOUR_LIMIT;
    return stopped && (strstr(ending->message, "memory") || normal->status == SOUR_LIMIT);
}

static void fail_each(Case test) {
    Ending normal = attempt_failing(&test, -1, -1);
    long total = atomic_load(&calls);
    assert_int_equal(normal.error, SOUR_OK);
    assert_int_equal(normal.status, test.status);
    assert_true(total > 10);
    long stride = 1 + total * total / ((long)ALL_UP_TO * ALL_UP_TO);
    for (long call = 0; call < total; call += stride)
        for (int lasting = 0; lasting < 2; lasting++) {
            Ending ending = attempt_failing(&test, call, lasting ? INT32_MAX : call);
            if (!is_honest(&ending, &normal))
                fail_msg("%sallocation %ld of %ld: error %d, status %s: %s", test.text, call, total,
                         ending.error, sour_status_name(ending.status), ending.message);
            if (!ending.error &&
                (ending.status == SOUR_CONVERGENT || ending.status == SOUR_AC_CONVERGENT))
                assert_int_equal(ending.rules, normal.rules);
        }
}

static void complete(const char *text, const char *const *options, SourStatus status) {
    fail_each((Case){sour_complete, text, options, status, NULL});
}

static void in_each_engine(void **state) {
    (void)state;
    complete(GROUP, OPTIONS(GROUP_ORDER, "proof", "yes"), SOUR_CONVERGENT);
    complete("f(g(x)) = x\ng(a) = b\n", OPTIONS("precedence", "f > g > a", "trace", "yes"),
             SOUR_CONVERGENT);
    complete(GROUP, OPTIONS("weights", "i=0", "engine", "classic"), SOUR_CONVERGENT);
    complete(A5, OPTIONS("proof", "yes", "format", "json"), SOUR_CONVERGENT);
    complete(GROUND, OPTIONS("proof", "yes", "format", "tptp"), SOUR_CONVERGENT);
    complete(GROUND, OPTIONS("engine", "method-a", "format", "ari"), SOUR_CONVERGENT);
    complete(GROUND, OPTIONS("engine", "method-b", "format", "trs"), SOUR_CONVERGENT);
    complete(DIVERGING, OPTIONS(DIVERGING_ORDER, "engine", "basic", "steps", "1", "unfold", "2"),
             SOUR_LIMIT);
}

static void modulo_a_theory(void **state) {
    (void)state;
    const char *abelian = "ac +\nx + 0 = x\nx + -x = 0\n";
    fail_each((Case){sour_complete, abelian, NULL, SOUR_AC_CONVERGENT, "-(a + b) + a"});
    complete(abelian, OPTIONS("precedence", "- > +", "proof", "yes"), SOUR_AC_CONVERGENT);
    complete("ac +\na + b = c\nb + d = a\n", OPTIONS("trace", "yes"), SOUR_AC_CONVERGENT);
}

static void in_the_other_ways_to_complete(void **state) {
    (void)state;
    fail_each((Case){sour_complete, GROUP, NULL, SOUR_CONVERGENT, "i(a * b) * a"});
    fail_each((Case){sour_complete, COMMUTATIVE, OPTIONS("precedence", "+", "ordered", "yes"),
                     SOUR_GROUND_CONVERGENT, "b + a"});
    complete(COMMUTATIVE, OPTIONS("precedence", "+"), SOUR_FAILED);
    complete(DIVERGING, OPTIONS(DIVERGING_ORDER, "steps", "12"), SOUR_LIMIT);
    complete(PEANO, OPTIONS("order", "rpo", "precedence", "+ > s"), SOUR_CONVERGENT);
}

static SourError solve(Sour *sour, SourResult **result) {
    return sour_solve(sour, "x + y = s(0)", result);
}

static void in_the_other_commands(void **state) {
    (void)state;
    const Case cases[] = {
        {sour_compare, GROUND, OPTIONS("format", "json", "chart", "chart.svg"),
         .status = SOUR_CONVERGENT},
        {sour_check, "f(f(x)) -> f(g(f(x)))\n", NULL, .status = SOUR_CONVERGENT},
        {sour_check, "f(x) -> g(f(x))\n", OPTIONS("format", "json"), .status = SOUR_NOT_CONVERGENT},
        {sour_prove, GROUP, OPTIONS("goal", "x * e = x", "proof", "yes"), .status = SOUR_PROVED},
        {sour_prove, PEANO, OPTIONS("goal", "x + 0 = x", "precedence", "+ > s"),
         .status = SOUR_DISPROVED},
        {sour_prove, PEANO, OPTIONS("goal", "x + 0 = x", "induction", "yes"),
         .status = SOUR_PROVED},
        {solve, PEANO, NULL, .status = SOUR_SOLVED},
        {sour_draw, "f(a) = b\na = c\n", OPTIONS("format", "graphml"), .status = SOUR_CONVERGENT},
        {sour_draw, "f(a) = b\n", OPTIONS("format", "dot"), .status = SOUR_CONVERGENT},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        fail_each(cases[i]);
}

static void with_files(void **state) {
    (void)state;
    complete(PEANO, OPTIONS("save", "run", "output", "rules"), SOUR_CONVERGENT);
    complete(GROUP, OPTIONS("resume", "tests/api/group-version-1.saved"), SOUR_CONVERGENT);
    assert_string_equal(shell("ls -A").out, "examples\nrules\nrun\ntests\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(in_each_engine),
        client_test(modulo_a_theory),
        client_test(in_the_other_ways_to_complete),
        client_test(in_the_other_commands),
        client_test(with_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
