/* Polynomial interpretations as the user writes them: 'x*y = x(1+2y); i(x) = x^2; e = 2; from 2'.
 *
 * The domain is the integers from the bound on. Without "from", the bound is the least constant, or
 * 2 if no constant is given. A constant that is left out is the bound, and any other symbol the sum
 * of its arguments plus 1. */
#ifndef SOUR_READ_INTERPRETATION_H
#define SOUR_READ_INTERPRETATION_H

#include "order/poly.h"

/* Fails with FAULT_INPUT, also when a polynomial is not strictly monotone on the domain. */
const Interpretation *read_interpretation(Pool *pool, const Signature *signature, const char *text);

#endif
