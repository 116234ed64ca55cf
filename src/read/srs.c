/* The SRS format: (RULES a b -> b a, a a -> ). Letters are separated by spaces and rules by commas.
 * The file presents a monoid, whose generators are ranked by first appearance, least first. */
#include "read/trs.h"
#include "read/word.h"

typedef struct {
    Scanner in;
    Signature *seen;   /* the letters, numbered by first appearance */
    VEC(Name) letters; /* by that number */
    Numbers spelling;  /* the letters of all sides, one side after another */
    Numbers ends;      /* by side: where it ends in the spelling */
} Srs;

/* Moves past rules between constants, as the reader of terms would. Returns whether it was all. */
static bool skip_constant_rules(Scanner *in) {
    while (*in->at != ')') {
        if (!trs_take_name(in, NULL).length ||
            !(scanner_accept(in, "->") || scanner_accept(in, "==") || scanner_accept(in, "=")) ||
            !trs_take_name(in, NULL).length)
            return false;
        scanner_accept(in, ",");
    }
    return true;
}

/* Whether only names, arrows and commas are left in the section. A bar starts a condition. */
static bool skip_word_rules(Scanner *in) {
    while (*in->at != ')') {
        if (scanner_accept(in, "->") || scanner_accept(in, ","))
            continue;
        Name name = trs_take_name(in, NULL);
        if (!name.length || name_is(name, "|") || name_is(name, "=="))
            return false;
    }
    return true;
}

bool is_srs(Scanner in, bool quotes) {
    bool words = false;
    for (; trs_next_section(&in) && scanner_accept(&in, "("); in.at += *in.at == ')') {
        Name name = trs_take_name(&in, NULL);
        if (name_is(name, "VAR") || name_is(name, "SIG") || name_is(name, "EQUATIONS"))
            return false;
        if (!name_is(name, "RULES")) {
            in.at = trs_section_end(&in, in.at, quotes);
        } else if (!skip_constant_rules(&in)) {
            words = true;
            if (!skip_word_rules(&in))
                return false;
        }
    }
    return words;
}

static void read_side(Srs *srs) {
    Pool *pool = srs->in.builder->pool;
    for (Name name; (name = trs_take_name(&srs->in, NULL)).length;) {
        Symbol letter = name_intern(srs->seen, name);
        if (letter == srs->letters.len)
            vec_push(pool, srs->letters, name);
        vec_push(pool, srs->spelling, letter);
    }
    vec_push(pool, srs->ends, srs->spelling.len);
}

static void read_rules(Srs *srs) {
    Scanner *in = &srs->in;
    while (*in->at != ')') {
        read_side(srs);
        if (starts_with(in->at, "->="))
            source_fail(in->source, in->at, "relative rules are not supported");
        scanner_expect(in, "->");
        read_side(srs);
        if (*in->at != ')' && !scanner_accept(in, ","))
            source_fail(in->source, in->at,
                        "a second '->' in one rule; rules between words are separated by commas");
    }
}

static Term side_at(const Srs *srs, uint32_t side) {
    Bank *bank = srs->in.builder->problem->bank;
    Term word = term_variable(bank, 0);
    for (uint32_t i = srs->ends.at[side]; i > (side ? srs->ends.at[side - 1] : 0); i--) {
        task_tick(bank->pool->task);
        word = term_unary(bank, (Symbol)(srs->letters.len - 1 - srs->spelling.at[i - 1]), word);
    }
    return word;
}

void read_srs(Scanner in, bool quotes) {
    Builder *builder = in.builder;
    Srs srs = {.in = in, .seen = signature_new(builder->pool)};
    while (trs_next_section(&srs.in)) {
        const char *start = srs.in.at;
        scanner_require(&srs.in, "(", "a section such as (RULES ...)");
        Name name = trs_take_name(&srs.in, NULL);
        if (name_is(name, "RULES"))
            read_rules(&srs);
        else
            trs_skip_section(&srs.in, name, quotes);
        scanner_close(&srs.in, start);
    }
    builder->problem->presentation.presents = PRESENTS_MONOID;
    declare_generators(builder, srs.letters.at, srs.letters.len);
    for (uint32_t side = 0; side < srs.ends.len; side += 2) {
        Equation equation = {.sides.lhs = side_at(&srs, side)};
        equation.sides.rhs = side_at(&srs, side + 1);
        builder_equation(builder, equation, in.at);
    }
}
