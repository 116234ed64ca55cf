/* Words for tests, spelt with one character for each letter. A capital is meant as an inverse. */
#ifndef SOUR_TESTS_WORDS_SPELL_H
#define SOUR_TESTS_WORDS_SPELL_H

#include "infer/words/complete.h"
#include "support/fixture.h"

#include <string.h>

/* Declares the letters, and returns the order in which the first is the greatest. */
static inline Order *letters_ordered(Fixture *fixture, OrderKind kind, const char *letters) {
    for (; *letters; letters++)
        signature_add(fixture->problem->signature, letters, 1, 1);
    return order_new(fixture->pool, kind, fixture->problem->signature);
}

/* The first `length` letters of `word`, `power` times. */
static inline Term spell_power(Fixture *fixture, const char *word, size_t length, size_t power) {
    Term term = term_variable(fixture->bank, 0);
    for (size_t i = length * power; i-- > 0;)
        term = term_unary(fixture->bank,
                          signature_find(fixture->problem->signature, word + i % length, 1), term);
    return term;
}

static inline Term spell(Fixture *fixture, const char *word) {
    return spell_power(fixture, word, strlen(word), 1);
}

static inline void relator(Fixture *fixture, const char *word, size_t power) {
    problem_add(fixture->problem,
                (Pair){spell_power(fixture, word, strlen(word), power), spell(fixture, "")});
}

/* Adds the equations of "ab=ba aa=". */
static inline void relate(Fixture *fixture, const char *equations) {
    while (*equations) {
        size_t left = strcspn(equations, "=");
        size_t right = strcspn(equations + left + 1, " ");
        problem_add(fixture->problem, (Pair){spell_power(fixture, equations, left, 1),
                                             spell_power(fixture, equations + left + 1, right, 1)});
        equations += left + 1 + right;
        equations += *equations == ' ';
    }
}

static inline Outcome completed(Fixture *fixture, Settings settings) {
    Outcome outcome = {0};
    complete_words(fixture->problem, &settings, &outcome);
    return outcome;
}

/* The group < a, b | a^2, b^3, (a b)^7, [a, b]^n >, in shortlex. */
static inline Order *hurwitz_quotient(Fixture *fixture, size_t n) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "Bba");
    relate(fixture, "aa= bB= Bb= bbb=");
    relator(fixture, "ab", 7);
    relator(fixture, "aBab", n);
    return order;
}

#endif
