/* The exact KBO weights of the least terms, which can be exponential in the size of the graph. */
#ifndef SOUR_INFER_GROUND_WEIGHT_H
#define SOUR_INFER_GROUND_WEIGHT_H

#include "util/vec.h"

/* A weight below 2^63 stands for itself. Any other is that bit and an index into a WeightTable. */
typedef uint64_t Weight;

#define WEIGHT_BIG ((Weight)1 << 63)

/* One with only its pool set is valid. */
typedef struct {
    Pool *pool;
    VEC(struct BigWeight) big;
} WeightTable;

Weight weight_add_big(WeightTable *table, Weight a, Weight b);
int weight_compare_big(const WeightTable *table, Weight a, Weight b);

static inline Weight weight_add(WeightTable *table, Weight a, Weight b) {
    return (a | b | (a + b)) & WEIGHT_BIG ? weight_add_big(table, a, b) : a + b;
}

/* Negative, zero or positive, as a - b is. */
static inline int weight_compare(const WeightTable *table, Weight a, Weight b) {
    return a & b & WEIGHT_BIG ? weight_compare_big(table, a, b) : (a > b) - (a < b);
}

#endif
