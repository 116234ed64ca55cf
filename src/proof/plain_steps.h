/* Spells out the steps of a proof that hold modulo the theories, as plain steps by their laws.
 *
 * A search modulo AC may record a step between two terms that are equal modulo the theories, and
 * cite any lemma for it. The two terms are lined up from the root (align.h). Their pieces are made
 * the same first, and then one lemma about variables rearranges the root (permute.h). Each pair of
 * subterms is treated once, so the work is polynomial in the size of the terms as graphs. Nothing
 * here need be trusted, since the checker reads the result. */
#ifndef SOUR_PROOF_PLAIN_STEPS_H
#define SOUR_PROOF_PLAIN_STEPS_H

#include "proof/permute.h"

/* Adds the lemmas of `record` to `proof`, which is over the same bank and has the `laws`, by
 * symbol. The new ids of the wanted lemmas replace the old. */
void proof_append_plain(Proof *proof, const Proof *record, const Signature *signature,
                        const LawLemmas *laws, LemmaId *wanted, uint32_t count);

#endif
