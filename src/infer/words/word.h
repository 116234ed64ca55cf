/* Words: chains of unary symbols, packed as arrays of letters. The word a b is the term a(b(x)). */
#ifndef SOUR_INFER_WORDS_WORD_H
#define SOUR_INFER_WORDS_WORD_H

#include "order/order.h"

#include <string.h>

/* Letters are numbered from 0. Under an order, a greater letter has a higher precedence. */
typedef uint32_t Letter;
typedef VEC(Letter) Letters;

typedef struct {
    const Letter *at;
    uint32_t len;
} Word;

typedef enum {
    END_LEFT,
    END_RIGHT,
} WordEnd;

/* The unary symbols of a signature. */
typedef struct {
    uint32_t size;
    Symbol *symbols; /* by letter */
    Letter *letters; /* by symbol */
} Alphabet;

/* `order` may be NULL. */
Alphabet alphabet_new(Pool *pool, const Signature *signature, const Order *order);

/* Sets `out` to the letters of a chain. */
void word_from_term(Pool *pool, const Alphabet *alphabet, const Bank *bank, Term term,
                    Letters *out);
/* The chain of a word above `tail`. */
Term word_above(const Alphabet *alphabet, Bank *bank, Word word, Term tail);

/* The chain of a word above variable 0. */
static inline Term word_term(const Alphabet *alphabet, Bank *bank, Word word) {
    return word_above(alphabet, bank, word, term_variable(bank, 0));
}

/* Following one word through a large table waits for memory at each letter. Up to so many are
 * followed side by side, and wait together. */
enum {
    WORD_BATCH = 32
};

/* word_term for each of up to WORD_BATCH words. */
void word_terms(const Alphabet *alphabet, Bank *bank, const Word *words, uint32_t count,
                Term *terms);

static inline Word word_of(const Letters *letters) {
    return (Word){letters->at, letters->len};
}

static inline Word word_prefix(Word word, uint32_t length) {
    return (Word){word.at, length};
}

static inline Word word_after(Word word, uint32_t skipped) {
    return skipped ? (Word){word.at + skipped, word.len - skipped} : word;
}

static inline Word word_trimmed(Word word, WordEnd end, uint32_t count) {
    return end == END_LEFT ? word_after(word, count) : word_prefix(word, word.len - count);
}

static inline bool word_equal(Word u, Word v) {
    return u.len == v.len && (u.len == 0 || memcmp(u.at, v.at, u.len * sizeof(Letter)) == 0);
}

/* The word must not lie in `letters`. */
static inline void letters_append(Pool *pool, Letters *letters, Word word) {
    if (word.len == 0)
        return;
    vec_reserve(pool, *letters, (size_t)letters->len + word.len);
    memcpy(letters->at + letters->len, word.at, word.len * sizeof(Letter));
    letters->len += word.len;
}

static inline void letters_set(Pool *pool, Letters *letters, Word word) {
    letters->len = 0;
    letters_append(pool, letters, word);
}

#endif
