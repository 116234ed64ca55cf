/* Writing from a finished run, under what is left of its limits. */
#include "api/run.h"
#include "util/file.h"
#include "write/printer.h"
#include "write/result.h"

/* A run that used all its time or memory must still be able to say what it found. */
static const double GRACE_SECONDS = 0.16;
static const double LEAST_SECONDS = 0.1;
static const double BUSY_SLOWDOWN = 1.3, MOST_SLOWDOWN = 16;
static const double BUSY_SECONDS = 0.5; /* of processor time */
enum {
    GRACE_BYTES = 1 << 19,
    GRACE_SHARE = 32
};

/* On a busy machine a late result is better than one that is cut off. */
static double least_seconds(const Run *run) {
    if (run->outcome.status != STATUS_LIMIT || run->slowdown < BUSY_SLOWDOWN)
        return LEAST_SECONDS;
    return BUSY_SECONDS * (run->slowdown < MOST_SLOWDOWN ? run->slowdown : MOST_SLOWDOWN);
}

typedef struct {
    Run *run;
    const char *path;
    void (*fill)(void *state, Text *out);
    void *state;
    Text out;
} Output;

static void deliver(void *argument) {
    Output *output = argument;
    Run *run = output->run;
    if (output->path) {
        file_write(run->pool, output->path, output->fill, output->state);
    } else {
        if (!output->out.sink)
            task_fail(&run->task, FAULT_INPUT, "there is neither a writer nor an output file");
        output->out.pool = pool_child(run->pool);
        output->fill(output->state, &output->out);
        text_flush(&output->out);
    }
    text_flush(&run->log);
    Fault unsaved = run->save_fault;
    run->save_fault = FAULT_NONE;
    if (unsaved)
        task_fail(&run->task, unsaved, "the run was not saved: %s", run->save_message);
}

/* Delivers the output with what is left of the limits of the run. */
static SourError send(Output output) {
    Run *run = output.run;
    Task *task = &run->task;
    size_t max_bytes = run->budget.max_bytes;
    if (run->options.timeout > 0) {
        double left = run->options.timeout + GRACE_SECONDS - run->seconds;
        double least = least_seconds(run);
        task->deadline = clock_seconds() + (left > least ? left : least);
    }
    if (max_bytes) {
        size_t used = atomic_load(&run->budget.bytes);
        run->budget.max_bytes =
            (used > max_bytes ? used : max_bytes) + max_bytes / GRACE_SHARE + GRACE_BYTES;
    }
    Fault fault = task_try(task, deliver, &output);
    pool_free(output.out.pool);
    run->budget.max_bytes = max_bytes;
    atomic_store(&run->owner->interrupt, false);
    return handle_error(run->owner, task, fault);
}

SourError run_output(Run *run, void (*fill)(void *state, Text *out), void *state, SourWriter writer,
                     void *target) {
    return send((Output){.run = run,
                         .path = run->options.output,
                         .fill = fill,
                         .state = state,
                         .out = {.sink = writer, .target = target}});
}

/* With no input read there is only the status to tell. */
static void write_unread(Run *run, Text *out) {
    Format format = run->options.format;
    if (format != FORMAT_TEXT && format != FORMAT_JSON)
        task_fail(&run->task, run->outcome.limit, "nothing was written: %s", run->message);
    write_result(
        out, format,
        &(Result){.problem = run->problem, .outcome = &run->outcome, .seconds = run->seconds});
}

static void write_command(void *argument) {
    const RunText *report = argument;
    report->run->command->write(report->run, report->out);
}

static void write_report(void *state, Text *out) {
    Run *run = state;
    if (!run->loaded) {
        write_unread(run, out);
        return;
    }
    Fault fault = task_try(&run->task, write_command, &(RunText){run, out});
    if (fault_is_limit(fault))
        task_fail(&run->task, fault, "the result was not written in full: %s", run->task.message);
    if (fault)
        task_rethrow(&run->task);
}

SourError sour_write(SourResult *result, SourWriter writer, void *target) {
    return run_output(result, write_report, result, writer, target);
}

typedef struct {
    Run *run;
    SourTerm term;
} TermToWrite;

static void write_term(void *state, Text *out) {
    const TermToWrite *shown = state;
    const Problem *problem = shown->run->problem;
    if (!sour_term_symbol(shown->run, shown->term) &&
        sour_term_variable(shown->run, shown->term) < 0)
        task_fail(out->pool->task, FAULT_INPUT, "the result has no term %u", shown->term);
    print_term(printer_new(out->pool, problem, problem->bank), out, (Term)shown->term);
}

SourError sour_term_write(SourResult *result, SourTerm term, SourWriter writer, void *target) {
    TermToWrite shown = {result, term};
    return send((Output){.run = result,
                         .fill = write_term,
                         .state = &shown,
                         .out = {.sink = writer, .target = target}});
}
