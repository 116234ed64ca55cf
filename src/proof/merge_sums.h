/* Proves that two sums of the same variables are equal, by a merge sort of each.
 *
 * Every step is at the top of a sum, and what follows further down is a lemma of its own. So n
 * summands take between n log n and n log^2 n short lemmas, and as many new terms, however they are
 * shuffled. A single chain of steps would spell out the whole sum after each of them. */
#ifndef SOUR_PROOF_MERGE_SUMS_H
#define SOUR_PROOF_MERGE_SUMS_H

#include "proof/permute.h"

/* The sides are as for prove_permutation. */
LemmaId prove_by_merging(Permuter *permuter, Pair sides);

#endif
