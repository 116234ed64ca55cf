#include "support/ground_families.h"

#include <stdio.h>

Term tower(Fixture *fixture, const char *symbol, uint32_t height, Term base) {
    Symbol head = symbol_of(fixture, symbol);
    for (; height; height--)
        base = term_unary(fixture->bank, head, base);
    return base;
}

Order *assume_doubling(Fixture *fixture, uint32_t n) {
    Problem *problem = fixture->problem;
    Symbols precedence = {0};
    char text[64];
    for (uint32_t i = 0; i <= n; i++) {
        (void)snprintf(text, sizeof text, "a%u", i);
        vec_push(problem->pool, precedence, term_symbol(fixture->bank, parse(fixture, text)));
    }
    for (uint32_t i = 0; i < n; i++) {
        (void)snprintf(text, sizeof text, "a%u = f(a%u,a%u)", i, i + 1, i + 1);
        assume(fixture, text);
    }
    assume(fixture, "f(a0,a0) = b");
    Order *order = order_new(problem->pool, ORDER_LPO, problem->signature);
    order_set_precedence(problem->pool, order, problem->signature, precedence.at, precedence.len);
    return order;
}

Order *assume_counter(Fixture *fixture, uint32_t n) {
    parse(fixture, "f(g(c))");
    Term c = parse(fixture, "c");
    for (uint32_t i = 0; i <= n; i++)
        problem_add(fixture->problem, (Pair){tower(fixture, "f", 1, tower(fixture, "g", i, c)),
                                             tower(fixture, "g", 1, tower(fixture, "f", i, c))});
    return order_of(fixture, ORDER_LPO, "f g c");
}

Order *assume_gcd(Fixture *fixture, uint32_t n) {
    static const uint32_t factors[] = {2, 4, 5};
    parse(fixture, "f(a)");
    Term a = parse(fixture, "a");
    for (size_t i = 0; i < 3; i++)
        problem_add(fixture->problem, (Pair){tower(fixture, "f", factors[i] * n, a), a});
    return order_of(fixture, ORDER_LPO, "f a");
}

static void shuffle(Fixture *fixture, uint32_t *numbers, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = dice_roll(&fixture->dice, i + 1);
        numbers[i] = numbers[other];
        numbers[other] = i;
    }
}

Order *shuffled_order(Fixture *fixture, OrderKind kind, bool multisets) {
    const Problem *problem = fixture->problem;
    Order *order = order_new(problem->pool, kind, problem->signature);
    shuffle(fixture, order->rank, order->symbol_count);
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        uint32_t arity = symbol_arity(problem->signature, (Symbol)symbol);
        bool may_be_free = arity > 1 || (arity && order->rank[symbol] == order->symbol_count - 1);
        if (kind == ORDER_KBO)
            order->weight[symbol] = dice_roll(&fixture->dice, 3) + !may_be_free;
        if (kind != ORDER_RPO || arity < 2)
            continue;
        uint32_t *permutation = pool_array(problem->pool, uint32_t, arity);
        shuffle(fixture, permutation, arity);
        order->status[symbol] = multisets && dice_roll(&fixture->dice, 2)
                                    ? (ArgumentStatus){.multiset = true}
                                    : (ArgumentStatus){.permutation = permutation};
    }
    return order;
}

Outcome outcome_of(Fixture *fixture, Engine engine, Settings settings) {
    Outcome outcome = {0};
    engine(fixture->problem, &settings, &outcome);
    return outcome;
}
