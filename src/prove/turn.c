#include "prove/turn.h"

Fault take_turn(Task *task, uint64_t work, void (*body)(void *), void *argument) {
    uint64_t outer = task->work_limit;
    if (work && (!outer || task->work + work < outer))
        task->work_limit = task->work + work;
    Fault fault = task_try(task, body, argument);
    task->work_limit = outer;
    if (fault == FAULT_WORK)
        task_poll(task);
    else if (fault && fault != FAULT_STEPS)
        task_rethrow(task);
    return fault;
}
