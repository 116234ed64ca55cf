/* Cuts a proof down to what a person needs to read, in two passes over the whole proof. */
#ifndef SOUR_PROOF_PRUNE_H
#define SOUR_PROOF_PRUNE_H

#include "proof/proof.h"

/* A proof of the wanted lemmas alone, over the same bank; their new ids replace the old. Axioms
 * come first, and a single wanted lemma comes last. No chain visits a term twice, no lemma is
 * stated twice, and a lemma of one step stays only if it is wanted. Variables are numbered afresh
 * in each lemma, but for large ones that are neither axioms nor wanted. The `arbitrary` constants,
 * which no axiom may have, become variables. */
Proof *proof_prune(Pool *pool, const Proof *proof, LemmaId *wanted, uint32_t count,
                   Terms arbitrary);

#endif
