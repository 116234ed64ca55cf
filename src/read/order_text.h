/* From the words of --order, --precedence, --weights and --status to an order. */
#ifndef SOUR_READ_ORDER_TEXT_H
#define SOUR_READ_ORDER_TEXT_H

#include "order/order.h"
#include "problem/problem.h"

typedef struct {
    Order *order;    /* all that was said, and defaults for the rest; admissible */
    bool automatic;  /* no kind was named, or "auto": `order->kind` is only what the rest implies */
    bool any;        /* something other than "auto" was said */
    Symbols ranked;  /* the symbols named in the precedence, greatest first */
    Symbols weighed; /* those given a weight */
    Symbols with_status;
} OrderWish;

/* What `options` says takes the place of what the problem's file says; `options` may be NULL. With
 * no kind, weights imply KBO, a status RPO, an interpretation ORDER_POLY, and a precedence alone
 * LPO (KBO for a presentation). The interpretation is parsed too. Fails with FAULT_INPUT. */
OrderWish read_order(Pool *pool, const Problem *problem, const OrderText *options);

#endif
