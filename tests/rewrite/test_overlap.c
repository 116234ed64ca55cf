/* The iterator over overlaps, against the definition on trees with a textbook unifier. */
#include "support/fixture.h"

#include "rewrite/overlap.h"
#include "rewrite/rewriter.h"
#include "util/text.h"

enum {
    VARIABLES = 3
};

static Overlaps *overlaps_with(Fixture *f, const char *rules) {
    assume(f, rules);
    return overlaps_new(f->pool, f->bank, problem_sides(f->pool, f->problem));
}

/* Each overlap as "peak > result;". */
static const char *steps(Fixture *f, Overlaps *overlaps, const char *subject, OverlapScope scope) {
    Text text = {.pool = f->pool};
    Term term = parse(f, subject);
    for (overlaps_begin(overlaps, term, scope); overlaps_next(overlaps);) {
        text_printf(&text, "%s > ", show(f, overlap_instance(overlaps, term)));
        Term result =
            scope.each_occurrence ? overlap_rewrite(overlaps) : overlap_rewrite_all(overlaps, term);
        text_printf(&text, "%s;", show(f, result));
    }
    assert_false(overlaps_next(overlaps));
    return text_string(&text);
}

static void the_critical_pairs_of_associativity(Fixture *f) {
    Overlaps *overlaps = overlaps_with(f, "m(e,x) = x; m(i(x),x) = e; m(m(x,y),z) = m(x,m(y,z))");
    assert_string_equal(steps(f, overlaps, "m(m(x,y),z)", (OverlapScope){.skip_root = true}),
                        "m(m(e,x),y) > m(x,y);m(m(i(x),x),y) > m(e,y);"
                        "m(m(m(x,y),z),u) > m(m(x,m(y,z)),u);");
    assert_string_equal(steps(f, overlaps, "m(x,x)", (OverlapScope){0}),
                        "m(e,e) > e;m(m(x,y),m(x,y)) > m(x,m(y,m(x,y)));");
}

static void a_repeated_subterm_is_visited_once_or_at_each_occurrence(Fixture *f) {
    Overlaps *overlaps = overlaps_with(f, "g(a) = b");
    assert_string_equal(steps(f, overlaps, "f(g(x),g(x))", (OverlapScope){0}),
                        "f(g(a),g(a)) > f(b,b);");
    assert_string_equal(steps(f, overlaps, "f(g(x),g(x))", (OverlapScope){.each_occurrence = true}),
                        "f(g(a),g(a)) > f(b,g(a));f(g(a),g(a)) > f(g(a),b);");
}

static void an_iteration_may_be_left_at_any_point(Fixture *f) {
    Overlaps *overlaps = overlaps_with(f, "g(a) = b; g(b) = a");
    overlaps_begin(overlaps, parse(f, "f(g(x),g(y))"), (OverlapScope){0});
    assert_true(overlaps_next(overlaps));
    assert_string_equal(steps(f, overlaps, "g(b)", (OverlapScope){0}), "g(b) > a;");
}

/* The definition. An overlap is a tuple of the peak, the result, the subterm and the rule. */
typedef struct {
    Fixture *fixture;
    Pairs rules;
    Term subject;
    OverlapScope scope;
    Terms overlaps;
} Definition;

static Term tuple_of(Bank *bank, Term first, Term second) {
    return term_binary(bank, SYMBOL_TUPLE, first, second);
}

static Term describe(Bank *bank, Term peak, Term result, Term subterm, uint32_t rule) {
    Term step = term_canonical(bank, tuple_of(bank, peak, result));
    return tuple_of(bank, step, tuple_of(bank, subterm, term_variable(bank, rule)));
}

/* `context` is the subject with the constant `hole` in the place of `subterm`. */
static void define_at(Definition *d, Term context, Term subterm) { // NOLINT(misc-no-recursion)
    Bank *bank = d->fixture->bank;
    Term hole = term_constant(bank, (Symbol)signature_size(d->fixture->problem->signature));
    bool in_scope = (context != hole || !d->scope.skip_root) &&
                    (!term_is_ground(bank, subterm) || !d->scope.skip_ground) &&
                    (!term_is_variable(bank, subterm) || d->scope.at_variables);
    for (uint32_t i = 0; in_scope && i < d->rules.len; i++) {
        Term lhs = term_shift(bank, d->rules.at[i].lhs, VARIABLES);
        Term rhs = term_shift(bank, d->rules.at[i].rhs, VARIABLES);
        Term parts[] = {d->subject, term_replace(bank, context, hole, rhs), lhs, rhs};
        Term all = under_unifier(bank, subterm, lhs, term_apply(bank, SYMBOL_TUPLE, 4, parts));
        if (!all || (d->scope.only_rules && !d->scope.only_rules[i]))
            continue;
        Term peak = term_arg(bank, all, 0);
        Term result = d->scope.each_occurrence ? term_arg(bank, all, 1)
                                               : term_replace(bank, peak, term_arg(bank, all, 2),
                                                              term_arg(bank, all, 3));
        vec_push(d->fixture->pool, d->overlaps, describe(bank, peak, result, subterm, i));
    }
    for (uint32_t i = 0; !d->scope.only_root && i < term_arity(bank, subterm); i++) {
        Term args[3];
        for (uint32_t k = 0; k < term_arity(bank, subterm); k++)
            args[k] = k == i ? hole : term_arg(bank, subterm, k);
        Term inner = term_apply(bank, term_symbol(bank, subterm), term_arity(bank, subterm), args);
        define_at(d, term_replace(bank, context, hole, inner), term_arg(bank, subterm, i));
    }
}

static uint32_t count_of(Terms terms, Term term) {
    uint32_t count = 0;
    vec_each(member, terms)
        count += *member == term;
    return count;
}

static void check_subject(Definition *d, Overlaps *overlaps, Terms *found) {
    Bank *bank = d->fixture->bank;
    Bank *target = d->scope.target ? d->scope.target : bank;
    Term hole = term_constant(bank, (Symbol)signature_size(d->fixture->problem->signature));
    d->overlaps.len = found->len = 0;
    define_at(d, hole, d->subject);
    for (overlaps_begin(overlaps, d->subject, d->scope); overlaps_next(overlaps);) {
        Term result = d->scope.each_occurrence ? overlap_rewrite(overlaps)
                                               : overlap_rewrite_all(overlaps, d->subject);
        Pair step =
            pair_import(bank, target, (Pair){overlap_instance(overlaps, d->subject), result});
        const Position *position = overlap_position(overlaps);
        Term overlap = describe(bank, step.lhs, step.rhs, position->term, overlaps->rule);
        vec_push(d->fixture->pool, *found, overlap);
        if (!d->scope.each_occurrence)
            assert_int_equal(position->repeated, count_of(d->overlaps, overlap) > 1);
    }
    vec_each(overlap, *found)
        assert_true(count_of(d->overlaps, *overlap) > 0);
    vec_each(overlap, d->overlaps)
        assert_int_equal(count_of(*found, *overlap),
                         d->scope.each_occurrence ? count_of(d->overlaps, *overlap) : 1);
    if (d->scope.each_occurrence && !d->scope.innermost_first && found->len)
        assert_memory_equal(found->at, d->overlaps.at, found->len * sizeof(Term));
}

static bool one_in(Fixture *f, uint32_t n) {
    return dice_roll(&f->dice, n) == 0;
}

static void random_overlaps_are_those_of_the_definition(Fixture *f) {
    enum {
        RULES = 6
    };
    Terms found = {0};
    uint32_t total = 0;
    for (uint32_t round = 0; round < 300; round++) {
        fixture_reset(f);
        parse(f, "f(g(a),k(a,a,b))");
        Pool *pool = f->problem->pool;
        Definition d = {.fixture = f};
        while (d.rules.len < RULES) {
            Term lhs = random_term(f, 2, VARIABLES);
            Pair rule = {lhs, random_term(f, 2, VARIABLES)};
            vec_push(pool, d.rules, rule);
        }
        Overlaps *overlaps = overlaps_new(pool, f->bank, d.rules);
        Bank *other = bank_new(pool);
        for (uint32_t i = 0; i < 20; i++) {
            bool wanted[RULES];
            for (uint32_t rule = 0; rule < RULES; rule++)
                wanted[rule] = one_in(f, 2);
            d.subject = random_term(f, 3, VARIABLES);
            d.scope.each_occurrence = one_in(f, 2);
            d.scope.innermost_first = one_in(f, 2);
            d.scope.only_root = one_in(f, 8);
            d.scope.skip_root = one_in(f, 4);
            d.scope.skip_ground = one_in(f, 4);
            d.scope.at_variables = one_in(f, 4);
            d.scope.only_rules = one_in(f, 4) ? wanted : NULL;
            d.scope.target = one_in(f, 2) ? other : NULL;
            check_subject(&d, overlaps, &found);
            total += found.len;
        }
    }
    assert_true(total > 10000);
}

static void innermost_first_meets_arguments_before_their_parents(Fixture *f) {
    Overlaps *overlaps = overlaps_with(f, "f(x,y) = c; a = c; b = c");
    assert_string_equal(steps(f, overlaps, "f(a,b)", (OverlapScope){.innermost_first = true}),
                        "f(a,b) > f(c,b);f(a,b) > f(a,c);f(a,b) > c;");
}

/* One subject has 2^100 positions, and the other is deeper than the C stack could go. */
static void huge_subjects_cost_their_size_as_graphs(Fixture *f) {
    Overlaps *overlaps = overlaps_with(f, "g(a) = b; k(f(x,x),h(x)) = x");
    Pair wide = {parse(f, "g(x)"), parse(f, "b")};
    Pair deep = wide;
    Symbol pair = symbol_of(f, "f");
    Symbol unary = symbol_of(f, "h");
    for (uint32_t i = 0; i < 100; i++)
        wide = (Pair){term_binary(f->bank, pair, wide.lhs, wide.lhs),
                      term_binary(f->bank, pair, wide.rhs, wide.rhs)};
    for (uint32_t i = 0; i < 200000; i++)
        deep = (Pair){term_unary(f->bank, unary, deep.lhs), term_unary(f->bank, unary, deep.rhs)};
    overlaps_begin(overlaps, wide.lhs, (OverlapScope){0});
    assert_true(overlaps_next(overlaps) && overlap_position(overlaps)->repeated);
    assert_int_equal(overlap_rewrite_all(overlaps, wide.lhs), wide.rhs);
    assert_false(overlaps_next(overlaps));
    overlaps_begin(overlaps, deep.lhs, (OverlapScope){0});
    assert_true(overlaps_next(overlaps));
    assert_int_equal(overlap_rewrite(overlaps), deep.rhs);
    assert_false(overlaps_next(overlaps));
    assert_false(term_is_linear(f->pool, f->bank, wide.lhs));
    assert_true(term_is_linear(f->pool, f->bank, wide.rhs));
    assert_true(term_is_linear(f->pool, f->bank, deep.lhs));
}

static void all_steps_at_the_root_come_in_the_order_of_the_rules(Fixture *f) {
    Rules *rules = rules_new(f->pool);
    assume(f, "f(x,b) = x; f(x,x) = c; f(a,y) = g(y); f(x,y) = f(y,x); f(a,b) = d");
    vec_each(equation, f->problem->equations)
        rules_add(rules, f->bank, equation->sides, false, NO_LEMMA);
    Contractions found = {0};
    Text text = {.pool = f->pool};
    rewriter_contract_all(rewriter_new(f->pool, rules, f->bank, NULL), parse(f, "f(a,b)"), &found);
    vec_each(step, found)
        text_printf(&text, "%u:%s ", step->rule, show(f, step->result));
    assert_string_equal(text_string(&text), "1:a 3:g(b) 4:f(b,a) 5:d ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_critical_pairs_of_associativity),
        fixture_test(a_repeated_subterm_is_visited_once_or_at_each_occurrence),
        fixture_test(an_iteration_may_be_left_at_any_point),
        fixture_test(random_overlaps_are_those_of_the_definition),
        fixture_test(innermost_first_meets_arguments_before_their_parents),
        fixture_test(huge_subjects_cost_their_size_as_graphs),
        fixture_test(all_steps_at_the_root_come_in_the_order_of_the_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
