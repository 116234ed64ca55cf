#include "support/fixture.h"
#include "termination/confluence.h"
#include "termination/reducts.h"
#include "termination/word_pairs.h"

static Confluence check_problem(Fixture *fixture, Pairs *rules, bool terminating) {
    vec_each(equation, fixture->problem->equations)
        vec_push(fixture->pool, *rules, equation->sides);
    return confluence_check(fixture->pool, fixture->bank, rules->at, rules->len, terminating);
}

static Confluence check(Fixture *fixture, const char *rules, bool terminating) {
    fixture_reset(fixture);
    assume(fixture, rules);
    return check_problem(fixture, &(Pairs){0}, terminating);
}

static void a_pair_that_does_not_join(Fixture *fixture) {
    Confluence result = check(fixture, "f(f(x)) = g(x)", true);
    assert_int_equal(result.verdict, VERDICT_NO);
    assert_string_equal(show(fixture, result.witness.peak), "f(f(f(x)))");
    assert_string_equal(show(fixture, result.normal_forms.lhs), "g(f(x))");
    assert_string_equal(show(fixture, result.normal_forms.rhs), "f(g(x))");
    result = check(fixture, "f(f(x)) = g(x); f(g(x)) = g(f(x))", true);
    assert_int_equal(result.verdict, VERDICT_YES);
    assert_int_equal(result.critical_pairs, 2);
}

static void without_termination(Fixture *fixture) {
    static const struct {
        const char *rules;
        ConfluenceReason reason;
    } cases[] = {
        {"a(a(a(s,x),y),z) = a(a(x,z),a(y,z)); a(a(k,x),y) = x", CONFLUENCE_WEAKLY_ORTHOGONAL},
        {"or(t,x) = t; or(x,t) = t; c = g(c)", CONFLUENCE_WEAKLY_ORTHOGONAL},
        {"f(x,y) = f(y,x); f(a,x) = x; f(x,a) = x", CONFLUENCE_STRONGLY_CLOSED},
        {"b = a; b = c; c = b; c = d", CONFLUENCE_NORMAL_FORMS},
        {"f(a,b,x) = f(x,x,x); g(x,y) = x; g(x,y) = y", CONFLUENCE_NORMAL_FORMS},
        {"f(x) = y", CONFLUENCE_NOT_REWRITING},
        {"x = a", CONFLUENCE_NOT_REWRITING},
        /* Neither is confluent, though all critical pairs join. */
        {"f(x,x) = a; f(x,g(x)) = b; c = g(c)", CONFLUENCE_OPEN},
        {"b = a; b = c; c = b; c = d; a = a; d = d", CONFLUENCE_OPEN},
        /* Trivial at both places at once, but at neither alone. */
        {"f(a,a) = f(b,b); a = b", CONFLUENCE_OPEN},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        if (check(fixture, cases[i].rules, false).reason != cases[i].reason)
            fail_msg("%s", cases[i].rules);
}

static void equations_must_join_too(Fixture *fixture) {
    Pair rule = {parse(fixture, "f(f(x))"), parse(fixture, "x")};
    Pair equations[] = {{parse(fixture, "f(f(f(a)))"), parse(fixture, "f(a)")},
                        {parse(fixture, "f(a)"), parse(fixture, "a")}};
    assert_true(rules_are_complete(fixture->pool, fixture->bank, &rule, 1, equations, 1));
    assert_false(rules_are_complete(fixture->pool, fixture->bank, &rule, 1, equations, 2));
    rule.rhs = parse(fixture, "a");
    assert_false(rules_are_complete(fixture->pool, fixture->bank, &rule, 1, NULL, 0));
}

static void a_left_side_that_is_huge_as_a_tree(Fixture *fixture) {
    parse(fixture, "f(a,b)");
    Pair tops = {parse(fixture, "a"), parse(fixture, "b")};
    problem_add(fixture->problem, tops);
    for (uint32_t i = 0; i < 200; i++)
        tops = (Pair){term_binary(fixture->bank, symbol_of(fixture, "f"), tops.lhs, tops.lhs),
                      term_binary(fixture->bank, symbol_of(fixture, "f"), tops.rhs, tops.rhs)};
    problem_add(fixture->problem, tops);
    assert_int_equal(check_problem(fixture, &(Pairs){0}, true).verdict, VERDICT_YES);
}

/* Rules that make terms smaller terminate, and all reducts of a small term can be listed. */
static void verdicts_agree_with_all_reducts(Fixture *fixture) {
    uint32_t verdicts[VERDICT_NO + 1] = {0};
    for (uint32_t round = 0; round < 400; round++) {
        fixture_reset(fixture);
        parse(fixture, "f(g(a),b)");
        Bank *bank = fixture->bank;
        while (fixture->problem->equations.len < 1 + round % 3) {
            Pair rule = {random_term(fixture, 2, 2), random_term(fixture, 1, 2)};
            if (is_rewrite_rule(bank, rule) && term_arity(bank, rule.rhs) < 2 &&
                term_size(bank, rule.lhs) > term_size(bank, rule.rhs))
                problem_add(fixture->problem, rule);
        }
        Pairs rules = {0};
        Confluence result = check_problem(fixture, &rules, round % 2);
        Trs *trs = trs_new(fixture->pool, bank, rules);
        Reducts reducts = {0};
        verdicts[result.verdict]++;
        if (result.verdict == VERDICT_NO) {
            find_reducts(trs, result.witness.peak, UINT32_MAX, &reducts);
            assert_true(reducts.normal.len > 1);
        }
        for (uint32_t i = 0; result.verdict == VERDICT_YES && i < 10; i++) {
            find_reducts(trs, random_term(fixture, 3, 1), UINT32_MAX, &reducts);
            assert_int_equal(reducts.normal.len, 1);
        }
    }
    assert_true(verdicts[VERDICT_YES] > 40 && verdicts[VERDICT_NO] > 40);
}

/* Long words overlap in many ways, so some peaks split. */
static void skipped_pairs_change_no_verdict(Fixture *fixture) {
    uint32_t confluent = 0;
    for (uint32_t round = 0; round < 3000; round++) {
        fixture_reset(fixture);
        parse(fixture, "f(g(x))");
        for (uint32_t i = 0; i < 2 + round % 3; i++) {
            Term word = parse(fixture, "x");
            Term shorter = word;
            for (uint32_t length = 2 + dice_roll(&fixture->dice, 3); length--;) {
                word = term_unary(fixture->bank, (Symbol)dice_roll(&fixture->dice, 2), word);
                if (length && dice_roll(&fixture->dice, 2))
                    shorter = term_unary(fixture->bank, (Symbol)0, shorter);
            }
            problem_add(fixture->problem, (Pair){word, shorter});
        }
        Pairs rules = {0};
        Verdict verdict = check_problem(fixture, &rules, true).verdict;
        Confluence plain =
            confluence_check(fixture->pool, fixture->bank, rules.at, rules.len, false);
        assert_int_equal(verdict == VERDICT_NO, plain.verdict == VERDICT_NO);
        confluent += verdict == VERDICT_YES;
    }
    assert_true(confluent > 30);
}

/* The symmetric group on four points, with a redundant rule, less one rule at a time. A rule with a
 * constant adds no critical pair, but makes the check go by terms. */
static void words_and_terms_give_one_answer(Fixture *fixture) {
    Pairs rules = {0};
    assume(fixture, "f(f(x)) = x; g(g(x)) = x; h(h(x)) = x; h(f(x)) = f(h(x));"
                    "g(f(g(x))) = f(g(f(x))); h(g(h(x))) = g(h(g(x)));"
                    "h(g(f(h(x)))) = g(h(g(f(x))))");
    Confluence whole = check_problem(fixture, &rules, true);
    uint64_t pairs = 0;
    assert_int_equal(join_word_pairs(trs_new(fixture->pool, fixture->bank, rules), &pairs).count,
                     7);
    assert_int_equal(whole.verdict, VERDICT_YES);
    assert_int_equal(whole.critical_pairs, pairs);
    vec_push(fixture->pool, rules,
             (Pair){parse(fixture, "f(g(g(f(h(x)))))"), parse(fixture, "h(x)")});
    for (uint32_t gone = 0; gone <= rules.len; gone++) {
        Pairs some = {0};
        for (uint32_t i = 0; i < rules.len; i++)
            if (i != gone)
                vec_push(fixture->pool, some, rules.at[i]);
        Confluence words = confluence_check(fixture->pool, fixture->bank, some.at, some.len, true);
        vec_push(fixture->pool, some, (Pair){parse(fixture, "a"), parse(fixture, "b")});
        Confluence terms = confluence_check(fixture->pool, fixture->bank, some.at, some.len, true);
        assert_int_equal(words.verdict, gone < 7 ? VERDICT_NO : VERDICT_YES);
        assert_int_equal(words.verdict, terms.verdict);
        if (words.verdict == VERDICT_YES)
            assert_int_equal(words.critical_pairs, terms.critical_pairs);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_pair_that_does_not_join),
        fixture_test(without_termination),
        fixture_test(equations_must_join_too),
        fixture_test(a_left_side_that_is_huge_as_a_tree),
        fixture_test(verdicts_agree_with_all_reducts),
        fixture_test(skipped_pairs_change_no_verdict),
        fixture_test(words_and_terms_give_one_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
