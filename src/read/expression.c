/* Parses terms with operators by Dijkstra's shunting-yard method, so nesting takes no C stack. */
#include "read/parser.h"
#include "read/suggest.h"

static SymbolInfo *info_of(const Parser *parser, Symbol symbol) {
    return builder_info(parser->builder, symbol);
}

static Symbol token_symbol(const Parser *parser) {
    return builder_find(parser->builder, parser->token);
}

static uint32_t operand_count(Operator meaning) {
    return meaning.fixity >= FIXITY_INFIX ? 2 : 1;
}

/* What a name means as an operator before or after an operand. `symbol` may be NO_SYMBOL. */
static Operator meaning_of(const Parser *parser, Symbol symbol, Name name, bool after_operand) {
    const SymbolInfo *info = symbol == NO_SYMBOL ? NULL : info_of(parser, symbol);
    if (info && !after_operand && info->arity == 2 && !starts_name(name.at)) {
        Symbol unary = unary_partner(parser, symbol);
        info = unary == NO_SYMBOL ? info : info_of(parser, unary);
    }
    if (info && info->fixity != FIXITY_CALL && (info->fixity != FIXITY_PREFIX) == after_operand)
        return (Operator){info->fixity, info->binding};
    if (word_end(name.at) > name.at || is_one_of(*name.at, "\"["))
        return (Operator){FIXITY_CALL, 0};
    return usual_operator(name, after_operand);
}

/* Later terms leave the notation of the problem's own symbols as it is. */
static Symbol use_as_operator(Parser *parser, Symbol symbol, Operator meaning, const char *at) {
    symbol = symbol_for_arity(parser, symbol, operand_count(meaning), at);
    SymbolInfo *info = info_of(parser, symbol);
    if (info->fixity == FIXITY_CALL &&
        (!parser->later || !parser->builder->uses.at[symbol].settled)) {
        info->fixity = meaning.fixity;
        info->binding = meaning.binding;
    }
    builder_use(parser->builder, symbol, operand_count(meaning), at);
    return symbol;
}

static void push_pending(Parser *parser, Symbol symbol, Operator meaning, const char *at) {
    Builder *builder = parser->builder;
    parser->depth += meaning.fixity == FIXITY_CALL;
    vec_push(
        builder->pool, parser->pending,
        (Pending){.symbol = symbol, .meaning = meaning, .base = builder->operands.len, .at = at});
}

static const Juxtaposition *juxtaposition_of(const Parser *parser) {
    return &parser->builder->problem->juxtaposition;
}

/* The symbol is used as an operator here, and waits for its last operand. */
static void push_operator(Parser *parser, Symbol symbol, Operator meaning, const char *at) {
    push_pending(parser, use_as_operator(parser, symbol, meaning, at), meaning, at);
}

/* The function takes the operands from `base` on, which follow it without parentheses. */
static void await_arguments(Parser *parser, Symbol function, uint32_t base, const char *at) {
    push_pending(parser, function, (Operator){FIXITY_PREFIX, BINDING_APPLICATION}, at);
    vec_last(parser->pending).base = base;
    vec_last(parser->pending).juxtaposed = true;
}

static bool is_implicit_variable(const Parser *parser, Name name) {
    const Problem *problem = parser->builder->problem;
    if (!parser->later)
        return !parser->declared && looks_like_variable(name);
    return looks_like_variable(name) || (problem->syntax == SYNTAX_TPTP && is_upper(*name.text)) ||
           (parser->unknown == UNKNOWN_IS_VARIABLE && !is_digit(*name.text) && *name.text != '[');
}

/* In a later term, a new name is often a slip. Returns whether it is warned of as one. */
static bool check_new_name(const Parser *parser, Name name) {
    Builder *builder = parser->builder;
    const Signature *signature = builder->problem->signature;
    /* The search costs too much to make for each of very many new names. */
    if (!parser->later || name.length < 3 || signature_size(signature) > 1000)
        return false;
    const char *help = suggest_symbol(builder->source->pool, signature, name);
    if (!*help || is_digit(name.text[name.length - 1]))
        return false;
    builder_warn(builder, name.at, "the problem has no symbol '%.*s'%s", SHOWN(name), help);
    return true;
}

static void read_atom(Parser *parser, Symbol symbol) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    bool misspelt = symbol == NO_SYMBOL && check_new_name(parser, name);
    if (symbol == NO_SYMBOL && parser->kind == TOKEN_NAME && is_implicit_variable(parser, name)) {
        if (parser->later)
            builder_variable(builder, name);
        else
            builder_declare_variable(builder, name);
        builder_push_local(builder, builder_local(builder, name), name.at);
        return;
    }
    symbol = builder_symbol_or(builder, symbol, name);
    builder->uses.at[symbol].misspelt |= misspelt;
    builder->uses.at[symbol].meant |= parser->kind == TOKEN_QUOTED;
    builder_apply(builder, symbol, 0, name.at);
}

static const char *juxtapose_advice(const Parser *parser) {
    return parser->builder->problem->syntax == SYNTAX_NATIVE
               ? ", or else --juxtapose or the line 'juxtapose'"
               : "";
}

/* The comments of other languages must not pass for operators. */
static void refuse_comment(const Parser *parser, Symbol symbol) {
    const char *at = parser->token.at;
    if (symbol == NO_SYMBOL &&
        (starts_with(at, "//") || starts_with(at, "/*") || starts_with(at, "-- ")))
        builder_fail(parser->builder, at,
                     "a comment starts with '#' or '%%'; if this is an operator, declare it");
}

/* Returns whether arguments follow. */
static bool open_call(Parser *parser, Symbol symbol) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    bool misspelt = symbol == NO_SYMBOL && check_new_name(parser, name);
    symbol = builder_symbol_or(builder, symbol, name);
    builder->uses.at[symbol].misspelt |= misspelt;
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

/* Whether the parenthesis after the token holds its arguments. Where terms stand side by side, it
 * may hold the next factor. */
static bool starts_call(const Parser *parser, Symbol symbol) {
    if (*skip_blanks(parser->after) != '(')
        return false;
    const Juxtaposition *juxtaposition = juxtaposition_of(parser);
    if (!juxtaposition->sign || parser->kind == TOKEN_SIGN)
        return true;
    if (symbol != NO_SYMBOL && parser->builder->uses.at[symbol].settled)
        return info_of(parser, symbol)->arity > 0;
    if (parser->functions)
        return parser->kind == TOKEN_QUOTED ? *parser->after == '('
                                            : has_name(parser->functions, parser->token);
    return !juxtaposition->letters && *parser->after == '(' && !looks_like_variable(parser->token);
}

/* Reads a name or a sign where a term starts. Returns whether an operand is still to come. */
static bool read_head(Parser *parser) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    bool juxtaposing = juxtaposition_of(parser)->sign;
    Term local = parser->kind == TOKEN_NAME ? builder_local(builder, name) : NO_TERM;
    if (local && !juxtaposing && *skip_blanks(parser->after) == '(')
        builder_fail(builder, name.at,
                     "'%.*s' is a variable, and takes no arguments; a product needs its sign%s",
                     SHOWN(name), juxtapose_advice(parser));
    if (local) {
        builder_push_local(builder, local, name.at);
        parser_next(parser);
        return false;
    }
    Symbol symbol = token_symbol(parser);
    if (starts_call(parser, symbol))
        return open_call(parser, symbol);
    refuse_comment(parser, symbol);
    bool settled = symbol != NO_SYMBOL && builder->uses.at[symbol].settled;
    bool constant = settled && !info_of(parser, symbol)->arity;
    Operator meaning = constant ? (Operator){0} : meaning_of(parser, symbol, name, false);
    bool applied = juxtaposing && settled && !constant && !info_of(parser, symbol)->fixity;
    if (meaning.fixity == FIXITY_PREFIX) {
        push_operator(parser, builder_symbol_or(builder, symbol, name), meaning, name.at);
    } else if (parser->kind == TOKEN_SIGN && !constant) {
        if (symbol == NO_SYMBOL && !is_ascii(*name.text) && !is_known_operator(name) &&
            !is_reserved_sign(name))
            builder_fail(
                builder, name.at,
                "expected a term, found '%.*s'; to use this sign before its operand, start "
                "with the line 'prefix %.*s'",
                SHOWN(name), SHOWN(name));
        source_expected(builder->source, name.at, "a term");
    } else if (applied) {
        await_arguments(parser, symbol, builder->operands.len, name.at);
    } else {
        read_atom(parser, symbol);
    }
    parser_next(parser);
    return meaning.fixity == FIXITY_PREFIX || applied;
}

static void refuse_bracket(const Parser *parser) {
    if (parser->kind == TOKEN_OTHER && *parser->token.at == '[')
        parser_fail(parser,
                    "a term has no square brackets; write the list [a, b] as a : b : [], or with "
                    "your own cons and nil, and a commutator as comm(x, y)");
}

static void read_operand(Parser *parser) {
    for (;;) {
        if (parser->kind >= TOKEN_NAME && parser->kind <= TOKEN_SIGN) {
            if (!read_head(parser))
                return;
            continue;
        }
        refuse_bracket(parser);
        if (parser->kind == TOKEN_OPEN)
            push_pending(parser, NO_SYMBOL, (Operator){FIXITY_CALL, 0}, parser->token.at);
        else if (parser->kind != TOKEN_NEWLINE || parser->later || !parser->pending.len)
            parser_expected(parser, "a term");
        parser_next(parser);
    }
}

static void apply_pending(Parser *parser) {
    Builder *builder = parser->builder;
    Pending top = vec_pop(parser->pending);
    bool function = top.juxtaposed && top.meaning.fixity == FIXITY_PREFIX;
    builder_apply(builder, top.symbol,
                  function ? builder->operands.len - top.base : operand_count(top.meaning), top.at);
}

/* Remembers where a product has three factors and no parentheses, for doubts.h. */
static void note_chain(Parser *parser, Symbol before, Symbol next) {
    if (!parser->chain && before == next &&
        is_listed(name_of(info_of(parser, next)->name), "* ∘ × ")) {
        parser->chain = parser->token.at;
        parser->chained = next;
    }
}

/* These two ASCII signs bind alike, unlike the signs that they stand for. */
static void warn_of_meet_beside_join(Parser *parser, Symbol before) {
    const SymbolUse *use = &parser->builder->uses.at[before];
    Name name = name_of(info_of(parser, before)->name);
    if (use->meant || parser->mixed_meets || !is_listed(name, "/\\ \\/ ") ||
        !is_listed(parser->token, "/\\ \\/ ") || *name.text == *parser->token.text)
        return;
    parser->mixed_meets = true;
    builder_warn(parser->builder, parser->token.at,
                 "'/\\' and '\\/' bind equally tightly, so this is grouped from the left; add "
                 "parentheses, or start with the line 'infixl 6 \\/'");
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
                parser_fail(parser,
                            "add parentheses: '%.*s' binds as tightly as the operator before it",
                            SHOWN(parser->token));
            if (next.fixity == FIXITY_INFIX_RIGHT)
                return;
            if (!top.juxtaposed) {
                note_chain(parser, top.symbol, token_symbol(parser));
                warn_of_meet_beside_join(parser, top.symbol);
            }
        }
        apply_pending(parser);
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
    if (arity == 1 && juxtaposition_of(parser)->sign && info_of(parser, open.symbol)->arity > 1 &&
        !info_of(parser, open.symbol)->fixity) { /* as in "add (s x) y" */
        await_arguments(parser, open.symbol, open.base, open.at);
        return;
    }
    Operator meaning = {FIXITY_CALL, 0};
    if (arity == 1)
        meaning = meaning_of(parser, open.symbol,
                             name_at(info_of(parser, open.symbol)->name, open.at), false);
    if (meaning.fixity == FIXITY_PREFIX)
        push_operator(parser, open.symbol, meaning, open.at);
    else
        builder_apply(builder, symbol_for_arity(parser, open.symbol, arity, open.at), arity,
                      open.at);
}

static void refuse_condition(const Parser *parser) {
    Name name = parser->token;
    if (parser->kind != TOKEN_NAME || !is_listed(name, CONDITION_WORDS "then else "))
        return;
    builder_fail(
        parser->builder, name.at, "%s",
        name_is(name, "for")
            ? "an equation holds for all values of its variables; name them on a line such "
              "as 'vars a b', and leave these words out"
            : "conditional equations are not supported");
}

void fail_without_operator(const Parser *parser) {
    refuse_condition(parser);
    parser_fail(
        parser, "expected an operator before '%.*s'; a product needs its sign, as in x * y%s%s",
        SHOWN(parser->token), juxtapose_advice(parser),
        parser->kind == TOKEN_OPEN
            ? ""
            : "; a word is an operator once it is declared, as in 'infixl or' or 'prefix not'");
}

/* Whether the token starts a term that stands beside the one before it. */
static bool at_juxtaposed_term(const Parser *parser) {
    if (!juxtaposition_of(parser)->sign)
        return false;
    if (parser->kind == TOKEN_SIGN)
        return name_is(parser->token, "¬");
    return parser->kind == TOKEN_OPEN ||
           ((parser->kind == TOKEN_NAME || parser->kind == TOKEN_QUOTED) &&
            !meaning_of(parser, token_symbol(parser), parser->token, true).fixity);
}

/* Prepares for that term: as the next argument of a function, or else as the next factor. Such a
 * product binds more tightly than one with a sign, and than a minus: -xy is -(xy). */
static void juxtapose(Parser *parser) {
    Builder *builder = parser->builder;
    const char *at = parser->token.at;
    refuse_condition(parser);
    while (parser->pending.len) {
        Pending top = vec_last(parser->pending);
        bool function = top.juxtaposed && top.meaning.fixity == FIXITY_PREFIX;
        if (function && builder->operands.len - top.base < info_of(parser, top.symbol)->arity)
            return;
        bool minus = top.meaning.fixity == FIXITY_PREFIX && *top.at == '-';
        if (!top.juxtaposed && (top.meaning.binding <= BINDING_PRODUCT || minus))
            break;
        if (top.juxtaposed && !function)
            note_chain(parser, top.symbol, top.symbol);
        apply_pending(parser);
    }
    if (juxtaposition_of(parser)->calls)
        builder_fail(builder, at,
                     "this is an argument too many: no function before it takes another");
    Name sign = name_at(juxtaposition_of(parser)->sign, at);
    Operator product = {FIXITY_INFIX_LEFT, BINDING_PRODUCT};
    push_operator(parser, builder_symbol(builder, sign), product, at);
    vec_last(parser->pending).juxtaposed = true;
    parser->first_juxtaposition = parser->first_juxtaposition ? parser->first_juxtaposition : at;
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
    symbol = use_as_operator(parser, symbol, meaning, name.at);
    parser->connective |= !parser->depth && meaning.fixity != FIXITY_POSTFIX &&
                          !is_listed(name, "+ - * / ^ . ∘ × ⊕ ⊗ ++ ");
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
        if (!crossed && at_juxtaposed_term(parser)) {
            juxtapose(parser);
            return true;
        }
        /* A name that starts a line more likely starts an equation after an unclosed one. */
        if (parser->kind >= TOKEN_NAME && parser->kind <= TOKEN_SIGN &&
            (!crossed || meaning_of(parser, token_symbol(parser), parser->token, true).fixity)) {
            if (read_operator(parser))
                return true;
            continue;
        }
        if (juxtaposition_of(parser)->sign)
            refuse_bracket(parser);
        reduce(parser, (Operator){FIXITY_CALL, 0});
        if (!parser->depth)
            return false;
        Pending open = vec_last(parser->pending);
        bool call = open.symbol != NO_SYMBOL;
        bool comma = call && parser->kind == TOKEN_COMMA;
        if ((parser->kind == TOKEN_EQUALS || parser->kind == TOKEN_UNEQUAL) && !crossed &&
            parser->token.at[strcspn(parser->token.at, "()\n")] == ')')
            parser_fail(parser,
                        "'%.*s' inside parentheses; conditional equations are not supported, and a "
                        "test needs a function such as eq(x, y)",
                        SHOWN(parser->token));
        if (parser->kind == TOKEN_COMMA && !call)
            parser_fail(parser,
                        "expected ')': there are no tuples; write a pair as pair(a, b), and a call "
                        "with no blank before its '('");
        if (parser->kind == TOKEN_OPEN && !crossed)
            fail_without_operator(parser);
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
    parser->connective = false;
    do
        read_operand(parser);
    while (read_suffixes(parser));
    return vec_pop(parser->builder->operands);
}
