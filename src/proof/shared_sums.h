/* Proves that two sums of variables are equal where they are far larger as trees than as graphs.
 *
 * Each bracket gets a lemma that it equals its binary form. That is a sum of towers x, x + x,
 * (x + x) + (x + x), ..., with one tower for each 1 in the binary numeral of each variable's count.
 * Two such forms are added as numerals are, which is a permutation of few towers. So the proof is
 * polynomial in the size of the sums as graphs. */
#ifndef SOUR_PROOF_SHARED_SUMS_H
#define SOUR_PROOF_SHARED_SUMS_H

#include "proof/permute.h"

/* The sides are as for prove_permutation. */
LemmaId prove_shared_sums(Permuter *permuter, Pair sides);

#endif
