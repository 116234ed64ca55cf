/* The ARI format: (format TRS) (fun f 2) (rule (f x y) x). Undeclared names are variables. */
#include "read/formats.h"
#include "read/notation.h"
#include "read/scanner.h"
#include "read/sort_names.h"
#include "read/suggest.h"
#include "read/theory.h"

static Name next_name(Scanner *in, const char *what) {
    if (*in->at == '|')
        return scanner_take_quoted(in);
    const char *end = in->at;
    while (*end && !is_space(*end) && *end != '(' && *end != ')' && *end != ';')
        end++;
    return scanner_take(in, end, what);
}

static void open_call(Scanner *in) {
    const Signature *signature = in->builder->problem->signature;
    Name name = next_name(in, "a function symbol");
    if (!has_name(signature, name))
        source_fail(in->source, name.at, "'%.*s' has arguments, but no (fun ...) declares it%s",
                    SHOWN(name), suggest_symbol(in->source->pool, signature, name));
    builder_open(in->builder, name);
}

static void read_leaf(Scanner *in) {
    Builder *builder = in->builder;
    Name name = next_name(in, "a term");
    Symbol symbol = builder_find(builder, name);
    if (symbol != NO_SYMBOL) {
        builder_apply(builder, symbol, 0, name.at);
        return;
    }
    Term variable = builder_local(builder, name);
    builder_push_local(builder, variable ? variable : builder_variable(builder, name), name.at);
}

static Term read_term(Scanner *in) {
    Builder *builder = in->builder;
    do {
        if (builder->calls.len && !*in->at)
            builder_unclosed(builder, in->at, vec_last(builder->calls).at, "')'");
        if (scanner_accept(in, "("))
            open_call(in);
        else if (builder->calls.len && scanner_accept(in, ")"))
            builder_close(builder);
        else
            read_leaf(in);
    } while (builder->calls.len);
    return vec_pop(builder->operands);
}

Term read_ari_term(Builder *builder, const char **at) {
    Scanner in = {.builder = builder, .source = builder->source, .comments = ";", .at = *at};
    Term term = read_term(&in);
    *at = in.token_end;
    return term;
}

static void read_format(Scanner *in) {
    static const Unsupported refused[] = {{"CTRS", "conditional rules"},
                                          {"CSTRS", "context-sensitive rules"},
                                          {"CSCTRS", "context-sensitive conditional rules"},
                                          {"LCTRS", "logical constraints"},
                                          {"PTRS", "probabilistic rules"},
                                          {"higher-order", "higher-order rules"},
                                          {NULL, NULL}};
    Name name = next_name(in, "the name of a format");
    scanner_refuse(in, name, refused);
    if (!is_listed(name, "TRS ETRS MSTRS "))
        source_fail(in->source, name.at,
                    "the format '%.*s' is not supported, only TRS, ETRS and MSTRS", SHOWN(name));
}

static bool accept_attribute(Scanner *in, const char *word) {
    return starts_with(in->at, word) && !is_alphanumeric(in->at[strlen(word)]) &&
           scanner_accept(in, word);
}

static void read_sort(Scanner *in) {
    declare_sort(in->builder, next_name(in, "the name of a sort"));
}

/* Reads "Nat" or "(-> Nat List List)". */
static void read_symbol_sorts(Scanner *in, Name name) {
    Builder *builder = in->builder;
    const char *start = in->at;
    bool function = scanner_accept(in, "(");
    if (function)
        scanner_expect(in, "->");
    Sorts sorts = {0};
    do {
        Sort sort = require_sort(builder, next_name(in, "a sort"));
        vec_push(builder->pool, sorts, sort);
    } while (function && *in->at && *in->at != ')');
    if (function)
        scanner_close(in, start);
    declare_symbol_sorts(builder, builder_symbol(builder, name), name.at, &sorts);
    vec_free(builder->pool, sorts);
}

static void read_arity(Scanner *in, Name name) {
    uint32_t arity = 0;
    const char *end = read_number(in->at, &arity);
    if (end == in->at)
        source_fail(in->source, in->at,
                    "expected an arity; for sorts, first declare each as in (sort Nat)");
    builder_declare(in->builder, name, arity);
    scanner_move_to(in, end);
}

static void read_declaration(Scanner *in) {
    Name name = next_name(in, "a symbol");
    if (builder_local(in->builder, name))
        source_fail(in->source, name.at, "'%.*s' is declared after a rule used it as a variable",
                    SHOWN(name));
    if (signature_has_sorts(in->builder->problem->signature))
        read_symbol_sorts(in, name);
    else
        read_arity(in, name);
    while (accept_attribute(in, ":theory"))
        declare_theory(in->builder, name,
                       laws_of_theory_name(in->source, next_name(in, "'AC' or 'C'")));
}

static void read_rule(Scanner *in) {
    const char *start = in->at;
    builder_begin_statement(in->builder);
    Equation equation = {.sides.lhs = read_term(in)};
    equation.sides.rhs = read_term(in);
    if (starts_with(in->at, "(="))
        source_fail(in->source, in->at, "conditional rules are not supported");
    builder_equation(in->builder, equation, start);
}

/* Up to the parenthesis that closes the entry. */
static void skip_information(Scanner *in) {
    for (uint32_t depth = 0; *in->at && (depth || *in->at != ')');) {
        const char *quote = *in->at == '"' ? strchr(in->at + 1, '"') : NULL;
        depth += *in->at == '(';
        depth -= *in->at == ')';
        scanner_move_to(in, (quote ? quote : in->at) + 1);
    }
}

static _Noreturn void refuse_attribute(Scanner *in) {
    static const Unsupported refused[] = {{":theory", "theories anywhere but in (fun ...)"},
                                          {":cost", "relative rules and costs"},
                                          {":replacement-map", "context-sensitive rules"},
                                          {":guard", "logical constraints"},
                                          {NULL, NULL}};
    Name name = next_name(in, "')'");
    scanner_refuse(in, name, refused);
    source_fail(in->source, name.at, "the attribute '%.*s' is not supported", SHOWN(name));
}

static void read_entry(Scanner *in) {
    static const char *const heads[] = {"format", "fun", "rule", "sort", "meta-info", NULL};
    static void (*const readers[])(Scanner *) = {read_format, read_declaration, read_rule,
                                                 read_sort, skip_information};
    const char *start = in->at;
    scanner_require(in, "(", "an entry such as (fun ...) or (rule ...)");
    Name head = next_name(in, "'fun' or 'rule'");
    uint32_t kind = name_index(head, heads);
    if (!heads[kind])
        source_fail(in->source, head.at, "the entry '%.*s' is not supported%s", SHOWN(head),
                    suggest_word(in->source->pool, heads, head));
    readers[kind](in);
    if (*in->at == ':')
        refuse_attribute(in);
    scanner_close(in, start);
}

void read_ari(Builder *builder, Source *source) {
    Scanner in = scanner_start(builder, source, (Dialect){"|", ";"}, false);
    while (*in.at)
        read_entry(&in);
    settle_theories(builder);
    require_symbol_sorts(builder);
}
