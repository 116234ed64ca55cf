/* Limits and faults.
 *
 * One convention holds for all code below the public API: a function that cannot go on calls
 * task_fail, which unwinds to the nearest task_try. Nothing leaks, because all memory belongs to a
 * pool. So no caller checks for errors, and a structure must be readable at every allocation and
 * at every tick. */
#ifndef SOUR_UTIL_TASK_H
#define SOUR_UTIL_TASK_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    FAULT_NONE,
    FAULT_INPUT,    /* bad input or usage */
    FAULT_IO,       /* a file could not be read or written */
    FAULT_INTERNAL, /* a self-check failed */
    /* The rest are limits: what was found so far still holds. */
    FAULT_ALLOCATION, /* the system has no more memory */
    FAULT_MEMORY,     /* the budget has no more memory */
    FAULT_TIME,
    FAULT_STEPS,
    FAULT_WORK, /* the task's work limit, or its cancel flag */
    FAULT_SIZE, /* more of something than the structures can number */
    FAULT_INTERRUPT,
} Fault;

/* What all threads of one run share. All zero means no limits. */
typedef struct {
    size_t max_bytes;
    atomic_size_t bytes, peak_bytes;
    const atomic_bool *interrupt;
} Budget;

enum {
    TASK_MESSAGE_SIZE = 2048,
    TASK_POLL_INTERVAL = 4096
};

/* One thread's part of a run. */
typedef struct {
    Budget *budget;
    double deadline;           /* on clock_seconds; 0 for none */
    uint64_t work, work_limit; /* ticks: unlike time, the same on every run; 0 for no limit */
    const atomic_bool *cancel; /* set by another thread that no longer needs this one */
    bool relaxed;              /* limits are off while results are gathered */
    int64_t fuel;              /* ticks until the next look at the limits */
    struct Handler *handler;
    Fault fault;
    char message[TASK_MESSAGE_SIZE];
} Task;

double clock_seconds(void);

void task_init(Task *task, Budget *budget);

/* A task for another thread, under the same budget and deadline. */
void task_fork(Task *task, const Task *parent);

/* Runs body(argument) and returns the fault that ended it, if any. Calls may nest. */
Fault task_try(Task *task, void (*body)(void *), void *argument);

/* Sets of faults have the bit FAULT_BIT(fault) for each member. */
#define FAULT_BIT(fault) (1U << (fault))
#define ALL_LIMITS (~0U << FAULT_ALLOCATION)

/* The one way to bound work: runs body(argument) for about `ticks` at most, or with 0 for as long
 * as the caller itself may. Returns FAULT_WORK if the ticks ran out, or a fault of the set `caught`
 * if that ended the body. Any other fault passes through, and so does the end of the ticks that an
 * enclosing call has granted. */
Fault task_run_for(Task *task, uint64_t ticks, unsigned caught, void (*body)(void *),
                   void *argument);

/* As task_try, with all limits off. It is for gathering what was found before a limit. */
Fault task_try_unlimited(Task *task, void (*body)(void *), void *argument);

_Noreturn void task_fail(Task *task, Fault fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Passes on the fault that task_try has just returned. */
_Noreturn void task_rethrow(Task *task);

/* Fails if a limit has been reached. */
void task_poll(Task *task);

/* Every loop that may run long ticks. A tick stands for some tens of nanoseconds. */
static inline void task_spend(Task *task, uint64_t ticks) {
    task->fuel -= (int64_t)ticks;
    if (__builtin_expect(task->fuel < 0, 0))
        task_poll(task);
}

static inline void task_tick(Task *task) {
    task_spend(task, 1);
}

/* The ticks spent so far, to the tick. */
static inline uint64_t task_work(const Task *task) {
    return task->work + (uint64_t)(TASK_POLL_INTERVAL - task->fuel);
}

static inline bool fault_is_limit(Fault fault) {
    return fault >= FAULT_ALLOCATION;
}

#endif
