/* The exact KBO weights of the least terms, which can be exponential in the size of the graph. */
#ifndef SOUR_INFER_GROUND_WEIGHT_H
#define SOUR_INFER_GROUND_WEIGHT_H

#include "util/vec.h"

/* A weight below 2^63 as itself, and any other as that bit and its place in a Scale. */
typedef uint64_t Weight;

#define WEIGHT_BIG ((Weight)1 << 63)

/* One with only its pool set is valid. */
typedef struct {
    Pool *pool;
    VEC(struct BigWeight) big;
} Scale;

Weight weight_add_big(Scale *scale, Weight a, Weight b);
int weight_compare_big(const Scale *scale, Weight a, Weight b);

static inline Weight weight_add(Scale *scale, Weight a, Weight b) {
    return (a | b | (a + b)) & WEIGHT_BIG ? weight_add_big(scale, a, b) : a + b;
}

/* Negative, zero or positive, as a - b is. */
static inline int weight_compare(const Scale *scale, Weight a, Weight b) {
    return a & b & WEIGHT_BIG ? weight_compare_big(scale, a, b) : (a > b) - (a < b);
}

#endif
