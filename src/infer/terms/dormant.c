/* A new rule rewrites at once, but overlaps only when nothing is left to select that is not
 * somewhat heavier than it. Many rules are collapsed by then, and the critical pairs of the others
 * meet more rules and join. Each waits for finitely many selections, so the run stays fair. */
#include "infer/terms/state.h"

void dormant_add(Completion *c, RuleId id, uint32_t weight) {
    uint32_t patience = c->strategy.patience;
    if (!patience || arrow_at(c, id)->goal) {
        overlap(c, id);
        return;
    }
    uint64_t due = weight + (uint64_t)weight * patience / 100 + 1;
    heap_push(c->pool, &c->dormant, map_key(due < JOINS ? (uint32_t)due : JOINS, id), id);
}

bool dormant_wake(Completion *c) {
    if (!c->dormant.len ||
        (c->worklist.len && c->worklist.at[0].key >> 32 <= c->dormant.at[0].key >> 32))
        return false;
    RuleId id = (RuleId)heap_pop(&c->dormant).value;
    task_tick(c->pool->task);
    if (arrow_at(c, id)->law)
        overlap(c, id);
    return true;
}
