#include "words/word.h"

Alphabet alphabet_new(Pool *pool, const Signature *signature, const Order *order) {
    uint32_t count = order ? order->symbol_count : signature_size(signature);
    Alphabet alphabet = {.symbols = pool_array(pool, Symbol, count),
                         .letters = pool_array(pool, Letter, count)};
    for (uint32_t symbol = 0; symbol < count; symbol++)
        alphabet.symbols[order ? order->rank[symbol] : symbol] = (Symbol)symbol;
    for (uint32_t rank = 0; rank < count; rank++) {
        Symbol symbol = alphabet.symbols[rank];
        if (symbol_arity(signature, symbol) == 1) {
            alphabet.letters[symbol] = alphabet.size;
            alphabet.symbols[alphabet.size++] = symbol;
        }
    }
    return alphabet;
}

void word_from_term(Pool *pool, const Alphabet *alphabet, const Bank *bank, Term term,
                    Letters *out) {
    out->len = 0;
    for (; term_arity(bank, term) == 1; term = term_arg(bank, term, 0))
        vec_push(pool, *out, alphabet->letters[term_symbol(bank, term)]);
    task_spend(pool->task, out->len / 4);
}

Term word_above(const Alphabet *alphabet, Bank *bank, Word word, Term tail) {
    for (uint32_t i = word.len; i-- > 0;) {
        tail = term_unary(bank, alphabet->symbols[word.at[i]], tail);
        task_tick(bank->pool->task);
    }
    return tail;
}
