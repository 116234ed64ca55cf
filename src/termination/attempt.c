#include "termination/attempt.h"

bool attempt(Task *task, uint64_t ticks, void (*body)(void *), void *argument) {
    uint64_t outer = task->work_limit;
    task_poll(task);
    if (!outer || task->work + ticks < outer)
        task->work_limit = task->work + ticks;
    Fault fault = task_try(task, body, argument);
    task->work_limit = outer;
    if (fault != FAULT_NONE && fault != FAULT_WORK && fault != FAULT_SIZE)
        task_rethrow(task);
    task_poll(task); /* the limit may have been the caller's */
    return fault == FAULT_NONE;
}
