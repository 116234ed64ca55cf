/* A priority queue as a binary heap, least key first. A push or a pop takes logarithmic time. A
 * heap of all zeros is empty. */
#ifndef SOUR_UTIL_HEAP_H
#define SOUR_UTIL_HEAP_H

#include "util/vec.h"

typedef struct {
    uint64_t key, value;
} HeapItem;

typedef VEC(HeapItem) Heap;

void heap_push(Pool *pool, Heap *heap, uint64_t key, uint64_t value);
HeapItem heap_pop(Heap *heap);
/* Puts the items back in order after they have been changed in place. */
void heap_repair(Heap *heap);

#endif
