/* A task with a budget and a deadline of its own, so that one engine cannot use up another's. */
#include "compare/compare.h"

static void close_deferred(void *limited) {
    limited_task_close(limited);
}

LimitedTask *limited_task_open(Pool *owner, EngineLimits limits) {
    LimitedTask *limited = pool_new(owner, LimitedTask);
    limited->budget.max_bytes = limits.bytes;
    limited->budget.interrupt = limits.interrupt;
    task_init(&limited->task, &limited->budget);
    pool_defer(owner, close_deferred, limited);
    limited->pool = pool_root(&limited->task);
    if (!limited->pool)
        task_fail(owner->task, FAULT_ALLOCATION, "out of memory");
    if (limits.seconds > 0)
        limited->task.deadline = clock_seconds() + limits.seconds;
    return limited;
}

void limited_task_close(LimitedTask *limited) {
    pool_free(limited->pool);
    limited->pool = NULL;
}

Fault limited_task_try(LimitedTask *limited, Task *outer, void (*body)(void *), void *argument) {
    Fault fault = task_try(&limited->task, body, argument);
    if (fault && !fault_is_limit(fault))
        task_fail(outer, fault, "%s", limited->task.message);
    return fault;
}
