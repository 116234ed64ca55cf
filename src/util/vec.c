#include "util/vec.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 4,
    LARGE_BYTES = 1 << 20
};

void *vec_grow(Pool *pool, void *items, uint32_t *cap, size_t wanted, size_t size) {
    if (wanted > INT32_MAX)
        task_fail(pool->task, FAULT_SIZE, "a table has reached its largest size");
    /* Large arrays grow slowly, so that little of a memory limit goes to unused room. */
    size_t grown = *cap + (*cap * size < LARGE_BYTES ? *cap : *cap / 8);
    if (grown < wanted)
        grown = wanted < FIRST_CAPACITY ? FIRST_CAPACITY : wanted;
    items = pool_resize(pool, items, grown, size);
    *cap = (uint32_t)grown;
    return items;
}

void vec_zero(void *items, size_t from, size_t to, size_t size) {
    if (to > from)
        memset((char *)items + from * size, 0, (to - from) * size);
}
