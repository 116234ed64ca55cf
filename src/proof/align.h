/* Lines up two terms that are equal modulo the theories: it cuts each into a frame at its root and
 * the pieces below, so that the frames differ only by the laws of the root's symbol.
 *
 * The frame of a sum goes down to its summands, but a bracket that both sums have equally often is
 * one piece. So what two long sums have in common is not looked into. The time is about in
 * proportion to the size of the frames as graphs. */
#ifndef SOUR_PROOF_ALIGN_H
#define SOUR_PROOF_ALIGN_H

#include "term/bank.h"

typedef struct {
    Term frame; /* with the variable i for piece i */
    /* For each piece, the piece and the term that both sides are to have in its place. */
    Pairs pieces;
} FramedTerm;

typedef struct {
    FramedTerm left, right;
    /* The two frames, with one variable for each class of pieces that are equal modulo the
     * theories. Unless the root has a theory, they are the same term. */
    Pair shapes;
} Alignment;

/* `hashes` are those of theory_hash.h, and equal for the sides, which are two different terms. */
Alignment align_terms(Pool *pool, Bank *bank, const Signature *signature, const uint64_t *hashes,
                      Pair sides);

#endif
