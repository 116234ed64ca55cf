/* Proves that two sums of the same variables are equal, by commutativity and associativity.
 *
 * Each sum is made a comb, that is a list, and one list is sorted into the other. The summands of a
 * longest common subsequence stay where they are. Every other one is carried to its place by lemmas
 * that pass 1, 2, 4, ... summands at once, of which x + (y + z) = y + (x + z) is the first. So
 * between two combs of n summands, each summand that is out of place takes about log n steps.
 * Where many summands of a long sum are out of place, merge_sums.h takes over. */
#ifndef SOUR_PROOF_PERMUTE_H
#define SOUR_PROOF_PERMUTE_H

#include "proof/proof.h"

/* The lemmas of a proof that state the laws of one symbol, either way round. */
typedef struct {
    LemmaId commutativity, associativity; /* NO_LEMMA for a law that does not hold */
} LawLemmas;

typedef struct {
    Pool *pool;
    Proof *proof;          /* takes the lemmas */
    const LawLemmas *laws; /* by symbol */
    Map permutations;      /* the lemmas so far, by their sides */
    Map hops;              /* the lemmas that carry a summand; see permute.c */
} Permuter;

/* The lemma that the sides are equal. They hold one AC symbol and variables, each variable equally
 * often. The work is at least in proportion to their size as trees. */
LemmaId prove_permutation(Permuter *permuter, Pair sides);

#endif
