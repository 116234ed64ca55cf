/* Rules are far smaller as letters than as terms, and they become terms after any limit. */
#include "words/state.h"

enum {
    LETTERS_PER_LOOK = 8192,
    BYTES_PER_NODE = 64 /* a cell, its bucket and its mark, and room to grow */
};

static const double SECONDS_PER_LETTER = 1.5e-7;
static const double SECONDS_OF_GRACE = 0.05;

static void restore_deadline(void *argument) {
    const Words *words = argument;
    words->pool->task->deadline = words->deadline;
}

static void reserve_time(Words *words, Task *task) {
    double owed = (double)words->letters * SECONDS_PER_LETTER - SECONDS_OF_GRACE;
    if (words->deadline == 0) {
        if (task->deadline == 0 || owed <= 0)
            return;
        words->deadline = task->deadline;
        pool_defer(words->pool, restore_deadline, words);
    }
    /* A deadline of 0 would be none. */
    if (owed < words->deadline)
        task->deadline = words->deadline - (owed > 0 ? owed : 0);
}

static void reserve_memory(const Words *words, Task *task) {
    const Automaton *automaton = &words->store.automaton;
    size_t freed = automaton->table.cap * sizeof(State) + automaton->nodes.cap * sizeof(TrieNode) +
                   words->partners.branches.cap * sizeof(Branch) +
                   words->passive.cap * sizeof(HeapItem);
    /* Suffixes are shared about as much as prefixes, and under KBO the two sides are much alike. */
    uint64_t nodes = words->letters;
    if (words->order.weight && nodes > 2 * (uint64_t)automaton->nodes.len)
        nodes = 2 * (uint64_t)automaton->nodes.len;
    size_t limit = task->budget->max_bytes;
    if (limit && !task->relaxed &&
        atomic_load(&task->budget->bytes) + nodes * BYTES_PER_NODE > limit + freed)
        task_fail(task, FAULT_MEMORY, "the memory limit was reached");
}

void words_reserve(Words *words) {
    if (words->letters / LETTERS_PER_LOOK == words->reserved / LETTERS_PER_LOOK)
        return;
    words->reserved = words->letters;
    reserve_time(words, words->pool->task);
    reserve_memory(words, words->pool->task);
}
