/* Orders that the shape of a problem suggests. */
#ifndef SOUR_SEARCH_GUESS_H
#define SOUR_SEARCH_GUESS_H

#include "order/order.h"
#include "search/shape.h"

/* How symbols are ranked. Each way starts from: inverses, unary symbols, the others by falling
 * arity, constants, units. */
typedef enum {
    RANK_BY_ARITY,
    RANK_WRITTEN,   /* the root of each left side above the symbols on its right */
    RANK_DIRECTED,  /* the same, with each equation as shape_direct reads it */
    RANK_RARE,      /* among equals, the symbol with fewer uses is greater */
    RANK_FREQUENT,  /* among equals, the symbol with more uses is greater */
    RANK_CONSTANTS, /* constants that are no units above the symbols with several arguments */
    RANK_SUMS,      /* inverses, sums and their units least of all, as abelian groups need */
    RANK_LETTERS,   /* later letters are greater, each inverse just above its letter */
} Ranking;

typedef enum {
    AS_IS,
    WEIGHTLESS, /* KBO: the greatest symbol weighs 0, if it is unary */
    MIRRORED,   /* RPO: arguments are compared from the right */
} Twist;

typedef struct {
    OrderKind kind;
    Ranking ranking;
    Twist twist;
} Guess;

Order *guess_order(Pool *pool, const Shape *shape, Guess guess);

/* The guess to stake a long run on. */
Guess guess_favourite(const Shape *shape, OrderKind kind);

/* The guesses worth a try, likeliest first. Returns false past the last. */
bool guess_number(const Shape *shape, bool ordered, uint32_t number, Guess *guess);

#endif
