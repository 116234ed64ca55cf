/* A pinned equation is one whose direction the user has fixed. The order search tries only orders
 * in which all of them decrease, and refuses early those that no order could orient. */
#ifndef SOUR_SEARCH_PINS_H
#define SOUR_SEARCH_PINS_H

#include "order/order.h"
#include "problem/problem.h"

bool has_pins(const Problem *problem);

/* The first pinned equation that does not decrease in the order, or NULL. */
const Equation *pin_against(Pool *pool, const Problem *problem, const Order *order);

/* Fails with FAULT_INPUT if a pinned equation is no rewrite rule, or the pins are seen to loop. */
void pins_check_possible(const Problem *problem);

#endif
