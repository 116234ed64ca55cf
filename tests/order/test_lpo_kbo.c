/* LPO and KBO: their definitions, the laws of a reduction order, and terms that are huge as trees.
 */
#include "support/fixture.h"

#include "order/balance.h"

enum {
    VARIABLES = 3,
    ROUNDS = 6000
};

// NOLINTBEGIN(misc-no-recursion)
static int64_t measure(const Bank *bank, const Order *order, Term term, Term variable) {
    int64_t sum = term == variable;
    if (!variable)
        sum = term_is_variable(bank, term) ? 1 : order->weight[term_head(bank, term)];
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        sum += measure(bank, order, term_arg(bank, term, i), variable);
    return sum;
}

static Comparison weights_by_definition(Bank *bank, const Order *order, Term s, Term t) {
    for (uint32_t v = 0; v < VARIABLES; v++)
        if (measure(bank, order, s, term_variable(bank, v)) <
            measure(bank, order, t, term_variable(bank, v)))
            return COMPARE_NONE;
    int64_t difference = measure(bank, order, s, NO_TERM) - measure(bank, order, t, NO_TERM);
    if (!difference)
        return COMPARE_EQUAL;
    return difference > 0 ? COMPARE_GREATER : COMPARE_LESS;
}

static bool by_definition(Bank *bank, const Order *order, Term s, Term t) {
    if (s == t || term_is_variable(bank, s))
        return false;
    if (term_is_variable(bank, t))
        return term_contains(bank, s, t);
    bool root = order->rank[term_head(bank, s)] > order->rank[term_head(bank, t)];
    if (term_head(bank, s) == term_head(bank, t)) {
        uint32_t i = 0;
        while (term_arg(bank, s, i) == term_arg(bank, t, i))
            i++;
        root = by_definition(bank, order, term_arg(bank, s, i), term_arg(bank, t, i));
    }
    if (order->kind == ORDER_KBO) {
        Comparison weights = weights_by_definition(bank, order, s, t);
        return weights == COMPARE_GREATER || (weights == COMPARE_EQUAL && root);
    }
    for (uint32_t i = 0; i < term_arity(bank, s); i++)
        if (term_arg(bank, s, i) == t || by_definition(bank, order, term_arg(bank, s, i), t))
            return true;
    for (uint32_t i = 0; i < term_arity(bank, t); i++)
        root = root && by_definition(bank, order, s, term_arg(bank, t, i));
    return root;
}
// NOLINTEND(misc-no-recursion)

static Comparator *sample_order(Fixture *f, OrderKind kind) {
    parse(f, "f(g(a),k(i(b),a,a))");
    Order *order = order_of(f, kind, "i b f k a g");
    order->weight[symbol_of(f, "i")] = order->weight[symbol_of(f, "f")] = 0;
    order->weight[symbol_of(f, "a")] = 2;
    return comparator_new(f->pool, order, f->bank);
}

static void agree_with_their_definitions(Fixture *f) {
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        Comparator *comparator = sample_order(f, kind);
        Balance balance = {0};
        for (uint32_t round = 0; round < 4 * ROUNDS; round++) {
            Term s = random_term(f, round % 5, VARIABLES);
            Term t = random_term(f, round % 4, round % 2 + 1);
            assert_int_equal(order_greater(comparator, s, t),
                             by_definition(f->bank, comparator->order, s, t));
            assert_int_equal(balance_weigh(comparator, &balance, s, t),
                             weights_by_definition(f->bank, comparator->order, s, t));
        }
    }
}

static void are_reduction_orders(Fixture *f) {
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        Comparator *comparator = sample_order(f, kind);
        for (uint32_t round = 0; round < ROUNDS; round++) {
            Term s = random_term(f, 3, 2);
            Term t = random_term(f, 2, 2);
            Term u = random_term(f, 2, 2);
            assert_int_not_equal(
                order_compare(comparator, random_term(f, 3, 0), random_term(f, 3, 0)),
                COMPARE_NONE);
            for (uint32_t i = 0; i < term_arity(f->bank, s); i++)
                assert_true(order_greater(comparator, s, term_arg(f->bank, s, i)));
            if (!order_greater(comparator, s, t))
                continue;
            assert_false(order_greater(comparator, t, s));
            assert_true(!order_greater(comparator, t, u) || order_greater(comparator, s, u));
            Term values[] = {u, random_term(f, 2, 3)};
            Term instance = term_substitute(f->bank, s, values, 2);
            assert_true(
                order_greater(comparator, instance, term_substitute(f->bank, t, values, 2)));
            Term above = term_binary(f->bank, symbol_of(f, "f"), u, s);
            assert_true(
                order_greater(comparator, above, term_binary(f->bank, symbol_of(f, "f"), u, t)));
        }
    }
}

static void assumptions_hold_of_their_instances(Fixture *f) {
    static const uint32_t ranks[] = {1, 0};
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        Comparator *plain = sample_order(f, kind);
        Comparator *assuming = sample_order(f, kind);
        comparator_assume(assuming, ranks);
        assert_true(order_greater(assuming, parse(f, "f(x,y)"), parse(f, "f(y,x)")));
        for (uint32_t round = 0; round < 4 * ROUNDS; round++) {
            Term s = random_term(f, 2, 2);
            Term t = random_term(f, 2, 2);
            Term values[] = {random_term(f, 2, 0), random_term(f, 2, 0)};
            if (!order_greater(plain, values[0], values[1]) || !order_greater(assuming, s, t))
                continue;
            s = term_substitute(f->bank, s, values, 2);
            assert_true(order_greater(plain, s, term_substitute(f->bank, t, values, 2)));
        }
    }
}

static Term doubled(Fixture *f, const char *leaf, uint32_t height) {
    Term term = parse(f, leaf);
    for (uint32_t i = 0; i < height; i++)
        term = term_binary(f->bank, symbol_of(f, "f"), term, term);
    return term;
}

static void weights_pass_64_bits(Fixture *f) {
    parse(f, "f(g(a),b)");
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        Comparator *comparator = comparator_new(f->pool, order_of(f, kind, "g f a b"), f->bank);
        assert_int_equal(order_compare(comparator, doubled(f, "a", 300), doubled(f, "b", 300)),
                         COMPARE_GREATER);
        assert_int_equal(order_compare(comparator, doubled(f, "x", 300), doubled(f, "x", 301)),
                         COMPARE_LESS);
        assert_int_equal(
            order_compare(comparator, doubled(f, "f(x,y)", 300), doubled(f, "f(y,x)", 300)),
            COMPARE_NONE);
        Term wrapped = term_unary(f->bank, symbol_of(f, "g"), doubled(f, "x", 299));
        assert_int_equal(order_compare(comparator, wrapped, doubled(f, "x", 300)),
                         kind == ORDER_LPO ? COMPARE_GREATER : COMPARE_LESS);
    }
}

static void weights_must_be_admissible(Fixture *f) {
    parse(f, "f(g(a),i(a))");
    const Signature *signature = f->problem->signature;
    Order *order = order_of(f, ORDER_KBO, "i g");
    order->weight[symbol_of(f, "i")] = order->weight[symbol_of(f, "f")] = 0;
    assert_int_equal(order_inadmissible(order, signature), NO_SYMBOL);
    order->weight[symbol_of(f, "a")] = 0;
    assert_int_equal(order_inadmissible(order, signature), symbol_of(f, "a"));
    order->weight[symbol_of(f, "g")] = 0;
    assert_int_equal(order_inadmissible(order, signature), symbol_of(f, "g"));
}

static void new_symbols_keep_the_old_order(Fixture *f) {
    parse(f, "f(a,i(b))");
    Order *lpo = order_of(f, ORDER_LPO, "");
    Order *kbo = order_of(f, ORDER_KBO, "");
    parse(f, "c");
    const Signature *signature = f->problem->signature;
    assert_memory_equal(order_extend(f->pool, lpo, signature)->rank, ((uint32_t[]){2, 1, 3, 0, 4}),
                        5 * sizeof(uint32_t));
    kbo->weight[symbol_of(f, "i")] = 0;
    kbo->weight[symbol_of(f, "a")] = kbo->weight[symbol_of(f, "b")] = 5;
    kbo = order_extend(f->pool, kbo, signature);
    assert_memory_equal(kbo->rank, ((uint32_t[]){2, 1, 4, 0, 3}), 5 * sizeof(uint32_t));
    assert_int_equal(order_least(kbo, signature), symbol_of(f, "b"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(agree_with_their_definitions),
        fixture_test(are_reduction_orders),
        fixture_test(assumptions_hold_of_their_instances),
        fixture_test(weights_pass_64_bits),
        fixture_test(weights_must_be_admissible),
        fixture_test(new_symbols_keep_the_old_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
