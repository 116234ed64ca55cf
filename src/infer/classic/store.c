/* Stored equations and the passive set.
 *
 * Lightest first is fair: there are finitely many equations of each size up to renaming, and one
 * that has been selected makes its copies join or is put aside. */
#include "infer/classic/state.h"

enum {
    FIRST_PURGE = 1024
};

static uint32_t equation_size(TreeEquation equation) {
    return equation.lhs->size + equation.rhs->size;
}

/* Copies a tree to `first` and returns it there. `numbers` holds one more than each new number. */
static Tree renumber(Classic *classic, StoredEquation *stored, Tree tree, TreeCell *first) {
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
            numbers->at[old] = ++stored->variables;
        first[i].head = HEAD_VARIABLE | (numbers->at[old] - 1);
    }
    return first + tree->size - 1;
}

StoredEquation *stored_new(Classic *classic, TreeEquation equation) {
    size_t bytes = sizeof(StoredEquation) + equation_size(equation) * sizeof(TreeCell);
    StoredEquation *stored = pool_resize(classic->pool, NULL, 1, bytes);
    *stored = (StoredEquation){.equation = equation};
    classic->numbers.len = 0;
    stored->equation.lhs = renumber(classic, stored, equation.lhs, stored->cells);
    stored->equation.rhs =
        renumber(classic, stored, equation.rhs, stored->cells + equation.lhs->size);
    classic->cells += equation_size(equation);
    if (classic->cells > classic->outcome->stats.nodes)
        classic->outcome->stats.nodes = classic->cells;
    return stored;
}

void stored_free(Classic *classic, StoredEquation *stored) {
    classic->cells -= equation_size(stored->equation);
    pool_release(classic->pool, stored);
}

/* Only the critical pairs of rules that stay are needed. */
static bool is_orphan(const Classic *classic, const StoredEquation *stored) {
    return stored->parents[0] &&
           (!classic->rules.at[stored->parents[0]] || !classic->rules.at[stored->parents[1]]);
}

static StoredEquation *take(Classic *classic, uint64_t slot) {
    StoredEquation *stored = classic->passive.at[slot];
    vec_push(classic->pool, classic->vacant, (uint32_t)slot);
    classic->passive.at[slot] = NULL;
    return stored;
}

static void purge_orphans(Classic *classic) {
    Heap *queue = &classic->queue;
    uint32_t count = queue->len;
    queue->len = 0;
    for (uint32_t i = 0; i < count; i++) {
        HeapItem item = queue->at[i];
        task_tick(classic->pool->task);
        if (is_orphan(classic, classic->passive.at[item.value]))
            stored_free(classic, take(classic, item.value));
        else
            heap_push(classic->pool, queue, item.key, item.value);
    }
    classic->next_purge = queue->len + queue->len / 2;
}

void classic_queue(Classic *classic, TreeEquation equation, uint32_t outer, uint32_t inner) {
    equation = classic_simplify(classic, equation);
    if (!equation.lhs)
        return;
    StoredEquation *stored = stored_new(classic, equation);
    stored->parents[0] = outer;
    stored->parents[1] = inner;
    if (!classic->vacant.len)
        vec_push(classic->pool, classic->passive, NULL);
    uint32_t slot = classic->vacant.len ? vec_pop(classic->vacant) : classic->passive.len - 1;
    classic->passive.at[slot] = stored;
    heap_push(classic->pool, &classic->queue, map_key(equation_size(equation), classic->age++),
              slot);
}

StoredEquation *classic_select(Classic *classic) {
    if (classic->queue.len > classic->next_purge + FIRST_PURGE)
        purge_orphans(classic);
    while (classic->queue.len) {
        task_spend(classic->pool->task, 4);
        StoredEquation *stored = take(classic, heap_pop(&classic->queue).value);
        classic->outcome->stats.passive = classic->queue.len;
        if (!is_orphan(classic, stored))
            return stored;
        stored_free(classic, stored);
    }
    return NULL;
}
