/* The word lies on a tape with a gap: before the gap the irreducible letters that have been read,
 * each with the automaton's state; after it the letters to come. A rewrite takes the left side from
 * before the gap and puts the right side after it. */
#include "infer/words/reduce.h"

enum {
    REWRITES_PER_POLL = 512
};

/* Makes the gap at least `gap` wide, and returns where the letters to come now start. */
static size_t widen(WordReducer *reducer, size_t read, size_t next, size_t gap) {
    size_t rest = reducer->tape.len - next;
    vec_reserve(reducer->pool, reducer->tape, read + gap + rest);
    size_t end = reducer->tape.cap;
    vec_reserve(reducer->pool, reducer->states, end + 1);
    memmove(reducer->tape.at + end - rest, reducer->tape.at + next, rest * sizeof(Letter));
    reducer->tape.len = (uint32_t)end;
    return end - rest;
}

/* Copies backwards in whole blocks, and so may write up to a block more before `to`. */
static inline void copy_blocks(Letter *to, const Letter *from, size_t length) {
    ptrdiff_t left = (ptrdiff_t)length;
    do {
        left -= STORE_BLOCK;
        memcpy(to + left, from + left, STORE_BLOCK * sizeof(Letter));
    } while (left > 0);
}

/* Inlined twice, so that the loop with a table holds no test for it. */
static inline __attribute__((always_inline)) Word run(WordReducer *reducer, const WordStore *store,
                                                      size_t next, bool tabled) {
    const AutomatonState *table = store->automaton.table.at;
    Letter *tape = reducer->tape.at;
    AutomatonState *states = reducer->states.at;
    size_t end = reducer->tape.len;
    size_t read = 0;
    size_t moved = 0;
    AutomatonState state = states[0] = ROOT;
    while (next < end) {
        Letter letter = tape[next++];
        state = tabled ? table[(size_t)state + letter]
                       : automaton_follow(&store->automaton, state, letter);
        tape[read++] = letter;
        states[read] = state;
        if (!(state & STATE_MATCH))
            continue;
        const WordEquation *rule = store_equation(store, state & ~STATE_MATCH);
        size_t length = rule->rhs_length;
        read -= rule->lhs_length;
        state = states[read];
        if (__builtin_expect(read + length + STORE_BLOCK > next, 0)) {
            next = widen(reducer, read, next, length + STORE_BLOCK);
            tape = reducer->tape.at;
            states = reducer->states.at;
            end = reducer->tape.len;
        }
        next -= length;
        copy_blocks(tape + next, store->letters.at + rule->rhs, length);
        reducer->rewrites++;
        moved += length + STORE_BLOCK;
        if (__builtin_expect(moved > (size_t)REWRITES_PER_POLL * STORE_BLOCK, 0)) {
            task_spend(reducer->pool->task, moved / STORE_BLOCK);
            moved = 0;
        }
    }
    task_spend(reducer->pool->task, 1 + (moved + read) / STORE_BLOCK);
    return (Word){tape, (uint32_t)read};
}

Word word_reduce(WordReducer *reducer, const WordStore *store, Word head, Word tail) {
    size_t length = (size_t)head.len + tail.len;
    if (length + STORE_BLOCK > reducer->tape.len)
        widen(reducer, 0, reducer->tape.len, length + STORE_BLOCK);
    size_t next = reducer->tape.len - length;
    if (head.len)
        memcpy(reducer->tape.at + next, head.at, head.len * sizeof(Letter));
    if (tail.len)
        memcpy(reducer->tape.at + next + head.len, tail.at, tail.len * sizeof(Letter));
    return store->automaton.shift ? run(reducer, store, next, true)
                                  : run(reducer, store, next, false);
}
