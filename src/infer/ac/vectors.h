/* Ground sums as vectors: completing them is Buchberger's algorithm on binomials.
 *
 * Two such left sides overlap at their least common multiple, and nearly all of those overlaps fall
 * to the chain criterion of prime.h. This applies it to all overlaps of a new rule together, as
 * Gebauer and Moeller do, and builds no term. The rules are taken by how much they have beyond the
 * new one, and those that come through are tried as the third rule for all later ones. */
#ifndef SOUR_INFER_AC_VECTORS_H
#define SOUR_INFER_AC_VECTORS_H

#include "infer/ac/left_sides.h"

/* An older left side, as the new one sees it. */
typedef struct {
    NodeId node;
    Flat sum;
    uint64_t beyond; /* how many summands it has that the new one lacks, */
    uint64_t bits;   /* and a bit for each of them */
} VectorOverlap;
typedef VEC(VectorOverlap) VectorOverlaps;

/* With only `left_sides` set, it is ready. */
typedef struct {
    AcLeftSides *left_sides;
    VectorOverlaps all, kept;
    Numbers own, other; /* counts by summand, and all zero between calls */
} VectorFilter;

static inline bool is_ground_sum(const FlatBank *bank, Flat term) {
    return flat_is_ground(bank, term) && flat_is_sum(bank, term);
}

/* For a rule whose left side is a ground sum: sets `kept` to the other such left sides whose
 * overlap with it may be prime. */
void vectors_filter(VectorFilter *filter, RuleId rule);

#endif
