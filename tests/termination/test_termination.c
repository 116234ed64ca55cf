#include "support/fixture.h"
#include "termination/confluence.h"
#include "termination/reducts.h"
#include "util/text.h"

#include <string.h>

static const char quotient[] = "minus(x,0) = x; minus(s(x),s(y)) = minus(x,y); quot(0,s(y)) = 0;"
                               "quot(s(x),s(y)) = s(quot(minus(x,y),s(y)))";
static const char toyama[] = "f(a,b,x) = f(x,x,x); g(x,y) = x; g(x,y) = y";

static Pairs rules_of(Fixture *fixture) {
    Pairs rules = {0};
    vec_each(equation, fixture->problem->equations)
        vec_push(fixture->pool, rules, equation->sides);
    return rules;
}

static Termination *prove_problem(Fixture *fixture, Effort effort) {
    Pairs rules = rules_of(fixture);
    return termination_prove(fixture->pool, fixture->problem->signature, fixture->bank, rules.at,
                             rules.len, NULL, effort);
}

static Termination *prove(Fixture *fixture, const char *rules) {
    fixture_reset(fixture);
    assume(fixture, rules);
    return prove_problem(fixture, EFFORT_FULL);
}

static Argument *find(Termination *proof, Technique technique) {
    vec_each(argument, proof->arguments)
        if (argument->technique == technique)
            return argument;
    fail_msg("the proof lacks technique %d", technique);
    return proof->arguments.at;
}

static void systems_that_terminate(Fixture *fixture) {
    static const char guarded[] =
        "f(t,x,y) = f(gt(x,y),p(x),y); gt(0,y) = n; gt(s(x),0) = t; gt(s(x),s(y)) = gt(x,y);"
        "p(s(x)) = x; p(0) = 0";
    static const char *const systems[] = {
        quotient,
        guarded,
        "f(f(x)) = f(g(f(x)))",
        "a(0,y) = s(y); a(s(x),0) = a(x,s(0)); a(s(x),s(y)) = a(x,a(s(x),y))",
        "f(a,b,x) = f(x,x,x)",
        "f(x,x) = f(a,b)",
        "f(s(x)) = f(p(s(x))); p(s(x)) = x",
        "a(a(x)) = a(b(a(x))); b(b(x)) = b(a(b(x)))",
    };
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++)
        if (prove(fixture, systems[i])->verdict != VERDICT_YES)
            fail_msg("not proved: %s", systems[i]);
}

static void systems_that_loop(Fixture *fixture) {
    static const char *const systems[] = {
        toyama,
        "f(x,y) = f(y,x)",
        "x = f(x)",
        "f(x) = g(x,y)",
        "a = b; b = c; c = h(a)",
        "f(g(x)) = g(g(f(f(x))))",
        "f(x,s(y)) = h(f(s(x),x))",
        "f(a) = f(b); b = a",
        "f(x,x) = f(a,b); b = a",
        "if(t,x,y) = x; if(n,x,y) = y; f(x) = if(x,c,f(t))",
    };
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++)
        if (prove(fixture, systems[i])->verdict != VERDICT_NO)
            fail_msg("no loop: %s", systems[i]);
}

static void commuting_endomorphisms_take_little_effort(Fixture *fixture) {
    Text text = {.pool = fixture->pool};
    assume(fixture, "m(e,x) = x; m(x,e) = x; m(i(x),x) = e; m(x,i(x)) = e; i(e) = e; i(i(x)) = x;"
                    "m(m(x,y),z) = m(x,m(y,z)); m(i(x),m(x,y)) = y; m(x,m(i(x),y)) = y;"
                    "i(m(x,y)) = m(i(y),i(x))");
    for (int f = 0; f < 5; f++) {
        text.bytes.len = 0;
        text_printf(&text, "f%d(e) = e; i(f%d(x)) = f%d(i(x));", f, f, f);
        text_printf(&text, "m(f%d(x),f%d(y)) = f%d(m(x,y));", f, f, f);
        text_printf(&text, "m(f%d(x),m(f%d(y),z)) = m(f%d(m(x,y)),z)", f, f, f);
        for (int g = 0; g < f; g++) {
            text_printf(&text, "; m(f%d(x),f%d(y)) = m(f%d(y),f%d(x))", f, g, g, f);
            text_printf(&text, "; m(f%d(x),m(f%d(y),z)) = m(f%d(y),m(f%d(x),z))", f, g, g, f);
        }
        assume(fixture, text_string(&text));
        Pairs rules = rules_of(fixture);
        assert_int_equal(prove_problem(fixture, EFFORT_QUICK)->verdict, VERDICT_YES);
        assert_true(rules_are_complete(fixture->pool, fixture->bank, rules.at, rules.len, NULL, 0));
    }
}

/* Changes a part of a proof, sees the checker refuse it, and changes it back. */
#define assert_refused(fixture, proof, part, wrong)                                                \
    do {                                                                                           \
        __typeof__(part) right = (part);                                                           \
        (part) = (wrong);                                                                          \
        assert_non_null(termination_verify((fixture)->pool, proof));                               \
        (part) = right;                                                                            \
        assert_null(termination_verify((fixture)->pool, proof));                                   \
    } while (0)

static void the_checker_refuses_wrong_proofs(Fixture *fixture) {
    Termination *proof = prove(fixture, quotient);
    Argument *graph = find(proof, BY_DEPENDENCY_GRAPH);
    Argument *reduction = find(proof, BY_REDUCTION_PAIR);
    uint32_t *nowhere = pool_array(fixture->pool, uint32_t, signature_size(proof->signature));
    memset(nowhere, 1, signature_size(proof->signature) * sizeof *nowhere);
    assert_refused(fixture, proof, proof->arguments.len, proof->arguments.len - 1);
    assert_refused(fixture, proof, proof->rules.len, 3);
    assert_refused(fixture, proof, find(proof, BY_DEPENDENCY_PAIRS)->added.len, 2);
    assert_refused(fixture, proof, graph->components.at[0].cyclic, false);
    assert_refused(fixture, proof, graph->components.len, 2);
    assert_refused(fixture, proof, find(proof, BY_SUBTERM_CRITERION)->projection, nowhere);
    assert_refused(fixture, proof, reduction->usable.len, 1);
    assert_refused(fixture, proof, reduction->order.order,
                   order_new(fixture->pool, ORDER_KBO, proof->signature));
}

static void the_checker_refuses_a_wrong_overlay(Fixture *fixture) {
    Termination proof = *prove(fixture, toyama);
    Argument innermost = {BY_INNERMOST, .subject = proof.rules};
    proof.verdict = VERDICT_YES;
    proof.arguments.at = &innermost;
    proof.arguments.len = 1;
    assert_non_null(strstr(termination_verify(fixture->pool, &proof), "overlay"));
}

static void the_checker_refuses_wrong_loops(Fixture *fixture) {
    Termination *proof = prove(fixture, toyama);
    Loop *loop = &proof->loop;
    assert_refused(fixture, proof, loop->steps.len, loop->steps.len - 1);
    assert_refused(fixture, proof, loop->steps.len, 0);
    assert_refused(fixture, proof, loop->steps.at[0].result, loop->start);
    assert_refused(fixture, proof, loop->instance, term_arg(proof->bank, loop->instance, 0));
    assert_refused(fixture, proof, proof->rules.len, 2);
}

/* Rewrites from the term, with no unification, and looks for an instance of it. */
static bool returns(Trs *trs, Term start, Reducts *reducts, Terms *subterms) {
    find_reducts(trs, start, 15, reducts);
    vec_each(reduct, reducts->terms) {
        term_subterms(trs->pool, trs->bank, reduct, *reduct != start, subterms);
        vec_each(subterm, *subterms)
            if (term_matches(&trs->matcher, trs->bank, start, *subterm))
                return true;
    }
    return false;
}

static bool bounded_search_loops(Fixture *fixture) {
    Trs *trs = trs_new(fixture->pool, fixture->bank, rules_of(fixture));
    Reducts reducts = {0};
    Terms subterms = {0};
    vec_each(rule, trs->rules)
        for (uint32_t i = 0; i < 10; i++) {
            Term values[] = {random_term(fixture, 2, 0), random_term(fixture, 2, 0)};
            Term start = term_substitute(fixture->bank, rule->lhs, values, i ? 2 : 0);
            if (returns(trs, start, &reducts, &subterms))
                return true;
        }
    return false;
}

/* With `calls`, the rule is a case of a recursive function, as in the systems that need innermost
 * rewriting and transformed pairs. */
static void add_random_rule(Fixture *fixture, bool calls) {
    static const char *const cases[] = {"f(a,x)", "f(g(x),y)", "f(x,g(y))", "f(x,x)",
                                        "f(b,a)", "h(g(x))",   "h(a)",      "h(b)"};
    for (;;) {
        Pair rule = {random_term(fixture, 2, 2), random_term(fixture, 3, 2)};
        if (calls)
            rule.lhs =
                parse(fixture, cases[dice_roll(&fixture->dice, sizeof cases / sizeof *cases)]);
        if (is_rewrite_rule(fixture->bank, rule) && term_size(fixture->bank, rule.lhs) > 1 &&
            !term_contains(fixture->bank, rule.rhs, rule.lhs)) {
            problem_add(fixture->problem, rule);
            return;
        }
    }
}

static void never_yes_for_a_system_that_loops(Fixture *fixture) {
    uint32_t verdicts[VERDICT_NO + 1] = {0};
    uint32_t loops = 0;
    for (uint32_t round = 0; round < 250; round++) {
        fixture_reset(fixture);
        parse(fixture, round % 2 ? "f(g(a),h(b))" : "f(g(a),a)");
        for (uint32_t i = 0; i < 2 + round % 3; i++)
            add_random_rule(fixture, round % 4 == 1);
        Verdict verdict = prove_problem(fixture, EFFORT_MODERATE)->verdict;
        bool looping = bounded_search_loops(fixture);
        assert_false(looping && verdict == VERDICT_YES);
        verdicts[verdict]++;
        loops += looping;
    }
    assert_true(loops > 25 && verdicts[VERDICT_YES] > 25 && verdicts[VERDICT_NO] > 25);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(systems_that_terminate),
        fixture_test(systems_that_loop),
        fixture_test(commuting_endomorphisms_take_little_effort),
        fixture_test(the_checker_refuses_wrong_proofs),
        fixture_test(the_checker_refuses_a_wrong_overlay),
        fixture_test(the_checker_refuses_wrong_loops),
        fixture_test(never_yes_for_a_system_that_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
