/* Several engines on one problem under one order. */
#ifndef SOUR_COMPARE_COMPARE_H
#define SOUR_COMPARE_COMPARE_H

#include "problem/engine.h"

/* What each engine gets, whatever the others have used. Zero is no limit. */
typedef struct {
    double seconds;
    size_t bytes;
    const atomic_bool *interrupt;
} Allowance;

/* A task and a pool with limits of their own. */
typedef struct {
    Budget budget;
    Task task;
    Pool *pool; /* NULL once closed */
} Arena;

/* The clock starts now. The arena is closed at the latest with `owner`. */
Arena *arena_open(Pool *owner, Allowance allowance);
void arena_close(Arena *arena);
/* Returns the limit that ended body(argument), if any. Other faults fail `outer`. */
Fault arena_try(Arena *arena, Task *outer, void (*body)(void *), void *argument);

/* One run of one engine. */
typedef struct {
    const char *engine;
    Status status;
    Fault limit; /* for STATUS_LIMIT */
    uint64_t rule_count;
    Stats stats;
    double seconds;
    size_t bytes; /* at the peak, beyond the problem as it was read */
    bool differs; /* convergent, and not the system of the first engine that was */
} Trial;

/* All runs on one problem. */
typedef struct {
    const char *file;
    const char *order; /* as flags; NULL if a limit came before there was one */
    Warnings warnings; /* of the reader */
    VEC(Trial) trials;
} Contest;
typedef VEC(Contest) Contests;

/* Keeps the first convergent system, to hold the others against. */
typedef struct {
    Pool *pool; /* has the trials */
    Contest *contest;
    const Problem *problem; /* only read */
    Settings settings;
    Allowance allowance;
    Pool *work; /* has the rest, which starts as zero */
    Bank *bank;
    Map rules;
} Referee;

/* Runs the engine on a copy of the problem and adds its trial. */
void referee_try(Referee *referee, const char *name, Engine engine);

uint32_t contest_count(const Contest *contest, Status status);
/* Whether no two convergent systems differ by more than the names of variables. */
bool contest_agrees(const Contest *contest);

#endif
