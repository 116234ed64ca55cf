/* Unification and matching, against a textbook unifier that substitutes as it goes. */
#include "support/fixture.h"

#include "constraints/label.h"
#include "constraints/match.h"
#include "constraints/unify.h"
#include "term/walk.h"

enum {
    VARIABLES = 4
};

/* The most general common instance, or NO_TERM. */
static Term textbook(Bank *bank, Term s, Term t) {
    Term instance = under_unifier(bank, s, t, s);
    return instance ? term_canonical(bank, instance) : NO_TERM;
}

static void unifiers_are_most_general(Fixture *f) {
    parse(f, "f(g(a),k(a,a,a))");
    Unifier *unifier = unifier_new(f->pool);
    uint32_t unified = 0;
    for (uint32_t round = 0; round < 20000; round++) {
        Term s = random_term(f, 3, VARIABLES);
        Term t = random_term(f, 3, VARIABLES);
        uint32_t side = round % 2;
        Term expected = textbook(f->bank, s, term_shift(f->bank, t, side * VARIABLES));
        assert_int_equal(unify_first(unifier, f->bank, s, 0, t, side), expected != NO_TERM);
        if (expected) {
            assert_int_equal(unifier_instance(unifier, f->bank, s, 0), expected);
            assert_int_equal(unifier_instance(unifier, f->bank, t, side), expected);
            assert_false(unify_next(unifier));
            unified++;
        }
    }
    assert_in_range(unified, 2000, 18000);
}

/* x1 = f(x0, x0), x2 = f(x1, x1), ... twice over, and then the two ends are unified. */
static void exponential_unifiers_stay_shared(Fixture *f) {
    enum {
        HEIGHT = 100
    };
    Symbol pair = term_symbol(f->bank, parse(f, "f(x,x)"));
    Unifier *unifier = unifier_new(f->pool);
    Term variables[HEIGHT + 1];
    Term doubles[HEIGHT];
    for (uint32_t v = 0; v <= HEIGHT; v++)
        variables[v] = term_variable(f->bank, v);
    for (uint32_t v = 0; v < HEIGHT; v++)
        doubles[v] = term_binary(f->bank, pair, variables[v], variables[v]);
    unifier_begin(unifier, f->bank);
    for (uint32_t v = 0; v < 2 * HEIGHT; v++)
        assert_true(unify(unifier, variables[v / 2 + 1], v % 2, doubles[v / 2], v % 2));
    assert_true(unify(unifier, variables[HEIGHT], 0, variables[HEIGHT], 1));
    Term top = unifier_value(unifier, f->bank, HEIGHT, 1);
    assert_int_equal(term_shared_size(f->bank, top), HEIGHT + 1);
    assert_int_equal(term_size(f->bank, top), SIZE_HUGE);
    assert_false(unify(unifier, variables[0], 1, variables[HEIGHT], 0));
}

static void matching_finds_exactly_the_instances(Fixture *f) {
    parse(f, "f(g(a),k(a,a,a))");
    Matcher matcher = {.pool = f->pool};
    for (uint32_t round = 0; round < 20000; round++) {
        Term pattern = random_term(f, 2, 2);
        Term subject = random_term(f, 3, 0);
        if (round % 2) {
            Term values[] = {random_term(f, 2, 0), subject};
            subject = term_substitute(f->bank, pattern, values, 2);
        }
        matcher_begin(&matcher);
        bool matched = match(&matcher, f->bank, pattern, f->bank, subject);
        assert_int_equal(matched, textbook(f->bank, pattern, subject) != NO_TERM);
        if (matched)
            assert_int_equal(
                term_substitute(f->bank, pattern, matcher.values.at, matcher.values.len), subject);
    }
}

static void labels_are_terms(Fixture *f) {
    Term images[] = {parse(f, "y"), parse(f, "x"), parse(f, "z")};
    Renaming swap = renaming_new(f->bank, images, 3);
    assert_string_equal(show(f, renaming_apply(f->bank, swap, parse(f, "k(x,y,z)"))), "k(y,x,z)");
    assert_int_equal(renaming_new(f->bank, &images[1], 1), NO_TERM);
    Constraint first = constraint_new(f->bank, images[0], parse(f, "a"));
    Constraint both = constraint_and(f->bank, first, constraint_new(f->bank, images[1], images[2]));
    assert_int_equal(constraint_size(f->bank, both), 2);
    assert_int_equal(constraint_problem(f->bank, both, 1).rhs, images[2]);
    assert_int_equal(constraint_and(f->bank, NO_TERM, first), first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(unifiers_are_most_general),
        fixture_test(exponential_unifiers_stay_shared),
        fixture_test(matching_finds_exactly_the_instances),
        fixture_test(labels_are_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
