/* Families of orders as formulas: the parameters are variables, and "s > t" is a literal.
 *
 * In every model, the decoded order bears out each literal that is true. For LPO and KBO the
 * converse holds too, but modulo a theory only for small terms.
 *
 * If the signature has a theory, all orders of a family respect it, and path orders filter no
 * arguments. */
#ifndef SOUR_SAT_ENCODING_H
#define SOUR_SAT_ENCODING_H

#include "order/order.h"
#include "sat/sat.h"

typedef struct {
    OrderKind kind; /* ORDER_RPO chooses a status for each symbol */
    uint32_t bits;  /* of a KBO weight, or of a polynomial's constant */
    /* For ORDER_POLY: */
    uint32_t factor_bits; /* of the other coefficients */
    uint32_t value_bits;  /* of the coefficients in the value of any term compared; 0: no bound */
    bool quadratic;       /* with products of two arguments, and squares under unary symbols */
    /* These give reduction pairs, for termination proofs; they are no orders for completion. */
    bool weak;          /* LPO, RPO and polynomials may disregard arguments */
    bool clipped;       /* with negative constants; needs `weak` */
    uint32_t dimension; /* above 1 for matrices */
} Family;

/* What an argument filtering leaves of a symbol. */
typedef struct {
    bool collapses; /* the one argument kept takes the place of the term */
    uint32_t count;
    const uint32_t *kept; /* argument indexes, most significant first */
} Filter;

typedef struct Encoding Encoding;

/* The encoding reads the terms of `bank`, which may grow but is not cleared meanwhile. The
 * signature does not grow. Several encodings may share one formula. */
Encoding *encoding_new(Sat *sat, const Signature *signature, const Bank *bank, Family family);

Literal encode_greater(Encoding *encoding, Term s, Term t);
/* Greater or equivalent. Under a polynomial: nowhere smaller. */
Literal encode_at_least(Encoding *encoding, Term s, Term t);
/* False only if the order disregards that argument. */
Literal encode_regards(Encoding *encoding, Symbol symbol, uint32_t index);

/* The order of the last model. */
Order *decode_order(Encoding *encoding, Pool *pool);
/* For a weak LPO or RPO, by symbol: the filtering to apply before that order. Otherwise NULL. */
Filter *decode_filters(Encoding *encoding, Pool *pool);

#endif
