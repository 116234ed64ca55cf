/* Comparison under any kind of order. */
#include "order/method.h"
#include "order/poly.h"

Comparator *comparator_new(Pool *pool, const Order *order, const Bank *bank) {
    Comparator *comparator = pool_new(pool, Comparator);
    *comparator = (Comparator){.pool = pool, .order = order, .bank = bank};
    return comparator;
}

void comparator_assume(Comparator *comparator, const uint32_t *rank) {
    comparator->variable_rank = comparator->order->theory ? NULL : rank;
}

/* Polynomials that respect a theory need no flat terms. */
static bool needs_flat_terms(const Order *order) {
    return order->theory && order->kind != ORDER_POLY;
}

/* The laws change no weight, so most pairs are decided by ACKBO before they are made flat. */
static Comparison compare_modulo(Comparator *comparator, Term s, Term t, bool both_ways) {
    const Bank *bank = comparator->bank;
    uint32_t left = term_cell(bank, s)->variables;
    uint32_t right = term_cell(bank, t)->variables;
    if ((right & ~left) && (!both_ways || (left & ~right)))
        return COMPARE_NONE;
    Comparison weights =
        comparator->order->kind == ORDER_KBO ? kbo_weigh(comparator, s, t) : COMPARE_EQUAL;
    if (weights == COMPARE_GREATER)
        return COMPARE_GREATER;
    if (weights == COMPARE_EQUAL)
        return modulo_compare(comparator, s, t, both_ways);
    weights = both_ways ? kbo_weigh(comparator, t, s) : COMPARE_NONE;
    if (weights == COMPARE_EQUAL)
        weights = modulo_compare(comparator, t, s, false);
    return weights == COMPARE_GREATER ? COMPARE_LESS : COMPARE_NONE;
}

bool order_greater(Comparator *comparator, Term s, Term t) {
    if (s == t)
        return false;
    if (needs_flat_terms(comparator->order))
        return compare_modulo(comparator, s, t, false) == COMPARE_GREATER;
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
    if (needs_flat_terms(comparator->order))
        return compare_modulo(comparator, s, t, true);
    if (order_greater(comparator, s, t))
        return COMPARE_GREATER;
    return order_greater(comparator, t, s) ? COMPARE_LESS : COMPARE_NONE;
}
