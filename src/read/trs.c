/* The TRS format: (VAR x y) (RULES f(x, y) -> x). Its rules are taken as equations. */
#include "read/trs.h"
#include "read/formats.h"
#include "read/notation.h"
#include "read/sort_names.h"
#include "read/suggest.h"
#include "read/theory.h"

/* Reads a name, and returns whether arguments follow. */
static bool read_head(Scanner *in) {
    Builder *builder = in->builder;
    Name name = trs_take_name(in, "a term");
    Term variable = builder_local(builder, name);
    bool call = scanner_accept(in, "(");
    if (variable && call)
        source_fail(in->source, name.at, "'%.*s' is declared as a variable, and takes no arguments",
                    SHOWN(name));
    /* A file with sorts declares its symbols, and need not list its variables. */
    if (!variable && !call && builder->checker && !builder->problem->variable_names.len &&
        builder_find(builder, name) == NO_SYMBOL)
        variable = builder_variable(builder, name);
    if (variable) {
        builder_push_local(builder, variable, name.at);
        return false;
    }
    builder_open(builder, name);
    if (call && !scanner_accept(in, ")"))
        return true;
    builder->uses.at[vec_last(builder->calls).symbol].meant |= call;
    builder_close(builder);
    return false;
}

static Term read_term(Scanner *in) {
    Builder *builder = in->builder;
    for (;;) {
        if (read_head(in))
            continue;
        while (builder->calls.len && scanner_accept(in, ")"))
            builder_close(builder);
        if (!builder->calls.len)
            return vec_pop(builder->operands);
        if (!scanner_accept(in, ","))
            builder_unclosed(builder, in->at, vec_last(builder->calls).at, "',' or ')'");
    }
}

static void read_rule(Scanner *in) {
    const char *start = in->at;
    builder_begin_statement(in->builder);
    Equation equation = {.sides.lhs = read_term(in)};
    if (starts_with(in->at, "->=") && in->at[3] != '(')
        source_fail(in->source, in->at, "relative rules are not supported");
    if (!scanner_accept(in, "->") && !scanner_accept(in, "==") && !scanner_accept(in, "="))
        source_expected(in->source, in->at, "'->'");
    equation.sides.rhs = read_term(in);
    if (in->at[0] == '|' && in->at[1] != '(' && in->at[1] != '|')
        source_fail(in->source, in->at, "conditional rules are not supported");
    builder_equation(in->builder, equation, start);
    scanner_accept(in, ",");
}

static void read_variable(Scanner *in) {
    builder_declare_variable(in->builder, trs_take_name(in, "a variable or ')'"));
    scanner_accept(in, ",");
}

/* Reads "Nat List -> List". A sort is declared by being named. */
static void read_symbol_sorts(Scanner *in, Name name) {
    Builder *builder = in->builder;
    Sorts sorts = {0};
    for (bool last = false; !last;) {
        last = scanner_accept(in, "->");
        Sort sort = declare_sort(
            builder, trs_take_name(in, last ? "a sort" : "an arity, or sorts and '->'"));
        vec_push(builder->pool, sorts, sort);
    }
    declare_symbol_sorts(builder, builder_symbol(builder, name), name.at, &sorts);
    vec_free(builder->pool, sorts);
}

static void read_declaration(Scanner *in) {
    const char *start = in->at;
    scanner_require(in, "(", "a declaration such as (f 2)");
    Name name = trs_take_name(in, "a symbol");
    if (builder_local(in->builder, name))
        source_fail(in->source, name.at, "'%.*s' is declared as a variable", SHOWN(name));
    uint32_t arity = 0;
    const char *end = read_number(in->at, &arity);
    if (end == in->at || *skip_space(in->source, end, "") != ')') {
        read_symbol_sorts(in, name);
    } else {
        builder_declare(in->builder, name, arity);
        scanner_move_to(in, end);
    }
    scanner_close(in, start);
}

/* Reads "(AC f g)" or "(C f)". */
static void read_theory(Scanner *in) {
    const char *start = in->at;
    scanner_require(in, "(", "a theory such as (AC f)");
    Name name = trs_take_name(in, "'AC' or 'C'");
    if (name_is(name, "EQUATIONS"))
        source_fail(in->source, name.at,
                    "a theory of EQUATIONS is not supported, only AC and C; to complete them with "
                    "the rules, put them in a section (EQUATIONS ...) outside the theory");
    uint32_t laws = laws_of_theory_name(in->source, name);
    while (*in->at && *in->at != ')') {
        declare_theory(in->builder, trs_take_name(in, "a symbol or ')'"), laws);
        scanner_accept(in, ",");
    }
    scanner_close(in, start);
}

typedef void (*ItemReader)(Scanner *in);

/* NULL for a section without items. */
static ItemReader section_reader(Name name) {
    if (name_is(name, "VAR"))
        return read_variable;
    if (name_is(name, "SIG"))
        return read_declaration;
    if (name_is(name, "THEORY"))
        return read_theory;
    return name_is(name, "RULES") || name_is(name, "EQUATIONS") ? read_rule : NULL;
}

/* Returns what read its items. */
static ItemReader read_section(Scanner *in, bool quotes) {
    const char *start = in->at;
    scanner_require(in, "(", "a section such as (VAR ...) or (RULES ...)");
    Name name = trs_take_name(in, "the name of a section");
    ItemReader read_item = section_reader(name);
    if (!read_item)
        trs_skip_section(in, name, quotes);
    while (read_item && *in->at && *in->at != ')')
        read_item(in);
    scanner_close(in, start);
    return read_item;
}

void read_trs(Builder *builder, Source *source) {
    Scanner in = scanner_start(builder, source, (Dialect){"", ""}, false);
    bool quotes = trs_quotes_matter(&in);
    if (is_srs(in, quotes)) {
        read_srs(in, quotes);
        return;
    }
    bool has_rules = false;
    while (trs_next_section(&in))
        has_rules |= read_section(&in, quotes) == read_rule;
    if (!has_rules)
        source_expected(source, in.at, "a section (RULES ...)");
    settle_theories(builder);
    require_symbol_sorts(builder);
    /* A file that lists its variables has said what they are; z is often its zero. */
    if (!builder->variables.len)
        warn_of_likely_variables(
            builder, "if it is a variable, add it to (VAR ...); if not, write () after it");
}
