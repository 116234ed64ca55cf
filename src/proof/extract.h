/* The part of a long proof that some of its lemmas rest on. Unlike pruning, this changes no lemma,
 * and takes time in proportion to that part alone. */
#ifndef SOUR_PROOF_EXTRACT_H
#define SOUR_PROOF_EXTRACT_H

#include "proof/proof.h"

/* A proof of the wanted lemmas, over the same bank; their new ids replace the old. */
Proof *proof_extract(Pool *pool, const Proof *proof, LemmaId *wanted, uint32_t count);

#endif
