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

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(lpo),
        fixture_test(rpo),
        fixture_test(kbo),
        fixture_test(polynomials),
        fixture_test(quadratic_polynomials),
        fixture_test(matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
