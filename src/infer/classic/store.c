/* Stored equations and the passive set.
 *
 * Lightest first is fair: there are finitely many equations of each size up to renaming, and one
 * that has been selected makes its copies join or is put aside. */
#include "infer/classic/state.h"

enum {
    FIRST_PURGE = 1024
};

static uint32_t claim_size(Claim claim) {
    return claim.lhs->size + claim.rhs->size;
}

/* Copies a tree to `first` and returns it there. `numbers` holds one more than each new number. */
static Tree renumber(Classic *classic, Entry *entry, Tree tree, TreeCell *first) {
    Numbers *numbers = &classic->numbers;
    for (uint32_t i = tree->size; i-- > 0;) {
        first[i] = tree_first(tree)[i];
        task_tick(classic->pool->task);
        if (!tree_is_variable(&first[i]))
            continue;
        uint32_t old = tree_number(&first[i]);
        if (old >= numbers->len)
            vec_resize(classic->pool, *numbers, old + 1);
        if (!numbers->at[old])
            numbers->at[old] = ++entry->variables;
        first[i].head = HEAD_VARIABLE | (numbers->at[old] - 1);
    }
    return first + tree->size - 1;
}

Entry *entry_new(Classic *classic, Claim claim) {
    size_t bytes = sizeof(Entry) + claim_size(claim) * sizeof(TreeCell);
    Entry *entry = pool_resize(classic->pool, NULL, 1, bytes);
    *entry = (Entry){.claim = claim};
    classic->numbers.len = 0;
    entry->claim.lhs = renumber(classic, entry, claim.lhs, entry->cells);
    entry->claim.rhs = renumber(classic, entry, claim.rhs, entry->cells + claim.lhs->size);
    classic->cells += claim_size(claim);
    if (classic->cells > classic->outcome->stats.nodes)
        classic->outcome->stats.nodes = classic->cells;
    return entry;
}

void entry_free(Classic *classic, Entry *entry) {
    classic->cells -= claim_size(entry->claim);
    pool_release(classic->pool, entry);
}

/* Only the critical pairs of rules that stay are needed. */
static bool is_orphan(const Classic *classic, const Entry *entry) {
    return entry->parents[0] &&
           (!classic->rules.at[entry->parents[0]] || !classic->rules.at[entry->parents[1]]);
}

static Entry *take(Classic *classic, uint64_t place) {
    Entry *entry = classic->passive.at[place];
    vec_push(classic->pool, classic->vacant, (uint32_t)place);
    classic->passive.at[place] = NULL;
    return entry;
}

static void purge_orphans(Classic *classic) {
    Heap *queue = &classic->queue;
    uint32_t count = queue->len;
    queue->len = 0;
    for (uint32_t i = 0; i < count; i++) {
        HeapItem item = queue->at[i];
        task_tick(classic->pool->task);
        if (is_orphan(classic, classic->passive.at[item.value]))
            entry_free(classic, take(classic, item.value));
        else
            heap_push(classic->pool, queue, item.key, item.value);
    }
    classic->next_purge = queue->len + queue->len / 2;
}

void classic_queue(Classic *classic, Claim claim, uint32_t outer, uint32_t inner) {
    claim = classic_simplify(classic, claim);
    if (!claim.lhs)
        return;
    Entry *entry = entry_new(classic, claim);
    entry->parents[0] = outer;
    entry->parents[1] = inner;
    if (!classic->vacant.len)
        vec_push(classic->pool, classic->passive, NULL);
    uint32_t place = classic->vacant.len ? vec_pop(classic->vacant) : classic->passive.len - 1;
    classic->passive.at[place] = entry;
    heap_push(classic->pool, &classic->queue, map_key(claim_size(claim), classic->age++), place);
}

Entry *classic_select(Classic *classic) {
    if (classic->queue.len > classic->next_purge + FIRST_PURGE)
        purge_orphans(classic);
    while (classic->queue.len) {
        task_spend(classic->pool->task, 4);
        Entry *entry = take(classic, heap_pop(&classic->queue).value);
        classic->outcome->stats.passive = classic->queue.len;
        if (!is_orphan(classic, entry))
            return entry;
        entry_free(classic, entry);
    }
    return NULL;
}
