/* Cancellation of inverses, which are learnt from the rules whose right side is empty. */
#ifndef SOUR_INFER_WORDS_CANCEL_H
#define SOUR_INFER_WORDS_CANCEL_H

#include "infer/words/compare.h"
#include "proof/proof.h"

typedef struct {
    Word word;     /* empty while none is known */
    LemmaId lemma; /* that the product is empty */
} Inverse;

typedef struct {
    Pool *pool;
    Inverse *of[2]; /* by end and letter: what cancels the letter from that end */
} Inverses;

/* The selected equation, on its way to becoming a rule. */
typedef struct {
    Letters lhs, rhs;
    LemmaId lemma;
} GivenEquation;

typedef struct Explainer Explainer;

Inverses inverses_new(Pool *pool, uint32_t letters);
/* Takes note of the rule relator -> 1. */
void inverses_learn(Inverses *inverses, Word relator, LemmaId lemma);

/* How many letters two words share at one end that can be cancelled. */
uint32_t cancellable(const Inverses *inverses, Word u, Word v, WordEnd end);

/* Turns a u b = a v b into u = v. `explainer` is NULL without a proof. */
void given_cancel(const Inverses *inverses, GivenEquation *given, Explainer *explainer);

/* Turns u a = v into u = v a^-1, and likewise on the left, while the left side stays the greater.
 * Returns whether anything moved. */
bool given_balance(const Inverses *inverses, const WordOrder *order, GivenEquation *given,
                   Explainer *explainer);

#endif
