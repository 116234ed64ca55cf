/* The number of unifiers modulo AC, their order, and their cost. */
#include "constraints/diophantine.h"
#include "constraints/flat_match.h"
#include "constraints/flat_unify.h"
#include "support/fixture.h"
#include "term/flat_convert.h"
#include "term/walk.h"

static Symbol plus(Fixture *fixture) {
    Symbol symbol = term_symbol(fixture->bank, parse(fixture, "p(x,y)"));
    signature_set_theory(fixture->problem->signature, symbol, THEORY_AC);
    return symbol;
}

static Term sum_of_variables(Fixture *fixture, uint32_t first, uint32_t count) {
    Symbol sign = plus(fixture);
    Term sum = term_variable(fixture->bank, first);
    for (uint32_t i = 1; i < count; i++)
        sum = term_binary(fixture->bank, sign, sum, term_variable(fixture->bank, first + i));
    return sum;
}

static FlatUnifier *solving(Fixture *fixture, Pair sides, bool extended, bool *found) {
    FlatUnifier *unifier = flat_unifier_new(fixture->pool, fixture->problem->signature);
    FlatPair flat = flatten_pair(flat_unifier_begin(unifier), fixture->bank, sides);
    *found = flat_unify_first(
        unifier, (FlatProblem){.sides = {flat.lhs, flat.rhs},
                               .extended = {extended, extended},
                               .variables = pair_variable_bound(fixture->bank, sides)});
    return unifier;
}

static uint32_t count_unifiers(Fixture *fixture, Pair sides, bool extended) {
    bool found = false;
    uint32_t count = 0;
    for (FlatUnifier *unifier = solving(fixture, sides, extended, &found); found; count++)
        found = flat_unify_next(unifier);
    return count;
}

static Pair two_sums(Fixture *fixture, uint32_t count) {
    Term lhs = sum_of_variables(fixture, 0, count);
    return (Pair){lhs, sum_of_variables(fixture, count, count)};
}

/* These are the square matrices of zeros and ones that have no empty row or column. */
static void sums_of_variables_have_the_known_numbers_of_unifiers(Fixture *fixture) {
    assert_int_equal(count_unifiers(fixture, two_sums(fixture, 2), false), 7);
    assert_int_equal(count_unifiers(fixture, two_sums(fixture, 3), false), 265);
    assert_int_equal(count_unifiers(fixture, two_sums(fixture, 4), false), 41503);
}

static void extended_sums_must_meet(Fixture *fixture) {
    plus(fixture);
    Term lhs = parse(fixture, "p(a,f(x))");
    assert_int_equal(count_unifiers(fixture, (Pair){lhs, parse(fixture, "p(b,f(c))")}, false), 0);
    assert_int_equal(count_unifiers(fixture, (Pair){lhs, parse(fixture, "p(b,f(c))")}, true), 1);
    assert_int_equal(count_unifiers(fixture, (Pair){lhs, parse(fixture, "p(b,g(y))")}, true), 0);
}

/* Eight variables on each side give more than 10^19 unifiers. The 8! renamings come first. */
static void small_unifiers_come_first_and_take_no_memory(Fixture *fixture) {
    bool found = false;
    Pair sides = two_sums(fixture, 8);
    FlatUnifier *unifier = solving(fixture, sides, false, &found);
    FlatBank *work = flat_bank_new(fixture->pool, fixture->problem->signature);
    size_t bytes = 0;
    for (uint32_t i = 0; i < 50000; i++) {
        assert_true(found);
        FlatSubstitution solution = flat_unifier_substitution(unifier, work);
        for (uint32_t v = 0; v < 8; v++)
            flat_instance(&solution, flat_variable(solution.from, v));
        assert_int_equal(solution.used, i < 40320 ? 8 : 9);
        flat_bank_truncate(work, 1);
        found = flat_unify_next(unifier);
        bytes = bytes ? bytes : atomic_load(&fixture->budget.bytes);
    }
    assert_true(atomic_load(&fixture->budget.bytes) < bytes + 4096);
}

static void count_all(void *fixture) {
    count_unifiers(fixture, two_sums(fixture, 8), false);
}

static void a_limit_ends_the_enumeration(Fixture *fixture) {
    assert_int_equal(task_run_for(&fixture->task, 100000, 0, count_all, fixture), FAULT_WORK);
}

/* Each level holds the one below twice, so as a tree the term has 2^200 leaves. */
static void shared_terms_are_matched_and_unified_as_graphs(Fixture *fixture) {
    Symbol sign = plus(fixture);
    Symbol f = term_symbol(fixture->bank, parse(fixture, "f(x)"));
    Symbol g = term_symbol(fixture->bank, parse(fixture, "g(x)"));
    Term sides[2] = {parse(fixture, "h(x)"), parse(fixture, "h(a)")};
    for (uint32_t i = 0; i < 400; i++) {
        Term left = term_unary(fixture->bank, f, sides[i % 2]);
        sides[i % 2] =
            term_binary(fixture->bank, sign, left, term_unary(fixture->bank, g, sides[i % 2]));
    }
    assert_int_equal(count_unifiers(fixture, (Pair){sides[0], sides[1]}, false), 1);
    FlatBank *flats = flat_bank_new(fixture->pool, fixture->problem->signature);
    FlatPair flat = flatten_pair(flats, fixture->bank, (Pair){sides[0], sides[1]});
    assert_true(flat_match_first(flat_matcher_new(flats), flat.lhs, flat.rhs, (MatchScope){0}));
}

enum {
    COLUMNS = 4,
    RANGE = 6 /* above every coefficient, and so above every entry of a minimal solution */
};

static uint32_t digit(uint32_t vector, uint32_t column) {
    while (column--)
        vector /= RANGE;
    return vector % RANGE;
}

static bool is_below(uint32_t one, uint32_t other) {
    for (uint32_t i = 0; i < COLUMNS; i++)
        if (digit(one, i) > digit(other, i))
            return false;
    return true;
}

static void the_basis_is_the_set_of_minimal_solutions(Fixture *fixture) {
    Diophantine equation = {.pool = fixture->pool};
    vec_resize(fixture->pool, equation.columns, COLUMNS);
    for (uint32_t round = 0; round < 200; round++) {
        equation.left_count = 1 + dice_roll(&fixture->dice, COLUMNS - 1);
        vec_each(column, equation.columns)
            column->coefficient = 1 + dice_roll(&fixture->dice, RANGE - 1);
        diophantine_solve(&equation, (ColumnsFit){0});
        Numbers minimal = {0};
        for (uint32_t vector = 1; vector < RANGE * RANGE * RANGE * RANGE; vector++) {
            uint32_t sums[2] = {0, 0};
            for (uint32_t i = 0; i < COLUMNS; i++)
                sums[i >= equation.left_count] +=
                    digit(vector, i) * equation.columns.at[i].coefficient;
            bool wanted = sums[0] == sums[1];
            vec_each(smaller, minimal)
                wanted = wanted && !is_below(*smaller, vector);
            if (wanted)
                vec_push(fixture->pool, minimal, vector);
        }
        assert_int_equal(equation.basis.vectors.len, minimal.len);
        vec_each(vector, minimal) {
            uint32_t same = 0;
            for (uint32_t k = 0; k < minimal.len; k++) {
                uint32_t dense[COLUMNS] = {0};
                uint32_t equal = 0;
                for (uint32_t i = 0; i < equation.basis.vectors.at[k].count; i++)
                    dense[vector_entries(&equation.basis, k)[i].column] =
                        vector_entries(&equation.basis, k)[i].value;
                for (uint32_t i = 0; i < COLUMNS; i++)
                    equal += dense[i] == digit(*vector, i);
                same += equal == COLUMNS;
            }
            assert_int_equal(same, 1);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(sums_of_variables_have_the_known_numbers_of_unifiers),
        fixture_test(extended_sums_must_meet),
        fixture_test(small_unifiers_come_first_and_take_no_memory),
        fixture_test(a_limit_ends_the_enumeration),
        fixture_test(shared_terms_are_matched_and_unified_as_graphs),
        fixture_test(the_basis_is_the_set_of_minimal_solutions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
