/* The sorts of terms and variables, sorts without ground terms, and the least term of each sort. */
#include "support/reading.h"

#include "rewrite/least.h"
#include "util/text.h"

static const char LISTS[] = "sorts Nat List\n0 : Nat\ns : Nat -> Nat\nnil : List\n"
                            "cons : Nat List -> List\n";

/* The variables' sorts by number, or "ill-sorted". */
static const char *sorts_in(Fixture *f, const char *lhs, const char *rhs, Sort stated) {
    const Signature *signature = f->problem->signature;
    Pair sides = {.lhs = parse(f, lhs)};
    sides.rhs = parse(f, rhs);
    Sorts sorts = {0};
    if (!pair_variable_sorts(f->pool, signature, f->bank, sides, stated, &sorts))
        return "ill-sorted";
    Text names = {.pool = f->pool};
    vec_each(sort, sorts)
        text_printf(&names, "%s ", *sort ? sort_name(signature, *sort) : "-");
    return text_string(&names);
}

static void variables_take_the_sorts_of_their_places(Fixture *f) {
    read_text(f, LISTS);
    assert_string_equal(sorts_in(f, "cons(s(x),y)", "y", NO_SORT), "Nat List ");
    assert_string_equal(sorts_in(f, "z", "cons(x,nil)", NO_SORT), "Nat - List ");
    assert_string_equal(sorts_in(f, "x", "y", NO_SORT), "- - ");
    assert_string_equal(sorts_in(f, "x", "y", 2), "List List ");
    assert_string_equal(sorts_in(f, "cons(x,x)", "nil", NO_SORT), "ill-sorted");
    assert_string_equal(sorts_in(f, "cons(x,nil)", "x", NO_SORT), "ill-sorted");
    assert_string_equal(sorts_in(f, "s(nil)", "0", NO_SORT), "ill-sorted");
    assert_string_equal(sorts_in(f, "nil", "0", NO_SORT), "ill-sorted");
    assert_string_equal(sorts_in(f, "x", "0", 2), "ill-sorted");
}

static const char *names_of(Fixture *f, const bool *chosen) {
    Text names = {.pool = f->pool};
    for (Sort sort = 1; sort < sort_bound(f->problem->signature); sort++)
        if (chosen[sort])
            text_printf(&names, "%s ", sort_name(f->problem->signature, sort));
    return text_string(&names);
}

static void only_sorts_that_nothing_builds_are_parameters(Fixture *f) {
    read_text(f, "sorts Item Pair List Stream Nat\npair : Item Item -> Pair\n"
                 "cons : Pair List -> List\nnil : List\nmore : Item Stream -> Stream\n"
                 "length : List -> Nat\n");
    const Signature *signature = f->problem->signature;
    assert_string_equal(names_of(f, sorts_with_ground_terms(f->pool, signature)), "List Nat ");
    assert_string_equal(names_of(f, parameter_sorts(f->pool, signature)), "Item Stream ");
}

static void the_least_term_need_not_be_a_constant(Fixture *f) {
    read_text(f, "sorts A B C D\nwrap : B -> C\nc : C\npair : A A -> B\na, b : A\n"
                 "loop : D -> D\n");
    const Signature *signature = f->problem->signature;
    const Order *order = order_of(f, ORDER_LPO, "c wrap pair a b");
    Terms least = least_ground_terms(f->pool, order, signature, f->bank, NO_SYMBOL);
    assert_string_equal(show(f, least.at[1]), "b");
    assert_string_equal(show(f, least.at[3]), "wrap(pair(b,b))");
    assert_int_equal(least.at[4], NO_TERM);
    order = order_of(f, ORDER_KBO, "c wrap pair b a");
    least = least_ground_terms(f->pool, order, signature, f->bank, NO_SYMBOL);
    assert_string_equal(show(f, least.at[2]), "pair(a,a)");
    assert_string_equal(show(f, least.at[3]), "c");
    least = least_ground_terms(f->pool, order, signature, f->bank, 0);
    assert_int_equal(least.at[2], NO_TERM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(variables_take_the_sorts_of_their_places),
        fixture_test(only_sorts_that_nothing_builds_are_parameters),
        fixture_test(the_least_term_need_not_be_a_constant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
