#include "support/fixture.h"
#include "term/walk.h"

enum {
    ROUNDS = 300,
    TERMS = 12
};

static Comparison compare(Fixture *fixture, const Order *order, const char *s, const char *t) {
    Pair pair = {parse(fixture, s), parse(fixture, t)};
    return order_compare(comparator_new(fixture->pool, order, fixture->bank), pair.lhs, pair.rhs);
}

static void statuses_decide(Fixture *fixture) {
    parse(fixture, "h(f(x,y),s(x),a)");
    Order *order = order_of(fixture, ORDER_RPO, "h f s a");
    ArgumentStatus *f = &order->status[symbol_of(fixture, "f")];
    assert_int_equal(compare(fixture, order, "f(f(x,y),z)", "f(x,f(y,z))"), COMPARE_GREATER);
    assert_int_equal(compare(fixture, order, "f(s(x),y)", "f(y,x)"), COMPARE_NONE);
    f->permutation = (uint32_t[]){1, 0};
    assert_int_equal(compare(fixture, order, "f(f(x,y),z)", "f(x,f(y,z))"), COMPARE_LESS);
    *f = (ArgumentStatus){.multiset = true};
    assert_int_equal(compare(fixture, order, "f(f(x,y),z)", "f(x,f(y,z))"), COMPARE_NONE);
    assert_int_equal(compare(fixture, order, "f(s(x),y)", "f(y,x)"), COMPARE_GREATER);
    assert_int_equal(compare(fixture, order, "s(f(x,y))", "f(y,x)"), COMPARE_GREATER);
    assert_int_equal(compare(fixture, order, "f(x,y)", "f(y,x)"), COMPARE_NONE);
    order->status[symbol_of(fixture, "h")].permutation = (uint32_t[]){1, 2, 0};
    assert_int_equal(compare(fixture, order, "h(x,y,s(z))", "h(s(x),y,z)"), COMPARE_GREATER);
    assert_int_equal(compare(fixture, order, "h(x,y,s(z))", "h(x,s(y),z)"), COMPARE_LESS);
}

static Order *random_order(Fixture *fixture, bool with_status) {
    static const uint32_t turned[] = {1, 0};
    static const uint32_t rotated[] = {2, 0, 1};
    static const char *const precedences[] = {"f g h a b", "a h g f b", "g b f a h", "h a b g f"};
    fixture_reset(fixture);
    parse(fixture, "h(f(a,b),g(a),a)");
    Order *order = order_of(fixture, ORDER_RPO, precedences[dice_roll(&fixture->dice, 4)]);
    for (uint32_t i = 0; i < 2 && with_status; i++) {
        uint32_t roll = dice_roll(&fixture->dice, 3);
        const uint32_t *permutation = i ? rotated : turned;
        order->status[symbol_of(fixture, i ? "h" : "f")] =
            (ArgumentStatus){roll == 0, roll == 1 ? permutation : NULL};
    }
    return order;
}

static void without_status_it_is_lpo(Fixture *fixture) {
    for (uint32_t round = 0; round < ROUNDS; round++) {
        Order *rpo = random_order(fixture, false);
        Order lpo = *rpo;
        lpo.kind = ORDER_LPO;
        Comparator *first = comparator_new(fixture->pool, rpo, fixture->bank);
        Comparator *second = comparator_new(fixture->pool, &lpo, fixture->bank);
        for (uint32_t i = 0; i < TERMS; i++) {
            Term s = random_term(fixture, 4, 2);
            Term t = random_term(fixture, 4, 2);
            assert_int_equal(order_compare(first, s, t), order_compare(second, s, t));
        }
    }
}

static void it_is_a_simplification_order(Fixture *fixture) {
    uint32_t decreases = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        Order *order = random_order(fixture, true);
        Bank *bank = fixture->bank;
        Comparator *comparator = comparator_new(fixture->pool, order, bank);
        Term terms[TERMS];
        for (uint32_t i = 0; i < TERMS; i++)
            terms[i] = random_term(fixture, 3, 2);
        for (uint32_t i = 0; i < TERMS * TERMS; i++) {
            Term s = terms[i / TERMS];
            Term t = terms[i % TERMS];
            if (!order_greater(comparator, s, t)) {
                assert_true(s == t || !term_contains(bank, s, t));
                continue;
            }
            decreases++;
            assert_false(order_greater(comparator, t, s));
            for (uint32_t k = 0; k < TERMS; k++)
                if (order_greater(comparator, t, terms[k]))
                    assert_true(order_greater(comparator, s, terms[k]));
            assert_true(order_greater(comparator, term_substitute(bank, s, terms, 2),
                                      term_substitute(bank, t, terms, 2)));
            Symbol f = symbol_of(fixture, "f");
            assert_true(order_greater(comparator, term_binary(bank, f, terms[0], s),
                                      term_binary(bank, f, terms[0], t)));
        }
    }
    assert_true(decreases > ROUNDS);
}

static void deep_and_shared_terms(Fixture *fixture) {
    Order *order = random_order(fixture, false);
    order_set_precedence(fixture->pool, order, fixture->problem->signature,
                         (Symbol[]){symbol_of(fixture, "a"), symbol_of(fixture, "b")}, 2);
    order->status[symbol_of(fixture, "f")].multiset = true;
    Pair pair = {parse(fixture, "a"), parse(fixture, "b")};
    for (uint32_t i = 0; i < 200000; i++)
        pair = (Pair){term_binary(fixture->bank, symbol_of(fixture, "f"), pair.lhs, pair.lhs),
                      term_binary(fixture->bank, symbol_of(fixture, "f"), pair.rhs, pair.rhs)};
    Comparator *comparator = comparator_new(fixture->pool, order, fixture->bank);
    assert_true(order_greater(comparator, pair.lhs, pair.rhs));
    assert_false(order_greater(comparator, pair.rhs, pair.lhs));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(statuses_decide),
        fixture_test(without_status_it_is_lpo),
        fixture_test(it_is_a_simplification_order),
        fixture_test(deep_and_shared_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
