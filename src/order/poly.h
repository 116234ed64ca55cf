/* Polynomial interpretations, and comparison of terms by their values.
 *
 * A term's value is a vector of integers, each at least the bound. One value is greater than
 * another when its first row is, and no row is smaller. An Order has dimension 1; linear
 * polynomials in more dimensions are the matrix interpretations of termination proofs. */
#ifndef SOUR_ORDER_POLY_H
#define SOUR_ORDER_POLY_H

#include "order/order.h"
#include "order/polynomial.h"

/* Row r of symbol f is at [f * dimension + r], and row r of argument i is the unknown
 * i * dimension + r. A symbol added to the signature later is the bound plus 1 plus all by which
 * its arguments exceed the bound. */
typedef struct Interpretation {
    uint32_t symbol_count, dimension;
    Integer bound;
    bool clipped;        /* linear, perhaps with negative constants; a value below 0 counts as 0 */
    Polynomial *given;   /* as the user sees it */
    Polynomial *shifted; /* the same function with the bound moved to 0 */
} Interpretation;

/* Every symbol must then be set. */
Interpretation *interpretation_new(Pool *pool, const Signature *signature, uint32_t dimension,
                                   Integer bound);
void interpretation_set(Pool *pool, Interpretation *interpretation, const Signature *signature,
                        Symbol symbol, uint32_t row, Polynomial polynomial);

/* Whether the coefficients show that the symbol's value stays in the domain and never falls as
 * an argument grows. */
bool interpretation_is_monotone(const Interpretation *interpretation, Symbol symbol);
/* For such a symbol: whether its value rises whenever that argument does. An Order needs this of
 * every argument. */
bool interpretation_is_strict(const Interpretation *interpretation, Symbol symbol, uint32_t index);
/* Whether the value depends on that argument at all. */
bool interpretation_regards(const Interpretation *interpretation, Symbol symbol, uint32_t index);

/* Whether the function of a binary symbol obeys the laws of the theory. In one dimension, those
 * that are AC are axy + b(x + y) + c with ac + b = b^2 (Ben Cherifa and Lescanne). */
bool interpretation_respects(Pool *pool, const Interpretation *interpretation, Symbol symbol,
                             Theory theory);

/* Compares coefficient by coefficient: COMPARE_GREATER if s > t for all values of the variables,
 * COMPARE_EQUAL if s >= t, and otherwise COMPARE_NONE. */
Comparison poly_compare(Comparator *comparator, Term s, Term t);

#endif
