/* Presentations, in our format and in KBMAG's. */
#include "read/order_text.h"
#include "read/read.h"
#include "support/reading.h"
#include "write/order_words.h"
#include "write/printer.h"

#include <string.h>

static const char *word(Fixture *fixture, const char *text) {
    TermReader *reader = term_reader_new(fixture->pool, fixture->problem, UNKNOWN_IS_CONSTANT);
    term_reader_open(reader, "word", 1, text, strlen(text));
    Text out = {.pool = fixture->pool};
    print_term(printer_new(fixture->pool, fixture->problem, fixture->bank), &out,
               term_reader_only(reader));
    return text_string(&out);
}

static const char *order_in(Fixture *fixture, const char *text) {
    const Problem *problem = read_text(fixture, text);
    Text out = {.pool = fixture->pool};
    write_order_flags(&out, problem->signature, read_order(fixture->pool, problem, NULL).order);
    return text_string(&out);
}

static void a_group_has_inverses(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "G = < a | a^2 >"),
                        "a(a^-1(x)) = x; a^-1(a(x)) = x; a(a(x)) = x");
    assert_int_equal(fixture->problem->presentation.presents, PRESENTS_GROUP);
    assert_string_equal(order_in(fixture, "⟨a, b | ⟩"),
                        "--order kbo --precedence 'b^-1 > b > a^-1 > a'");
}

static void relations_have_several_forms(Fixture *fixture) {
    assert_string_equal(equations_in(fixture, "monoid <a, b | # why\n ab -> b\n a = b = 1, b^2 >"),
                        "a(b(x)) -> b(x); a(x) = x; b(x) = x; b(b(x)) = x");
    assert_string_equal(goals_in(fixture, "monoid <a, b>\ngoal ab = e"),
                        "goal forall x: a(b(x)) = x");
}

static void words_are_read_as_people_write_them(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"a b·a*a", "a*b*a^2"},
        {"ab^2", "a*b^2"},
        {"(ab)^-2", "b^-1*a^-1*b^-1*a^-1"},
        {"a⁻¹b³ a^{-2}", "a^-1*b^3*a^-2"},
        {"aB'A", "a*b*a^-1"},
        {"[a, b]", "a^-1*b^-1*a*b"},
        {"[a, b, a]", "b^-1*a^-1*b*a*a^-2*b^-1*a*b*a"},
        {"b a^b", "b*b^-1*a*b"},
        {"a1a a.b", "a1*a^2*b"},
        {"(a^0 * IdWord)^9 1", "1"},
    };
    read_text(fixture, "< a, b, a1 | >");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(word(fixture, cases[i][0]), cases[i][1]);
}

static void a_record_has_its_fields_in_any_order(Fixture *fixture) {
    assert_string_equal(equations_in(fixture,
                                     "# why\n_RWS := rec(equations := [[g.1\n*a^-1, IdWord]],"
                                     "tidyint := 5, inverses := [A,,a],\n"
                                     "generatorOrder := [a,g.1,A]);"),
                        "a(A(x)) = x; A(a(x)) = x; g.1(A(x)) = x");
    assert_int_equal(fixture->problem->presentation.presents, PRESENTS_MONOID);
}

static void orderings_become_orders(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"\"shortlex\"", "--order kbo --precedence 'b > a'"},
        {"\"wtlex\", weight := [3,1]", "--order kbo --precedence 'b > a' --weights 'a=3'"},
        {"\"recursive\"", "--order recursive --precedence 'b > a'"},
        {"\"rt_recursive\"", "--order lpo --precedence 'b > a'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(
            order_in(fixture, repeated(fixture, "R := rec(generatorOrder := [a,b], ordering := ",
                                       cases[i][0], 1, ");")),
            cases[i][1]);
}

static void mistakes_are_named(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"< a, b | ac >", "in:1:11:", "no generator 'c'"},
        {"monoid < a | a^-1 >", "in:1:15:", "no inverse"},
        {"< a, a | >", "in:1:6:", "twice"},
        {"< a | a^2", "in:1:1:", "never closed"},
        {"< a | (a^2 >", "in:1:12:", "expected ')'"},
        {"< a | a^ >", "in:1:10:", "an exponent"},
        {"< a | (a^9999)^9999 >", "in:1:15:", "limit"},
        {"< a | a^99999999999999999999 >", "in:1:8:", "limit"},
        {"< a | >\nf(x) = x", "in:2:1:", "only goals"},
        {"a = b\n< a | >", "in:2:1:", "without other equations"},
        {"R := rec(generatorOrder := [a], ordering := \"wreathprod\");", "in:1:45:", "wreathprod"},
        {"R := rec(generatorOrder := [a,b], inverses := [a,a]);", "in:1:47:", "its own inverse"},
        {"R := rec(generatorOrder := [a], inverses := [a,a]);", "in:1:48:", "longer"},
        {"R := rec(generatorOrder := [a], equation := []);", "in:1:33:", "mean 'equations'"},
        {"R := rec(isRWS := true generatorOrder := [a]);", "in:1:39:", "expected ','"},
        {"R := rec(isFSA := true);", "in:1:1:", "no generatorOrder"},
    };
    assert_refusals(fixture, refusals);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_group_has_inverses),
        fixture_test(relations_have_several_forms),
        fixture_test(words_are_read_as_people_write_them),
        fixture_test(a_record_has_its_fields_in_any_order),
        fixture_test(orderings_become_orders),
        fixture_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
