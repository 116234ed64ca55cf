/* Measures one row. */
#include "bench.h"

#include "read/read.h"
#include "util/file.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGEST_DIGITS = 16,
    DIGEST_SECONDS = 600
};

typedef struct {
    Launch launch;
    VEC(double) times;
    double spent;
} SolverRuns;

int compare_seconds(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

void trial_arguments(RowTrial *trial, Launch *launch, ...) {
    va_list arguments;
    va_start(arguments, launch);
    for (const char *next; (next = va_arg(arguments, const char *));)
        vec_push(trial->pool, launch->arguments, next);
    va_end(arguments);
}

static void copy_text(void *content, Text *out) {
    const Text *text = content;
    text_bytes(out, text->bytes.at, text->bytes.len);
}

const char *trial_file(RowTrial *trial, const char *name, Text *content) {
    const char *path = pool_format(trial->pool, "%s/%s", trial->bench->scratch, name);
    file_write(trial->pool, path, copy_text, content);
    return path;
}

static Launch launch_of(RowTrial *trial, const char *program, double timeout) {
    Launch launch = {.output = pool_format(trial->pool, "%s/output", trial->bench->scratch),
                     .errors = pool_format(trial->pool, "%s/errors", trial->bench->scratch),
                     .timeout = timeout};
    trial_arguments(trial, &launch, program, NULL);
    return launch;
}

const char *trial_digest(RowTrial *trial, Text *content) {
    const char *program = find_program(trial->pool, "sha256sum");
    if (!program)
        task_fail(trial->pool->task, FAULT_IO, "sha256sum is not on the PATH");
    Launch digest = launch_of(trial, program, DIGEST_SECONDS);
    digest.input = trial_file(trial, "digest", content);
    ProcessUsage usage = launch(trial->pool, trial->bench->self, &digest);
    size_t length = 0;
    const char *digits = read_bytes(trial->pool, digest.output, &length);
    if (usage.code != 0 || length < DIGEST_DIGITS)
        task_fail(trial->pool->task, FAULT_IO, "sha256sum failed");
    return pool_string(trial->pool, digits, DIGEST_DIGITS);
}

static Mark judge(RowTrial *trial, const BenchSolver *solver, const Launch *what,
                  ProcessUsage usage) {
    if (usage.timed_out)
        return MARK_TIMEOUT;
    size_t length = 0;
    char *output = read_bytes(trial->pool, what->output, &length);
    const char *answer = trial->answer(trial, solver, output, usage.code);
    BenchRow *row = trial->row;
    if (answer && !row->expected)
        row->expected = pool_string(trial->bench->pool, answer, strlen(answer));
    Mark mark = MARK_GAVE_UP;
    if (answer)
        mark = strcmp(answer, row->expected) == 0 ? MARK_RIGHT : MARK_WRONG;
    pool_release(trial->pool, output);
    return mark;
}

static void run_once(RowTrial *trial, const BenchSolver *solver, SolverRuns *runs, Score *score) {
    ProcessUsage usage = launch(trial->pool, trial->bench->self, &runs->launch);
    score->mark = judge(trial, solver, &runs->launch, usage);
    if (usage.peak_kib > score->peak_kib)
        score->peak_kib = usage.peak_kib;
    runs->spent += usage.seconds;
    vec_push(trial->pool, runs->times, usage.seconds);
    uint32_t count = runs->times.len;
    qsort(runs->times.at, count, sizeof(double), compare_seconds);
    score->seconds = (runs->times.at[count / 2] + runs->times.at[(count - 1) / 2]) / 2;
}

void trial_measure(RowTrial *trial) {
    Bench *bench = trial->bench;
    SolverRuns *runs_of = pool_array(trial->pool, SolverRuns, bench->solvers.len);
    Score *scores = pool_array(bench->pool, Score, bench->solvers.len);
    for (uint32_t i = 0; i < bench->solvers.len; i++) {
        const BenchSolver *solver = &bench->solvers.at[i];
        runs_of[i].launch = launch_of(trial, solver->program, bench->timeout);
        if (trial->prepare(trial, solver, &runs_of[i].launch))
            scores[i].mark = MARK_RIGHT;
        if (solver->option)
            trial_arguments(trial, &runs_of[i].launch, solver->option, solver->value, NULL);
    }
    /* Taking turns spreads a busy spell of the machine over all solvers. */
    for (uint32_t repeat = 0; repeat < bench->repeats; repeat++)
        for (uint32_t i = 0; i < bench->solvers.len; i++)
            if (scores[i].mark == MARK_RIGHT && runs_of[i].spent < bench->timeout)
                run_once(trial, &bench->solvers.at[i], &runs_of[i], &scores[i]);
    trial->row->scores = scores;
}
