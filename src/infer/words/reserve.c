/* Keeps --timeout and --memory true to the end. The rules become terms after any limit, and are far
 * larger as terms than as letters, so the run must stop while that still fits. */
#include "infer/words/state.h"

enum {
    LETTERS_PER_CHECK = 8192,
    SAMPLE = 64,        /* one suffix in so many is counted */
    LEAST_ROOM = 32,    /* a run ends when less than one such part of its limit is left */
    BYTES_PER_NODE = 64 /* a cell, its bucket and its mark, and room to grow */
};

static const double SECONDS_PER_LETTER = 1.5e-7;
static const double SECONDS_OF_GRACE = 0.05;

static void restore_deadline(void *argument) {
    const WordCompletion *words = argument;
    words->pool->task->deadline = words->reserve.deadline;
}

static void reserve_time(WordCompletion *words, Task *task) {
    double owed = (double)words->reserve.letters * SECONDS_PER_LETTER - SECONDS_OF_GRACE;
    if (words->reserve.deadline == 0) {
        if (task->deadline == 0 || owed <= 0)
            return;
        words->reserve.deadline = task->deadline;
        pool_defer(words->pool, restore_deadline, words);
    }
    /* A deadline of 0 would be none. */
    if (owed < words->reserve.deadline)
        task->deadline = words->reserve.deadline - (owed > 0 ? owed : 0);
}

static void sample_suffixes(Pool *pool, Map *sample, Word word) {
    uint64_t hash = 1;
    for (uint32_t i = word.len; i-- > 0;) {
        hash = hash_mix(hash_add(hash, word.at[i]));
        if (hash % SAMPLE == 0)
            map_put(pool, sample, hash, 1);
    }
    task_spend(pool->task, 1 + word.len / 8);
}

/* As terms, the sides of the rules have a node for each distinct suffix. This estimates those. */
static uint64_t count_nodes(const WordCompletion *words) {
    const WordStore *store = &words->store;
    Map sample = {0};
    for (uint32_t i = 1; i < store->equations.len; i++) {
        if (store_is_rule(store, i)) {
            sample_suffixes(words->pool, &sample, store_lhs(store, i));
            sample_suffixes(words->pool, &sample, store_rhs(store, i));
        }
    }
    uint64_t nodes = (uint64_t)sample.count * SAMPLE;
    map_free(words->pool, &sample);
    return nodes < words->reserve.letters ? nodes : words->reserve.letters;
}

static uint64_t excess(uint64_t a, uint64_t b) {
    return a > b ? a - b : 0;
}

static bool fits(const WordCompletion *words, const Task *task, size_t limit) {
    const Automaton *automaton = &words->store.automaton;
    size_t freed =
        automaton->table.cap * sizeof(AutomatonState) + automaton->nodes.cap * sizeof(PrefixNode) +
        words->active_trie.nodes.cap * sizeof(ActiveNode) + words->passive.cap * sizeof(HeapItem);
    uint64_t nodes = excess(words->reserve.letters, words->reserve.shared);
    uint64_t owed = nodes * BYTES_PER_NODE + words->stats->rules * sizeof(ProvedEquation);
    return atomic_load(&task->budget->bytes) + owed <= limit + freed;
}

/* Letters are taken to be nodes, until that would pass the limit and they are counted again. */
static void reserve_memory(WordCompletion *words, Task *task) {
    size_t limit = task->budget->max_bytes;
    if (!limit || task->relaxed || fits(words, task, limit))
        return;
    words->reserve.shared = words->reserve.letters - count_nodes(words);
    if (!fits(words, task, limit - limit / LEAST_ROOM))
        task_fail(task, FAULT_MEMORY, "the memory limit was reached");
}

void words_reserve(WordCompletion *words) {
    if (words->reserve.letters / LETTERS_PER_CHECK == words->reserve.reserved / LETTERS_PER_CHECK)
        return;
    uint64_t gone = excess(words->reserve.reserved, words->reserve.letters);
    words->reserve.shared = excess(words->reserve.shared, gone);
    words->reserve.reserved = words->reserve.letters;
    reserve_time(words, words->pool->task);
    reserve_memory(words, words->pool->task);
}
