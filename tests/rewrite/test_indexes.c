/* Each index against a plain scan, while terms come and go; and rewriting against single steps. */
#include "support/fixture.h"

#include "constraints/match.h"
#include "constraints/unify.h"
#include "graph/index.h"
#include "rewrite/match_tree.h"
#include "rewrite/system.h"
#include "term/walk.h"

enum {
    ITEMS = 200,
    VARIABLES = 3,
    ROUNDS = 1500
};

static void many_symbols(Fixture *f) {
    parse(f, "f(g(a),k(h(b),m(c,d),n(e,p,q,r)))");
}

static bool matches(Fixture *f, Matcher *matcher, Term pattern, Term subject) {
    matcher_begin(matcher);
    return match(matcher, f->bank, pattern, f->bank, subject);
}

static void match_tree_agrees_with_a_scan(Fixture *f) {
    many_symbols(f);
    MatchTree tree = {.pool = f->pool};
    Matcher matcher = {.pool = f->pool};
    MatchCursor cursor = {0};
    Term patterns[ITEMS] = {0};
    uint32_t dates[ITEMS] = {0};
    uint32_t bindings[ITEMS][VARIABLES] = {0};
    for (uint32_t round = 1; round <= ROUNDS; round++) {
        uint32_t item = 1 + dice_roll(&f->dice, ITEMS - 1);
        if (patterns[item])
            match_tree_remove(&tree, f->bank, patterns[item], item);
        patterns[item] = random_term(f, 2, VARIABLES);
        match_tree_add(&tree, f->bank, patterns[item], item, dates[item] = round, bindings[item]);

        Term values[] = {random_term(f, 1, 2), random_term(f, 0, 2), random_term(f, 0, 2)};
        Term subject = term_substitute(f->bank, patterns[item], values, VARIABLES);
        uint32_t since = round % 2 ? 0 : dice_roll(&f->dice, round);
        uint32_t found[ITEMS] = {0};
        cursor_begin(f->pool, &cursor, &tree, subject);
        cursor.registers.at[0] = NO_TERM;
        while ((item = cursor_next(&cursor, &tree, f->bank, since))) {
            found[item]++;
            assert_true(matches(f, &matcher, patterns[item], subject));
            for (uint32_t v = 0; v < matcher.values.len; v++)
                if (matcher.values.at[v])
                    assert_int_equal(cursor.registers.at[bindings[item][v]], matcher.values.at[v]);
        }
        for (item = 1; item < ITEMS; item++)
            assert_int_equal(found[item],
                             dates[item] > since && matches(f, &matcher, patterns[item], subject));
    }
}

static uint32_t times_found(const Numbers *found, uint32_t item) {
    uint32_t times = 0;
    vec_each(other, *found)
        times += *other == item;
    return times;
}

static void term_index_never_misses(Fixture *f) {
    many_symbols(f);
    Index index = {.pool = f->pool};
    Matcher matcher = {.pool = f->pool};
    Unifier *unifier = unifier_new(f->pool);
    Term terms[ITEMS] = {0};
    Numbers unifiable = {0};
    Numbers instances = {0};
    uint64_t candidates = 0;
    uint64_t confirmed = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t item = 1 + dice_roll(&f->dice, ITEMS - 1);
        if (terms[item])
            index_remove(&index, item);
        terms[item] = round % 4 ? random_term(f, round % 9, VARIABLES) : NO_TERM;
        if (terms[item])
            index_add(&index, f->bank, terms[item], item);
        Term query = round % 4 == 1 ? terms[item] : random_term(f, 2, VARIABLES);
        index_unifiable(&index, f->bank, query, &unifiable);
        index_instances(&index, f->bank, query, &instances);
        candidates += unifiable.len + instances.len;
        for (item = 1; item < ITEMS; item++) {
            unifier_begin(unifier, f->bank);
            bool unifies = terms[item] && unify(unifier, query, 0, terms[item], 1);
            bool instance = terms[item] && matches(f, &matcher, query, terms[item]);
            assert_in_range(times_found(&unifiable, item), unifies, terms[item] != NO_TERM);
            assert_in_range(times_found(&instances, item), instance, terms[item] != NO_TERM);
            confirmed += (uint64_t)unifies + instance;
        }
    }
    assert_true(candidates < confirmed + confirmed / 10);
}

/* Orthogonal rules, added one by one, so that remembered normal forms keep going out of date. */
static void remembered_normal_forms_agree_with_single_steps(Fixture *f) {
    assume(f, "plus(o,x) = x; plus(s(x),y) = s(plus(x,y)); times(o,x) = o; k(x,y,z) = plus(z,x);"
              "times(s(x),y) = plus(y,times(x,y)); one = s(o)");
    System *growing = system_new(f->pool, f->bank, NULL);
    for (uint32_t count = 1; count <= f->problem->equations.len; count++) {
        system_add_rule(growing, f->problem->equations.at[count - 1].sides, NO_LEMMA);
        System *fresh = system_new(f->pool, f->bank, NULL);
        for (uint32_t i = 0; i < count; i++)
            system_add_rule(fresh, f->problem->equations.at[i].sides, NO_LEMMA);
        f->dice = (Dice){0};
        Steps steps = {0};
        for (uint32_t round = 0; round < 500; round++) {
            Term term = random_term(f, 4, 1);
            Term normal = system_normalize(growing, term);
            assert_int_equal(normal, system_explain(fresh, term, f->pool, &steps));
            assert_int_equal(system_reducible(growing, term), normal != term);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(match_tree_agrees_with_a_scan),
        fixture_test(term_index_never_misses),
        fixture_test(remembered_normal_forms_agree_with_single_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
