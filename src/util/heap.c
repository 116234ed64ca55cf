#include "util/heap.h"

#include <assert.h>

void heap_push(Pool *pool, Heap *heap, uint64_t key, uint64_t value) {
    vec_reserve(pool, *heap, heap->len + 1);
    uint32_t at = heap->len++;
    for (; at > 0 && heap->at[(at - 1) / 2].key > key; at = (at - 1) / 2)
        heap->at[at] = heap->at[(at - 1) / 2];
    heap->at[at] = (HeapItem){key, value};
}

static void sink(Heap *heap, uint32_t at, HeapItem item) {
    for (uint32_t child = 2 * at + 1; child < heap->len; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->len && heap->at[child + 1].key < heap->at[child].key;
        if (item.key <= heap->at[child].key)
            break;
        heap->at[at] = heap->at[child];
    }
    heap->at[at] = item;
}

HeapItem heap_pop(Heap *heap) {
    assert(heap->len > 0);
    HeapItem least = heap->at[0];
    HeapItem last = vec_pop(*heap);
    sink(heap, 0, last);
    return least;
}

void heap_repair(Heap *heap) {
    for (uint32_t at = heap->len / 2; at-- > 0;)
        sink(heap, at, heap->at[at]);
}
