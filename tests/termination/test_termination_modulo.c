/* Termination and confluence modulo AC and C, and with sorts. */
#include "constraints/flat_match.h"
#include "support/reading.h"
#include "term/flat_convert.h"
#include "term/flat_walk.h"
#include "term/walk.h"
#include "termination/confluence.h"
#include "termination/prover.h"
#include "util/text.h"

#include <string.h>

static const char ring[] = "ac + *\n"
                           "x + 0 = x\nx + -x = 0\n-0 = 0\n-(-x) = x\n-(x + y) = -x + -y\n"
                           "x * 1 = x\nx * 0 = 0\nx * (y + z) = x * y + x * z\nx * -y = -(x * y)\n";
static const char quotients[] =
    "ac + *\nx * 0 = 0\nx * s(y) = x * y + x\nx * (y + z) = x * y + x * z\n"
    "x + 0 = x\nx + s(y) = s(x + y)\nminus(x, 0) = x\nminus(s(x), s(y)) = minus(x, y)\n"
    "quot(0, s(y)) = 0\nquot(s(x), s(y)) = s(quot(minus(x, y), s(y)))\n";
static const char guarded_sum[] = "ac +\nf(f(x)) + a = f(g(f(x))) + a\n";

static Termination *prove_problem(Fixture *fixture, Effort effort) {
    Pairs rules = problem_sides(fixture->pool, fixture->problem);
    return termination_prove(fixture->pool, fixture->problem->signature, fixture->bank, rules.at,
                             rules.len, NULL, effort);
}

static Termination *prove(Fixture *fixture, const char *text) {
    read_text(fixture, text);
    return prove_problem(fixture, EFFORT_MODERATE);
}

static void expect(Fixture *fixture, Verdict verdict, const char *const *systems, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (prove(fixture, systems[i])->verdict != verdict)
            fail_msg("the verdict is not %d for:\n%s", verdict, systems[i]);
}

static void systems_that_terminate(Fixture *fixture) {
    static const char *const systems[] = {ring, quotients, guarded_sum,
                                          "ac +\na + b = c + c\nc + c + c = a\n",
                                          "commutative eq\neq(s(x), s(y)) = eq(x, y)\n"};
    expect(fixture, VERDICT_YES, systems, sizeof systems / sizeof *systems);
}

/* Each of these terminates without its first line. */
static void systems_that_loop_only_modulo_the_theory(Fixture *fixture) {
    static const char *const systems[] = {
        "ac +\na + b = b + a\n",
        "commutative f\nf(s(x), y) = f(x, s(y))\n",
        "ac +\na + b = c + (a + d)\nc + d = b\n",
        "ac +\na + b = a + c\nc + d = b + d\n",
        "ac +\ng(a + b) = h(g(b + a))\n",
        "ac +\na + a = a + (b + a)\n",
    };
    expect(fixture, VERDICT_NO, systems, sizeof systems / sizeof *systems);
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++)
        assert_int_equal(prove(fixture, strchr(systems[i], '\n'))->verdict, VERDICT_YES);
}

static void the_checker_knows_the_theory(Fixture *fixture) {
    static const char *const plain[] = {"f(s(x), y) = f(x, s(y))\n",
                                        "f(s(x), y) = f(p(s(x)), s(y))\np(s(x)) = x\n"};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        Termination *proof = prove(fixture, plain[i]);
        assert_int_equal(proof->verdict, VERDICT_YES);
        signature_set_theory(proof->signature, symbol_of(fixture, "f"), THEORY_C);
        assert_non_null(termination_verify(fixture->pool, proof));
    }
    Termination *proof = prove(fixture, "ac +\na + b = a + c\nc + d = b + d\n");
    assert_null(termination_verify(fixture->pool, proof));
    signature_set_theory(proof->signature, symbol_of(fixture, "+"), THEORY_C);
    assert_non_null(termination_verify(fixture->pool, proof));
}

static void the_checker_refuses_an_ill_sorted_loop(Fixture *fixture) {
    Termination *proof = prove(fixture, "sorts A B\na : A\ng : A -> A\na = g(y)\n");
    assert_null(termination_verify(fixture->pool, proof));
    signature_set_sorts(proof->signature, symbol_of(fixture, "g"), (Sort[]){2, 1});
    assert_non_null(termination_verify(fixture->pool, proof));
}

static void a_loop_must_be_well_sorted(Fixture *fixture) {
    static const char toyama[] = "f(a, b, x) = f(x, x, x)\ng(x, y) = x\ng(x, y) = y\n";
    static const char sorts[] = "sorts A B\na, b : A\nf : A A A -> A\n";
    const char *apart = pool_format(fixture->pool, "%sg : B B -> B\n%s", sorts, toyama);
    const char *together = pool_format(fixture->pool, "%sg : A A -> A\n%s", sorts, toyama);
    read_text(fixture, apart);
    assert_int_not_equal(prove_problem(fixture, EFFORT_MODERATE)->verdict, VERDICT_NO);
    assert_int_equal(prove(fixture, together)->verdict, VERDICT_NO);
    assert_int_equal(prove(fixture, "sorts A B\na : A\ng : B -> A\na = g(y)\n")->verdict,
                     VERDICT_UNKNOWN);
    assert_int_equal(prove(fixture, "sorts A B\na : A\ng : A -> A\na = g(y)\n")->verdict,
                     VERDICT_NO);
}

static Confluence confluence_of(Fixture *fixture, const char *text, bool terminating) {
    const Problem *problem = read_text(fixture, text);
    Pairs rules = problem_sides(fixture->pool, problem);
    return confluence_check_modulo(fixture->pool, problem->signature, problem->bank, rules.at,
                                   rules.len, terminating);
}

static void confluence_needs_the_extensions(Fixture *fixture) {
    assert_int_equal(confluence_of(fixture, ring, true).verdict, VERDICT_YES);
    assert_int_equal(confluence_of(fixture, ring, false).verdict, VERDICT_UNKNOWN);
    static const char overlapping[] = "ac +\na + b = c\na + d = e\n";
    for (int terminating = 0; terminating < 2; terminating++) {
        Confluence confluence = confluence_of(fixture, overlapping, terminating);
        assert_int_equal(confluence.verdict, VERDICT_NO);
        assert_true(term_contains(fixture->bank, confluence.witness.peak, parse(fixture, "d")));
    }
    assert_int_equal(confluence_of(fixture, "commutative f\nf(x, y) = x\n", true).verdict,
                     VERDICT_NO);
    assert_int_equal(confluence_of(fixture, "ac +\nx + -x = 0\nx + 0 = x\n", true).verdict,
                     VERDICT_NO);
}

/* All terms that one step modulo the theory leads to, by the definition. */
static void add_reducts(Fixture *fixture, FlatBank *flats, FlatMatcher *matcher, Flat term,
                        Flats *out) {
    Pool *pool = fixture->pool;
    Flats subterms = {0};
    flat_walk_begin(flats);
    flat_collect(pool, flats, term, &subterms);
    vec_each(equation, fixture->problem->equations) {
        FlatPair rule = flatten_pair(flats, fixture->bank, equation->sides);
        vec_each(subterm, subterms)
            for (bool more = flat_match_first(matcher, rule.lhs, *subterm,
                                              (MatchScope){.extended = true, .every = true});
                 more; more = flat_match_next(matcher)) {
                const Flats *values = flat_match_values(matcher);
                FlatArgs rest = {0};
                flat_match_rest(matcher, &rest);
                Flat result = flat_substitute(flats, rule.rhs, values->at, values->len);
                vec_push(pool, rest, (FlatArg){result, 1});
                if (rest.len > 1)
                    result = flat_apply(flats, flat_head(flats, *subterm), rest.at, rest.len);
                flat_walk_begin(flats);
                flat_set_image(flats, *subterm, result);
                vec_push(pool, *out,
                         flat_instance(&(FlatSubstitution){.from = flats, .to = flats}, term));
            }
    }
}

/* Follows random steps, which must end and never come back to a term. */
static Flat walk_to_normal_form(Fixture *fixture, FlatBank *flats, FlatMatcher *matcher,
                                Flat term) {
    Map seen = {0};
    for (Flats next = {0}; flat_cell(flats, term)->size < 30; next.len = 0) {
        assert_int_equal((*map_at(fixture->pool, &seen, term))++, 0);
        add_reducts(fixture, flats, matcher, term, &next);
        if (!next.len)
            return term;
        term = next.at[dice_roll(&fixture->dice, next.len)];
    }
    return NO_FLAT;
}

static void add_random_rule(Fixture *fixture) {
    for (;;) {
        Pair rule = {random_term(fixture, 2, 2), random_term(fixture, 2, 2)};
        if (is_rewrite_rule(fixture->bank, rule)) {
            vec_push(fixture->problem->pool, fixture->problem->equations,
                     (Equation){.sides = pair_canonical(fixture->bank, rule)});
            return;
        }
    }
}

static void look_for_loop(void *processor) {
    assert_false(find_loop_modulo(processor));
}

/* Loops are checked by termination_prove itself. */
static void random_verdicts_agree_with_rewriting(Fixture *fixture) {
    uint32_t verdicts[VERDICT_NO + 1] = {0};
    uint32_t confluent = 0;
    for (uint32_t round = 0; round < 300; round++) {
        fixture_reset(fixture);
        parse(fixture, "p(c(a, b), g(a))");
        Signature *signature = fixture->problem->signature;
        signature_set_theory(signature, symbol_of(fixture, "p"), THEORY_AC);
        signature_set_theory(signature, symbol_of(fixture, "c"), THEORY_C);
        for (uint32_t count = 1 + round % 3; count; count--)
            add_random_rule(fixture);
        Termination *proof = prove_problem(fixture, EFFORT_QUICK);
        verdicts[proof->verdict]++;
        if (proof->verdict != VERDICT_YES)
            continue;
        Processor processor = {.pool = fixture->pool,
                               .scratch = pool_child(fixture->pool),
                               .proof = proof,
                               .argument.subject = proof->rules};
        task_run_for(&fixture->task, 100000, 0, look_for_loop, &processor);
        pool_free(processor.scratch);
        Pairs rules = problem_sides(fixture->pool, fixture->problem);
        bool unique = rules_are_complete_modulo(fixture->pool, signature, fixture->bank, rules.at,
                                                rules.len, NULL, 0);
        confluent += unique;
        FlatBank *flats = flat_bank_new(fixture->pool, signature);
        FlatMatcher *matcher = flat_matcher_new(flats);
        for (uint32_t i = 0; i < 20; i++) {
            Flat term = flatten(flats, fixture->bank, random_term(fixture, 3, 1));
            Flat one = walk_to_normal_form(fixture, flats, matcher, term);
            Flat other = walk_to_normal_form(fixture, flats, matcher, term);
            assert_true(!unique || !one || !other || one == other);
        }
    }
    assert_true(verdicts[VERDICT_YES] > 50 && verdicts[VERDICT_NO] > 50 && confluent > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(systems_that_terminate),
        fixture_test(systems_that_loop_only_modulo_the_theory),
        fixture_test(the_checker_knows_the_theory),
        fixture_test(the_checker_refuses_an_ill_sorted_loop),
        fixture_test(a_loop_must_be_well_sorted),
        fixture_test(confluence_needs_the_extensions),
        fixture_test(random_verdicts_agree_with_rewriting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
