#include "portfolio/portfolio.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>

/* One call of portfolio_run. The lock guards the fields after it, each race's winner and horizon,
 * and each worker's `stamp` and `busy`. The rest of a worker belongs to the thread that claims it.
 */
typedef struct Schedule {
    Race *const *races;
    uint32_t count;
    pthread_mutex_t lock;
    uint64_t work; /* spent on the workers' own tasks */
    Fault fault;
    char message[TASK_MESSAGE_SIZE];
} Schedule;

static void release_workers(void *argument) {
    Race *race = argument;
    for (uint32_t i = 0; i < race->count && !race->shares_memory; i++)
        worker_release(race->workers[i]);
}

Race *race_new(Pool *pool, Advance advance) {
    Race *race = pool_new(pool, Race);
    *race = (Race){
        .deadline = pool->task->deadline, .horizon = UINT64_MAX, .pool = pool, .advance = advance};
    pool_defer(pool, release_workers, race);
    return race;
}

Worker *race_add(Race *race, Job job) {
    assert(race->count < RACE_SIZE && job.stride > 0 && !race->schedule);
    Worker *worker = pool_new(race->pool, Worker);
    worker->job = job;
    worker->race = race;
    worker->stamp = stamp_at(job.start) + race->count; /* the remainder breaks ties */
    worker->task = race->pool->task;
    if (!race->shares_memory) {
        worker->task = pool_new(race->pool, Task);
        task_fork(worker->task, race->pool->task);
        worker->task->deadline = race->deadline;
        worker->task->cancel = &worker->cancel;
    }
    race->workers[race->count++] = worker;
    return worker;
}

void worker_release(Worker *worker) {
    pool_free(worker->pool);
    worker->pool = NULL;
    worker->state = NULL;
    worker->lemmas.bank = NULL;
    worker->done = true;
}

/* The stamp of the worker's clock after so many ticks in all. */
static uint64_t stamp_after(const Worker *worker, uint64_t ticks) {
    return stamp_at(worker->job.start + ticks * worker->job.stride) + worker->stamp % RACE_SIZE;
}

/* Call it under the lock. */
static void move_horizon(Race *race, uint64_t stamp) {
    if (stamp < race->horizon)
        race->horizon = stamp;
    for (uint32_t i = 0; i < race->count; i++)
        if (race->workers[i]->stamp > race->horizon)
            atomic_store(&race->workers[i]->cancel, true);
}

void worker_end_race_at(Worker *worker, uint64_t stamp) {
    pthread_mutex_lock(&worker->race->schedule->lock);
    move_horizon(worker->race, stamp);
    pthread_mutex_unlock(&worker->race->schedule->lock);
}

void worker_succeed(Worker *worker) {
    Race *race = worker->race;
    worker->done = true;
    pthread_mutex_lock(&race->schedule->lock);
    if (!race->winner || worker->stamp < race->winner->stamp)
        race->winner = worker;
    move_horizon(race, worker->stamp);
    pthread_mutex_unlock(&race->schedule->lock);
}

void worker_hand_back(Worker *worker, JobLemmas lemmas) {
    assert(lemmas.bank);
    worker->lemmas = lemmas;
    worker->lemmas_stamp = worker->stamp;
}

const Worker *race_take_lemmas(Race *race, JobLemmas *lemmas) {
    assert(!race->schedule);
    Worker *first = NULL;
    for (uint32_t i = 0; i < race->count; i++) {
        Worker *worker = race->workers[i];
        if (worker->lemmas.bank && worker->lemmas_stamp <= race->horizon &&
            (!first || worker->lemmas_stamp < first->lemmas_stamp))
            first = worker;
    }
    if (first) {
        *lemmas = first->lemmas;
        first->lemmas.bank = NULL;
    }
    return first;
}

/* Ends all races. An error is the better report than a limit. Call it under the lock. */
static void abandon(Schedule *schedule, const Task *failed) {
    if (!schedule->fault || (fault_is_limit(schedule->fault) && !fault_is_limit(failed->fault))) {
        schedule->fault = failed->fault;
        (void)snprintf(schedule->message, sizeof schedule->message, "%s", failed->message);
    }
    for (uint32_t r = 0; r < schedule->count; r++)
        for (uint32_t i = 0; i < schedule->races[r]->count; i++)
            atomic_store(&schedule->races[r]->workers[i]->cancel, true);
}

/* Claims the free worker that is furthest behind, if its stamp is less than `before`. */
static Worker *claim(Race *race, uint64_t before) {
    Worker *behind = NULL;
    pthread_mutex_lock(&race->schedule->lock);
    for (uint32_t i = 0; i < race->count && !race->schedule->fault; i++) {
        Worker *worker = race->workers[i];
        if (!worker->busy && !worker->done && worker->stamp < before &&
            worker->stamp <= race->horizon) {
            behind = worker;
            before = worker->stamp;
        }
    }
    if (behind)
        behind->busy = true;
    pthread_mutex_unlock(&race->schedule->lock);
    return behind;
}

static void advance(void *argument) {
    Worker *worker = argument;
    const Race *race = worker->race;
    if (!worker->pool)
        worker->pool = race->shares_memory ? pool_child(race->pool) : pool_root(worker->task);
    if (!worker->pool)
        task_fail(worker->task, FAULT_ALLOCATION, "out of memory");
    uint64_t time_left = race->until - stamp_time(worker->stamp);
    race->advance(worker, (time_left - 1) / worker->job.stride + 1);
}

static void advance_within_budget(void *argument) {
    Worker *worker = argument;
    uint64_t ticks = worker->job.budget ? worker->job.budget - worker->work : 0;
    if (task_run_for(worker->task, ticks, worker->race->caught, advance, worker))
        worker->done = true;
}

static void take_turn(Worker *worker) {
    Schedule *schedule = worker->race->schedule;
    uint64_t before = task_work(worker->task);
    Fault fault = task_try(worker->task, advance_within_budget, worker);
    uint64_t spent = task_work(worker->task) - before;
    worker->work += spent;
    worker->done |= fault || (worker->job.budget && worker->work >= worker->job.budget);
    pthread_mutex_lock(&schedule->lock);
    if (fault)
        abandon(schedule, worker->task);
    if (!worker->race->shares_memory)
        schedule->work += spent;
    uint64_t due = stamp_after(worker, worker->work + worker->saving);
    if (!worker->done) /* time must pass even for a turn that spent nothing */
        worker->stamp = due > worker->stamp ? due : worker->stamp + stamp_at(1);
    worker->busy = false;
    pthread_mutex_unlock(&schedule->lock);
}

static void run_before(Race *race, uint64_t before, bool on_caller) {
    if (before > stamp_at(race->until))
        before = stamp_at(race->until);
    for (Worker *worker = claim(race, before); worker; worker = claim(race, before)) {
        worker->on_caller = on_caller;
        take_turn(worker);
    }
}

void worker_yield(Worker *worker) {
    Race *race = worker->race;
    assert(worker->busy && !race->shares_memory);
    pthread_mutex_lock(&race->schedule->lock);
    worker->stamp = stamp_after(worker, task_work(worker->task));
    move_horizon(race, race->horizon);
    pthread_mutex_unlock(&race->schedule->lock);
    run_before(race, worker->stamp, worker->on_caller);
}

/* A thread leaves a race when no worker there is free and due. One that is busy may become due
 * again, and then the thread that has it goes on with it. */
static void run_races(void *argument, uint32_t member, Pool *pool) {
    (void)pool;
    const Schedule *schedule = argument;
    for (uint32_t r = 0; r < schedule->count; r++)
        if (member == 0 || !schedule->races[r]->shares_memory)
            run_before(schedule->races[r], UINT64_MAX, member == 0);
}

void portfolio_run(Race *const *races, uint32_t count, ThreadPool *threads) {
    if (!count)
        return;
    Task *owner = races[0]->pool->task;
    Schedule schedule = {.races = races, .count = count};
    pthread_mutex_init(&schedule.lock, NULL);
    for (uint32_t r = 0; r < count; r++) {
        assert(races[r]->pool->task == owner && races[r]->until <= FOREVER);
        races[r]->schedule = &schedule;
    }
    if (threads)
        thread_pool_run(threads, run_races, &schedule);
    else
        run_races(&schedule, 0, NULL);
    for (uint32_t r = 0; r < count; r++)
        races[r]->schedule = NULL;
    pthread_mutex_destroy(&schedule.lock);
    owner->work += schedule.work;
    if (schedule.fault)
        task_fail(owner, schedule.fault, "%s", schedule.message);
}
