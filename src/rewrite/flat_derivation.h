/* Proofs of long rewrite sequences modulo the theories.
 *
 * As in derivation.h, each subterm that is rewritten gets a lemma of its own, and is rewritten only
 * once. Sums keep the brackets that they happen to have, and are regrouped only where a rule does
 * not apply as they stand. So expanding a product costs about as much as its shared result, where
 * a chain of single steps would spell out the whole sum after each of them. */
#ifndef SOUR_REWRITE_FLAT_DERIVATION_H
#define SOUR_REWRITE_FLAT_DERIVATION_H

#include "rewrite/flat_rewriter.h"

/* The lemma that the sides have a common normal form, or NO_LEMMA. The proof is over the rewriter's
 * `source` and has the lemmas of the rules. Steps modulo the theories cite `any`. */
LemmaId flat_derive_join(FlatRewriter *rewriter, Proof *proof, Pair sides, LemmaId any);

#endif
