/* Runs several engines on one problem under one order, and measures each. A reduced convergent
 * system is unique for its order, so all engines that converge must find the same rules. */
#ifndef SOUR_COMPARE_COMPARE_H
#define SOUR_COMPARE_COMPARE_H

#include "infer/engines.h"

/* What each engine gets, whatever the others have used. Zero is no limit. */
typedef struct {
    double seconds;
    size_t bytes;
    const atomic_bool *interrupt;
} EngineLimits;

/* A task and a pool with limits of their own. */
typedef struct {
    Budget budget;
    Task task;
    Pool *pool; /* NULL once closed */
} LimitedTask;

/* The clock starts now. The task is closed at the latest when `owner` is freed. */
LimitedTask *limited_task_open(Pool *owner, EngineLimits limits);
void limited_task_close(LimitedTask *limited);
/* Returns the limit that ended body(argument), if any. Other faults fail `outer`. */
Fault limited_task_try(LimitedTask *limited, Task *outer, void (*body)(void *), void *argument);

/* One run of one engine. */
typedef struct {
    const char *engine; /* as it was asked for */
    const char *ran;    /* the same, or the default engine's choice; NULL if a limit came before */
    Status status;
    Fault limit; /* for STATUS_LIMIT */
    uint64_t rule_count;
    Stats stats;
    double seconds;
    size_t bytes; /* at the peak, beyond the problem as it was read */
    bool differs; /* convergent, and not the system of the first engine that was */
} EngineRun;

/* All runs on one problem. */
typedef struct {
    const char *file;
    const char *order; /* as flags; NULL if a limit came before there was one */
    Warnings warnings; /* of the reader */
    VEC(EngineRun) runs;
} ComparedProblem;
typedef VEC(ComparedProblem) ComparedProblems;

/* Runs the engines on one problem. It keeps the first convergent system, to check the others. */
typedef struct {
    Pool *pool; /* owns the list of runs */
    ComparedProblem *compared;
    const Problem *problem; /* only read */
    Settings settings;
    EngineLimits limits;
    Pool *work; /* owns the first system, in the two fields below, which start as zero */
    Bank *bank;
    Map rules;
} EngineComparer;

/* Runs the engine on a copy of the problem and adds its run. If the problem has a theory, an engine
 * that knows none gets its laws as equations, and uses ordered completion if it can. The default
 * engine then runs both ways, and the second run is called "ordered". */
void compare_engine(EngineComparer *comparer, const EngineInfo *engine);

/* How many runs ended with this status. */
uint32_t compared_count(const ComparedProblem *compared, Status status);
/* Whether no two convergent systems differ by more than the names of variables. */
bool compared_agree(const ComparedProblem *compared);

#endif
