/* Cuts our own format into tokens. Where a token ends can depend on the symbols declared so far. */
#include "read/juxtapose.h"

static bool is_symbol(const Parser *parser, const char *from, const char *to) {
    return has_name(parser->builder->problem->signature, name_between(from, to));
}

static void take(Parser *parser, TokenKind kind, const char *from, const char *to) {
    parser->kind = kind;
    parser->token = name_between(from, to);
    parser->after = to;
}

/* A prime is a postfix operator and a dot an infix one, except in f'(x), g.10(x) and a variable
 * that was declared with its primes. */
static const char *name_end(const Parser *parser, const char *at, const char *end) {
    if (*end != '\'' && *end != '.')
        return end;
    const char *longer = end;
    if (*longer == '.' && is_digit(longer[1]))
        longer = word_end(longer + 1);
    longer += strspn(longer, "'");
    bool call = *longer == '(' && !parser->builder->problem->juxtaposition.sign;
    return call || builder_local(parser->builder, name_between(at, longer)) ? longer : end;
}

static TokenKind sign_kind(Name sign) {
    if (name_is(sign, "=") || name_is(sign, "=="))
        return TOKEN_EQUALS;
    if (name_is(sign, "->"))
        return TOKEN_ARROW;
    return name_is(sign, "!=") ? TOKEN_UNEQUAL : TOKEN_SIGN;
}

/* Signs that stand between spaces are one operator. Otherwise the longest that is known is. */
static const char *operator_end(const Parser *parser, const char *at, const char *end) {
    if (end - at <= LONGEST_OPERATOR && at > parser->builder->source->text && is_space(at[-1]) &&
        is_space(*end))
        return end;
    for (; end > at + 1; end--) {
        Name sign = name_between(at, end);
        if (sign_kind(sign) != TOKEN_SIGN || is_known_operator(sign) || is_symbol(parser, at, end))
            break;
    }
    return end;
}

/* The inverse in its three spellings, or a declared exponent such as ^r. */
static bool take_exponent(Parser *parser, const char *at) {
    static const char *const inverses[] = {INVERSE_SIGN, "^{-1}", "^(-1)"};
    for (size_t i = 0; i < sizeof inverses / sizeof *inverses; i++) {
        const char *end = at + (starts_with(at, inverses[i]) ? strlen(inverses[i]) : 0);
        bool factor = parser->builder->problem->juxtaposition.sign && !is_digit(*end);
        if (end > at && (i || factor || !is_alphanumeric(*end))) {
            take(parser, TOKEN_SIGN, at, end);
            parser->token = name_at(INVERSE_SIGN, at);
            return true;
        }
    }
    const char *end = word_end(at + 1);
    Symbol symbol = builder_find(parser->builder, name_between(at, end));
    if (symbol == NO_SYMBOL || builder_info(parser->builder, symbol)->fixity != FIXITY_POSTFIX)
        return false;
    take(parser, TOKEN_SIGN, at, end);
    return true;
}

static void take_sign(Parser *parser, const char *at) {
    const char *end = signs_end(at);
    if (end == at) {
        take(parser, TOKEN_OTHER, at, at);
    } else if (*at == '.' && (!*skip_blanks(at + 1) || is_one_of(*skip_blanks(at + 1), "\n#%"))) {
        take(parser, TOKEN_STOP, at, at + 1);
    } else if (*at != '^' || !take_exponent(parser, at)) {
        end = is_ascii(*at) ? operator_end(parser, at, end) : end;
        take(parser, sign_kind(name_between(at, end)), at, end);
    }
}

/* Over a problem from another format, its symbols can be typed as that format spells them. */
static bool take_foreign(Parser *parser, const char *at) {
    if (!parser->foreign_end || at >= parser->foreign_end)
        parser->foreign_end = trs_name_end(at);
    const char *end = parser->foreign_end;
    if (end - at > parser->longest_foreign || end == word_end(at) || !is_symbol(parser, at, end) ||
        (sign_kind(name_between(at, end)) != TOKEN_SIGN && *end != '('))
        return false;
    take(parser, end == signs_end(at) ? TOKEN_SIGN : TOKEN_QUOTED, at, end);
    return true;
}

static void take_other(Parser *parser, const char *at) {
    bool letters = parser->builder->problem->juxtaposition.letters;
    const char *end = letters ? juxtaposed_name_end(parser, at) : word_end(at);
    if (end > at) {
        take(parser, TOKEN_NAME, at, name_end(parser, at, end));
    } else if (*at == '"') {
        parser->kind = TOKEN_QUOTED;
        parser->after = at;
        parser->token = quoted_name(parser->builder->source, &parser->after);
    } else if (starts_with(at, "[]")) {
        take(parser, TOKEN_NAME, at, at + 2);
    } else {
        take_sign(parser, at);
    }
}

void parser_move_to(Parser *parser, const char *at) {
    static const TokenKind marks[0x80] = {['\n'] = TOKEN_NEWLINE,
                                          [';'] = TOKEN_STOP,
                                          ['('] = TOKEN_OPEN,
                                          [')'] = TOKEN_CLOSE,
                                          [','] = TOKEN_COMMA};
    task_tick(parser->builder->pool->task);
    at = skip_blanks(at);
    if (parser->longest_foreign && take_foreign(parser, at))
        return;
    if (*at == '#' || *at == '%')
        at += strcspn(at, "\n");
    if (!*at)
        take(parser, TOKEN_END, at, at);
    else if (is_ascii(*at) && marks[(int)*at])
        take(parser, marks[(int)*at], at, at + 1);
    else
        take_other(parser, at);
}

bool parser_at_word(const Parser *parser, const char *word) {
    return parser->kind == TOKEN_NAME && *parser->after != '(' && name_is(parser->token, word);
}

void parser_expected(const Parser *parser, const char *what) {
    source_expected(parser->builder->source, parser->token.at, what);
}

bool parser_accept(Parser *parser, TokenKind kind) {
    if (parser->kind != kind)
        return false;
    parser_next(parser);
    return true;
}
