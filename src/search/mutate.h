/* Random steps from one order to a near one. */
#ifndef SOUR_SEARCH_MUTATE_H
#define SOUR_SEARCH_MUTATE_H

#include "order/order.h"

/* An LPO or an admissible KBO, a few changes away from `from`, which is one of these too. */
Order *mutate_order(Pool *pool, const Order *from, const Signature *signature, Dice *dice);

#endif
