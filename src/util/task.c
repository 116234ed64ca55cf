#include "util/task.h"

#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

struct Handler {
    jmp_buf jump;
    struct Handler *outer;
};

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void task_init(Task *task, Budget *budget) {
    *task = (Task){.budget = budget, .fuel = TASK_POLL_INTERVAL};
}

void task_fork(Task *task, const Task *parent) {
    task_init(task, parent->budget);
    task->deadline = parent->deadline;
    task->cancel = parent->cancel;
}

Fault task_try(Task *task, void (*body)(void *), void *argument) {
    struct Handler handler = {.outer = task->handler};
    task->handler = &handler;
    if (setjmp(handler.jump)) {
        task->handler = handler.outer;
        return task->fault;
    }
    body(argument);
    task->handler = handler.outer;
    return FAULT_NONE;
}

Fault task_run_for(Task *task, uint64_t ticks, unsigned caught, void (*body)(void *),
                   void *argument) {
    uint64_t outer = task->work_limit;
    if (ticks && (!outer || task_work(task) + ticks < outer))
        task->work_limit = task_work(task) + ticks;
    Fault fault = task_try(task, body, argument);
    task->work_limit = outer;
    if (fault == FAULT_WORK && !(outer && task->work >= outer))
        return fault;
    if (fault == FAULT_WORK || (fault && !(caught & FAULT_BIT(fault))))
        task_rethrow(task);
    return fault;
}

Fault task_try_unlimited(Task *task, void (*body)(void *), void *argument) {
    bool relaxed = task->relaxed;
    task->relaxed = true;
    Fault fault = task_try(task, body, argument);
    task->relaxed = relaxed;
    return fault;
}

void task_rethrow(Task *task) {
    assert(task->handler && task->fault != FAULT_NONE);
    longjmp(task->handler->jump, 1);
}

void task_fail(Task *task, Fault fault, const char *format, ...) {
    char message[TASK_MESSAGE_SIZE]; /* an argument may be the previous message */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)snprintf(task->message, sizeof task->message, "%s", message);
    task->fault = fault;
    task_rethrow(task);
}

static bool is_set(const atomic_bool *flag) {
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

void task_poll(Task *task) {
    task->work += (uint64_t)(TASK_POLL_INTERVAL - task->fuel);
    task->fuel = TASK_POLL_INTERVAL;
    if (task->relaxed)
        return;
    if (is_set(task->budget->interrupt))
        task_fail(task, FAULT_INTERRUPT, "interrupted");
    if (task->deadline > 0 && clock_seconds() >= task->deadline)
        task_fail(task, FAULT_TIME, "the time limit was reached");
    if (is_set(task->cancel) || (task->work_limit && task->work >= task->work_limit))
        task_fail(task, FAULT_WORK, "the attempt used up its share of work");
}
