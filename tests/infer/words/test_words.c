/* Presentations whose systems and sizes are known, and the engine at its limits. */
#include "spell.h"

#include "infer/words/count.h"
#include "read/interpretation.h"

#include <stdio.h>

static const char *elements(Fixture *fixture, const Order *order) {
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    const char *count = words_count(fixture->pool, fixture->problem, &outcome.rules);
    return count ? count : "infinite";
}

static void completes_the_symmetric_group_on_three_points(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "ba");
    relate(fixture, "aa= bb= ababab=");
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_string_equal(show_outcome(fixture, &outcome),
                        "a(a(x)) -> x; b(b(x)) -> x; b(a(b(x))) -> a(b(a(x)))");
    assert_int_equal(outcome.stats.rur, 0);
    assert_true(outcome.stats.critical_pairs > 0 && !outcome.stats.sur && !outcome.stats.rur);
}

static void counts_finite_groups(Fixture *fixture) {
    assert_string_equal(elements(fixture, hurwitz_quotient(fixture, 4)), "168");
    fixture_reset(fixture);
    assert_string_equal(elements(fixture, hurwitz_quotient(fixture, 5)), "1");
    fixture_reset(fixture);
    Order *order = hurwitz_quotient(fixture, 7);
    order->kind = ORDER_LPO;
    assert_string_equal(elements(fixture, order), "1092");
}

static void counts_past_64_bits(Fixture *fixture) {
    const char *letters = "abcdefghijklmnopqrstuvwx";
    Order *order = letters_ordered(fixture, ORDER_KBO, letters);
    for (const char *a = letters; *a; a++)
        for (const char *b = a; *b; b++)
            relator(fixture, (char[]){*a, *b, 0}, b - a == 1 ? 3 : 1 + (b != a));
    assert_string_equal(elements(fixture, order), "15511210043330985984000000"); /* 25! */
}

static void finds_infinitely_many(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "ba");
    relate(fixture, "aa= bb=");
    assert_string_equal(elements(fixture, order), "infinite");
    fixture_reset(fixture);
    order = letters_ordered(fixture, ORDER_KBO, "ba");
    relate(fixture, "a=");
    assert_string_equal(elements(fixture, order), "infinite");
    fixture_reset(fixture);
    assert_string_equal(words_count(fixture->pool, fixture->problem, &(ProvedEquations){0}), "1");
}

static void cancels_only_where_there_is_an_inverse(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "dcba");
    relate(fixture, "ab= ad=ac");
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_string_equal(show_outcome(fixture, &outcome), "a(b(x)) -> x; a(d(x)) -> a(c(x))");
}

static void reads_a_recursive_order_from_either_end(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_LPO, "ba");
    relate(fixture, "ab=ba");
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_string_equal(show_outcome(fixture, &outcome), "b(a(x)) -> a(b(x))");
    order->from_right = true;
    outcome = completed(fixture, (Settings){.order = order});
    assert_string_equal(show_outcome(fixture, &outcome), "a(b(x)) -> b(a(x))");
}

static void postpones_what_a_partial_order_cannot_orient(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_POLY, "cba");
    order->interpretation = read_interpretation(fixture->pool, fixture->problem->signature,
                                                "a(x) = x + 1; b(x) = x + 1; c(x) = x + 1");
    relate(fixture, "ab=ba ba=ab");
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_int_equal(outcome.equations.len, 1);
    relate(fixture, "cccccc=a cccccc=");
    outcome = completed(fixture, (Settings){.order = order});
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome), "a(x) -> x; c(c(c(c(c(c(x)))))) -> x");
}

/* Ticks bound the time without a clock. */
static void takes_words_a_million_long(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "Aa");
    relate(fixture, "aA= Aa=");
    relator(fixture, "a", 1000000);
    fixture->task.work_limit = 200000000;
    assert_string_equal(elements(fixture, order), "1000000");
}

static void takes_long_periodic_left_sides(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "cba");
    Term run = spell_power(fixture, "a", 1, 100000);
    Term shorter = spell_power(fixture, "a", 1, 99999);
    problem_add(
        fixture->problem,
        (Pair){term_unary(fixture->bank, symbol_of(fixture, "b"), shorter), spell(fixture, "c")});
    problem_add(fixture->problem, (Pair){term_unary(fixture->bank, symbol_of(fixture, "a"), run),
                                         term_arg(fixture->bank, shorter, 0)});
    fixture->task.work_limit = 50000000;
    assert_int_equal(completed(fixture, (Settings){.order = order}).status, STATUS_CONVERGENT);
}

static void takes_a_large_alphabet(Fixture *fixture) {
    const uint32_t letters = 30000;
    Term empty = spell(fixture, "");
    Term previous = empty;
    for (uint32_t i = 0; i < letters; i++) {
        char name[16];
        int length = snprintf(name, sizeof name, "g%u", i);
        Symbol symbol = signature_add(fixture->problem->signature, name, (size_t)length, 1);
        Term letter = term_unary(fixture->bank, symbol, empty);
        problem_add(fixture->problem, (Pair){term_unary(fixture->bank, symbol, letter), empty});
        if (i)
            problem_add(fixture->problem,
                        (Pair){term_unary(fixture->bank, symbol, previous), empty});
        previous = letter;
    }
    fixture->task.work_limit = 50000000;
    fixture->budget.max_bytes = 100000000;
    Order *order = order_new(fixture->pool, ORDER_KBO, fixture->problem->signature);
    assert_string_equal(elements(fixture, order), "2");
}

static void stops_at_the_step_limit(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "ba");
    relate(fixture, "bab=aba");
    Outcome outcome = completed(fixture, (Settings){.order = order, .max_steps = 20});
    assert_int_equal(outcome.status, STATUS_LIMIT);
    assert_int_equal(outcome.limit, FAULT_STEPS);
    assert_int_equal(outcome.rules.len, 20);
}

static void gives_true_rules_wherever_memory_ends(Fixture *fixture) {
    Order *order = hurwitz_quotient(fixture, 5);
    Comparator *comparator = comparator_new(fixture->pool, order, fixture->bank);
    Outcome outcome = {0};
    int stops = 0;
    for (size_t room = 256; outcome.status != STATUS_CONVERGENT; room += room / 16, stops++) {
        fixture->budget.max_bytes = fixture->budget.bytes + room;
        outcome = completed(fixture, (Settings){.order = order});
        fixture->budget.max_bytes = 0;
        assert_true(outcome.status == STATUS_CONVERGENT || outcome.limit == FAULT_MEMORY);
        vec_each(rule, outcome.rules)
            assert_true(order_greater(comparator, rule->sides.lhs, rule->sides.rhs));
    }
    assert_true(stops > 20);
    assert_int_equal(outcome.rules.len, 3);
}

static void leaves_memory_for_its_result(Fixture *fixture) {
    Order *order = hurwitz_quotient(fixture, 20);
    fixture->budget.max_bytes = 8000000;
    Outcome outcome = completed(fixture, (Settings){.order = order});
    assert_int_equal(outcome.limit, FAULT_MEMORY);
    assert_in_range(fixture->budget.peak_bytes, 4000000, 8800000);
}

static void gives_back_the_time_it_set_aside(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "a");
    relator(fixture, "a", 500000);
    double deadline = fixture->task.deadline = clock_seconds() + 1000;
    assert_int_equal(completed(fixture, (Settings){.order = order}).status, STATUS_CONVERGENT);
    assert_true(fixture->task.deadline == deadline);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(completes_the_symmetric_group_on_three_points),
        fixture_test(counts_finite_groups),
        fixture_test(counts_past_64_bits),
        fixture_test(finds_infinitely_many),
        fixture_test(cancels_only_where_there_is_an_inverse),
        fixture_test(reads_a_recursive_order_from_either_end),
        fixture_test(postpones_what_a_partial_order_cannot_orient),
        fixture_test(takes_words_a_million_long),
        fixture_test(takes_long_periodic_left_sides),
        fixture_test(takes_a_large_alphabet),
        fixture_test(stops_at_the_step_limit),
        fixture_test(leaves_memory_for_its_result),
        fixture_test(gives_back_the_time_it_set_aside),
        fixture_test(gives_true_rules_wherever_memory_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
