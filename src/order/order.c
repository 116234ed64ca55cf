#include "order/order.h"

#include "order/poly.h"
#include "util/heap.h"

#include <assert.h>

#define UNRANKED UINT32_MAX

static Order *allocate(Pool *pool, OrderKind kind, uint32_t count) {
    Order *order = pool_new(pool, Order);
    *order = (Order){.kind = kind,
                     .symbol_count = count,
                     .rank = pool_array(pool, uint32_t, count),
                     .weight = pool_array(pool, uint32_t, count),
                     .status = pool_array(pool, ArgumentStatus, count)};
    for (uint32_t symbol = 0; symbol < count; symbol++)
        order->weight[symbol] = 1;
    return order;
}

/* The first `kept` symbols keep the theories that they have in `old`. */
static const Theory *theories(Pool *pool, const Signature *signature, const Order *old,
                              uint32_t kept) {
    if (!signature_has_theory(signature) && !(kept && old->theory))
        return NULL;
    Theory *theory = pool_array(pool, Theory, signature_size(signature));
    bool any = false;
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        theory[symbol] = symbol < kept ? order_theory(old, symbol) : head_theory(signature, symbol);
        any |= theory[symbol] != THEORY_NONE;
    }
    return any ? theory : NULL;
}

Order *order_new(Pool *pool, OrderKind kind, const Signature *signature) {
    Order *order = allocate(pool, kind, signature_size(signature));
    order->theory = theories(pool, signature, NULL, 0);
    order_set_precedence(pool, order, signature, NULL, 0);
    return order;
}

Order *order_extend(Pool *pool, const Order *order, const Signature *signature) {
    Order *wider = allocate(pool, order->kind, signature_size(signature));
    uint32_t old = order->symbol_count;
    uint32_t first = old; /* the rank of the least new symbol */
    wider->interpretation = order->interpretation;
    wider->theory = theories(pool, signature, order, old);
    wider->from_right = order->from_right;
    for (uint32_t symbol = 0; symbol < old; symbol++) {
        wider->weight[symbol] = order->weight[symbol];
        wider->status[symbol] = order->status[symbol];
        wider->rank[symbol] = order->rank[symbol];
        if (order->kind == ORDER_KBO && order->weight[symbol] == 0 &&
            order->rank[symbol] == old - 1) {
            wider->rank[symbol] = wider->symbol_count - 1;
            first--;
        }
    }
    Symbol least = order_least(order, signature);
    for (uint32_t symbol = old; symbol < wider->symbol_count; symbol++) {
        wider->rank[symbol] = first + symbol - old;
        if (order->kind == ORDER_KBO && least != NO_SYMBOL)
            wider->weight[symbol] = order->weight[least];
    }
    return wider;
}

Order *order_with_theory(Pool *pool, const Order *order, const Signature *signature) {
    Order *other = order_extend(pool, order, signature);
    other->theory = theories(pool, signature, NULL, 0);
    other->from_right &= !other->theory;
    return other;
}

Symbol order_disrespected(Pool *pool, const Order *order, const Signature *signature) {
    for (Symbol symbol = 0; signature_has_theory(signature) && symbol < order->symbol_count;
         symbol++) {
        Theory theory = head_theory(signature, symbol);
        if (theory && (order->kind == ORDER_POLY
                           ? !interpretation_respects(pool, order->interpretation, symbol, theory)
                           : order->from_right || order_theory(order, symbol) < theory))
            return symbol;
    }
    return NO_SYMBOL;
}

/* Lower for symbols that come earlier by default. */
static uint32_t default_class(const Order *order, const Signature *signature, Symbol symbol) {
    uint32_t arity = symbol_arity(signature, symbol);
    if (arity == 1)
        return order->kind == ORDER_KBO && order->weight[symbol] == 0 ? 0 : 1;
    return 2 + MAX_ARITY - arity;
}

void order_set_precedence(Pool *pool, Order *order, const Signature *signature,
                          const Symbol *greatest, uint32_t count) {
    uint32_t next = order->symbol_count;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        order->rank[symbol] = UNRANKED;
    for (uint32_t i = 0; i < count; i++) {
        assert(order->rank[greatest[i]] == UNRANKED);
        order->rank[greatest[i]] = --next;
    }
    Heap rest = {0};
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        if (order->rank[symbol] == UNRANKED)
            heap_push(pool, &rest, map_key(default_class(order, signature, (Symbol)symbol), symbol),
                      symbol);
    while (rest.len) {
        task_tick(pool->task);
        order->rank[heap_pop(&rest).value] = --next;
    }
    vec_free(pool, rest);
}

Symbol *order_precedence(Pool *pool, const Order *order) {
    Symbol *symbols = pool_array(pool, Symbol, order->symbol_count);
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        symbols[order->symbol_count - 1 - order->rank[symbol]] = (Symbol)symbol;
    return symbols;
}

Symbol order_inadmissible(const Order *order, const Signature *signature) {
    for (uint32_t symbol = 0; order->kind == ORDER_KBO && symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(signature, (Symbol)symbol);
        bool greatest = order->rank[symbol] == order->symbol_count - 1;
        if (order->weight[symbol] == 0 && (arity == 0 || (arity == 1 && !greatest)))
            return (Symbol)symbol;
    }
    return NO_SYMBOL;
}

bool order_is_total(const Order *order, const Signature *signature) {
    bool has_statuses = order->kind == ORDER_RPO || order->theory;
    for (Symbol symbol = 0; has_statuses && symbol < order->symbol_count; symbol++) {
        Theory theory = head_theory(signature, symbol);
        if (order_theory(order, symbol) > theory ||
            (!theory && order_status(order, symbol).multiset &&
             symbol_arity(signature, symbol) > 1))
            return false;
    }
    return order->kind != ORDER_POLY && !order->from_right;
}

static uint64_t constant_key(const Order *order, uint32_t symbol) {
    return map_key(order->kind == ORDER_KBO ? order->weight[symbol] : 0, order->rank[symbol]);
}

Symbol order_least(const Order *order, const Signature *signature) {
    Symbol least = NO_SYMBOL;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        if (symbol_arity(signature, (Symbol)symbol) == 0 &&
            (least == NO_SYMBOL || constant_key(order, symbol) < constant_key(order, least)))
            least = (Symbol)symbol;
    return least;
}
