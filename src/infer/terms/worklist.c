/* The passive set: readings of derived edges, and laws that wait. An entry takes 16 bytes.
 *
 * The lightest comes first, and of equally light ones that of the oldest arrow. This is fair, since
 * only finitely many rules can be made of equations below any weight. */
#include "infer/terms/state.h"

enum {
    FIRST_PURGE = 1 << 12
};
#define LAW_ENTRY UINT32_MAX

/* key: the weight, the newer arrow. value: the other arrow, whether it is the outer one, the op. */
void worklist_add_reading(Completion *c, Reading reading, uint32_t weight) {
    bool older_outer = reading.outer < reading.inner;
    uint32_t newer = older_outer ? reading.inner : reading.outer;
    uint32_t older = older_outer ? reading.outer : reading.inner;
    heap_push(c->pool, &c->worklist, map_key(weight, newer),
              map_key(older << 1 | older_outer, reading.op));
}

void worklist_add_law(Completion *c, LawId law, uint32_t weight) {
    heap_push(c->pool, &c->worklist, map_key(weight, 0), map_key(law, LAW_ENTRY));
}

LawId worklist_entry(HeapItem item, Reading *reading) {
    uint32_t high = (uint32_t)(item.value >> 32);
    if ((uint32_t)item.value == LAW_ENTRY)
        return (LawId)high;
    RuleId newer = (RuleId)(uint32_t)item.key;
    RuleId older = (RuleId)(high >> 1);
    *reading = (Reading){high & 1 ? older : newer, high & 1 ? newer : older, (uint32_t)item.value};
    return NO_LAW;
}

/* Drops the orphans unread, whenever the worklist has doubled. */
void worklist_purge(Completion *c) {
    Heap *heap = &c->worklist;
    if (heap->len < c->purge_at || heap->len < FIRST_PURGE)
        return;
    uint32_t kept = 0;
    vec_each(item, *heap) {
        Reading reading = {0};
        if (worklist_entry(*item, &reading) || !is_orphan(c, reading))
            heap->at[kept++] = *item;
        task_tick(c->pool->task);
    }
    if (kept < heap->len) {
        heap->len = kept;
        heap_repair(heap);
    }
    c->purge_at = kept + kept / 2;
}
