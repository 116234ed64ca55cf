/* Proofs of long rewrite sequences.
 *
 * A chain of single steps spells out the whole term after each of them, so n steps at depth n take
 * n^2 cells. Here each subterm that is rewritten gets a lemma of its own, as in a big-step
 * semantics: its arguments are normalised by their lemmas, and then a rule applies at its root. The
 * proof is then in proportion to the work of the normaliser. */
#ifndef SOUR_REWRITE_DERIVATION_H
#define SOUR_REWRITE_DERIVATION_H

#include "rewrite/rewriter.h"

/* The lemma that the sides have a common normal form, or NO_LEMMA. The sides are in the rewriter's
 * bank, and the proof, which has the lemmas of the rules, may be over another. Constants from
 * `frozen` on, unless that is NO_SYMBOL, stand for variables: see term_freeze. */
LemmaId derive_join(Rewriter *rewriter, Proof *proof, Pair sides, Symbol frozen);

#endif
