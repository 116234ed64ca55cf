/* Pools own all memory. Freeing a pool frees its blocks and its child pools.
 *
 * Allocation never returns NULL: it fails the pool's task. A pool is used by its task's thread. */
#ifndef SOUR_UTIL_POOL_H
#define SOUR_UTIL_POOL_H

#include "util/task.h"

typedef struct Pool {
    Task *task;
    struct Pool *parent, *children, *previous, *next;
    struct Block *blocks;
    struct Cleanup *cleanups;
    char *arena;
    size_t arena_left, arena_step;
} Pool;

/* A pool without a parent, or NULL when there is no memory for it. */
Pool *pool_root(Task *task);
Pool *pool_child(Pool *parent);
void pool_free(Pool *pool);

/* A zeroed block that may be resized or released on its own. */
void *pool_alloc(Pool *pool, size_t count, size_t size);
/* The block may be NULL. Added bytes are not zeroed. On failure the block stays as it was. */
void *pool_resize(Pool *pool, void *block, size_t count, size_t size);
void pool_release(Pool *pool, void *block);

/* Zeroed arena memory: cheaper than a block, and freed only with the pool. */
void *pool_take(Pool *pool, size_t count, size_t size);
#define pool_new(pool, Type) ((Type *)pool_take(pool, 1, sizeof(Type)))
#define pool_array(pool, Type, count) ((Type *)pool_take(pool, count, sizeof(Type)))

/* A terminated copy of `length` bytes. */
char *pool_string(Pool *pool, const char *text, size_t length);

/* Calls cleanup(resource) before the pool's memory goes, last registered first: for files, threads
 * and objects of other libraries. If this fails, it calls the cleanup first. */
void pool_defer(Pool *pool, void (*cleanup)(void *), void *resource);

#endif
