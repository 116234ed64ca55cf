#include "infer/terms/worklist.h"

#include <assert.h>

enum {
    FIRST_PURGE = 1 << 12
};
/* Stands in place of the position in the entry of an equation. */
#define NO_POSITION UINT32_MAX

/* The key holds the weight and the newer rule. The value holds the older rule, a bit that says
 * whether that is the outer one, and the position. */
void worklist_add_reading(Worklist *worklist, Reading reading, uint32_t weight) {
    assert(reading.outer && reading.inner && reading.position != NO_POSITION);
    bool older_outer = reading.outer < reading.inner;
    uint32_t newer = older_outer ? reading.inner : reading.outer;
    uint32_t older = older_outer ? reading.outer : reading.inner;
    heap_push(worklist->pool, &worklist->passive, map_key(weight, newer),
              map_key(older << 1 | older_outer, reading.position));
}

void worklist_add_equation(Worklist *worklist, EquationId id, uint32_t weight) {
    heap_push(worklist->pool, &worklist->passive, map_key(weight, 0), map_key(id, NO_POSITION));
}

WorklistEntry worklist_entry(HeapItem item) {
    uint32_t high = (uint32_t)(item.value >> 32);
    if ((uint32_t)item.value == NO_POSITION)
        return (WorklistEntry){.equation = (EquationId)high};
    RuleId newer = (RuleId)(uint32_t)item.key;
    RuleId older = (RuleId)(high >> 1);
    return (WorklistEntry){.reading = {.outer = high & 1 ? older : newer,
                                       .inner = high & 1 ? newer : older,
                                       .position = (uint32_t)item.value}};
}

void worklist_purge(Worklist *worklist, const EquationStore *store) {
    Heap *heap = &worklist->passive;
    if (heap->len < worklist->purge_at || heap->len < FIRST_PURGE)
        return;
    uint32_t kept = 0;
    vec_each(item, *heap) {
        WorklistEntry entry = worklist_entry(*item);
        if (entry.equation || !is_orphan(store, entry.reading))
            heap->at[kept++] = *item;
        task_tick(worklist->pool->task);
    }
    if (kept < heap->len) {
        heap->len = kept;
        heap_repair(heap);
    }
    worklist->purge_at = kept + kept / 2;
}

void worklist_delay_rule(Worklist *worklist, RuleId rule, uint32_t weight, uint32_t percent) {
    uint64_t due = weight + (uint64_t)weight * percent / 100 + 1;
    heap_push(worklist->pool, &worklist->delayed,
              map_key(due < INT32_MAX ? (uint32_t)due : INT32_MAX, rule), rule);
}

RuleId worklist_pop_due_rule(Worklist *worklist) {
    const Heap *passive = &worklist->passive;
    Heap *delayed = &worklist->delayed;
    if (!delayed->len || (passive->len && passive->at[0].key >> 32 <= delayed->at[0].key >> 32))
        return NO_RULE;
    RuleId rule = (RuleId)heap_pop(delayed).value;
    task_tick(worklist->pool->task);
    return rule;
}
