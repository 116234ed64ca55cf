/* The one scheduler. The order search, the prover and the termination prover all run on it.
 *
 * A race is a set of jobs that compete to answer one question, and a worker is a job under way. The
 * scheduler gives a turn to the worker whose clock is furthest behind. Clocks count ticks and not
 * seconds (stride scheduling, after Waldspurger and Weihl), and each turn is stamped with its
 * worker's clock. The success with the earliest stamp wins, even if another thread reports a later
 * one first. So the answer depends neither on the machine's speed nor on the number of threads.
 *
 * A race runs only up to the time that its owner allows. In between, while no thread runs, the
 * owner may add jobs and take lemmas. What it sees then does not depend on the threads either. */
#ifndef SOUR_PORTFOLIO_PORTFOLIO_H
#define SOUR_PORTFOLIO_PORTFOLIO_H

#include "portfolio/job.h"
#include "util/thread_pool.h"

enum {
    RACE_SIZE = 32 /* the most jobs in one race */
};

/* A time that no clock reaches. */
#define FOREVER (UINT64_MAX / RACE_SIZE - 1)

typedef struct Race Race;

typedef struct {
    Job job;
    Race *race;
    Pool *pool;      /* made for the first turn; its task counts the worker's ticks */
    void *state;     /* the job's own, and NULL at first */
    uint64_t stamp;  /* of its present or next turn; no two in a race are equal */
    bool on_caller;  /* this turn is on the thread that called portfolio_run */
    bool done;       /* the job sets this when it has nothing more to try */
    uint64_t saving; /* the job may set this, to wait for the time of so many more ticks */

    /* The rest is the scheduler's. */
    Task *task;
    uint64_t work; /* the ticks of its past turns */
    bool busy;
    atomic_bool cancel;
    JobLemmas lemmas;
    uint64_t lemmas_stamp;
} Worker;

/* Gives a job one turn. `ticks` is what the race still allows it. A job that can pause should stop
 * near that, and one that cannot pays for the excess by waiting longer for its next turn. */
typedef void (*Advance)(Worker *worker, uint64_t ticks);

struct Race {
    /* The owner may set these before it adds jobs. */
    void *question;  /* for `advance`; jobs only read what it leads to */
    unsigned caught; /* a set of limits that end one worker, and not the whole portfolio */
    double deadline; /* that of the owner's task at first */
    /* The jobs write to the owner's memory, so they run on the owner's task and thread. Otherwise
     * each has a task and memory of its own. */
    bool shares_memory;

    uint64_t until; /* the owner moves this on: no turn begins at this time or later */

    Worker *workers[RACE_SIZE];
    uint32_t count;
    Worker *winner;   /* or NULL */
    uint64_t horizon; /* turns with later stamps do not count, and are cancelled */

    Pool *pool;
    Advance advance;
    struct Schedule *schedule; /* while it runs */
};

/* The race and its workers last as long as `pool`. It is allowed no time yet. */
Race *race_new(Pool *pool, Advance advance);
Worker *race_add(Race *race, Job job);

/* Runs each race up to its `until`, on `threads` or with NULL on this thread alone. The work is
 * added to the ticks of the races' owner, and a fault that no race catches fails the owner. */
void portfolio_run(Race *const *races, uint32_t count, ThreadPool *threads);

/* Takes the lemmas that were handed back earliest, and returns their worker; or NULL if there are
 * none. Call it between runs. */
const Worker *race_take_lemmas(Race *race, JobLemmas *lemmas);

/* Frees the worker's memory ahead of the race's. It gets no more turns. */
void worker_release(Worker *worker);

/* The first stamp of a time, and the time of a stamp. */
static inline uint64_t stamp_at(uint64_t time) {
    return time * RACE_SIZE;
}

static inline uint64_t stamp_time(uint64_t stamp) {
    return stamp / RACE_SIZE;
}

/* A job may call the following during its turn. */

/* The job has an answer. It wins, unless a turn with an earlier stamp has one too. */
void worker_succeed(Worker *worker);

/* Moves the horizon of the worker's race to this stamp, if that is earlier. */
void worker_end_race_at(Worker *worker, uint64_t stamp);

/* The lemmas replace those that the worker has handed back before, if nobody has taken them. They
 * must last until the job hands back others. */
void worker_hand_back(Worker *worker, JobLemmas lemmas);

/* For a job that has memory of its own and cannot pause: stamps the rest of its turn with the
 * present time, and lets the workers that are then behind it catch up. */
void worker_yield(Worker *worker);

#endif
