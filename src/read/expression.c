/* Terms with operators, by the shunting-yard method, so that nesting takes no C stack. */
#include "read/near.h"
#include "read/parser.h"

static SymbolInfo *info_of(const Parser *parser, Symbol symbol) {
    return &parser->builder->problem->signature->symbols.at[symbol];
}

static Symbol token_symbol(const Parser *parser) {
    return signature_find(parser->builder->problem->signature, parser->token.text,
                          parser->token.length);
}

static uint32_t operand_count(Operator meaning) {
    return meaning.fixity >= FIXITY_INFIX ? 2 : 1;
}

/* What a name means as an operator before or after an operand. `symbol` may be NO_SYMBOL. */
static Operator meaning_of(const Parser *parser, Symbol symbol, Name name, bool after_operand) {
    const SymbolInfo *info = symbol == NO_SYMBOL ? NULL : info_of(parser, symbol);
    if (info && info->fixity != FIXITY_CALL && (info->fixity != FIXITY_PREFIX) == after_operand)
        return (Operator){info->fixity, info->binding};
    if (word_end(name.at) > name.at || is_one_of(*name.at, "\"["))
        return (Operator){FIXITY_CALL, 0};
    return usual_operator(name, after_operand);
}

/* Later terms leave the notation of the problem's own symbols as it is. */
static void use_as_operator(Parser *parser, Symbol symbol, Operator meaning, const char *at) {
    SymbolInfo *info = info_of(parser, symbol);
    if (info->fixity == FIXITY_CALL &&
        (!parser->later || !parser->builder->uses.at[symbol].settled)) {
        info->fixity = meaning.fixity;
        info->binding = meaning.binding;
    }
    builder_use(parser->builder, symbol, operand_count(meaning), at);
}

static void push_pending(Parser *parser, Symbol symbol, Operator meaning, const char *at) {
    Builder *builder = parser->builder;
    parser->depth += meaning.fixity == FIXITY_CALL;
    vec_push(builder->pool, parser->pending, (Pending){symbol, meaning, builder->operands.len, at});
}

static bool is_implicit_variable(const Parser *parser, Name name) {
    const Problem *problem = parser->builder->problem;
    if (!parser->later)
        return !parser->declared && looks_like_variable(name);
    return looks_like_variable(name) || (problem->syntax == SYNTAX_TPTP && is_upper(*name.text)) ||
           (parser->unknown == UNKNOWN_IS_VARIABLE && !is_digit(*name.text) && *name.text != '[');
}

/* In a later term, a new name is often a slip. */
static void check_new_name(const Parser *parser, Name name) {
    Builder *builder = parser->builder;
    const Signature *signature = builder->problem->signature;
    /* The search costs too much to make for each of very many new names. */
    if (!parser->later || name.length < 3 || signature_size(signature) > 1000)
        return;
    const char *help = suggest_symbol(builder->source->pool, signature, name);
    if (*help && !is_digit(name.text[name.length - 1]))
        source_warn(builder->problem, (Place){builder->source, name.at},
                    "the problem has no symbol '%.*s'%s", SHOWN(name), help);
}

static void read_atom(Parser *parser, Symbol symbol) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    if (symbol == NO_SYMBOL)
        check_new_name(parser, name);
    if (symbol == NO_SYMBOL && parser->kind == TOKEN_NAME && is_implicit_variable(parser, name)) {
        if (parser->later)
            builder_variable(builder, name);
        else
            builder_declare_variable(builder, name);
        builder_push(builder, builder_local(builder, name));
        return;
    }
    symbol = builder_symbol_or(builder, symbol, name);
    builder->uses.at[symbol].meant |= parser->kind == TOKEN_QUOTED;
    builder_apply(builder, symbol, 0, name.at);
}

/* The comments of other languages must not pass for operators. */
static void refuse_comment(const Parser *parser, Symbol symbol) {
    const char *at = parser->token.at;
    if (symbol == NO_SYMBOL &&
        (starts_with(at, "//") || starts_with(at, "/*") || starts_with(at, "-- ")))
        source_fail(parser->builder->source, at,
                    "a comment starts with '#' or '%%'; if this is an operator, declare it");
}

/* Returns whether arguments follow. */
static bool open_call(Parser *parser, Symbol symbol) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    if (symbol == NO_SYMBOL)
        check_new_name(parser, name);
    symbol = builder_symbol_or(builder, symbol, name);
    parser_move_to(parser, skip_blanks(parser->after) + 1);
    if (parser->kind != TOKEN_CLOSE) {
        push_pending(parser, symbol, (Operator){FIXITY_CALL, 0}, name.at);
        return true;
    }
    builder->uses.at[symbol].meant = true;
    builder_apply(builder, symbol, 0, name.at);
    parser_next(parser);
    return false;
}

/* Reads a name or a sign where a term starts. Returns whether an operand is still to come. */
static bool read_head(Parser *parser) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    bool call = *skip_blanks(parser->after) == '(';
    Term local = parser->kind == TOKEN_NAME ? builder_local(builder, name) : NO_TERM;
    if (local && call)
        source_fail(builder->source, name.at,
                    "'%.*s' is a variable, and takes no arguments; a product needs its sign",
                    SHOWN(name));
    if (local) {
        builder_push(builder, local);
        parser_next(parser);
        return false;
    }
    Symbol symbol = token_symbol(parser);
    if (call)
        return open_call(parser, symbol);
    refuse_comment(parser, symbol);
    bool constant =
        symbol != NO_SYMBOL && !info_of(parser, symbol)->arity && builder->uses.at[symbol].settled;
    Operator meaning = constant ? (Operator){0} : meaning_of(parser, symbol, name, false);
    if (meaning.fixity == FIXITY_PREFIX) {
        symbol = builder_symbol_or(builder, symbol, name);
        use_as_operator(parser, symbol, meaning, name.at);
        push_pending(parser, symbol, meaning, name.at);
    } else if (parser->kind == TOKEN_SIGN && !constant) {
        source_expected(builder->source, name.at, "a term");
    } else {
        read_atom(parser, symbol);
    }
    parser_next(parser);
    return meaning.fixity == FIXITY_PREFIX;
}

static void read_operand(Parser *parser) {
    for (;;) {
        if (parser->kind >= TOKEN_NAME && parser->kind <= TOKEN_SIGN) {
            if (!read_head(parser))
                return;
            continue;
        }
        if (*parser->token.at == '[')
            source_fail(parser->builder->source, parser->token.at,
                        "only words have brackets; in a term, use a function such as comm(x, y)");
        if (parser->kind == TOKEN_OPEN)
            push_pending(parser, NO_SYMBOL, (Operator){FIXITY_CALL, 0}, parser->token.at);
        else if (parser->kind != TOKEN_NEWLINE || parser->later || !parser->pending.len)
            source_expected(parser->builder->source, parser->token.at, "a term");
        parser_next(parser);
    }
}

/* Applies the waiting operators that bind more tightly than the next. */
static void reduce(Parser *parser, Operator next) {
    while (parser->pending.len && vec_last(parser->pending).meaning.fixity != FIXITY_CALL) {
        Pending top = vec_last(parser->pending);
        if (top.meaning.binding < next.binding)
            return;
        if (top.meaning.binding == next.binding && top.meaning.fixity >= FIXITY_INFIX &&
            next.fixity >= FIXITY_INFIX) {
            if (top.meaning.fixity != next.fixity || next.fixity == FIXITY_INFIX)
                source_fail(parser->builder->source, parser->token.at,
                            "add parentheses: '%.*s' binds as tightly as the operator before it",
                            SHOWN(parser->token));
            if (next.fixity == FIXITY_INFIX_RIGHT)
                return;
        }
        parser->pending.len--;
        builder_apply(parser->builder, top.symbol, operand_count(top.meaning), top.at);
    }
}

/* In -(x * y)' the minus is a prefix operator, and so still waits for the prime. */
static void close_parenthesis(Parser *parser) {
    Builder *builder = parser->builder;
    Pending open = vec_pop(parser->pending);
    parser->depth--;
    if (open.symbol == NO_SYMBOL)
        return;
    uint32_t arity = builder->operands.len - open.base;
    Operator meaning = {FIXITY_CALL, 0};
    if (arity == 1) {
        const char *name = info_of(parser, open.symbol)->name;
        meaning =
            meaning_of(parser, open.symbol, (Name){name, (uint32_t)strlen(name), open.at}, false);
    }
    if (meaning.fixity == FIXITY_PREFIX) {
        use_as_operator(parser, open.symbol, meaning, open.at);
        push_pending(parser, open.symbol, meaning, open.at);
    } else {
        builder_apply(builder, open.symbol, arity, open.at);
    }
}

static _Noreturn void fail_without_operator(const Parser *parser) {
    const Source *source = parser->builder->source;
    Name name = parser->token;
    if (name_is(name, "if") || name_is(name, "when"))
        source_fail(source, name.at, "conditional equations are not supported");
    source_fail(source, name.at,
                "expected an operator before '%.*s'; write a product with its sign, as in x * y, "
                "and declare a word that is an operator, as in 'infix v'",
                SHOWN(name));
}

/* Returns whether it was an infix operator. */
static bool read_operator(Parser *parser) {
    Name name = parser->token;
    Symbol symbol = token_symbol(parser);
    refuse_comment(parser, symbol);
    Operator meaning = meaning_of(parser, symbol, name, true);
    if (meaning.fixity == FIXITY_CALL)
        fail_without_operator(parser);
    reduce(parser, meaning);
    symbol = builder_symbol_or(parser->builder, symbol, name);
    use_as_operator(parser, symbol, meaning, name.at);
    if (meaning.fixity == FIXITY_POSTFIX)
        builder_apply(parser->builder, symbol, 1, name.at);
    else
        push_pending(parser, symbol, meaning, name.at);
    parser_next(parser);
    return meaning.fixity != FIXITY_POSTFIX;
}

/* Reads what follows an operand, and returns whether another is to come. */
static bool read_suffixes(Parser *parser) {
    for (bool crossed = false;;) {
        if (parser->kind == TOKEN_NEWLINE && parser->depth && !parser->later) {
            parser_next(parser);
            crossed = true;
            continue;
        }
        /* A name that starts a line more likely starts an equation after an unclosed one. */
        if (parser->kind >= TOKEN_NAME && parser->kind <= TOKEN_SIGN &&
            (!crossed || meaning_of(parser, token_symbol(parser), parser->token, true).fixity)) {
            if (read_operator(parser))
                return true;
            continue;
        }
        reduce(parser, (Operator){FIXITY_CALL, 0});
        if (!parser->depth)
            return false;
        Pending open = vec_last(parser->pending);
        bool call = open.symbol != NO_SYMBOL;
        bool comma = call && parser->kind == TOKEN_COMMA;
        if (!comma && parser->kind != TOKEN_CLOSE)
            builder_unclosed(parser->builder, parser->token.at, open.at,
                             call ? "',' or ')'" : "')'");
        parser_next(parser);
        if (comma)
            return true;
        close_parenthesis(parser);
    }
}

Term parse_term(Parser *parser) {
    parser->pending.len = parser->depth = 0;
    do
        read_operand(parser);
    while (read_suffixes(parser));
    return vec_pop(parser->builder->operands);
}
