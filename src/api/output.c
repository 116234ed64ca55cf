/* Writing from a finished run, under what is left of its limits. */
#include "api/handle.h"
#include "util/file.h"
#include "write/printer.h"
#include "write/result.h"

/* A run that used all its time or memory must still be able to say what it found. */
static const double GRACE_SECONDS = 0.16;
static const double LEAST_SECONDS = 0.1;
enum {
    GRACE_BYTES = 1 << 19,
    GRACE_SHARE = 32
};

SourError run_again(Run *run, void (*body)(void *), void *argument) {
    Task *task = &run->task;
    size_t max_bytes = run->budget.max_bytes;
    if (run->options.timeout > 0) {
        double left = run->options.timeout + GRACE_SECONDS - run->seconds;
        task->deadline = clock_seconds() + (left > LEAST_SECONDS ? left : LEAST_SECONDS);
    }
    if (max_bytes) {
        size_t used = atomic_load(&run->budget.bytes);
        run->budget.max_bytes =
            (used > max_bytes ? used : max_bytes) + max_bytes / GRACE_SHARE + GRACE_BYTES;
    }
    Fault fault = task_try(task, body, argument);
    run->budget.max_bytes = max_bytes;
    atomic_store(&run->owner->interrupt, false);
    return handle_error(run->owner, task, fault);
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

static SourError send(Output output) {
    SourError error = run_again(output.run, deliver, &output);
    pool_free(output.out.pool);
    return error;
}

SourError run_output(Run *run, void (*fill)(void *state, Text *out), void *state, SourWriter writer,
                     void *target) {
    return send(
        (Output){run, run->options.output, fill, state, {.sink = writer, .target = target}});
}

/* With no input read there is only the status to tell. */
static void write_unread(Run *run, Text *out) {
    Format format = run->options.format;
    if (format != FORMAT_TEXT && format != FORMAT_JSON)
        task_fail(&run->task, run->outcome.limit, "nothing was written: %s", run->message);
    write_result(out, format, &(Result){run->problem, &run->outcome, .seconds = run->seconds});
}

static void write_report(void *state, Text *out) {
    Run *run = state;
    if (run->loaded)
        run->command->write(run, out);
    else
        write_unread(run, out);
}

SourError sour_write(SourResult *result, SourWriter writer, void *target) {
    return run_output(result, write_report, result, writer, target);
}

typedef struct {
    Run *run;
    SourTerm term;
} Shown;

static void write_term(void *state, Text *out) {
    const Shown *shown = state;
    const Problem *problem = shown->run->problem;
    if (!sour_term_symbol(shown->run, shown->term) &&
        sour_term_variable(shown->run, shown->term) < 0)
        task_fail(out->pool->task, FAULT_INPUT, "the result has no term %u", shown->term);
    print_term(printer_new(out->pool, problem, problem->bank), out, (Term)shown->term);
}

SourError sour_term_write(SourResult *result, SourTerm term, SourWriter writer, void *target) {
    Shown shown = {result, term};
    return send((Output){result, NULL, write_term, &shown, {.sink = writer, .target = target}});
}
