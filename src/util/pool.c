#define _DEFAULT_SOURCE // NOLINT(*-reserved-identifier,cert-dcl*): for madvise

#include "util/pool.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

typedef struct Block {
    alignas(max_align_t) struct Block *previous;
    struct Block *next;
    size_t bytes; /* this header included */
} Block;

typedef struct Cleanup {
    struct Cleanup *next;
    void (*run)(void *);
    void *resource;
} Cleanup;

enum {
    FIRST_ARENA = 1024,
    LARGEST_ARENA = 64 * 1024
};

static _Noreturn void out_of_memory(Task *task) {
    task_fail(task, FAULT_ALLOCATION, "out of memory");
}

static void refund(Task *task, size_t bytes) {
    atomic_fetch_sub_explicit(&task->budget->bytes, bytes, memory_order_relaxed);
}

static void charge(Task *task, size_t bytes) {
    Budget *budget = task->budget;
    size_t total = atomic_fetch_add_explicit(&budget->bytes, bytes, memory_order_relaxed) + bytes;
    if (budget->max_bytes && total > budget->max_bytes && !task->relaxed) {
        refund(task, bytes);
        task_fail(task, FAULT_MEMORY, "the memory limit was reached");
    }
    if (total > atomic_load_explicit(&budget->peak_bytes, memory_order_relaxed))
        atomic_store_explicit(&budget->peak_bytes, total, memory_order_relaxed);
}

static size_t block_bytes(Task *task, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        out_of_memory(task);
    return bytes + sizeof(Block);
}

/* Large tables are read at random, where small pages cost more than the work. The advice covers the
 * block's whole mapping, since one that is split cannot grow in place. */
static void advise(Block *block) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum {
        LARGE_BLOCK = 4 << 20
    };
    if (block->bytes < LARGE_BLOCK)
        return;
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - before, before + malloc_usable_size(block), MADV_HUGEPAGE);
#else
    (void)block;
#endif
}

/* Makes the neighbours of a new or moved block point at it. */
static void link_block(Pool *pool, Block *block) {
    *(block->previous ? &block->previous->next : &pool->blocks) = block;
    if (block->next)
        block->next->previous = block;
    advise(block);
}

Pool *pool_root(Task *task) {
    Pool *pool = calloc(1, sizeof *pool);
    if (pool)
        pool->task = task;
    return pool;
}

Pool *pool_child(Pool *parent) {
    Pool *pool = pool_root(parent->task);
    if (!pool)
        out_of_memory(parent->task);
    pool->parent = parent;
    pool->next = parent->children;
    if (pool->next)
        pool->next->previous = pool;
    parent->children = pool;
    return pool;
}

static void run_cleanups(Pool *pool) {
    while (pool->cleanups) {
        Cleanup cleanup = *pool->cleanups;
        free(pool->cleanups);
        pool->cleanups = cleanup.next;
        cleanup.run(cleanup.resource);
    }
}

static void free_childless(Pool *pool) {
    for (Block *block = pool->blocks, *next = NULL; block; block = next) {
        next = block->next;
        refund(pool->task, block->bytes);
        free(block);
    }
    if (pool->previous)
        pool->previous->next = pool->next;
    else if (pool->parent)
        pool->parent->children = pool->next;
    if (pool->next)
        pool->next->previous = pool->previous;
    free(pool);
}

void pool_free(Pool *pool) {
    for (Pool *at = pool; at;) {
        run_cleanups(at);
        if (at->children) {
            at = at->children;
            continue;
        }
        Pool *parent = at == pool ? NULL : at->parent;
        free_childless(at);
        at = parent;
    }
}

static void *adopt(Pool *pool, Block *block, size_t bytes) {
    if (!block) {
        refund(pool->task, bytes);
        out_of_memory(pool->task);
    }
    *block = (Block){.next = pool->blocks, .bytes = bytes};
    link_block(pool, block);
    return block + 1;
}

void *pool_alloc(Pool *pool, size_t count, size_t size) {
    size_t bytes = block_bytes(pool->task, count, size);
    charge(pool->task, bytes);
    return adopt(pool, calloc(1, bytes), bytes);
}

void *pool_resize(Pool *pool, void *block, size_t count, size_t size) {
    size_t bytes = block_bytes(pool->task, count, size);
    if (!block) {
        charge(pool->task, bytes);
        return adopt(pool, malloc(bytes), bytes);
    }
    Block *old = (Block *)block - 1;
    if (bytes <= old->bytes)
        return block;
    size_t added = bytes - old->bytes;
    charge(pool->task, added);
    Block *moved = realloc(old, bytes);
    if (!moved) {
        refund(pool->task, added);
        out_of_memory(pool->task);
    }
    moved->bytes = bytes;
    link_block(pool, moved);
    return moved + 1;
}

void pool_release(Pool *pool, void *block) {
    if (!block)
        return;
    Block *header = (Block *)block - 1;
    *(header->previous ? &header->previous->next : &pool->blocks) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    refund(pool->task, header->bytes);
    free(header);
}

void *pool_take(Pool *pool, size_t count, size_t size) {
#ifdef __SANITIZE_ADDRESS__
    return pool_alloc(pool, count, size); /* so that the sanitizer sees each object's bounds */
#else
    const size_t unit = alignof(max_align_t);
    size_t bytes = block_bytes(pool->task, count, size) - sizeof(Block);
    bytes = bytes ? (bytes + unit - 1) / unit * unit : unit;
    if (bytes > pool->arena_left) {
        size_t step = pool->arena_step ? pool->arena_step : FIRST_ARENA;
        if (bytes > step / 4)
            return pool_alloc(pool, 1, bytes);
        pool->arena = pool_alloc(pool, 1, step);
        pool->arena_left = step;
        pool->arena_step = step < LARGEST_ARENA ? 2 * step : step;
    }
    void *memory = pool->arena;
    pool->arena += bytes;
    pool->arena_left -= bytes;
    return memory;
#endif
}

char *pool_string(Pool *pool, const char *text, size_t length) {
    char *copy = pool_take(pool, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    return copy;
}

void pool_defer(Pool *pool, void (*cleanup)(void *), void *resource) {
    Cleanup *entry = malloc(sizeof *entry);
    if (!entry) {
        cleanup(resource);
        out_of_memory(pool->task);
    }
    *entry = (Cleanup){pool->cleanups, cleanup, resource};
    pool->cleanups = entry;
}
