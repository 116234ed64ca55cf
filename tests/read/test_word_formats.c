/* The SRS format, comments in TRS files, and what GAP does to KBMAG's records. */
#include "support/reading.h"
#include "support/round_trip.h"

#include <string.h>

static void srs_rules_present_a_monoid(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "(COMMENT words)(RULES a b -> b aa, 0 0 -> ,\n"
                                              "-> # a,)(RULES a -> b)"),
                        "a(b(x)) = b(aa(x)); 0(0(x)) = x; x = #(a(x)); a(x) = b(x)");
    assert_int_equal(fixture->problem->presentation.presents, PRESENTS_MONOID);
    for (Format format = FORMAT_TEXT; format <= FORMAT_RWS; format++)
        assert_true(format == FORMAT_JSON || reads_back(fixture->pool, fixture->problem, format));
}

static void rules_between_constants_stay_terms(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "(RULES a -> b, b -> c c == d)"),
                        "a = b; b = c; c = d");
    assert_int_equal(fixture->problem->presentation.presents, PRESENTS_NOTHING);
}

static void bad_srs_rules_are_refused(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"(RULES a a -> b\n b b -> a)", "in:2:6:", "separated by commas"},
        {"(RULES a a ->= b)", "in:1:12:", "relative"},
        {"(RULES a a, b -> a)", "in:1:11:", "expected '->'"},
        {"(RULES a a -> b)(STRATEGY LEFTMOST)", "in:1:18:", "strategies"},
        {"(VAR x)(RULES a a -> b)", "in:1:17:", "expected '->'"},
        {"(RULES a -> b | c == d)", "in:1:15:", "conditional"},
    };
    assert_refusals(fixture, refusals);
}

static void comments_may_hold_quotes(Fixture *fixture) {
    static const char *const texts[] = {
        "(COMMENT \"smile :-)\")(RULES a -> b)",
        "(COMMENT \":-(\" and \"\\\"(\")(RULES a -> b)",
        "(COMMENT \"(\")(RULES a -> b)(COMMENT \")\")",
        "(COMMENT \"1) one\n2) two\"\n)(RULES a -> b)",
        "(COMMENT a 5\" disk)(RULES a -> b)(COMMENT a 3\" disk)",
        "(COMMENT \"open)(RULES a -> b)(COMMENT closed\")",
        "(COMMENT 5\")(RULES a -> b)(COMMENT \":-)\")",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_string_equal(equations_in(fixture, texts[i]), "a = b");
    assert_string_equal(equations_in(fixture, "(RULES a a -> )(COMMENT \":-)\")"), "a(a(x)) = x");
}

static void gap_continues_a_line_anywhere(Fixture *fixture) {
    assert_string_equal(equations_in(fixture,
                                     "_RWS := rec(generator\\\nOrder := [a\\\r\nb, c], # no\\\n"
                                     "ordering := \"short\\\nlex\", equations :\\\n= "
                                     "[[\\\n\\\nab^0\\\n2, Id\\\nWord]]);"),
                        "ab(ab(x)) = x");
    assert_message(refusal_of(fixture, "r := rec(generatorOrder := [α],\\\n"
                                       "equations := [[α·\\\nα²·q, α]]);"),
                   "in:3:4:", "'q'");
}

static void an_inverse_may_be_one_sided(Fixture *fixture) {
    assert_string_equal(
        equations_in(fixture, "r := rec(generatorOrder := [p,q], inverses := [q]);"),
        "p(q(x)) = x");
    const Problem *problem = fixture->problem;
    assert_int_equal(problem->presentation.presents, PRESENTS_MONOID);
    assert_int_equal(problem->warnings.len, 1);
    assert_non_null(strstr(problem->warnings.at[0].message, "only p*q = IdWord"));
    assert_true(reads_back(fixture->pool, problem, FORMAT_RWS));
    assert_message(refusal_of(fixture, "r := rec(generatorOrder := [p,q], inverses := [q],"
                                       "equations := [[p^-1, q]]);"),
                   "in:1:", "no inverse");
    assert_message(refusal_of(fixture, "r := rec(generatorOrder := [p,q], inverses := [p,p]);"),
                   "in:1:47:", "'q' is not the inverse of its own inverse");
}

static void an_undeclared_letter_is_not_silently_the_identity(Fixture *fixture) {
    const Problem *problem =
        read_text(fixture, "r := rec(generatorOrder := [a,b], equations := [[a*e,IdWord]]);");
    assert_int_equal(problem->warnings.len, 1);
    assert_non_null(strstr(problem->warnings.at[0].message, "'e' is not a generator"));
    problem = read_text(fixture, "r := rec(generatorOrder := [a,e], equations := [[a*e,IdWord]]);");
    assert_int_equal(problem->warnings.len, 0);
    assert_message(refusal_of(fixture, "r := rec(generatorOrder := [a], equations := [[a*c,a]]);"),
                   "in:1:50:", "'c'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(an_undeclared_letter_is_not_silently_the_identity),
        fixture_test(srs_rules_present_a_monoid),
        fixture_test(rules_between_constants_stay_terms),
        fixture_test(bad_srs_rules_are_refused),
        fixture_test(comments_may_hold_quotes),
        fixture_test(gap_continues_a_line_anywhere),
        fixture_test(an_inverse_may_be_one_sided),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
