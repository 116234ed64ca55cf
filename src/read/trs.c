/* The TRS format: (VAR x y) (RULES f(x, y) -> x). Its rules are taken as equations. */
#include "read/formats.h"
#include "read/near.h"
#include "read/notation.h"
#include "read/scanner.h"

static Name next_name(Scanner *in, const char *what) {
    Name name = name_between(in->at, trs_name_end(in->at));
    if (!name.length)
        source_expected(in->source, in->at, what);
    scanner_move_to(in, name.text + name.length);
    return name;
}

/* Reads a name, and returns whether arguments follow. */
static bool read_head(Scanner *in) {
    Builder *builder = in->builder;
    Name name = next_name(in, "a term");
    Term variable = builder_local(builder, name);
    bool call = scanner_accept(in, "(");
    if (variable && call)
        source_fail(in->source, name.at, "'%.*s' is declared as a variable, and takes no arguments",
                    SHOWN(name));
    if (variable) {
        builder_push(builder, variable);
        return false;
    }
    builder_open(builder, name);
    if (call && !scanner_accept(in, ")"))
        return true;
    builder->uses.at[vec_last(builder->calls).symbol].meant |= call;
    builder_close(builder);
    return false;
}

static void read_rule(Scanner *in) {
    const char *start = in->at;
    Equation equation = {.sides.lhs = scanner_term(in, read_head)};
    if (starts_with(in->at, "->=") && in->at[3] != '(')
        source_fail(in->source, in->at, "relative rules are not supported");
    if (!scanner_accept(in, "->") && !scanner_accept(in, "==") && !scanner_accept(in, "="))
        source_expected(in->source, in->at, "'->'");
    equation.sides.rhs = scanner_term(in, read_head);
    if (in->at[0] == '|' && in->at[1] != '(' && in->at[1] != '|')
        source_fail(in->source, in->at, "conditional rules are not supported");
    builder_equation(in->builder, equation, start);
    scanner_accept(in, ",");
}

static void read_variable(Scanner *in) {
    builder_declare_variable(in->builder, next_name(in, "a variable or ')'"));
    scanner_accept(in, ",");
}

static void read_declaration(Scanner *in) {
    if (!scanner_accept(in, "("))
        source_expected(in->source, in->at, "a declaration such as (f 2)");
    Name name = next_name(in, "a symbol");
    uint32_t arity = 0;
    const char *end = read_number(in->at, &arity);
    if (end == in->at || *skip_space(in->source, end, "") != ')')
        source_fail(in->source, in->at, "expected an arity; sorts are not supported");
    if (builder_local(in->builder, name))
        source_fail(in->source, name.at, "'%.*s' is declared as a variable", SHOWN(name));
    builder_declare(in->builder, name, arity);
    scanner_move_to(in, end);
    scanner_accept(in, ")");
}

static void skip_item(Scanner *in) {
    const char *at = in->at;
    uint32_t depth = 0;
    do {
        depth += *at == '(';
        depth -= *at == ')';
        task_tick(in->source->pool->task);
    } while (*++at && depth);
    scanner_move_to(in, at);
}

typedef void (*ItemReader)(Scanner *in);

static void refuse_section(const Scanner *in, Name name) {
    static const char *const known[] = {"VAR", "RULES", "EQUATIONS", "THEORY", "STRATEGY", NULL};
    static const Unsupported refused[] = {
        {"THEORY", FEATURE_THEORIES},           {"STRATEGY", "rewriting strategies"},
        {"CONDITIONTYPE", "conditional rules"}, {"REPLACEMENT-MAP", "context-sensitive rules"},
        {"FUN", "higher-order rules"},          {NULL, NULL}};
    scanner_refuse(in, name, refused);
    /* Other sections are comments, but a misspelt one would lose its content unnoticed. */
    const char *help = suggest_word(in->source->pool, known, name);
    if (*help || name_is(name, "var") || name_is(name, "rules"))
        source_fail(in->source, name.at, "unknown section '%.*s'%s", SHOWN(name),
                    *help ? help : "; write it in capitals");
}

static ItemReader section_reader(Scanner *in, Name name) {
    if (name_is(name, "VAR"))
        return read_variable;
    if (name_is(name, "SIG"))
        return read_declaration;
    if (name_is(name, "RULES") || name_is(name, "EQUATIONS"))
        return read_rule;
    if (!name_is(name, "STRATEGY") || !starts_with(in->at, "FULL"))
        refuse_section(in, name);
    return skip_item;
}

/* Returns what read its items. */
static ItemReader read_section(Scanner *in) {
    const char *start = in->at;
    if (!scanner_accept(in, "("))
        source_expected(in->source, in->at, "a section such as (VAR ...) or (RULES ...)");
    ItemReader read_item = section_reader(in, next_name(in, "the name of a section"));
    while (!scanner_accept(in, ")")) {
        if (!*in->at)
            builder_unclosed(in->builder, in->at, start, "')'");
        read_item(in);
    }
    return read_item;
}

void read_trs(Builder *builder, Source *source) {
    Scanner in = scanner_start(builder, source, (Dialect){"", ""}, false);
    bool has_rules = false;
    while (*(in.at = skip_space(source, in.at, "#%;")))
        has_rules |= read_section(&in) == read_rule;
    if (!has_rules)
        source_expected(source, in.at, "a section (RULES ...)");
    warn_of_likely_variables(builder, looks_like_variable,
                             "if it is a variable, add it to (VAR ...); if not, write () after it");
}
