/* Joins the critical pairs of rules on words by the word engine's automaton, without terms. */
#ifndef SOUR_TERMINATION_WORD_PAIRS_H
#define SOUR_TERMINATION_WORD_PAIRS_H

#include "termination/trs.h"

/* The overlaps of two rules that are not `left_out`, of which the outer is among the first `count`.
 * All zero is none. */
typedef struct {
    uint32_t count;
    bool *left_out; /* by rule */
} SettledOverlaps;

/* For rules that terminate: overlaps that join or split, in the pool of the rules. Their number is
 * added to `looked_at`. There are none unless all sides are chains of unary symbols above a
 * variable. A rule whose left side contains another is left out. */
SettledOverlaps join_word_pairs(const Trs *trs, uint64_t *looked_at);

#endif
