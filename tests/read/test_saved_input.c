/* Input as people save it, and input at the limits. */
#include "read/read.h"
#include "read/source.h"
#include "support/reading.h"
#include "support/round_trip.h"

#include <string.h>

/* One problem in each format. A "~" is inside a comment. */
static const char *const samples[] = {
    "# ~\nvars x\nf(g(x)) = α(x)\n",
    "(COMMENT ~)\n(VAR x)\n(RULES\nf(g(x)) -> α(x)\n)\n",
    "; ~\n(format TRS)\n(fun f 1)\n(fun g 1)\n(fun α 1)\n(rule (f (g x)) (α x))\n",
    "% ~\ncnf(a, axiom,\nf(g(X)) = α(X)).\n",
    "# ~\n_RWS := rec(\ngeneratorOrder := [f, g, α],\nequations := [[f*g, α]]);\n",
    "# ~\nmonoid < f, g, α |\nf*g = α >\n",
};
static const char expected[] = "f(g(x)) = α(x)";

static const char *replaced(Fixture *fixture, const char *text, char from, const char *to) {
    Text out = {.pool = fixture->pool};
    for (; *text; text++)
        text_bytes(&out, *text == from ? to : text, *text == from ? strlen(to) : 1);
    return text_string(&out);
}

static void spaces_and_line_ends_do_not_matter(Fixture *fixture) {
    static const struct {
        char from;
        const char *to;
    } changes[] = {{'\n', "\r\n"},    {'\n', "\r"},     {'\n', "\u2028"}, {' ', "\t"},
                   {' ', "\u00a0"},   {' ', "\xa0"},    {' ', " \u200b"}, {'~', "caf\xe9"},
                   {'~', "≈ \" ' |"}, {'\n', " \f\n\n"}};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        for (size_t j = 0; j < sizeof changes / sizeof *changes; j++)
            assert_string_equal(equations_in(fixture, replaced(fixture, samples[i], changes[j].from,
                                                               changes[j].to)),
                                expected);
        assert_string_equal(
            equations_in(fixture, repeated(fixture, "\ufeff", samples[i], 1, "\x1a")), expected);
        read_sized(fixture, samples[i], strlen(samples[i]) - 1);
        assert_string_equal(show_equations(fixture), expected);
    }
}

static Text widened(Fixture *fixture, const char *text, uint32_t width, bool big_endian) {
    Text out = {.pool = fixture->pool};
    for (uint32_t length = 0; *text; text += length) {
        int32_t character = character_at(text, &length);
        for (uint32_t i = 0; i < width; i++)
            text_char(&out, (char)(character >> 8 * (big_endian ? width - 1 - i : i)));
    }
    return out;
}

static void utf16_and_utf32_are_read(Fixture *fixture) {
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        for (uint32_t form = 0; form < 8; form++) {
            const char *text = repeated(fixture, form & 4 ? "\ufeff" : "", samples[i], 1, "");
            Text bytes = widened(fixture, text, form & 2 ? 4 : 2, form & 1);
            read_sized(fixture, bytes.bytes.at, bytes.bytes.len);
            assert_string_equal(show_equations(fixture), expected);
        }
    }
    static const char italic_x[] = "\xff\xfe\x35\xd8\x65\xdc=\0a\0";
    read_sized(fixture, italic_x, sizeof italic_x - 1);
    assert_string_equal(show_equations(fixture), "x = a");
}

static void signs_from_a_paper_are_their_ascii_spellings(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"x⁻¹·x≈e", "x^-1*x=e"},
        {"−(𝑥₁ + 𝑦′) → ﬁx", "-(x1 + y') -> fix"},
        {"cafe\u0301 = café", "café = café"},
        {"(VAR x)(RULES ·(x,e)→x x≈−(x))", "(VAR x)(RULES *(x,e) -> x x -> -(x))"},
        {"(format TRS)(fun · 2)(rule (· x x) x)", "(format TRS)(fun * 2)(rule (* x x) x)"},
        {"cnf(a, axiom, ‘f’(X) ≈ X).", "cnf(a, axiom, f(X) = X)."},
        {"⟨a ∣ a⁻¹⁰⟩", "<a | a^-10>"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(equations_in(fixture, cases[i][0]), equations_in(fixture, cases[i][1]));
    assert_string_equal(equations_in(fixture, "\"·\"(x) = x"), "·(x) = x");
}

static void errors_show_the_line_as_written(Fixture *fixture) {
    assert_string_equal(refusal_of(fixture, "a = b\r\nx⁻¹·x ≈ ≈ e"),
                        "in:2:9: error: expected a term, found '='\n"
                        "    x⁻¹·x ≈ ≈ e\n"
                        "            ^");
    const char *message = refusal_of(fixture, repeated(fixture, "a = ", "α + ", 5000, ") + a"));
    assert_message(message, "in:1:20005:", "...");
    assert_true(strlen(message) < 300);
}

static void read_zeros(void *fixture) {
    static const char archive[] = "\x1f\x8b\x08\0archive";
    read_sized(fixture, archive, sizeof archive - 1);
}

static void undecodable_names_are_refused(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"caf\xe9 = a", "in:1:4:", "UTF-8"},
        {"\"caf\xe9\" = a", "in:1:5:", "UTF-8"},
        {"(RULES caf\xe9 -> a)", "in:1:11:", "UTF-8"},
        {"(format TRS)(fun \xe9 0)", "in:1:18:", "UTF-8"},
        {"cnf(a, axiom, f(caf\xe9) = a).", "in:1:20:", "UTF-8"},
        {"a\x1b = a", "in:1:2:", "control character"},
    };
    assert_refusals(fixture, refusals);
    assert_message(refusal_by(fixture, read_zeros, fixture), "in:1:4:", "not text");
}

static void terms_a_million_deep_are_read_and_written(Fixture *fixture) {
    enum {
        DEPTH = 1000000
    };
    const Problem *problem = read_text(
        fixture, repeated(fixture, repeated(fixture, "", "f(", DEPTH, "x"), ")", DEPTH, " = x"));
    assert_int_equal(term_size(problem->bank, problem->equations.at[0].sides.lhs), DEPTH + 1);
    for (Format format = FORMAT_TEXT; format <= FORMAT_RWS; format++) {
        if (format == FORMAT_JSON)
            continue;
        Pool *pool = pool_child(fixture->pool);
        const char *text = written_as(pool, problem, format);
        const Problem *copy =
            read_problem_as(pool, "written", text, strlen(text), &(ReadOptions){0});
        assert_int_equal(term_size(copy->bank, copy->equations.at[0].sides.lhs), DEPTH + 1);
        pool_free(pool);
    }
}

static void limits_are_stated(Fixture *fixture) {
    read_text(fixture, repeated(fixture, "a = f(", "a,", MAX_ARITY - 1, "a)"));
    assert_message(refusal_of(fixture, repeated(fixture, "a = f(", "a,", MAX_ARITY, "a)")),
                   "in:1:5:", "65535 arguments");
    Text wide = {.pool = fixture->pool};
    for (uint32_t i = 0; i <= MAX_VARIABLES; i++)
        text_printf(&wide, "x%u %s ", i, i < MAX_VARIABLES ? "*" : "= a");
    assert_message(refusal_of(fixture, text_string(&wide)), "in:1:1:", "65535 variables");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(spaces_and_line_ends_do_not_matter),
        fixture_test(utf16_and_utf32_are_read),
        fixture_test(signs_from_a_paper_are_their_ascii_spellings),
        fixture_test(errors_show_the_line_as_written),
        fixture_test(undecodable_names_are_refused),
        fixture_test(terms_a_million_deep_are_read_and_written),
        fixture_test(limits_are_stated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
