/* The formulas against the orders that they decode to. */
#include "support/fixture.h"
#include "termination/reduction.h"

enum {
    ROUNDS = 30,
    PAIRS = 10
};

/* Random demands lead to varied models; every literal is then held against the decoded order. */
static uint32_t try_models(Fixture *fixture, Family family, bool exact) {
    Pool *pool = pool_child(fixture->pool);
    const Signature *signature = fixture->problem->signature;
    Sat *sat = sat_new(pool, 1000000);
    Encoding *encoding = encoding_new(sat, signature, fixture->bank, family);
    Pair pairs[PAIRS];
    Literal literals[2 * PAIRS];
    uint32_t decreases = 0;
    for (size_t i = 0; i < PAIRS; i++) {
        pairs[i] = (Pair){random_term(fixture, 3, 2), random_term(fixture, 2, 2)};
        literals[2 * i] = encode_greater(encoding, pairs[i].lhs, pairs[i].rhs);
        literals[2 * i + 1] = encode_at_least(encoding, pairs[i].lhs, pairs[i].rhs);
    }
    for (uint32_t model = 0; model < PAIRS; model++) {
        Literal demands[] = {literals[dice_roll(&fixture->dice, 2 * PAIRS)],
                             literals[dice_roll(&fixture->dice, 2 * PAIRS)]};
        if (sat_solve(sat, demands, 2, 200) != SAT_SATISFIABLE)
            continue;
        ReductionPair order = {decode_order(encoding, pool), decode_filters(encoding, pool)};
        assert_true(reduction_is_valid(pool, &order, signature, !family.weak));
        assert_int_equal(order_disrespected(pool, order.order, signature), NO_SYMBOL);
        ReductionComparator *comparator = reduction_comparator_new(pool, &order, fixture->bank);
        for (size_t i = 0; i < PAIRS; i++) {
            Comparison truth = reduction_compare(comparator, pairs[i]);
            decreases += sat_value(sat, literals[2 * i]);
            if (sat_value(sat, literals[2 * i]) || exact)
                assert_int_equal(sat_value(sat, literals[2 * i]), truth == COMPARE_GREATER);
            if (sat_value(sat, literals[2 * i + 1]) || exact)
                assert_int_equal(sat_value(sat, literals[2 * i + 1]), truth != COMPARE_NONE);
        }
    }
    pool_free(pool);
    return decreases;
}

static void try_family(Fixture *fixture, Family family, bool exact) {
    uint32_t decreases = 0;
    parse(fixture, family.quadratic ? "f(g(a),b)" : "h(f(a,b),g(a),k(a))");
    for (uint32_t round = 0; round < ROUNDS; round++)
        decreases += try_models(fixture, family, exact);
    assert_true(decreases > ROUNDS / 2);
}

static void lpo(Fixture *fixture) {
    try_family(fixture, (Family){.kind = ORDER_LPO}, true);
    try_family(fixture, (Family){.kind = ORDER_LPO, .weak = true}, true);
}

static void rpo(Fixture *fixture) {
    try_family(fixture, (Family){.kind = ORDER_RPO}, false);
    try_family(fixture, (Family){.kind = ORDER_RPO, .weak = true}, false);
}

static void kbo(Fixture *fixture) {
    try_family(fixture, (Family){.kind = ORDER_KBO, .bits = 2}, true);
}

static void polynomials(Fixture *fixture) {
    Family family = {.kind = ORDER_POLY, .bits = 2, .factor_bits = 2, .value_bits = 6};
    try_family(fixture, family, true);
    family.weak = family.clipped = true;
    try_family(fixture, family, true);
}

static void quadratic_polynomials(Fixture *fixture) {
    try_family(fixture, (Family){ORDER_POLY, 1, 1, .value_bits = 6, .quadratic = true}, false);
}

static void matrices(Fixture *fixture) {
    try_family(fixture, (Family){ORDER_POLY, 1, 1, .value_bits = 3, .weak = true, .dimension = 2},
               true);
}

static void declare_theories(Fixture *fixture, const char *symbols) {
    parse(fixture, symbols);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "p"), THEORY_AC);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "m"), THEORY_AC);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "c"), THEORY_C);
}

/* Pairs of sums, with few symbols so that their weights often tie. */
static void path_orders_and_kbo_are_exact_on_small_sums(Fixture *fixture) {
    declare_theories(fixture, "p(m(a,b),c(g(a),a))");
    const Signature *signature = fixture->problem->signature;
    uint32_t decreases = 0;
    for (uint32_t round = 0; round < 2000; round++) {
        Pool *pool = pool_child(fixture->pool);
        Sat *sat = sat_new(pool, 1000000);
        Family family = {.kind = round % 2 ? ORDER_LPO : ORDER_KBO, .bits = 1};
        Encoding *encoding = encoding_new(sat, signature, fixture->bank, family);
        Term sides[2];
        for (uint32_t i = 0; i < 2; i++) {
            sides[i] = random_term(fixture, 2, round % 3);
            for (uint32_t more = 1 + dice_roll(&fixture->dice, 2); more; more--)
                sides[i] = term_binary(fixture->bank, symbol_of(fixture, "p"), sides[i],
                                       random_term(fixture, more % 2, round % 3));
        }
        Literal greater = encode_greater(encoding, sides[0], sides[1]);
        for (Literal demand = greater, i = 0; i < 2; i++, demand = -demand) {
            if (sat_solve(sat, &demand, 1, 0) != SAT_SATISFIABLE)
                continue;
            Comparator *comparator =
                comparator_new(pool, decode_order(encoding, pool), fixture->bank);
            assert_int_equal(order_greater(comparator, sides[0], sides[1]), demand == greater);
            decreases += demand == greater;
        }
        pool_free(pool);
    }
    assert_true(decreases > 500);
}

static void every_family_respects_a_theory(Fixture *fixture) {
    static const Family families[] = {
        {.kind = ORDER_LPO},
        {.kind = ORDER_RPO, .weak = true},
        {.kind = ORDER_KBO, .bits = 2},
        {.kind = ORDER_POLY, .bits = 2, .factor_bits = 2, .value_bits = 9, .quadratic = true},
        {.kind = ORDER_POLY, .bits = 2, .factor_bits = 1, .weak = true, .clipped = true},
        {.kind = ORDER_POLY, .bits = 1, .factor_bits = 1, .weak = true, .dimension = 2}};
    declare_theories(fixture, "p(m(a,b),c(g(a),f(a,a)))");
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        uint32_t decreases = 0;
        for (uint32_t round = 0; round < (i < 3 ? ROUNDS : ROUNDS / 5); round++)
            decreases += try_models(fixture, families[i], false);
        assert_true(decreases > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(lpo),
        fixture_test(rpo),
        fixture_test(kbo),
        fixture_test(polynomials),
        fixture_test(quadratic_polynomials),
        fixture_test(matrices),
        fixture_test(path_orders_and_kbo_are_exact_on_small_sums),
        fixture_test(every_family_respects_a_theory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
