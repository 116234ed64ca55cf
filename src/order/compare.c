/* Comparison under any kind of order. */
#include "order/method.h"
#include "order/poly.h"

Comparator *comparator_new(Pool *pool, const Order *order, const Bank *bank) {
    Comparator *comparator = pool_new(pool, Comparator);
    *comparator = (Comparator){.pool = pool, .order = order, .bank = bank};
    return comparator;
}

void comparator_assume(Comparator *comparator, const uint32_t *rank) {
    comparator->variable_rank = rank;
}

bool order_greater(Comparator *comparator, Term s, Term t) {
    if (s == t)
        return false;
    switch (comparator->order->kind) {
    case ORDER_LPO:
        return comparator->order->from_right ? mirror_greater(comparator, s, t)
                                             : lpo_greater(comparator, s, t);
    case ORDER_KBO:
        return kbo_greater(comparator, s, t);
    case ORDER_RPO:
        return rpo_greater(comparator, s, t);
    case ORDER_POLY:
        return poly_compare(comparator, s, t) == COMPARE_GREATER;
    }
    return false;
}

Comparison order_compare(Comparator *comparator, Term s, Term t) {
    if (s == t)
        return COMPARE_EQUAL;
    if (order_greater(comparator, s, t))
        return COMPARE_GREATER;
    return order_greater(comparator, t, s) ? COMPARE_LESS : COMPARE_NONE;
}
