/* The declarations of our own format: of variables, of symbols and of operators. */
#include "read/parser.h"

/* Moves to the next item of a list, and returns whether there is one. */
static bool next_item(Parser *parser, const char **at) {
    task_tick(parser->builder->pool->task);
    *at += strspn(*at, " \t,");
    bool stop = **at == '.' && (!(*at)[1] || (*at)[1] == '\n') && !is_space((*at)[-1]);
    if (**at && !stop && !is_one_of(**at, "\n;#%"))
        return true;
    parser_move_to(parser, *at);
    return false;
}

void declare_variables(Parser *parser, const char *at) {
    parser->declared = true;
    while (next_item(parser, &at)) {
        const char *start = at;
        at = word_end(start);
        if (*start == ':' && !signature_has_sorts(parser->builder->problem->signature))
            builder_fail(parser->builder, start,
                         "a variable can have a sort only after a line such as 'sorts Nat'");
        if (at == start || is_digit(*start))
            source_expected(parser->builder->source, start, "the name of a variable");
        at += strspn(at, "'");
        builder_declare_variable(parser->builder, name_between(start, at));
    }
}

static Name read_symbol_name(const Parser *parser, const char **at, const char *ends) {
    const Builder *builder = parser->builder;
    const char *start = *at;
    if (*start == '"')
        return quoted_name(builder->source, at);
    Name name = name_between(start, *at = start + 1 + strcspn(start + 1, ends));
    if (builder_local(builder, name))
        builder_fail(builder, start, "'%.*s' is a variable already", SHOWN(name));
    return name;
}

void declare_symbols(Parser *parser, const char *at) {
    while (next_item(parser, &at)) {
        Name name = read_symbol_name(parser, &at, " \t\n,;/");
        uint32_t arity = 0;
        if (*at == '/' && !is_digit(*++at))
            source_expected(parser->builder->source, at, "an arity");
        at = read_number(at, &arity);
        builder_declare(parser->builder, name, arity);
    }
}

static void declare_operator(Parser *parser, Name name, Operator meaning) {
    Builder *builder = parser->builder;
    if (*name.at != '"' && !is_plain_operator(name, meaning.fixity))
        builder_fail(builder, name.at,
                     "an operator is a word or up to %d signs; write any other in double quotes",
                     LONGEST_OPERATOR);
    uint32_t arity = meaning.fixity >= FIXITY_INFIX ? 2 : 1;
    Symbol symbol = builder_symbol(builder, name);
    if (meaning.fixity != FIXITY_POSTFIX)
        symbol = symbol_for_arity(parser, symbol, arity, name.at);
    builder_use(builder, symbol, arity, name.at);
    builder->uses.at[symbol].meant = true;
    SymbolInfo *info = builder_info(builder, symbol);
    if (info->fixity != FIXITY_CALL &&
        (info->fixity != meaning.fixity || info->binding != meaning.binding))
        source_fail_twice((Location){builder->source, name.at}, builder->uses.at[symbol].place,
                          "the first use is here", "declare '%.*s' once, before it is used",
                          SHOWN(name));
    info->fixity = meaning.fixity;
    info->binding = meaning.binding;
}

static uint32_t usual_binding(Name name, Fixity fixity) {
    if (fixity < FIXITY_INFIX)
        return fixity == FIXITY_PREFIX ? BINDING_PREFIX : BINDING_POSTFIX;
    Operator usual = usual_operator(name, true);
    return usual.fixity >= FIXITY_INFIX ? usual.binding : BINDING_PRODUCT;
}

void declare_operators(Parser *parser, const char *at, Fixity fixity) {
    const char *start = skip_blanks(at);
    uint32_t binding = 0;
    at = read_number(start, &binding);
    if (at > start && (!binding || binding > MAX_BINDING))
        builder_fail(parser->builder, start, "a binding is from 1 to %d", MAX_BINDING);
    if (!next_item(parser, &at))
        source_expected(parser->builder->source, at, "an operator");
    do {
        Name name = read_symbol_name(parser, &at, " \t\n,;");
        declare_operator(parser, name,
                         (Operator){fixity, binding ? binding : usual_binding(name, fixity)});
    } while (next_item(parser, &at));
}

void declare_given_variables(Builder *builder) {
    const Source *file = builder->source;
    const char *names = builder->reading.variables;
    Source *source = source_decode(builder->pool, "--vars", 1, names, strlen(names));
    Parser parser = {.builder = builder};
    declare_variables(&parser, builder_enter(builder, source, NATIVE_DIALECT));
    if (parser.kind != TOKEN_END)
        source_expected(source, parser.token.at, "the name of a variable");
    builder->source = file;
}
