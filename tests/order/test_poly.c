#include "read/interpretation.h"
#include "support/fixture.h"
#include "term/walk.h"
#include "write/order_words.h"

#include <gmp.h>
#include <string.h>

static const char group[] =
    "f(e,x) = x; f(x,e) = x; f(i(x),x) = e; f(x,i(x)) = e; i(e) = e; i(i(x)) = x;"
    "f(f(x,y),z) = f(x,f(y,z)); f(i(x),f(x,y)) = y; f(x,f(i(x),y)) = y; i(f(x,y)) = f(i(y),i(x))";

static Comparator *interpreted(Fixture *fixture, const char *text) {
    Order *order = order_new(fixture->pool, ORDER_POLY, fixture->problem->signature);
    order->interpretation = read_interpretation(fixture->pool, fixture->problem->signature, text);
    return comparator_new(fixture->pool, order, fixture->bank);
}

static const char *rewritten(Fixture *fixture, const char *text) {
    const Signature *signature = fixture->problem->signature;
    Text out = {.pool = fixture->pool};
    write_interpretation(&out, signature, read_interpretation(fixture->pool, signature, text));
    return text_string(&out);
}

static void lankford_orients_the_group_rules(Fixture *fixture) {
    assume(fixture, group);
    Comparator *comparator = interpreted(fixture, "f(x,y) = x(1+2y); i(x) = x^2; e = 2");
    assert_int_equal(fixture->problem->equations.len, 10);
    vec_each(rule, fixture->problem->equations)
        assert_int_equal(order_compare(comparator, rule->sides.lhs, rule->sides.rhs),
                         COMPARE_GREATER);
}

static void winkler_does_not_orient_associativity(Fixture *fixture) {
    assume(fixture, group);
    Comparator *comparator = interpreted(fixture, "f(x,y) = xy; i(x) = 2x; e = 2");
    Pair associativity = fixture->problem->equations.at[6].sides;
    assert_int_equal(order_compare(comparator, associativity.lhs, associativity.rhs), COMPARE_NONE);
}

static void texts_read_back(Fixture *fixture) {
    Signature *signature = fixture->problem->signature;
    Symbol times = signature_add(signature, "*", 1, 2);
    signature->symbols.at[times].fixity = FIXITY_INFIX_LEFT;
    signature_add(signature, "^-1", 3, 1);
    signature_add(signature, "a;b", 3, 0);
    signature_add(signature, "=", 1, 3);
    const char *full = "x * y = 2xy + x; ^-1(x) = x^2 - x + 1; \"a;b\" = 100000000000000000000000;"
                       " \"=\"(x, y, z) = x + y + z + 1; from 3";
    assert_string_equal(rewritten(fixture, "u*v=u (1 + 2*v) ; x^-1 = (x-1)^2 - -x;from 3;"
                                           "\"a;b\" = 10^23;"),
                        full);
    assert_string_equal(rewritten(fixture, full), full);
    assert_non_null(strstr(rewritten(fixture, "from -2"), "x * y = x + y + 3;"));
}

typedef struct {
    Fixture *fixture;
    const char *text;
} Reading;

static void read_text(void *target) {
    const Reading *reading = target;
    interpreted(reading->fixture, reading->text);
}

static void bad_texts_are_refused(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"f(x,y) = 2x", "grow with argument 2"},
        {"f(x,y) = xy; from 0", "grow with argument 1"},
        {"i(x) = x - 1", "not always among the integers from 2"},
        {"e = 1; from 2", "not always among"},
        {"i(x) = x^2 - 9x + 99", "monotone"},
        {"i(x) = y", "variable that the left side lacks"},
        {"f(x,x) = x", "distinct"},
        {"f(x) = x", "number of arguments"},
        {"g(x) = x", "no symbol"},
        {"e = 2; e = 3", "defined before"},
        {"i(x) = (x", "')' is missing"},
        {"i(x) = x +", "missing at the end"},
        {"i(x) = x^x", "exponent"},
        {"i(x) = x)", "expected"},
        {"= 2", "no symbol before"},
        {"i", "expected a definition"},
    };
    assume(fixture, group);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Reading reading = {fixture, cases[i][0]};
        assert_int_equal(task_try(&fixture->task, read_text, &reading), FAULT_INPUT);
        if (!strstr(fixture->task.message, cases[i][1]))
            fail_msg("%s", fixture->task.message);
    }
}

static void integers_agree_with_gmp(Fixture *fixture) {
    static const int32_t edges[] = {0, 1, -1, 2, -2, 1 << 30, -(1 << 30), INT32_MAX};
    for (uint32_t round = 0; round < 300; round++) {
        Integer ours[2] = {integer_of(1), integer_of(2)};
        mpz_t theirs[2];
        mpz_init_set_si(theirs[0], 1);
        mpz_init_set_si(theirs[1], 2);
        for (uint32_t step = 0; step < 16; step++) {
            uint32_t k = dice_roll(&fixture->dice, 2);
            int32_t edge = edges[dice_roll(&fixture->dice, 8)];
            if (dice_roll(&fixture->dice, 4) == 0) {
                ours[k] = integer_multiply(fixture->pool, ours[k], ours[!k]);
                mpz_mul(theirs[k], theirs[k], theirs[!k]);
            }
            ours[k] = integer_multiply(fixture->pool, ours[k], integer_of(edge));
            ours[k] = integer_add(fixture->pool, ours[k], ours[!k]);
            mpz_mul_si(theirs[k], theirs[k], edge);
            mpz_add(theirs[k], theirs[k], theirs[!k]);
            Text text = {.pool = fixture->pool};
            integer_write(&text, ours[k]);
            char *digits = pool_take(fixture->pool, mpz_sizeinbase(theirs[k], 10) + 2, 1);
            assert_string_equal(text_string(&text), mpz_get_str(digits, 10, theirs[k]));
        }
        mpz_clears(theirs[0], theirs[1], NULL);
    }
}

static void it_is_a_reduction_order(Fixture *fixture) {
    static const char *const texts[] = {"f(x,y) = x(1+2y); i(x) = x^2; e = 2",
                                        "f(x,y) = 2x + y; i(x) = x + 3; e = 0",
                                        "f(x,y) = xy - x + 1; i(x) = 3x - 4; e = 5; from 2"};
    uint32_t decreases = 0;
    assume(fixture, group);
    Bank *bank = fixture->bank;
    for (uint32_t round = 0; round < 900; round++) {
        Comparator *comparator = interpreted(fixture, texts[round % 3]);
        Term s = random_term(fixture, 3, 2);
        Term t = random_term(fixture, 2, 2);
        Term values[] = {random_term(fixture, 1, 2), random_term(fixture, 1, 2)};
        if (!order_greater(comparator, s, t))
            continue;
        decreases++;
        assert_false(order_greater(comparator, t, s));
        assert_true(term_covers(bank, s, t));
        assert_true(!order_greater(comparator, t, values[0]) ||
                    order_greater(comparator, s, values[0]));
        assert_true(order_greater(comparator, term_substitute(bank, s, values, 2),
                                  term_substitute(bank, t, values, 2)));
        Symbol f = symbol_of(fixture, "f");
        assert_true(order_greater(comparator, term_binary(bank, f, values[1], s),
                                  term_binary(bank, f, values[1], t)));
    }
    assert_true(decreases > 100);
}

static void compare_towers(void *target) {
    Fixture *fixture = target;
    Term tower = parse(fixture, "e");
    for (uint32_t i = 0; i < 100; i++)
        tower = term_unary(fixture->bank, symbol_of(fixture, "i"), tower);
    order_greater(interpreted(fixture, "i(x) = x^2"), tower, parse(fixture, "e"));
}

static void huge_values_are_a_limit(Fixture *fixture) {
    assume(fixture, group);
    assert_int_equal(task_try(&fixture->task, compare_towers, fixture), FAULT_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(lankford_orients_the_group_rules),
        fixture_test(winkler_does_not_orient_associativity),
        fixture_test(texts_read_back),
        fixture_test(bad_texts_are_refused),
        fixture_test(integers_agree_with_gmp),
        fixture_test(it_is_a_reduction_order),
        fixture_test(huge_values_are_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
