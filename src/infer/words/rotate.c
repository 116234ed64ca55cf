/* Rotation: the overlaps of a new rule with the laws of inverses fire ahead of their round. They
 * give the other rules of its relator, and with those, most later copies of that relator join
 * instead of waiting. Completeness does not rest on this: the round fires them again. */
#include "infer/words/state.h"

enum {
    FEW_RULES = 64 /* too few to gain from it */
};

/* The rule that cancels the letter at one end of a word from outside, or 0. */
static uint32_t inverse_law(const Words *words, Word word, End end) {
    Letter letter = word.at[end == END_LEFT ? 0 : word.len - 1];
    Word inverse = words->inverses.of[end][letter].word;
    if (inverse.len != 1)
        return 0;
    const Automaton *automaton = &words->store.automaton;
    State state = automaton_step(automaton, ROOT, end == END_LEFT ? inverse.at[0] : letter);
    if (state & STATE_MATCH)
        return 0;
    state = automaton_step(automaton, state, end == END_LEFT ? letter : inverse.at[0]);
    uint32_t rule = state & STATE_MATCH ? state & ~STATE_MATCH : 0;
    return store_record(&words->store, rule)->lhs_length == 2 ? rule : 0;
}

void words_rotate(Words *words, uint32_t rule) {
    Word lhs = store_lhs(&words->store, rule);
    if (words->stats->rules < FEW_RULES || lhs.len < 2)
        return;
    uint32_t limit = words_weight(lhs.len, store_rhs(&words->store, rule).len);
    for (End end = END_LEFT; end <= END_RIGHT; end++) {
        uint32_t law = inverse_law(words, lhs, end);
        Derived edge = end == END_LEFT ? (Derived){law, rule, 1} : (Derived){rule, law, 1};
        uint32_t weight = law ? words_weigh(words, &words->reader, edge) : 0;
        /* The limit keeps this fair: a heavier one could start an endless family. */
        if (weight && weight <= limit) {
            vec_push(words->pool, words->reader.readings, passive_item(edge, 1));
            words->reader.fired++;
        }
    }
    words_admit(words, &words->reader);
}
