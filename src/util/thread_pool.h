/* A pool of threads that all run one function at a time, and then wait for each other. Between
 * runs they spin briefly and then sleep, so work of some tens of microseconds is worth sharing. */
#ifndef SOUR_UTIL_THREAD_POOL_H
#define SOUR_UTIL_THREAD_POOL_H

#include "util/pool.h"

typedef struct ThreadPool ThreadPool;

/* `member` numbers the threads, with 0 for the caller. `pool` is that thread's own memory, and
 * lasts as long as the thread pool. */
typedef void (*ThreadBody)(void *argument, uint32_t member, Pool *pool);

/* Up to `size` threads, the caller included. They end when `pool` is freed. */
ThreadPool *thread_pool_new(Pool *pool, uint32_t size);
uint32_t thread_pool_size(const ThreadPool *threads);

/* Runs the body once on every thread and waits for all. A thread's fault then fails the caller. */
void thread_pool_run(ThreadPool *threads, ThreadBody body, void *argument);

#endif
