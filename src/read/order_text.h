/* From the words of --order, --precedence, --weights and --status to an order. */
#ifndef SOUR_READ_ORDER_TEXT_H
#define SOUR_READ_ORDER_TEXT_H

#include "order/order.h"
#include "read/source.h"

enum {
    MAX_WEIGHT = 1000000000
};

typedef struct {
    Order *order;    /* all that was said, and defaults for the rest; admissible */
    bool automatic;  /* no kind was named, or "auto": `order->kind` is only what the rest implies */
    bool any;        /* something other than "auto" was said */
    Symbols ranked;  /* the symbols named in the precedence, greatest first */
    Symbols weighed; /* those given a weight */
    Symbols with_status;
} GivenOrder;

/* What `options` says takes the place of what the problem's file says; `options` may be NULL. With
 * no kind, weights imply KBO, a status RPO, an interpretation ORDER_POLY, and a precedence alone
 * LPO (KBO for a presentation). The interpretation is parsed too. Fails with FAULT_INPUT. */
GivenOrder read_order(Pool *pool, const Problem *problem, const OrderText *options);

/* Puts what the options say in place of what `order` says. Options that name another kind of
 * order also drop the weights, status and interpretation that were for the old kind, and "auto"
 * drops all. */
void order_text_override(OrderText *order, const OrderText *options);

typedef enum {
    ORDER_PART_KIND,
    ORDER_PART_PRECEDENCE,
    ORDER_PART_WEIGHTS,
    ORDER_PART_STATUS,
    ORDER_PART_INTERPRETATION,
    ORDER_PARTS
} OrderPartKind;

/* The keyword of each part, which is also its option; then NULL. */
extern const char *const order_part_names[];
/* By OrderKind; then the other words for a kind, and NULL. */
extern const char *const order_kind_names[];

const char **order_text_part(OrderText *order, OrderPartKind part);

typedef struct {
    const Source *source; /* NULL for a part that is left out */
    const char *at, *end;
} OrderPart;

/* Reads an order from stretches of a file, so that messages give their place there. */
GivenOrder read_order_parts(Pool *pool, const Problem *problem, const OrderPart *parts);

#endif
