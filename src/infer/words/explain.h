/* Derivations for words. Work is done first without them, and only what survives is explained. */
#ifndef SOUR_INFER_WORDS_EXPLAIN_H
#define SOUR_INFER_WORDS_EXPLAIN_H

#include "infer/words/cancel.h"
#include "infer/words/overlap.h"

/* NULL if `proof` is. */
Explainer *explainer_new(Pool *pool, Proof *proof, const Alphabet *alphabet,
                         const WordStore *store);

/* Each of these two starts a chain of equalities, from the one side to the other. */
void explain_overlap(Explainer *explainer, WordOverlap overlap, Word lhs, Word rhs);
void explain_equation(Explainer *explainer, LemmaId lemma, Word lhs, Word rhs);

/* Extends the chain at both ends, as word_reduce rewrites, and returns its lemma. */
LemmaId explain_normal_forms(Explainer *explainer);
/* The same at its right end only. */
LemmaId explain_normal_rhs(Explainer *explainer);

/* Multiplies the lemma u = v at one end by the inverse of the `count` letters that u has there.
 * They cancel in u, and with `both` in v too. */
LemmaId explain_product(Explainer *explainer, LemmaId lemma, Word u, Word v, WordEnd end,
                        uint32_t count, Inverse inverse, bool both);
/* The inverse of `count` letters at one end of a word, valid until the next call. */
Inverse explain_inverse(Explainer *explainer, const Inverses *inverses, Word word, WordEnd end,
                        uint32_t count);

#endif
