/* The ARI format: (format TRS) (fun f 2) (rule (f x y) x). Undeclared names are variables. */
#include "read/formats.h"
#include "read/near.h"
#include "read/notation.h"

typedef struct {
    Builder *builder;
    const Source *source;
    const char *at; /* never at a space or a comment */
    const char *token_end;
} Ari;

static void move_to(Ari *ari, const char *at) {
    ari->token_end = at;
    ari->at = skip_space(ari->source, at, ";");
}

static bool accept(Ari *ari, char c) {
    if (*ari->at != c)
        return false;
    move_to(ari, ari->at + 1);
    return true;
}

static Name next_name(Ari *ari, const char *what) {
    const char *end = ari->at;
    Name name = {0};
    if (*end == '|') {
        name = quoted_name(ari->source, &end);
    } else {
        while (*end && !is_space(*end) && *end != '(' && *end != ')' && *end != ';')
            end++;
        if (end == ari->at)
            source_expected(ari->source, ari->at, what);
        name = name_between(ari->at, end);
    }
    move_to(ari, end);
    return name;
}

static void open_call(Ari *ari) {
    const Signature *signature = ari->builder->problem->signature;
    Name name = next_name(ari, "a function symbol");
    if (signature_find(signature, name.text, name.length) == NO_SYMBOL)
        source_fail(ari->source, name.at, "'%.*s' has arguments, but no (fun ...) declares it%s",
                    SHOWN(name), suggest_symbol(ari->source->pool, signature, name));
    builder_open(ari->builder, name);
}

static void read_leaf(Ari *ari) {
    Builder *builder = ari->builder;
    Name name = next_name(ari, "a term");
    if (signature_find(builder->problem->signature, name.text, name.length) != NO_SYMBOL) {
        builder_apply(builder, builder_symbol(builder, name), 0, name.at);
        return;
    }
    Term variable = builder_local(builder, name);
    builder_push(builder, variable ? variable : builder_variable(builder, name));
}

static Term read_term(Ari *ari) {
    Builder *builder = ari->builder;
    do {
        if (builder->calls.len && !*ari->at)
            builder_unclosed(builder, ari->at, vec_last(builder->calls).at, "')'");
        if (accept(ari, '('))
            open_call(ari);
        else if (builder->calls.len && accept(ari, ')'))
            builder_close(builder);
        else
            read_leaf(ari);
    } while (builder->calls.len);
    return vec_pop(builder->operands);
}

Term read_ari_term(Builder *builder, const char **at) {
    Ari ari = {builder, builder->source, *at, *at};
    Term term = read_term(&ari);
    *at = ari.token_end;
    return term;
}

static void read_format(Ari *ari) {
    static const struct {
        const char *format, *feature;
    } refused[] = {{"CTRS", "conditional rules"},
                   {"ETRS", "theories (rewriting modulo equations, such as AC)"},
                   {"CSTRS", "context-sensitive rules"},
                   {"CSCTRS", "context-sensitive conditional rules"},
                   {"MSTRS", "sorts"},
                   {"LCTRS", "logical constraints"},
                   {"PTRS", "probabilistic rules"},
                   {"higher-order", "higher-order rules"}};
    Name name = next_name(ari, "the name of a format");
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        if (name_is(name, refused[i].format))
            source_fail(ari->source, name.at, "%s are not supported (format %s)",
                        refused[i].feature, refused[i].format);
    if (!name_is(name, "TRS"))
        source_fail(ari->source, name.at, "the format '%.*s' is not supported, only TRS",
                    SHOWN(name));
}

static void read_declaration(Ari *ari) {
    Name name = next_name(ari, "a symbol");
    uint32_t arity = 0;
    const char *end = read_number(ari->at, &arity);
    if (end == ari->at)
        source_fail(ari->source, ari->at, "expected an arity; sorts are not supported");
    if (builder_local(ari->builder, name))
        source_fail(ari->source, name.at, "'%.*s' is declared after a rule used it as a variable",
                    SHOWN(name));
    builder_declare(ari->builder, name, arity);
    move_to(ari, end);
}

static void read_rule(Ari *ari) {
    const char *start = ari->at;
    Equation equation = {.sides.lhs = read_term(ari)};
    equation.sides.rhs = read_term(ari);
    if (starts_with(ari->at, "(="))
        source_fail(ari->source, ari->at, "conditional rules are not supported");
    builder_equation(ari->builder, equation, start);
}

/* Up to the parenthesis that closes the entry. */
static void skip_information(Ari *ari) {
    for (uint32_t depth = 0; *ari->at && (depth || *ari->at != ')');) {
        const char *quote = *ari->at == '"' ? strchr(ari->at + 1, '"') : NULL;
        depth += *ari->at == '(';
        depth -= *ari->at == ')';
        move_to(ari, (quote ? quote : ari->at) + 1);
    }
}

static _Noreturn void refuse_attribute(Ari *ari) {
    static const struct {
        const char *attribute, *feature;
    } refused[] = {{":theory", "theories (rewriting modulo equations, such as AC)"},
                   {":cost", "relative rules and costs"},
                   {":replacement-map", "context-sensitive rules"},
                   {":guard", "logical constraints"}};
    Name name = next_name(ari, "')'");
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        if (name_is(name, refused[i].attribute))
            source_fail(ari->source, name.at, "%s are not supported", refused[i].feature);
    source_fail(ari->source, name.at, "the attribute '%.*s' is not supported", SHOWN(name));
}

static void read_entry(Ari *ari) {
    static const char *const heads[] = {"format", "fun", "rule", "meta-info", NULL};
    static void (*const readers[])(Ari *) = {read_format, read_declaration, read_rule,
                                             skip_information};
    const char *start = ari->at;
    if (!accept(ari, '('))
        source_expected(ari->source, ari->at, "an entry such as (fun ...) or (rule ...)");
    Name head = next_name(ari, "'fun' or 'rule'");
    size_t kind = 0;
    while (heads[kind] && !name_is(head, heads[kind]))
        kind++;
    if (!heads[kind])
        source_fail(ari->source, head.at, "the entry '%.*s' is not supported%s", SHOWN(head),
                    suggest_word(ari->source->pool, heads, head));
    readers[kind](ari);
    if (*ari->at == ':')
        refuse_attribute(ari);
    if (!accept(ari, ')'))
        builder_unclosed(ari->builder, ari->at, start, "')'");
}

void read_ari(Builder *builder, Source *source) {
    Ari ari = {.builder = builder, .source = source};
    move_to(&ari, skip_space(source, builder_enter(builder, source, (Dialect){"|", ";"}), "#%;"));
    while (*ari.at)
        read_entry(&ari);
}
