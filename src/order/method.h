/* What each kind of order provides to compare.c. */
#ifndef SOUR_ORDER_METHOD_H
#define SOUR_ORDER_METHOD_H

#include "order/order.h"

struct Comparator {
    Pool *pool;
    const Order *order;
    const Bank *bank; /* may be cleared between two comparisons: see Bank.generation */
    const uint32_t *variable_rank;
    void *state;                 /* the method's own, NULL at first */
    struct AcComparator *modulo; /* for an order with a theory, NULL at first */
};

/* Each is called with s != t. */
bool lpo_greater(Comparator *comparator, Term s, Term t);
bool kbo_greater(Comparator *comparator, Term s, Term t);
bool rpo_greater(Comparator *comparator, Term s, Term t);
/* LPO read from the right. It orders only two chains of unary symbols above the same term. */
bool mirror_greater(Comparator *comparator, Term s, Term t);

/* COMPARE_NONE if some variable occurs more often in t than in s, else how their weights compare.
 */
Comparison kbo_weigh(Comparator *comparator, Term s, Term t);

/* AC-RPO or ACKBO. Unless `both_ways`, it gives COMPARE_NONE for COMPARE_LESS. */
Comparison modulo_compare(Comparator *comparator, Term s, Term t, bool both_ways);

#endif
