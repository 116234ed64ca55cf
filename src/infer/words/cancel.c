/* Completeness is kept because the old equation has a smaller proof from the new one. After
 * cancelling it is an instance. After balancing, u a = v a^-1 a = v passes only through words below
 * u a, since u > v a^-1 and a^-1 a -> 1 has been a rule. */
#include "infer/words/cancel.h"

#include "infer/words/explain.h"

enum {
    COMPARED_MOVES = 32, /* each takes a whole comparison */
    SINGLE_MOVES = 64    /* more letters than this get one lemma together */
};

Inverses inverses_new(Pool *pool, uint32_t letters) {
    return (Inverses){pool,
                      {pool_array(pool, Inverse, letters), pool_array(pool, Inverse, letters)}};
}

/* Among equally short inverses the newest is the likeliest to be irreducible. */
static void learn(Pool *pool, Inverse *inverse, Word word, LemmaId lemma) {
    if (word.len == 0 || (inverse->word.len && inverse->word.len < word.len))
        return;
    Letter *copy = pool_array(pool, Letter, word.len);
    memcpy(copy, word.at, word.len * sizeof(Letter));
    *inverse = (Inverse){{copy, word.len}, lemma};
}

void inverses_learn(Inverses *inverses, Word relator, LemmaId lemma) {
    uint32_t last = relator.len - 1;
    learn(inverses->pool, &inverses->of[END_LEFT][relator.at[last]], word_prefix(relator, last),
          lemma);
    learn(inverses->pool, &inverses->of[END_RIGHT][relator.at[0]], word_after(relator, 1), lemma);
}

static Letter letter_from(Word word, WordEnd end, uint32_t distance) {
    return word.at[end == END_LEFT ? distance : word.len - 1 - distance];
}

static void trim(Letters *letters, WordEnd end, uint32_t count) {
    letters->len -= count;
    if (end == END_LEFT && count)
        memmove(letters->at, letters->at + count, letters->len * sizeof(Letter));
}

static void extend(Pool *pool, Letters *letters, WordEnd end, Letter letter) {
    vec_push(pool, *letters, letter);
    if (end == END_LEFT) {
        memmove(letters->at + 1, letters->at, (letters->len - 1) * sizeof(Letter));
        letters->at[0] = letter;
    }
}

uint32_t cancellable(const Inverses *inverses, Word u, Word v, WordEnd end) {
    uint32_t count = 0;
    for (; count < u.len && count < v.len; count++) {
        Letter letter = letter_from(u, end, count);
        if (letter != letter_from(v, end, count) || !inverses->of[end][letter].word.len)
            break;
    }
    return count;
}

static void cancel_at(const Inverses *inverses, GivenEquation *given, WordEnd end,
                      Explainer *explainer) {
    Word u = word_of(&given->lhs);
    Word v = word_of(&given->rhs);
    uint32_t count = cancellable(inverses, u, v, end);
    if (explainer && count > SINGLE_MOVES)
        given->lemma = explain_product(explainer, given->lemma, u, v, end, count,
                                       explain_inverse(explainer, inverses, u, end, count), true);
    for (uint32_t i = 0; explainer && count <= SINGLE_MOVES && i < count; i++)
        given->lemma = explain_product(explainer, given->lemma, word_trimmed(u, end, i),
                                       word_trimmed(v, end, i), end, 1,
                                       inverses->of[end][letter_from(u, end, i)], true);
    trim(&given->lhs, end, count);
    trim(&given->rhs, end, count);
}

void given_cancel(const Inverses *inverses, GivenEquation *given, Explainer *explainer) {
    cancel_at(inverses, given, END_LEFT, explainer);
    cancel_at(inverses, given, END_RIGHT, explainer);
}

/* The inverse of the letter at one end of the left side, if that is one letter on both sides. */
static const Inverse *movable(const Inverses *inverses, const GivenEquation *given, WordEnd end) {
    if (given->lhs.len < 2)
        return NULL;
    Letter letter = letter_from(word_of(&given->lhs), end, 0);
    Word left = inverses->of[END_LEFT][letter].word;
    Word right = inverses->of[END_RIGHT][letter].word;
    return left.len == 1 && right.len == 1 && left.at[0] == right.at[0] ? &inverses->of[end][letter]
                                                                        : NULL;
}

/* Ends a move that has put the inverse on the right side. */
static void finish_move(GivenEquation *given, WordEnd end, const Inverse *inverse,
                        Explainer *explainer) {
    if (explainer)
        given->lemma =
            explain_product(explainer, given->lemma, word_of(&given->lhs),
                            word_trimmed(word_of(&given->rhs), end, 1), end, 1, *inverse, false);
    trim(&given->lhs, end, 1);
}

/* How many letters can go from the end of the left side while that stays the heavier. */
static uint32_t surplus(const Inverses *inverses, const WordOrder *order, GivenEquation given) {
    uint32_t length = given.lhs.len;
    uint64_t lead =
        word_weight(order, word_of(&given.lhs)) - word_weight(order, word_of(&given.rhs));
    for (const Inverse *inverse; (inverse = movable(inverses, &given, END_RIGHT));
         given.lhs.len--) {
        uint64_t loss =
            (uint64_t)order->weight[vec_last(given.lhs)] + order->weight[inverse->word.at[0]];
        if (lead <= loss)
            break;
        lead -= loss;
    }
    return length - given.lhs.len;
}

/* Moves the bulk of a long relator, at constant cost for each letter. */
static void balance_weights(const Inverses *inverses, const WordOrder *order, GivenEquation *given,
                            Explainer *explainer) {
    uint32_t count = surplus(inverses, order, *given);
    Word u = word_of(&given->lhs);
    if (explainer && count > SINGLE_MOVES)
        given->lemma =
            explain_product(explainer, given->lemma, u, word_of(&given->rhs), END_RIGHT, count,
                            explain_inverse(explainer, inverses, u, END_RIGHT, count), false);
    for (uint32_t i = 0; i < count; i++) {
        const Inverse *inverse = &inverses->of[END_RIGHT][vec_last(given->lhs)];
        extend(inverses->pool, &given->rhs, END_RIGHT, inverse->word.at[0]);
        finish_move(given, END_RIGHT, inverse, count > SINGLE_MOVES ? NULL : explainer);
    }
}

static bool try_move(const Inverses *inverses, const WordOrder *order, GivenEquation *given,
                     WordEnd end, Explainer *explainer) {
    const Inverse *inverse = movable(inverses, given, end);
    if (!inverse)
        return false;
    task_spend(inverses->pool->task, 1 + given->lhs.len / 16);
    extend(inverses->pool, &given->rhs, end, inverse->word.at[0]);
    if (word_compare(order, word_trimmed(word_of(&given->lhs), end, 1), word_of(&given->rhs)) !=
        COMPARE_GREATER) {
        trim(&given->rhs, end, 1);
        return false;
    }
    finish_move(given, end, inverse, explainer);
    return true;
}

bool given_balance(const Inverses *inverses, const WordOrder *order, GivenEquation *given,
                   Explainer *explainer) {
    uint32_t length = given->lhs.len;
    if (order->weight)
        balance_weights(inverses, order, given, explainer);
    for (int moves = 0; moves < COMPARED_MOVES; moves++)
        if (!try_move(inverses, order, given, END_RIGHT, explainer) &&
            !try_move(inverses, order, given, END_LEFT, explainer))
            break;
    return given->lhs.len < length;
}
