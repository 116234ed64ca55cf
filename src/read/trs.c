/* The TRS format: (VAR x y) (RULES f(x, y) -> x). Its rules are taken as equations. */
#include "read/formats.h"
#include "read/near.h"
#include "read/notation.h"

typedef struct {
    Builder *builder;
    const Source *source;
    const char *at; /* never at a space */
    bool has_rules;
} Trs;

static void move_to(Trs *trs, const char *at) {
    task_tick(trs->source->pool->task);
    trs->at = is_space(*at) ? skip_space(trs->source, at, "") : at;
}

static bool accept(Trs *trs, const char *word) {
    if (!starts_with(trs->at, word))
        return false;
    move_to(trs, trs->at + strlen(word));
    return true;
}

static Name next_name(Trs *trs, const char *what) {
    Name name = name_between(trs->at, trs_name_end(trs->at));
    if (!name.length)
        source_expected(trs->source, trs->at, what);
    move_to(trs, name.text + name.length);
    return name;
}

/* Reads a name, and returns whether arguments follow. */
static bool read_head(Trs *trs) {
    Builder *builder = trs->builder;
    Name name = next_name(trs, "a term");
    Term variable = builder_local(builder, name);
    bool call = accept(trs, "(");
    if (variable && call)
        source_fail(trs->source, name.at,
                    "'%.*s' is declared as a variable, and takes no arguments", SHOWN(name));
    if (variable) {
        builder_push(builder, variable);
        return false;
    }
    builder_open(builder, name);
    if (call && !accept(trs, ")"))
        return true;
    builder->uses.at[vec_last(builder->calls).symbol].meant |= call;
    builder_close(builder);
    return false;
}

static Term read_term(Trs *trs) {
    Builder *builder = trs->builder;
    for (;;) {
        if (read_head(trs))
            continue;
        while (builder->calls.len && accept(trs, ")"))
            builder_close(builder);
        if (!builder->calls.len)
            return vec_pop(builder->operands);
        if (!accept(trs, ","))
            builder_unclosed(builder, trs->at, vec_last(builder->calls).at, "',' or ')'");
    }
}

static void read_rule(Trs *trs) {
    const char *start = trs->at;
    Equation equation = {.sides.lhs = read_term(trs)};
    if (starts_with(trs->at, "->=") && trs->at[3] != '(')
        source_fail(trs->source, trs->at, "relative rules are not supported");
    if (!accept(trs, "->") && !accept(trs, "==") && !accept(trs, "="))
        source_expected(trs->source, trs->at, "'->'");
    equation.sides.rhs = read_term(trs);
    if (trs->at[0] == '|' && trs->at[1] != '(' && trs->at[1] != '|')
        source_fail(trs->source, trs->at, "conditional rules are not supported");
    builder_equation(trs->builder, equation, start);
    accept(trs, ",");
}

static void read_variable(Trs *trs) {
    builder_declare_variable(trs->builder, next_name(trs, "a variable or ')'"));
    accept(trs, ",");
}

static void read_declaration(Trs *trs) {
    if (!accept(trs, "("))
        source_expected(trs->source, trs->at, "a declaration such as (f 2)");
    Name name = next_name(trs, "a symbol");
    uint32_t arity = 0;
    const char *end = read_number(trs->at, &arity);
    if (end == trs->at || *skip_space(trs->source, end, "") != ')')
        source_fail(trs->source, trs->at, "expected an arity; sorts are not supported");
    if (builder_local(trs->builder, name))
        source_fail(trs->source, name.at, "'%.*s' is declared as a variable", SHOWN(name));
    builder_declare(trs->builder, name, arity);
    move_to(trs, end);
    accept(trs, ")");
}

static void skip_item(Trs *trs) {
    const char *at = trs->at;
    uint32_t depth = 0;
    do {
        depth += *at == '(';
        depth -= *at == ')';
        task_tick(trs->source->pool->task);
    } while (*++at && depth);
    move_to(trs, at);
}

typedef void (*ItemReader)(Trs *trs);

static void refuse_section(const Trs *trs, Name name) {
    static const char *const known[] = {"VAR", "RULES", "EQUATIONS", "THEORY", "STRATEGY", NULL};
    static const struct {
        const char *section, *feature;
    } refused[] = {{"THEORY", "theories (rewriting modulo equations, such as AC)"},
                   {"STRATEGY", "rewriting strategies"},
                   {"CONDITIONTYPE", "conditional rules"},
                   {"REPLACEMENT-MAP", "context-sensitive rules"},
                   {"FUN", "higher-order rules"}};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        if (name_is(name, refused[i].section))
            source_fail(trs->source, name.at, "%s are not supported", refused[i].feature);
    /* Other sections are comments, but a misspelt one would lose its content unnoticed. */
    const char *help = suggest_word(trs->source->pool, known, name);
    if (*help || name_is(name, "var") || name_is(name, "rules"))
        source_fail(trs->source, name.at, "unknown section '%.*s'%s", SHOWN(name),
                    *help ? help : "; write it in capitals");
}

static ItemReader section_reader(Trs *trs, Name name) {
    if (name_is(name, "VAR"))
        return read_variable;
    if (name_is(name, "SIG"))
        return read_declaration;
    if (name_is(name, "RULES") || name_is(name, "EQUATIONS")) {
        trs->has_rules = true;
        return read_rule;
    }
    if (!name_is(name, "STRATEGY") || !starts_with(trs->at, "FULL"))
        refuse_section(trs, name);
    return skip_item;
}

static void read_section(Trs *trs) {
    const char *start = trs->at;
    if (!accept(trs, "("))
        source_expected(trs->source, trs->at, "a section such as (VAR ...) or (RULES ...)");
    ItemReader read_item = section_reader(trs, next_name(trs, "the name of a section"));
    while (!accept(trs, ")")) {
        if (!*trs->at)
            builder_unclosed(trs->builder, trs->at, start, "')'");
        read_item(trs);
    }
}

void read_trs(Builder *builder, Source *source) {
    Trs trs = {builder, source, builder_enter(builder, source, (Dialect){"", ""}), false};
    while (*(trs.at = skip_space(source, trs.at, "#%;")))
        read_section(&trs);
    if (!trs.has_rules)
        source_expected(source, trs.at, "a section (RULES ...)");
    warn_of_likely_variables(builder, looks_like_variable,
                             "if it is a variable, add it to (VAR ...); if not, write () after it");
}
