/* Large terms are nodes without renaming, and their overlaps are filtered. Neither may change what
 * completion finds, so random large problems are compared with the classic engine. */
#include "support/fixture.h"

#include "constraints/unify.h"
#include "infer/classic/classic.h"
#include "infer/terms/complete.h"
#include "infer/terms/nodes.h"
#include "infer/terms/path_filter.h"
#include "problem/certify.h"

/* A list of so many random items, which ends in a variable or a constant. */
static Term random_list(Fixture *f, uint32_t length) {
    static const char *const ends[] = {"a", "b", "z", "u"};
    static const char *const items[] = {"x", "y", "z", "v", "w"};
    Term list = parse(f, ends[dice_roll(&f->dice, 4)]);
    for (uint32_t i = 0; i < length; i++)
        list =
            term_binary(f->bank, symbol_of(f, "f"), parse(f, items[dice_roll(&f->dice, 5)]), list);
    return list;
}

static void paths_clash_only_where_terms_do_not_unify(Fixture *f) {
    parse(f, "f(g(a),b)");
    PathFilter filter = {.pool = f->pool, .bank = f->bank};
    Unifier *unifier = unifier_new(f->pool);
    uint32_t clashes = 0;
    for (uint32_t round = 0; round < 5000; round++) {
        Term s = random_term(f, 3, 3);
        Term t = random_term(f, 3, 3);
        if (!paths_clash(&filter, s, t))
            continue;
        clashes++;
        unifier_begin(unifier, f->bank);
        assert_false(unify(unifier, s, 0, t, 1));
    }
    assert_true(clashes > 500);
}

static void large_rules_overlap_as_small_ones_do(Fixture *f) {
    uint32_t overlapping = 0;
    for (uint32_t round = 0; round < 40; round++) {
        fixture_reset(f);
        parse(f, "h(f(g(a),b),y)");
        uint32_t length = LARGEST_RENAMED / 2 + dice_roll(&f->dice, 3);
        Term outer = term_unary(f->bank, symbol_of(f, "g"), random_list(f, length));
        Term inner =
            term_unary(f->bank, symbol_of(f, "g"), random_list(f, length + dice_roll(&f->dice, 2)));
        problem_add(f->problem,
                    (Pair){term_binary(f->bank, symbol_of(f, "h"), parse(f, "k(w,u)"), outer),
                           parse(f, "l(y,w)")});
        problem_add(f->problem, (Pair){inner, parse(f, "m(x,v)")});
        Settings settings = {.order = order_of(f, ORDER_KBO, "h g f")};
        Outcome classic = {0};
        complete_classic(f->problem, &settings, &classic);
        Outcome graph = {0};
        settings.proof = proof_new(f->problem->pool, f->bank);
        complete_terms(f->problem, &settings, &graph);
        assert_int_equal(graph.status, classic.status);
        certify_outcome(f->problem, settings.proof, &graph);
        assert_string_equal(show_outcome(f, &graph), show_outcome(f, &classic));
        overlapping += graph.stats.critical_pairs > 0;
    }
    assert_true(overlapping > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(paths_clash_only_where_terms_do_not_unify),
        fixture_test(large_rules_overlap_as_small_ones_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
