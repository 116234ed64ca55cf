/* Limits that hold for one engine alone. */
#include "compare/compare.h"

static void close_deferred(void *arena) {
    arena_close(arena);
}

Arena *arena_open(Pool *owner, Allowance allowance) {
    Arena *arena = pool_new(owner, Arena);
    arena->budget.max_bytes = allowance.bytes;
    arena->budget.interrupt = allowance.interrupt;
    task_init(&arena->task, &arena->budget);
    pool_defer(owner, close_deferred, arena);
    arena->pool = pool_root(&arena->task);
    if (!arena->pool)
        task_fail(owner->task, FAULT_ALLOCATION, "out of memory");
    if (allowance.seconds > 0)
        arena->task.deadline = clock_seconds() + allowance.seconds;
    return arena;
}

void arena_close(Arena *arena) {
    pool_free(arena->pool);
    arena->pool = NULL;
}

Fault arena_try(Arena *arena, Task *outer, void (*body)(void *), void *argument) {
    Fault fault = task_try(&arena->task, body, argument);
    if (fault && !fault_is_limit(fault))
        task_fail(outer, fault, "%s", arena->task.message);
    return fault;
}
