#include "support/sorted.h"

#include "term/walk.h"

Sort random_sort(Fixture *fixture) {
    return (Sort)(1 + dice_roll(&fixture->dice, TEST_SORTS));
}

void random_sorted_signature(Fixture *fixture) {
    fixture_reset(fixture);
    Signature *signature = fixture->problem->signature;
    for (const char *name = "ABC"; *name; name++)
        signature_add_sort(signature, name, 1);
    uint32_t constants = 1 + dice_roll(&fixture->dice, 4);
    uint32_t count = constants + 2 + dice_roll(&fixture->dice, 3);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t arity = i < constants ? 0 : 1 + (dice_roll(&fixture->dice, 3) == 0);
        Sort sorts[3];
        for (uint32_t place = 0; place <= arity; place++)
            sorts[place] = random_sort(fixture);
        signature_set_sorts(signature, signature_fresh(signature, arity ? "f" : "c", arity), sorts);
    }
}

// NOLINTNEXTLINE(misc-no-recursion)
Term random_sorted_term(Fixture *fixture, Sort sort, uint32_t depth) {
    const Signature *signature = fixture->problem->signature;
    Symbol chosen = NO_SYMBOL;
    uint32_t fitting = 0;
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_sort(signature, symbol) == sort && (depth || !symbol_arity(signature, symbol)) &&
            dice_roll(&fixture->dice, ++fitting) == 0)
            chosen = symbol;
    if (chosen == NO_SYMBOL || dice_roll(&fixture->dice, depth ? 6 : 2) == 0)
        return term_variable(fixture->bank, sort - 1 + TEST_SORTS * dice_roll(&fixture->dice, 2));
    Term args[2] = {NO_TERM, NO_TERM};
    for (uint32_t i = 0; i < symbol_arity(signature, chosen); i++)
        args[i] = random_sorted_term(fixture, argument_sort(signature, chosen, i), depth - 1);
    return term_apply(fixture->bank, chosen, symbol_arity(signature, chosen), args);
}

static Sorts sorts_of_variables(Fixture *fixture, Pair sides, Sort sort) {
    Problem *problem = fixture->problem;
    Sorts sorts = {0};
    assert_true(
        pair_variable_sorts(problem->pool, problem->signature, fixture->bank, sides, sort, &sorts));
    return sorts;
}

Goal sorted_goal(Fixture *fixture, Pair sides, Sort sort) {
    Goal goal = {.sides = pair_canonical(fixture->bank, sides)};
    Sorts sorts = sorts_of_variables(fixture, goal.sides, sort);
    vec_each(own, sorts)
        vec_push(fixture->problem->pool, goal.variables, (GoalVariable){.name = "x", .sort = *own});
    return goal;
}

SortedAlgebra random_algebra(Fixture *fixture) {
    const Signature *signature = fixture->problem->signature;
    SortedAlgebra algebra = {0};
    for (uint32_t sort = 1; sort <= TEST_SORTS; sort++)
        algebra.sizes[sort] = 1 + dice_roll(&fixture->dice, 3);
    algebra.tables =
        pool_take(fixture->problem->pool, signature_size(signature), sizeof *algebra.tables);
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        for (uint32_t cell = 0; cell < 9; cell++)
            algebra.tables[symbol][cell / 3][cell % 3] =
                (uint8_t)dice_roll(&fixture->dice, algebra.sizes[head_sort(signature, symbol)]);
    return algebra;
}

// NOLINTNEXTLINE(misc-no-recursion)
static uint32_t value_of(const Bank *bank, const SortedAlgebra *algebra, const uint32_t *values,
                         Term term) {
    if (term_is_variable(bank, term))
        return values[term_number(bank, term)];
    uint32_t args[2] = {0, 0};
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        args[i] = value_of(bank, algebra, values, term_arg(bank, term, i));
    return algebra->tables[term_head(bank, term)][args[0]][args[1]];
}

bool holds_in(Fixture *fixture, const SortedAlgebra *algebra, Pair sides, Sort sort) {
    const Bank *bank = fixture->bank;
    if (sides.lhs == sides.rhs)
        return true;
    sides = pair_canonical(fixture->bank, sides);
    Sorts sorts = sorts_of_variables(fixture, sides, sort);
    vec_each(own, sorts)
        assert_int_not_equal(*own, NO_SORT);
    uint32_t *values = pool_array(fixture->problem->pool, uint32_t, sorts.len);
    for (;;) {
        if (value_of(bank, algebra, values, sides.lhs) !=
            value_of(bank, algebra, values, sides.rhs))
            return false;
        uint32_t v = 0;
        while (v < sorts.len && ++values[v] == algebra->sizes[sorts.at[v]])
            values[v++] = 0;
        if (v == sorts.len)
            return true;
    }
}
