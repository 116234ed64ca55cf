#include "infer/words/word.h"

#include <assert.h>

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

/* A word whose last letters have been found in the bank. */
typedef struct {
    Word rest;
    Term tail;
} WordLookup;

static const Term *next_bucket(const Alphabet *alphabet, const Bank *bank,
                               const WordLookup *lookup) {
    Symbol symbol = alphabet->symbols[lookup->rest.at[lookup->rest.len - 1]];
    return &bank->buckets[bank_bucket(bank, symbol, lookup->tail, NO_TERM)];
}

/* Finds one more letter, and returns whether there may be another. */
static bool advance(const Alphabet *alphabet, const Bank *bank, WordLookup *lookup) {
    Symbol symbol = alphabet->symbols[lookup->rest.at[lookup->rest.len - 1]];
    Term term = bank_find_small(bank, symbol, 1, lookup->tail, NO_TERM);
    if (!term)
        return false;
    lookup->tail = term;
    if (--lookup->rest.len)
        __builtin_prefetch(next_bucket(alphabet, bank, lookup));
    return lookup->rest.len > 0;
}

void word_terms(const Alphabet *alphabet, Bank *bank, const Word *words, uint32_t count,
                Term *terms) {
    assert(count <= WORD_BATCH);
    WordLookup lookups[WORD_BATCH];
    WordLookup *moving[WORD_BATCH];
    uint32_t left = 0;
    for (uint32_t i = 0; i < count; i++) {
        lookups[i] = (WordLookup){words[i], term_variable(bank, 0)};
        if (words[i].len)
            moving[left++] = &lookups[i];
    }
    while (left) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < left; i++)
            __builtin_prefetch(term_cell(bank, *next_bucket(alphabet, bank, moving[i])));
        for (uint32_t i = 0; i < left; i++)
            if (advance(alphabet, bank, moving[i]))
                moving[kept++] = moving[i];
        task_spend(bank->pool->task, left);
        left = kept;
    }
    for (uint32_t i = 0; i < count; i++)
        terms[i] = word_above(alphabet, bank, lookups[i].rest, lookups[i].tail);
}
