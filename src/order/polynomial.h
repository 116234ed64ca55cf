/* Polynomials in numbered unknowns over the big integers. They never change, and live in the arena
 * of the pool that made them. One that grows past the limits here is FAULT_SIZE. */
#ifndef SOUR_ORDER_POLYNOMIAL_H
#define SOUR_ORDER_POLYNOMIAL_H

#include "order/integer.h"

enum {
    POLYNOMIAL_MAX_MONOMIALS = 1 << 17,
    POLYNOMIAL_MAX_EXPONENT = 1 << 20
};

typedef struct {
    uint32_t unknown, exponent;
} Power;

/* A product of powers of distinct unknowns, in ascending order. All zero is 1. */
typedef struct {
    const Power *at;
    uint32_t len;
} Powers;

typedef struct {
    Powers powers;
    Integer coefficient;
} Monomial;

/* Sorted by powers_compare, with no coefficient 0. All zero is 0. */
typedef struct {
    const Monomial *at;
    uint32_t len;
} Polynomial;

Powers powers_unknown(Pool *pool, uint32_t unknown);
Powers powers_multiply(Pool *pool, Powers a, Powers b);
/* Lexicographic, with 1 last. Multiplying both sides by the same keeps the result. */
int powers_compare(Powers a, Powers b);

Polynomial polynomial_monomial(Pool *pool, Integer coefficient, Powers powers);
Polynomial polynomial_constant(Pool *pool, Integer value);
Polynomial polynomial_unknown(Pool *pool, uint32_t unknown);

Polynomial polynomial_add(Pool *pool, Polynomial a, Polynomial b);
Polynomial polynomial_subtract(Pool *pool, Polynomial a, Polynomial b);
Polynomial polynomial_multiply(Pool *pool, Polynomial a, Polynomial b);
Polynomial polynomial_power(Pool *pool, Polynomial base, uint32_t exponent);
/* Puts values[u] for each unknown u. */
Polynomial polynomial_compose(Pool *pool, Polynomial p, const Polynomial *values);

/* The constant part. */
Integer polynomial_at_zero(Polynomial p);
bool polynomial_is_constant(Polynomial p);
/* Whether no coefficient is negative, so that no value on the natural numbers is. */
bool polynomial_is_natural(Polynomial p);

#endif
