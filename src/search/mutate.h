/* Local search among orders: once the guesses are used up, the order search makes small random
 * changes to the precedence and weights of those that did best. */
#ifndef SOUR_SEARCH_MUTATE_H
#define SOUR_SEARCH_MUTATE_H

#include "order/order.h"

/* An LPO or an admissible KBO, a few changes away from `from`, which is one of these too. */
Order *mutate_order(Pool *pool, const Order *from, const Signature *signature, Dice *dice);

#endif
