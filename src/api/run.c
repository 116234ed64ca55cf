/* What every part of a run may use: its clock, its log and its message. It calls no other file of
 * this folder. */
#include "api/run.h"

double run_seconds(const Run *run) {
    return run->seconds > 0 ? run->seconds : clock_seconds() - run->started;
}

void run_note(Run *run, const char *format, ...) {
    if (run->options.quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&run->log, format, arguments);
    va_end(arguments);
    text_char(&run->log, '\n');
    text_flush(&run->log);
}

void run_explain(Run *run, const char *format, ...) {
    Text text = {.pool = run->pool};
    if (run->message)
        text_printf(&text, "%s\n", run->message);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    run->message = text_string(&text);
}

void run_warn(Run *run, Problem *problem) {
    while (problem->warnings_logged < problem->warnings.len) {
        const Warning *warning = &problem->warnings.at[problem->warnings_logged++];
        run_note(run, "%s:%u:%u: %s: %s%s", warning->file, warning->line, warning->column,
                 warning->kind, warning->message, warning->excerpt);
    }
}

Fault run_try_leaving(Run *run, double seconds, void (*body)(void *), void *argument) {
    Task *task = &run->task;
    double deadline = task->deadline;
    double most = deadline > 0 ? (deadline - clock_seconds()) / 2 : 0;
    if (most > 0)
        task->deadline -= seconds < most ? seconds : most;
    Fault fault = task_try(task, body, argument);
    task->deadline = deadline;
    return fault;
}
