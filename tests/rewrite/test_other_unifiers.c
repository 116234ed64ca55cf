/* The iterator over overlaps, compiled here with other enumerations of unifiers. This copy takes
 * the place of the library's, so all users of the iterator run on it. */
#include "support/fixture.h"

#include "constraints/unify.h"
#include "termination/confluence.h"
#include "util/text.h"

#include <string.h>

static struct {
    bool finds_none;
    Symbol commutative; /* at the root of the two terms */
    Bank *bank;
    Pair swapped; /* the problem that is left to try, or zero */
} theory;

static bool other_next(Unifier *unifier) {
    Pair problem = theory.swapped;
    theory.swapped = (Pair){0};
    return problem.lhs && unify_first(unifier, theory.bank, problem.lhs, 0, problem.rhs, 1);
}

static bool other_first(Unifier *unifier, const Bank *bank, Term s, uint32_t s_side, Term t,
                        uint32_t t_side) {
    if (theory.finds_none)
        return false;
    if (term_head(bank, t) == theory.commutative)
        theory.swapped = (Pair){s, term_binary(theory.bank, theory.commutative,
                                               term_arg(bank, t, 1), term_arg(bank, t, 0))};
    return unify_first(unifier, bank, s, s_side, t, t_side) || other_next(unifier);
}

#define unify_first other_first
#define unify_next other_next
#include "rewrite/overlap.c" // NOLINT(bugprone-suspicious-include)

static Pairs rules_of(Fixture *f, const char *text) {
    assume(f, text);
    theory.bank = f->bank;
    theory.commutative = symbol_of(f, "p");
    return problem_sides(f->pool, f->problem);
}

static void each_unifier_gives_an_overlap(Fixture *f) {
    Overlaps *overlaps = overlaps_new(f->pool, f->bank, rules_of(f, "p(a,x) = x; p(b,c) = d"));
    Term subject = parse(f, "g(p(x,y),x)");
    Text text = {.pool = f->pool};
    theory.finds_none = false;
    for (overlaps_begin(overlaps, subject, (OverlapScope){0}); overlaps_next(overlaps);) {
        text_printf(&text, "%s > ", show(f, overlap_instance(overlaps, subject)));
        text_printf(&text, "%s; ", show(f, overlap_rewrite(overlaps)));
    }
    assert_string_equal(text_string(&text), "g(p(a,x),a) > g(x,a); g(p(x,a),x) > g(x,x); "
                                            "g(p(b,c),b) > g(d,b); g(p(c,b),c) > g(d,c); ");
    assert_int_equal(overlaps->unifications, 2);
}

/* The first unifier gives a critical pair that joins, and the second one that does not. */
static void confluence_sees_the_second_unifier(Fixture *f) {
    Pairs rules = rules_of(f, "g(p(x,y)) = x; p(a,b) = c; g(c) = a");
    theory.finds_none = false;
    Confluence result = confluence_check(f->pool, f->bank, rules.at, rules.len, true);
    assert_int_equal(result.verdict, VERDICT_NO);
    assert_string_equal(show(f, result.witness.peak), "g(p(b,a))");
}

static void prove_termination(void *argument) {
    Fixture *f = argument;
    Pairs rules = rules_of(f, "f(s(x)) = f(p(x,x)); p(a,a) = s(a)");
    termination_prove(f->pool, f->problem->signature, f->bank, rules.at, rules.len, NULL,
                      EFFORT_MODERATE);
}

/* The system loops. Without its narrowings, the search removes the pair that shows it. */
static void the_checker_does_not_trust_the_iterator(Fixture *f) {
    theory.finds_none = true;
    assert_int_equal(task_try(&f->task, prove_termination, f), FAULT_INTERNAL);
    assert_non_null(strstr(f->task.message, "a narrowing is missing"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(each_unifier_gives_an_overlap),
        fixture_test(confluence_sees_the_second_unifier),
        fixture_test(the_checker_does_not_trust_the_iterator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
