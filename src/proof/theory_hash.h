/* Hashes of ordinary terms that are the same for terms that are equal modulo the theories.
 *
 * The hash of a sum adds up those of its summands, so each term takes constant time, brackets
 * included. Terms that are not equal have the same hash with a chance of about 2^-64. Whatever is
 * concluded from these hashes must therefore go to the proof checker. */
#ifndef SOUR_PROOF_THEORY_HASH_H
#define SOUR_PROOF_THEORY_HASH_H

#include "term/bank.h"

/* By term, for all that the bank has now. */
uint64_t *theory_hashes(Pool *pool, const Signature *signature, const Bank *bank);

#endif
