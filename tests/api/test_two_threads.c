/* Engines in different threads of one program do not disturb each other. */
#include "api/client.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUNDS = 8
};

typedef struct {
    SourError (*command)(Sour *sour, SourResult **result);
    Sour *sour;
    int rounds;
    Buffer output;
    SourError error;
    SourStatus status;
    pthread_t thread;
} Worker;

static void *work(void *argument) {
    Worker *worker = argument;
    for (int round = 0; round < worker->rounds && !worker->error; round++) {
        SourResult *result = NULL;
        worker->error = worker->command(worker->sour, &result);
        if (!worker->error) {
            worker->status = sour_status(result);
            worker->error = sour_write(result, to_buffer, &worker->output);
        }
        sour_result_free(result);
    }
    return NULL;
}

static void start(Worker *worker) {
    assert_int_equal(pthread_create(&worker->thread, NULL, work, worker), 0);
}

static void join(Worker *worker) {
    assert_int_equal(pthread_join(worker->thread, NULL), 0);
    assert_int_equal(worker->error, SOUR_OK);
    sour_free(worker->sour);
}

static void together_they_write_what_they_write_alone(void **state) {
    (void)state;
    Worker workers[] = {
        {sour_complete, sour_with(GROUP, OPTIONS(GROUP_ORDER, "proof", "yes")), .rounds = ROUNDS},
        {sour_complete, sour_with(GROUP, OPTIONS("threads", "2")), .rounds = ROUNDS},
        {sour_complete, sour_with(A5, NULL), .rounds = ROUNDS},
        {sour_complete, sour_with(GROUND, NULL), .rounds = ROUNDS},
        {sour_complete, sour_with(COMMUTATIVE, OPTIONS("precedence", "+")), .rounds = ROUNDS},
        {sour_prove, sour_with(GROUP, OPTIONS("goal", "x * e = x", "proof", "yes")),
         .rounds = ROUNDS},
        {sour_check, sour_with("f(f(x)) -> f(g(f(x)))\n", NULL), .rounds = ROUNDS},
        {sour_check, sour_with("f(s(x)) -> f(p(s(x)))\np(s(x)) -> x\n", NULL), .rounds = ROUNDS},
    };
    enum {
        COUNT = sizeof workers / sizeof *workers
    };
    Buffer alone[COUNT];
    for (int i = 0; i < COUNT; i++) {
        Worker copy = workers[i];
        work(&copy);
        alone[i] = copy.output;
    }
    for (int i = 0; i < COUNT; i++)
        start(&workers[i]);
    for (int i = 0; i < COUNT; i++) {
        join(&workers[i]);
        assert_string_equal(workers[i].output.bytes, alone[i].bytes);
        free(workers[i].output.bytes);
        free(alone[i].bytes);
    }
}

static void an_interrupt_reaches_only_its_own(void **state) {
    (void)state;
    Worker endless = {sour_complete, sour_with(DIVERGING, OPTIONS(DIVERGING_ORDER)), .rounds = 1};
    Worker other = {sour_complete, sour_with(GROUP, NULL), .rounds = ROUNDS};
    start(&endless);
    start(&other);
    sour_interrupt(endless.sour);
    join(&endless);
    join(&other);
    assert_int_equal(endless.status, SOUR_LIMIT);
    assert_int_equal(other.status, SOUR_CONVERGENT);
    free(endless.output.bytes);
    free(other.output.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(together_they_write_what_they_write_alone),
        client_test(an_interrupt_reaches_only_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
