/* Natural numbers whose binary digits are literals. Nothing overflows: results grow as they must.
 */
#ifndef SOUR_SAT_NATURAL_H
#define SOUR_SAT_NATURAL_H

#include "sat/sat.h"

/* All zero is 0. The digits live in the formula's pool. */
typedef struct {
    const Literal *bits; /* least significant first */
    uint32_t width;
    uint32_t most; /* no value is greater; UINT32_MAX says nothing */
} Natural;

Natural natural_constant(Sat *sat, uint64_t value);
Natural natural_variable(Sat *sat, uint32_t width);
/* The number if the condition holds, and otherwise 0. */
Natural natural_when(Sat *sat, Literal condition, Natural a);

Natural natural_add(Sat *sat, Natural a, Natural b);
Natural natural_multiply(Sat *sat, Natural a, Natural b);
/* The same number in at most `width` digits: the formula now requires that it fits. */
Natural natural_confine(Sat *sat, Natural a, uint32_t width);

Literal natural_greater(Sat *sat, Natural a, Natural b);

static inline Literal natural_at_least(Sat *sat, Natural a, Natural b) {
    return -natural_greater(sat, b, a);
}

static inline Literal natural_positive(Sat *sat, Natural a) {
    return gate_any(sat, a.bits, a.width);
}

/* In the last model; the number has at most 31 digits. */
uint32_t natural_value(Sat *sat, Natural a);

#endif
