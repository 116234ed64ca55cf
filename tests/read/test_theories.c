/* Declarations of theories, in each format, and the lines that only look like them. */
#include "support/reading.h"
#include "support/round_trip.h"
#include "write/printer.h"

#include <string.h>

/* Such as "+:AC f:C", in the order of the symbols. */
static const char *theories_of(Fixture *fixture, const Problem *problem) {
    Text text = {.pool = fixture->pool};
    vec_each(info, problem->signature->symbols)
        if (info->theory)
            text_printf(&text, "%s%s:%s", text.bytes.len ? " " : "", info->name,
                        theory_name(info->theory));
    return text_string(&text);
}

static const struct {
    const char *text, *theories;
} declared[] = {
    {"ac + *\nx * (y + z) = x * y + x * z", "*:AC +:AC"},
    {"ac +\nx + 0 = x", "+:AC"},
    {"x + 0 = x; ac +", "+:AC"},
    {"vars x; ac: +, * # sums\nx + 0 = x * 1", "+:AC *:AC"},
    {"ac plus\ncommutative eq\neq(plus(x, 0), x) = true", "eq:C plus:AC"},
    {"commutative +\nac +\nx + 0 = x", "+:AC"},
    {"infixl or\nac or\nx or x = x", "or:AC"},
    {"ac ∧ ∨\nx ∧ (x ∨ y) = x", "∧:AC ∨:AC"},
    {"ac ·\nx · x = x", "*:AC"},
    {"ac \"+\"\nac + ac = ac", "+:AC"},
    {"ac + *\nac + ac = ac * ac", "+:AC *:AC"},
    {"ac \"my op\"\n\"my op\"(x, x) = x", "my op:AC"},
    {"commutative -\nx - x = -x", "-:C"},
    {"juxtapose\nac *\nxx = x", "*:AC"},
    {"juxtapose\nac *\nx x = x", "*:AC"},
    {"(VAR x)(THEORY (AC f g) (C h))(RULES f(x, g(x, x)) -> h(x, x))", "f:AC g:AC h:C"},
    {"(THEORY (A .) (C .))(VAR x)(RULES .(x, x) -> x)", ".:AC"},
    {"(format ETRS)(fun + 2 :theory AC)(fun f 2 :theory C)(rule (+ x x) (f x x))", "+:AC f:C"},
};

static void each_format_declares_theories(Fixture *fixture) {
    for (size_t i = 0; i < sizeof declared / sizeof *declared; i++) {
        const Problem *problem = read_text(fixture, declared[i].text);
        assert_string_equal(theories_of(fixture, problem), declared[i].theories);
        assert_int_equal(problem->equations.len, 1);
        if (!strstr(declared[i].text, "ac + ac"))
            assert_int_equal(problem->warnings.len, 0);
    }
}

static void titles_and_labels_do_not_make_the_keyword_a_constant(Fixture *fixture) {
    const Problem *problem = read_text(fixture, "The ac laws\nac +\nx + 0 = x   [ac unit]");
    assert_string_equal(theories_of(fixture, problem), "+:AC");
}

static void theories_read_back(Fixture *fixture) {
    for (size_t i = 0; i < sizeof declared / sizeof *declared; i++)
        for (Format format = FORMAT_TEXT; format < FORMAT_RWS; format++)
            assert_true(format == FORMAT_JSON ||
                        reads_back(fixture->pool, read_text(fixture, declared[i].text), format));
    const Problem *problem = read_text(fixture, "ac +\ncommutative f\nf(x + x, x) = x");
    assert_non_null(strstr(written_as(fixture->pool, problem, FORMAT_JSON),
                           "\"theory\": {\"f\": \"C\", \"+\": \"AC\"}"));
    assert_non_null(strstr(written_as(fixture->pool, problem, FORMAT_TPTP),
                           "cnf(law_1, axiom, f(X0,X1) = f(X1,X0)).\n"));
}

static void the_first_release_read_these_as_equations_and_titles(Fixture *fixture) {
    static const struct {
        const char *text, *equations;
    } cases[] = {
        {"ac = b", "ac = b"},
        {"ac + b = c", "+(ac,b) = c"},
        {"ac + b\n = c", "+(ac,b) = c"},
        {"ac + b +\n c = d", "+(+(ac,b),c) = d"},
        {"ac +\n b = ac", "+(ac,b) = ac"},
        {"symbols ac\nac *\n b = b", "*(ac,b) = b"},
        {"a = \nac +\nb", "a = +(ac,b)"},
        {"ac(a) = commutative", "ac(a) = commutative"},
        {"ac: a = b", "a = b"},
        {"commutative: a = b", "a = b"},
        {"commutative rings\na = b", "a = b"},
        {"AC +\n b = c", "+(AC,b) = c"},
        {"words\nac\nac b\n", "a(c(x)) = x; a(c(b(x))) = x"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(equations_in(fixture, cases[i].text), cases[i].equations);
        assert_false(signature_has_theory(fixture->problem->signature));
    }
}

static void near_misses_get_a_warning(Fixture *fixture) {
    static const Refusal cases[] = {
        {"AC +\nx + 0 = x", "in:1:1:", "'ac + *'"},
        {"comm *\nx * 1 = x", "in:1:1:", "'commutative f'"},
        {"comm f\nf(x, x) = x", "in:1:1:", "declares nothing"},
        {"ac plus tims\nplus(x, x) = times(x, x)", "in:1:1:", "declares nothing"},
        {"ac +\nb = ac", "in:1:1:", "double quotes"},
        {"plus(x, x) = x\nac pluss", "in:2:4:", "did you mean 'plus'?"},
        {"(VAR x)(THEORY (AC g))(RULES f(x, x) -> x)", "in:1:20:", "occurs nowhere else"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_text(fixture, cases[i].text);
        assert_message(warning_of(fixture, 0), cases[i].place, cases[i].words);
    }
}

static void bad_declarations_are_refused(Fixture *fixture) {
    static const Refusal cases[] = {
        {"ac s\ns(x) = x", "in:1:4:", "'s' has 1"},
        {"a = b\nac a", "in:2:4:", "'a' has 0"},
        {"f(x) = x\ncommutative x", "in:2:13:", "is a variable"},
        {"a = b\nac", "in:2:1:", "'ac + *'"},
        {"a = b\nAC + *", "in:2:1:", "'ac + *'"},
        {"f(x, x) = x\nassoc f", "in:2:1:", "associativity alone"},
        {"< a | a^2 >\nac *", "in:2:1:", "presentation"},
        {"(THEORY (A f))(RULES f(a, a) -> a)", "in:1:12:", "the theory A"},
        {"(THEORY (ACU f))(RULES)", "in:1:10:", "the theory 'ACU'"},
        {"(THEORY (ac f))(RULES)", "in:1:10:", "only AC and C"},
        {"(THEORY AC f)(RULES)", "in:1:9:", "(AC f)"},
        {"(THEORY (EQUATIONS a == b))(RULES)", "in:1:10:", "EQUATIONS"},
        {"(THEORY (AC a))(RULES a b -> b a)", "in:1:2:", "between words"},
        {"(format ETRS)(fun f 3 :theory AC)", "in:1:19:", "'f' has 3"},
        {"(format ETRS)(fun f 2 :theory A)", "in:1:19:", "the theory A"},
        {"(format ETRS)(fun f 2 :theory)", "in:1:30:", "'AC' or 'C'"},
    };
    assert_refusals(fixture, cases);
}

static void sums_print_without_the_brackets_that_they_do_not_need(Fixture *fixture) {
    static const struct {
        const char *text, *printed;
    } cases[] = {
        {"ac + *\n(a + b) + (c * d) * e = a + (b + c)", "a + b + c * d * e = a + (b + c)"},
        {"ac ++\na ++ (b ++ c) = (a ++ b) ++ c", "a ++ b ++ c = (a ++ b) ++ c"},
        {"ac + *\n(a + b + c) * d = (a - b) + c", "(a + b + c) * d = (a - b) + c"},
        {"commutative +\n(a + b) + c = a", "(a + b) + c = a"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const Problem *problem = read_text(fixture, cases[i].text);
        Text out = {.pool = fixture->pool};
        print_pair(printer_new(fixture->pool, problem, problem->bank), &out,
                   problem->equations.at[0].sides, "=");
        assert_string_equal(text_string(&out), cases[i].printed);
        assert_true(reads_back(fixture->pool, problem, FORMAT_TEXT));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(each_format_declares_theories),
        fixture_test(titles_and_labels_do_not_make_the_keyword_a_constant),
        fixture_test(theories_read_back),
        fixture_test(the_first_release_read_these_as_equations_and_titles),
        fixture_test(near_misses_get_a_warning),
        fixture_test(bad_declarations_are_refused),
        fixture_test(sums_print_without_the_brackets_that_they_do_not_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
