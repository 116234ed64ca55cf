/* A child process that misbehaves leaves its parent well, and the limits hold while it runs. */
#include "draw/isolate.h"
#include "support/fixture.h"
#include "util/thread_pool.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LINES = 100000
};

static void repeat(Task *task, const void *word, FILE *output) {
    (void)task;
    for (int i = 0; i < LINES; i++)
        (void)fputs(word, output);
}

static void crash(Task *task, const void *argument, FILE *output) {
    repeat(task, argument, output);
    abort();
}

static void quit(Task *task, const void *argument, FILE *output) {
    repeat(task, argument, output);
    exit(0); // NOLINT(concurrency-mt-unsafe)
}

static void hang(Task *task, const void *argument, FILE *output) {
    repeat(task, argument, output);
    for (;;)
        pause();
}

static void hoard(Task *task, const void *argument, FILE *output) {
    for (int i = 0; i < 1000; i++)
        repeat(task, argument, output);
    hang(task, argument, output);
}

static void refuse(Task *task, const void *argument, FILE *output) {
    repeat(task, argument, output);
    task_fail(task, FAULT_IO, "no %s", (const char *)argument);
}

typedef struct {
    ChildFunction function;
    double patience;
    Text out;
    bool done;
} Trial;

static void run_trial(void *argument) {
    Trial *trial = argument;
    trial->done = isolate(trial->function, "ink", trial->patience, &trial->out);
}

static Fault in_vain(Fixture *fixture, ChildFunction function, double patience) {
    Trial trial = {function, patience, {.pool = fixture->pool}, false};
    Fault fault = task_try(&fixture->task, run_trial, &trial);
    assert_false(trial.done);
    assert_int_equal(trial.out.bytes.len, 0);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    return fault;
}

static void a_crash_an_exit_and_a_hang_give_nothing(Fixture *fixture) {
    assert_int_equal(in_vain(fixture, crash, 0), FAULT_NONE);
    assert_int_equal(in_vain(fixture, quit, 0), FAULT_NONE);
    assert_int_equal(in_vain(fixture, hang, 0.05), FAULT_NONE);
}

static void a_fault_comes_back_with_its_message(Fixture *fixture) {
    assert_int_equal(in_vain(fixture, refuse, 0), FAULT_IO);
    assert_string_equal(fixture->task.message, "no ink");
}

static void the_time_limit_ends_the_child(Fixture *fixture) {
    fixture->task.deadline = clock_seconds() + 0.05;
    assert_int_equal(in_vain(fixture, hang, 0), FAULT_TIME);
}

static void the_memory_limit_ends_the_child(Fixture *fixture) {
    fixture->budget.max_bytes = 20 << 20;
    assert_int_equal(in_vain(fixture, hoard, 0), FAULT_MEMORY);
}

/* A sanitizer's allocator stays locked in a child that was forked while another thread allocated.
 * So there the threads take turns, once all have started. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
static const bool TAKE_TURNS = true;
#else
static const bool TAKE_TURNS = false;
#endif

typedef struct {
    pthread_barrier_t started;
    pthread_mutex_t turn;
    atomic_int right;
} Contest;

static void fetch_own_word(void *argument, uint32_t member, Pool *pool) {
    Contest *contest = argument;
    const char word[] = {(char)('a' + member), '\0'};
    pthread_barrier_wait(&contest->started);
    for (int round = 0; round < 5; round++) {
        Text out = {.pool = pool};
        if (TAKE_TURNS)
            pthread_mutex_lock(&contest->turn);
        if (isolate(repeat, word, 0, &out) && out.bytes.len == LINES &&
            strspn(text_string(&out), word) == LINES)
            atomic_fetch_add(&contest->right, 1);
        if (TAKE_TURNS)
            pthread_mutex_unlock(&contest->turn);
    }
}

static void threads_get_their_own_answers(Fixture *fixture) {
    Contest contest = {.turn = PTHREAD_MUTEX_INITIALIZER};
    ThreadPool *threads = thread_pool_new(fixture->pool, 3);
    pthread_barrier_init(&contest.started, NULL, thread_pool_size(threads));
    thread_pool_run(threads, fetch_own_word, &contest);
    pthread_barrier_destroy(&contest.started);
    assert_int_equal(contest.right, 5 * thread_pool_size(threads));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_crash_an_exit_and_a_hang_give_nothing),
        fixture_test(a_fault_comes_back_with_its_message),
        fixture_test(the_time_limit_ends_the_child),
        fixture_test(the_memory_limit_ends_the_child),
        fixture_test(threads_get_their_own_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
