/* Polynomials as they are written by hand: "x(1 + 2y) - x^2 * y". */
#ifndef SOUR_READ_POLYNOMIAL_H
#define SOUR_READ_POLYNOMIAL_H

#include "order/polynomial.h"
#include "read/builder.h"

/* `unknowns` has their names by number. Returns NULL, or what is wrong with the text. */
const char *read_polynomial(Pool *pool, Name text, const Names *unknowns, Polynomial *result);

#endif
