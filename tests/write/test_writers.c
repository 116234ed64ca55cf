/* Terms and systems as text, and the law that they read back. */
#include "read/read.h"
#include "support/reading.h"
#include "support/round_trip.h"
#include "write/printer.h"

#include <string.h>

static Printer *printer_of(Fixture *fixture) {
    return printer_new(fixture->pool, fixture->problem, fixture->bank);
}

static const char *last_printed(Fixture *fixture, const char *file) {
    Text out = {.pool = fixture->pool};
    const Problem *problem = read_text(fixture, file);
    print_pair(printer_of(fixture), &out, vec_last(problem->equations).sides, "=");
    return text_string(&out);
}

static void terms_print_as_they_were_typed(Fixture *fixture) {
    static const char *const equations[] = {
        "(x * y) * z = x * (y * z)", "x * y + z = x * (y + z)",  "x + -y = -(-x)",
        "(-x) * y = -(x * y)",       "x'' * (x * y)' = f(x, a)", "(x^-1)^-1 = -x^-1",
        "(x & y) | z = x + y < z",   "*(x, y) = \"a b\"",
    };
    for (size_t i = 0; i < sizeof equations / sizeof *equations; i++)
        assert_string_equal(last_printed(fixture, equations[i]), equations[i]);
    assert_string_equal(last_printed(fixture, "vars a b\nx(a, z, b) = a"), "x(y, z, u) = y");
}

static void brief_terms_are_cut(Fixture *fixture) {
    Term term = parse(fixture, "a");
    Symbol f = term_symbol(fixture->bank, parse(fixture, "f(a,a)"));
    for (uint32_t i = 0; i < 100; i++)
        term = term_binary(fixture->bank, f, term, term);
    Text out = {.pool = fixture->pool};
    print_term_brief(printer_of(fixture), &out, term, 12);
    assert_string_equal(text_string(&out), "f(f(f(..., ...), ...), ...)");
}

static void constraints_are_readable(Fixture *fixture) {
    Bank *bank = fixture->bank;

    Constraint constraint =
        constraint_and(bank, constraint_new(bank, parse(fixture, "f(x)"), parse(fixture, "f(a)")),
                       constraint_new(bank, parse(fixture, "y"), parse(fixture, "z")));
    Text out = {.pool = fixture->pool};
    print_constraint(printer_of(fixture), &out, constraint, 40);
    assert_string_equal(text_string(&out), "f(x) = f(a), y = z");
}

static void write_trs_file(void *state) {
    Fixture *fixture = state;
    written_as(fixture->pool, fixture->problem, FORMAT_TRS);
}

static void huge_trees_are_shared_or_refused(Fixture *fixture) {
    const Problem *problem = read_text(
        fixture, repeated(fixture, "let s = g(x)\n", "let s = s * t1(s)\n", 200, "s = b"));
    assert_true(strlen(written_as(fixture->pool, problem, FORMAT_TEXT)) < 10000);
    assert_true(reads_back(fixture->pool, problem, FORMAT_TEXT));
    assert_message(refusal_by(fixture, write_trs_file, fixture), "", "cannot share");

    Text line = {.pool = fixture->pool};
    print_term(printer_of(fixture), &line, problem->equations.at[0].sides.lhs);
    TermReader *reader = term_reader_new(fixture->pool, fixture->problem, UNKNOWN_IS_CONSTANT);
    term_reader_open(reader, "line", 1, line.bytes.at, line.bytes.len);
    assert_int_equal(term_reader_only(reader), problem->equations.at[0].sides.lhs);
}

static const char *written(Fixture *fixture, Format format, Status status) {
    const Problem *problem = fixture->problem;
    Outcome outcome = {.status = status, .limit = FAULT_TIME};
    vec_each(equation, problem->equations) {
        ProvedEquations *facts = equation->pinned ? &outcome.rules : &outcome.equations;
        vec_push(fixture->pool, *facts, (ProvedEquation){.sides = equation->sides});
    }
    Text out = {.pool = fixture->pool};
    write_result(&out, format,
                 &(Result){problem, &outcome, order_of(fixture, ORDER_KBO, ""), .seconds = 0.25});
    return text_string(&out);
}

static void each_format_has_its_form(Fixture *fixture) {
    read_text(fixture, "x + 0 -> α(x)\nx + y = y + x");
    assert_string_equal(written(fixture, FORMAT_TEXT, STATUS_FAILED),
                        "# failed, incomplete: 1 rule and 1 equation that cannot be oriented\n"
                        "order kbo\nprecedence α > + > 0\nvars x y\n\n"
                        "x + 0 -> α(x)\nx + y = y + x\n");
    assert_string_equal(
        written(fixture, FORMAT_TRS, STATUS_LIMIT),
        "(COMMENT incomplete (the time limit was reached): 1 rule and 1 equation so far)\n"
        "(COMMENT --order kbo --precedence 'α > + > 0')\n"
        "(VAR x y)\n(RULES\n  +(x,0) -> α(x)\n)\n(EQUATIONS\n  +(x,y) == +(y,x)\n)\n");
    assert_message(written(fixture, FORMAT_ARI, STATUS_GROUND_CONVERGENT), "; ground-convergent",
                   "(fun |0| 0)\n(fun |α| 1)\n(rule (+ x |0|) (|α| x))\n");
    assert_message(written(fixture, FORMAT_TPTP, STATUS_FAILED), "% failed",
                   "cnf(rule_1, axiom, '+'(X0,'0') = u03b1(X0)).\n");
    read_text(fixture, "monoid < a, b | a^2*b -> 1 >");
    assert_message(written(fixture, FORMAT_RWS, STATUS_CONVERGENT), "# convergent: 1 rule\n",
                   "generatorOrder := [a,b],\n  ordering := \"shortlex\",\n  inverses := [],\n"
                   "  equations := [\n    [a^2*b,IdWord]\n  ]\n);\n");
}

static void json_shares_its_terms(Fixture *fixture) {
    read_text(fixture, "\"\\\"\t\\\\\"(x, x) -> x");
    const char *json = written(fixture, FORMAT_JSON, STATUS_LIMIT);
    assert_message(json, "{\n  \"version\": 1,\n  \"status\": \"limit\",\n  \"limit\": \"time\"",
                   "\"rules\": [\n    {\"lhs\": 1, \"rhs\": 0}\n  ],\n  \"equations\": [],\n"
                   "  \"stats\": {\"seconds\": 0.250000,");
    assert_message(json, "{",
                   "\"terms\": [\n    {\"var\": 0},\n"
                   "    {\"fun\": \"\\\"\\u0009\\\\\", \"args\": [0, 0]}\n  ]\n}\n");
}

/* Signatures of awkward names, with every fixity and binding. */
static void random_signature(Fixture *fixture, bool words) {
    static const char *const names[] = {
        "*",   "-",  "--",    "+",     "++",    "'",      "!",   "^",    "^-1", "^r",
        "r",   "1",  ".",     "\\",    "=",     "->",     "<",   ">",    "<=",  ":",
        "|",   "#",  "%",     ";",     ",",     "(",      ")",   "\"",   "[]",  "x",
        "y",   "X0", "t1",    "let",   "order", "f'",     "g.1", "a b",  "a_b", "·",
        "∘",   "α",  "u03b1", "x²",    "fun",   "IdWord", "e",   "a^-1", "a",   "*-",
        "<+>", "if", "cnf",   "RULES", "∀",     "forall", "==",  "!=",   "$",   "include"};
    Signature *signature = fixture->problem->signature;
    for (uint32_t i = 0; i < 7; i++) {
        const char *name = names[dice_roll(&fixture->dice, sizeof names / sizeof *names)];
        if (signature_find(signature, name, strlen(name)) != NO_SYMBOL)
            continue;
        uint32_t arity = words ? 1 : dice_roll(&fixture->dice, 3);
        Symbol symbol = signature_add(signature, name, strlen(name), arity);
        SymbolInfo *info = &signature->symbols.at[symbol];
        if (!words && arity && dice_roll(&fixture->dice, 3))
            info->fixity = arity == 1 ? FIXITY_PREFIX + dice_roll(&fixture->dice, 2)
                                      : FIXITY_INFIX + dice_roll(&fixture->dice, 3);
        info->binding = 1 + dice_roll(&fixture->dice, 10);
    }
}

static void random_systems_read_back(Fixture *fixture) {
    for (uint32_t round = 0; round < 4000; round++) {
        bool words = round % 4 == 0;
        fixture_reset(fixture);
        Problem *problem = fixture->problem;
        Pool *pool = pool_child(fixture->pool);
        random_signature(fixture, words);
        problem->presentation.presents = words ? PRESENTS_MONOID : PRESENTS_NOTHING;
        for (uint32_t i = 0; i < 3; i++) {
            Term lhs = random_term(fixture, 4, words ? 1 : 2);
            problem_add(problem, (Pair){lhs, random_term(fixture, 2, words ? 1 : 2)});
        }
        for (Format format = FORMAT_TEXT; format <= (words ? FORMAT_RWS : FORMAT_TPTP); format++)
            if (format != FORMAT_JSON && !reads_back(pool, problem, format))
                fail_msg("this does not read back:\n%s", written_as(pool, problem, format));
        pool_free(pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(terms_print_as_they_were_typed),
        fixture_test(brief_terms_are_cut),
        fixture_test(constraints_are_readable),
        fixture_test(huge_trees_are_shared_or_refused),
        fixture_test(each_format_has_its_form),
        fixture_test(json_shares_its_terms),
        fixture_test(random_systems_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
