/* The least ground term of each sort. Ordered rewriting puts it for a variable that only the result
 * side of an equation has. With one sort it is a constant, but a sort may have none, or one that is
 * greater than some compound term. The search is that for shortest paths in a grammar (Knuth), in
 * rounds over the signature, of which there are at most as many as sorts, and one more. */
#ifndef SOUR_REWRITE_LEAST_H
#define SOUR_REWRITE_LEAST_H

#include "order/order.h"
#include "term/sorts.h"

/* By sort, with NO_TERM where there is none. The order must be total. Of the symbols from
 * `functions_end` on, only the constants are used. */
Terms least_ground_terms(Pool *pool, const Order *order, const Signature *signature, Bank *bank,
                         Symbol functions_end);

#endif
