/* Shared terms: traversals, and the order in which results are listed. */
#include "support/fixture.h"

#include "term/walk.h"

#include <string.h>

static void variables_are_numbered_by_first_appearance(Fixture *f) {
    Pair pair = pair_canonical(f->bank, (Pair){parse(f, "k(z,g(y),z)"), parse(f, "f(u,y)")});
    assert_string_equal(show(f, pair.lhs), "k(x,g(y),x)");
    assert_string_equal(show(f, pair.rhs), "f(z,y)");
    Term far = term_shift(f->bank, parse(f, "g(x)"), 16); /* its mask is that of g(x) */
    assert_int_equal(term_variable_bound(f->bank, far), 17);
    assert_string_equal(show(f, term_canonical(f->bank, far)), "g(x)");
}

static void terms_survive_a_change_of_bank(Fixture *f) {
    parse(f, "f(g(a),k(b,b,b))");
    Bank *other = bank_new(f->pool);
    for (uint32_t round = 0; round < 2000; round++) {
        Term term = random_term(f, 5, 3);
        Term copy = term_import(other, f->bank, term);
        assert_int_equal(term_size(other, copy), term_size(f->bank, term));
        assert_int_equal(term_import(f->bank, other, copy), term);
        if (round % 500 == 0)
            bank_clear(other);
    }
}

static void replacement_takes_every_occurrence(Fixture *f) {
    Term term = parse(f, "k(g(a),f(g(a),g(b)),a)");
    Term from = parse(f, "g(a)");
    Term replaced = term_replace(f->bank, term, from, parse(f, "g(g(a))"));
    assert_string_equal(show(f, replaced), "k(g(g(a)),f(g(g(a)),g(b)),a)");
    assert_int_equal(term_shared_size(f->bank, replaced), 7);
}

/* By size, then by head, then by the first arguments that differ. */
static int by_definition(Fixture *f, Term s, Term t) {
    const Bank *bank = f->bank;
    while (s != t && term_size(bank, s) == term_size(bank, t) &&
           term_head(bank, s) == term_head(bank, t)) {
        uint32_t i = 0;
        while (term_arg(bank, s, i) == term_arg(bank, t, i))
            i++;
        s = term_arg(bank, s, i);
        t = term_arg(bank, t, i);
    }
    if (term_size(bank, s) != term_size(bank, t))
        return term_size(bank, s) < term_size(bank, t) ? -1 : 1;
    if (term_is_variable(bank, s) || term_is_variable(bank, t))
        return (term_head(bank, s) > term_head(bank, t)) -
               (term_head(bank, s) < term_head(bank, t));
    return strcmp(symbol_name(f->problem->signature, term_symbol(bank, s)),
                  symbol_name(f->problem->signature, term_symbol(bank, t)));
}

static void results_are_listed_in_order(Fixture *f) {
    parse(f, "h(f(g(b),a))");
    Outcome outcome = {0};
    for (uint32_t round = 0; round < 5000; round++) {
        Term term = random_term(f, round % 7, 2);
        for (uint32_t i = 0; i < round % 3 * 30; i++)
            term = term_unary(f->bank, symbol_of(f, dice_roll(&f->dice, 20) ? "g" : "h"), term);
        vec_push(f->problem->pool, outcome.rules, (ProvedEquation){.sides = {term, term}});
    }
    outcome_tidy(f->problem, &outcome);
    for (uint32_t i = 1; i < outcome.rules.len; i++)
        assert_true(by_definition(f, outcome.rules.at[i - 1].sides.lhs,
                                  outcome.rules.at[i].sides.lhs) <= 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(variables_are_numbered_by_first_appearance),
        fixture_test(terms_survive_a_change_of_bank),
        fixture_test(replacement_takes_every_occurrence),
        fixture_test(results_are_listed_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
