#include "util/thread_pool.h"

#include <pthread.h>
#include <sched.h>

enum {
    SPINS = 2000,
    YIELDS = 2000
};

typedef struct {
    ThreadPool *threads;
    uint32_t number;
    pthread_t thread;
    Pool *pool;
    Fault fault;
    Task task;
} PoolThread;

struct ThreadPool {
    PoolThread *members;
    uint32_t size;
    ThreadBody body; /* NULL tells the threads to end */
    void *argument;
    atomic_uint begun, ended; /* runs announced; runs that the threads have finished, summed */
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static void advance(ThreadPool *threads, atomic_uint *counter) {
    pthread_mutex_lock(&threads->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&threads->changed);
    pthread_mutex_unlock(&threads->lock);
}

static void await(ThreadPool *threads, atomic_uint *counter, unsigned value) {
    for (int i = 0; i < SPINS + YIELDS; i++) {
        if (atomic_load(counter) == value)
            return;
        if (i >= SPINS)
            sched_yield();
    }
    pthread_mutex_lock(&threads->lock);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&threads->changed, &threads->lock);
    pthread_mutex_unlock(&threads->lock);
}

static void run_body(void *argument) {
    PoolThread *member = argument;
    member->threads->body(member->threads->argument, member->number, member->pool);
}

static void *serve(void *argument) {
    PoolThread *member = argument;
    ThreadPool *threads = member->threads;
    for (unsigned round = 1;; round++) {
        await(threads, &threads->begun, round);
        if (!threads->body)
            return NULL;
        member->fault = task_try(&member->task, run_body, member);
        advance(threads, &threads->ended);
    }
}

static void dismiss(void *argument) {
    ThreadPool *threads = argument;
    threads->body = NULL;
    advance(threads, &threads->begun);
    for (uint32_t i = 1; i < threads->size; i++) {
        pthread_join(threads->members[i].thread, NULL);
        pool_free(threads->members[i].pool);
    }
    pthread_cond_destroy(&threads->changed);
    pthread_mutex_destroy(&threads->lock);
}

ThreadPool *thread_pool_new(Pool *pool, uint32_t size) {
    ThreadPool *threads = pool_new(pool, ThreadPool);
    threads->members = pool_array(pool, PoolThread, size ? size : 1);
    threads->members[0] = (PoolThread){.threads = threads, .pool = pool};
    threads->size = 1;
    pthread_mutex_init(&threads->lock, NULL);
    pthread_cond_init(&threads->changed, NULL);
    pool_defer(pool, dismiss, threads);
    for (; threads->size < size; threads->size++) {
        PoolThread *member = &threads->members[threads->size];
        *member = (PoolThread){.threads = threads, .number = threads->size};
        task_fork(&member->task, pool->task);
        member->pool = pool_root(&member->task);
        if (!member->pool || pthread_create(&member->thread, NULL, serve, member) != 0) {
            pool_free(member->pool);
            break; /* fewer threads do the same work */
        }
    }
    return threads;
}

uint32_t thread_pool_size(const ThreadPool *threads) {
    return threads->size;
}

void thread_pool_run(ThreadPool *threads, ThreadBody body, void *argument) {
    Task *task = threads->members[0].pool->task;
    threads->body = body;
    threads->argument = argument;
    for (uint32_t i = 1; i < threads->size; i++)
        threads->members[i].task.deadline = task->deadline;
    advance(threads, &threads->begun);
    Fault fault = task_try(task, run_body, &threads->members[0]);
    await(threads, &threads->ended, atomic_load(&threads->begun) * (threads->size - 1));
    if (fault)
        task_rethrow(task);
    for (uint32_t i = 1; i < threads->size; i++) {
        const PoolThread *member = &threads->members[i];
        if (member->fault)
            task_fail(task, member->fault, "%s", member->task.message);
    }
}
