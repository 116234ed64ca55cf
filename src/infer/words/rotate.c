/* Rotation: a new rule is overlapped with the laws of inverses ahead of its round. That gives the
 * other rules of its relator, and with those, most later copies of that relator join instead of
 * waiting. Completeness does not rest on this, since the round forms these pairs again. */
#include "infer/words/state.h"

enum {
    FEW_RULES = 64 /* too few to gain from it */
};

/* The rule that cancels the letter at one end of a word from outside, or 0. */
static uint32_t inverse_law(const WordCompletion *words, Word word, WordEnd end) {
    Letter letter = word.at[end == END_LEFT ? 0 : word.len - 1];
    Word inverse = words->inverses.of[end][letter].word;
    if (inverse.len != 1)
        return 0;
    const Automaton *automaton = &words->store.automaton;
    AutomatonState state =
        automaton_step(automaton, ROOT, end == END_LEFT ? inverse.at[0] : letter);
    if (state & STATE_MATCH)
        return 0;
    state = automaton_step(automaton, state, end == END_LEFT ? letter : inverse.at[0]);
    uint32_t rule = state & STATE_MATCH ? state & ~STATE_MATCH : 0;
    return store_equation(&words->store, rule)->lhs_length == 2 ? rule : 0;
}

void words_rotate(WordCompletion *words, uint32_t rule) {
    Word lhs = store_lhs(&words->store, rule);
    if (words->stats->rules < FEW_RULES || lhs.len < 2)
        return;
    uint32_t limit = words_weight(lhs.len, store_rhs(&words->store, rule).len);
    for (WordEnd end = END_LEFT; end <= END_RIGHT; end++) {
        uint32_t law = inverse_law(words, lhs, end);
        WordOverlap overlap = {.outer = end == END_LEFT ? law : rule,
                               .inner = end == END_LEFT ? rule : law,
                               .length = 1};
        uint32_t weight = law ? words_weigh(words, &words->worker, overlap) : 0;
        /* The limit keeps this fair: a heavier one could start an endless family. */
        if (weight && weight <= limit) {
            vec_push(words->pool, words->worker.pairs, passive_item(overlap, 1));
            words->worker.formed++;
        }
    }
    words_admit(words, &words->worker);
}
