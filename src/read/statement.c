/* Equations, goals and named subterms in our own format. */
#include "read/parser.h"
#include "read/presentation.h"

/* What a quantified name meant before. */
typedef struct {
    Name name;
    Term value;
} Shadow;
typedef VEC(Shadow) Shadows;

static void skip_newlines(Parser *parser) {
    while (parser->kind == TOKEN_NEWLINE && !parser->later)
        parser_next(parser);
}

void parse_let(Parser *parser) {
    Builder *builder = parser->builder;
    Name name = parser->token;
    if (parser->kind != TOKEN_NAME)
        source_expected(builder->source, name.at, "a name for the term");
    Term old = builder_local(builder, name);
    if ((old && term_is_variable(builder->problem->bank, old)) ||
        has_name(builder->problem->signature, name))
        builder_fail(builder, name.at, "'%.*s' is a symbol or a variable already", SHOWN(name));
    parser_next(parser);
    if (!parser_accept(parser, TOKEN_EQUALS))
        parser_expected(parser, "'='");
    skip_newlines(parser);
    Term term = parse_term(parser);
    if (!parser->later)
        builder_end_term(builder, term, name.at);
    builder_bind(builder, name, term);
}

static bool at_quantifier(const Parser *parser, const char *word, const char *sign) {
    return parser_at_word(parser, word) ||
           (parser->kind == TOKEN_SIGN && name_is(parser->token, sign));
}

static bool at_any_quantifier(const Parser *parser) {
    return at_quantifier(parser, "forall", "∀") || at_quantifier(parser, "exists", "∃");
}

static void bind_variables(Parser *parser, bool existential, uint32_t depth, Shadows *shadows) {
    Builder *builder = parser->builder;
    do {
        if (parser->kind != TOKEN_NAME)
            parser_expected(parser, "a variable, or ':' after the last");
        Shadow shadow = {parser->token, builder_local(builder, parser->token)};
        vec_push(builder->pool, *shadows, shadow);
        builder_variable(builder, parser->token);
        if (shadow.value && term_is_variable(builder->problem->bank, shadow.value))
            vec_last(builder->variables).sort =
                builder->variables.at[term_number(builder->problem->bank, shadow.value)].sort;
        vec_last(builder->variables).existential = existential;
        vec_last(builder->variables).depth = depth;
        parser_next(parser);
        parser_accept(parser, TOKEN_COMMA);
    } while (!is_one_of(*parser->token.at, ":.(") && !at_any_quantifier(parser));
}

static void parse_quantifier(Parser *parser, bool existential, uint32_t depth, Shadows *shadows) {
    QuantifierSort read = QUANTIFIER_CONTINUED;
    parser_next(parser);
    while (read == QUANTIFIER_CONTINUED) {
        uint32_t first = parser->builder->variables.len;
        bind_variables(parser, existential, depth, shadows);
        read = parse_quantifier_sort(parser, first);
    }
    if (read == QUANTIFIER_UNSORTED && !at_any_quantifier(parser) && parser->kind != TOKEN_OPEN)
        parser_move_to(parser, parser->token.at + 1);
}

static _Noreturn void fail_without_sign(const Parser *parser, const char *at) {
    if (*at == '(')
        fail_without_operator(parser);
    if (!parser->later)
        refuse_bare_relators(parser->builder);
    source_expected(parser->builder->source, at, "'=' or '->'");
}

static void parse_sides(Parser *parser, Statement *statement, bool may_chain) {
    statement->sides.lhs = parse_term(parser);
    const char *at = parser->token.at;
    skip_newlines(parser);
    if (parser->kind == TOKEN_UNEQUAL)
        parser_fail(parser,
                    "inequations are not supported; to prove an equation, write 'goal S = T'");
    if (parser->kind != TOKEN_EQUALS && parser->kind != TOKEN_ARROW)
        fail_without_sign(parser, at);
    statement->arrow = parser->kind == TOKEN_ARROW;
    for (;;) {
        const char *sign = parser->token.at;
        parser_next(parser);
        at = parser->token.at;
        skip_newlines(parser);
        statement->sides.rhs = parse_term(parser);
        builder_equate(parser->builder, statement->sides, sign);
        if (parser->kind < TOKEN_EQUALS || parser->kind > TOKEN_UNEQUAL)
            return;
        if (*at == '\n')
            source_expected(parser->builder->source, at, "a right side");
        /* In "a = b => c = d" the middle is no term, although it parses as one. */
        if (!may_chain || statement->arrow || parser->kind != TOKEN_EQUALS || parser->connective)
            parser_fail(parser,
                        "a second '%.*s'; write one equation on each line, as conditional "
                        "equations and non-unit clauses are not supported",
                        SHOWN(parser->token));
        vec_push(parser->builder->pool, statement->middle, statement->sides.rhs);
    }
}

/* Whether the parenthesis here holds a whole equation, as in "∀x (x + 0 = x)". */
static bool at_enclosed_equation(const Parser *parser) {
    uint32_t depth = 0;
    for (const char *at = parser->token.at; parser->kind == TOKEN_OPEN && *at && *at != '\n';
         at++) {
        task_tick(parser->builder->pool->task);
        depth += *at == '(';
        depth -= *at == ')';
        if (!depth || (*at == '=' && is_space(at[-1]) && is_space(at[1])))
            return depth == 1;
    }
    return false;
}

Statement parse_statement(Parser *parser, bool may_chain) {
    Builder *builder = parser->builder;
    Statement statement = {.first_bound = builder->variables.len};
    Shadows shadows = {0};
    uint32_t depth = 0;
    for (bool existential = false; at_any_quantifier(parser);) {
        bool after_exists = existential;
        existential = at_quantifier(parser, "exists", "∃");
        depth += after_exists && !existential;
        if (existential)
            statement.exists = parser->token.at;
        parse_quantifier(parser, existential, depth, &shadows);
    }
    statement.bound = shadows.len;
    bool enclosed =
        shadows.len && at_enclosed_equation(parser) && parser_accept(parser, TOKEN_OPEN);
    parse_sides(parser, &statement, may_chain);
    if (enclosed && !parser_accept(parser, TOKEN_CLOSE))
        parser_expected(parser, "')'");
    while (shadows.len) {
        Shadow shadow = vec_pop(shadows);
        builder_bind(builder, shadow.name, shadow.value);
    }
    vec_free(builder->pool, shadows);
    return statement;
}
