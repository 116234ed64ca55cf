/* The one guesser of orders, for the order search and the prover alike. It looks at the shape of
 * the equations, never at names, and takes time in proportion to their size. */
#ifndef SOUR_SEARCH_GUESS_H
#define SOUR_SEARCH_GUESS_H

#include "portfolio/job.h"
#include "search/shape.h"

Order *guess_order(Pool *pool, const ProblemShape *shape, OrderGuess guess);

/* The guess to stake a long run on. */
OrderGuess guess_favourite(const ProblemShape *shape, OrderKind kind);

/* The guesses worth a try, likeliest first. Returns false past the last. */
bool guess_number(const ProblemShape *shape, bool ordered, uint32_t number, OrderGuess *guess);

#endif
