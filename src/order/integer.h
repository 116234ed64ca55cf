/* Big integers. They never change, and live in the arena of the pool that made them.
 *
 * GMP aborts when it cannot allocate, so only those of its functions are used that never do. */
#ifndef SOUR_ORDER_INTEGER_H
#define SOUR_ORDER_INTEGER_H

#include "util/text.h"

enum {
    INTEGER_MAX_BITS = 32768
};

/* All zero is 0. */
typedef struct {
    int64_t small;               /* the value, or the sign if there is a magnitude */
    const struct Magnitude *big; /* NULL when the absolute value is below 2^63 */
} Integer;

static inline Integer integer_of(int32_t value) {
    return (Integer){value, NULL};
}

static inline int integer_sign(Integer a) {
    return (a.small > 0) - (a.small < 0);
}

static inline Integer integer_negate(Integer a) {
    return (Integer){-a.small, a.big};
}

static inline bool integer_is_one(Integer a) {
    return a.small == 1 && !a.big;
}

Integer integer_add(Pool *pool, Integer a, Integer b);
Integer integer_multiply(Pool *pool, Integer a, Integer b);
/* The same number. It is for those that can grow without end, and fails with FAULT_SIZE if it has
 * more than INTEGER_MAX_BITS bits. */
Integer integer_bounded(Pool *pool, Integer a);

/* Negative, zero or positive, as a - b is. */
int magnitude_compare(Task *task, const struct Magnitude *a, const struct Magnitude *b);

/* In decimal. */
void integer_write(Text *text, Integer a);

#endif
