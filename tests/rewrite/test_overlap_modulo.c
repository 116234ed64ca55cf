/* The iterator over overlaps, where p is AC and k is commutative. */
#include "support/fixture.h"

#include "rewrite/overlap.h"
#include "rewrite/system.h"
#include "term/flat_convert.h"
#include "term/walk.h"
#include "util/text.h"

static Overlaps *overlaps_of(Fixture *f, const char *rules) {
    fixture_reset(f);
    parse(f, "k(p(a,b),g(c))");
    signature_set_theory(f->problem->signature, symbol_of(f, "p"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "k"), THEORY_C);
    assume(f, rules);
    Overlaps *overlaps = overlaps_new(f->pool, f->bank, problem_sides(f->pool, f->problem));
    overlaps_use_theory(overlaps, f->problem->signature);
    return overlaps;
}

static const char *reducts(Fixture *f, Overlaps *overlaps, Term subject, OverlapScope scope) {
    FlatBank *flats = flat_bank_new(f->pool, f->problem->signature);
    Text text = {.pool = f->pool};
    for (overlaps_begin(overlaps, subject, scope); overlaps_next(overlaps);)
        text_printf(&text, "%s ",
                    show(f, term_arranged(flats, f->bank, overlap_rewrite(overlaps))));
    return text_string(&text);
}

static const char *reducts_of(Fixture *f, const char *rules, const char *subject) {
    Overlaps *overlaps = overlaps_of(f, rules);
    return reducts(f, overlaps, parse(f, subject), (OverlapScope){0});
}

static void the_index_misses_no_rule(Fixture *f) {
    assert_string_equal(reducts_of(f, "g(k(a,g(x))) = x", "g(k(g(b),a))"), "b ");
    assert_string_equal(reducts_of(f, "g(p(a,p(b,c))) = a", "g(p(p(c,a),b))"), "a ");
}

static void a_rule_applies_once_to_a_part_of_a_sum(Fixture *f) {
    assert_string_equal(reducts_of(f, "p(a,b) = c", "p(d,p(p(a,b),e))"), "p(c,p(d,e)) ");
    assert_string_equal(reducts_of(f, "p(a,b) = c", "g(p(b,p(d,a)))"), "g(p(c,d)) ");
    assert_string_equal(reducts_of(f, "k(a,b) = c", "k(b,k(d,a))"), "");
}

static void a_bracket_that_is_also_a_subterm_is_a_position(Fixture *f) {
    Overlaps *overlaps = overlaps_of(f, "p(a,b) = c");
    Term subject = parse(f, "h(g(p(a,b)),p(p(a,b),d),p(p(a,b),d))");
    uint32_t count = 0;
    for (overlaps_begin(overlaps, subject, (OverlapScope){0}); overlaps_next(overlaps);)
        count++;
    assert_int_equal(count, 2);
}

static void rules_overlap_in_their_extensions(Fixture *f) {
    Overlaps *overlaps = overlaps_of(f, "p(a,b) = c; p(a,d) = e; p(x,o) = x; p(x,g(y)) = g(x)");
    assert_int_equal(overlaps_extension(overlaps, 2).lhs, NO_TERM);
    assert_int_not_equal(overlaps_extension(overlaps, 3).lhs, NO_TERM);
    OverlapScope scope = {.only_root = true, .only_rules = (bool[]){false, true, false, false}};
    assert_string_equal(reducts(f, overlaps, overlaps->rules.at[0].lhs, scope), "");
    overlaps_begin(overlaps, overlaps_extension(overlaps, 0).lhs, scope);
    bool found = false;
    FlatBank *flats = flat_bank_new(f->pool, f->problem->signature);
    while (overlaps_next(overlaps))
        found |= term_arranged(flats, f->bank, overlap_rewrite(overlaps)) == parse(f, "p(b,e)");
    assert_true(found);
}

/* The normaliser finds redexes by matching, and shares no search with the iterator. */
static void ground_terms_overlap_just_when_they_are_reducible(Fixture *f) {
    Overlaps *overlaps = overlaps_of(f, "p(x,g(x)) = a; k(p(a,x),b) = x; p(c,p(x,x)) = x");
    System *system = system_new(f->pool, f->bank, NULL);
    system_use_theory(system, f->problem->signature);
    vec_each(rule, overlaps->rules)
        system_add_rule(system, *rule, NO_LEMMA);
    uint32_t reducible = 0;
    for (uint32_t round = 0; round < 3000; round++) {
        Term term = random_term(f, 5, 0);
        overlaps_begin(overlaps, term, (OverlapScope){0});
        bool found = overlaps_next(overlaps);
        assert_int_equal(found, system_reducible(system, term));
        reducible += found;
    }
    assert_in_range(reducible, 50, 2950);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_index_misses_no_rule),
        fixture_test(a_rule_applies_once_to_a_part_of_a_sum),
        fixture_test(a_bracket_that_is_also_a_subterm_is_a_position),
        fixture_test(rules_overlap_in_their_extensions),
        fixture_test(ground_terms_overlap_just_when_they_are_reducible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
