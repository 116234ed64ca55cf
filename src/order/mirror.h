/* The recursive path order on words, read from either end. */
#ifndef SOUR_ORDER_MIRROR_H
#define SOUR_ORDER_MIRROR_H

#include "order/order.h"

/* Compares two arrays of ranks as LPO compares chains of unary symbols, in linear time. */
Comparison compare_ranks(const uint32_t *u, uint32_t u_length, const uint32_t *v, uint32_t v_length,
                         bool from_right);

#endif
