/* The declarations of sorts in our own format: "sorts Nat List", typings, and the sorts that
 * quantifiers give to their variables. */
#include "read/name_list.h"
#include "read/parser.h"
#include "read/sort_names.h"

bool declare_sorts(Parser *parser) {
    Builder *builder = parser->builder;
    const char *at = parser->token.at;
    const char *end = sorts_line_end(builder->source, at);
    if (!end)
        return false;
    const char *next = name_list_start(word_end(at));
    Symbol first = builder_find(builder, word_at(next));
    if (first != NO_SYMBOL && builder_info(builder, first)->fixity >= FIXITY_INFIX)
        return false; /* "sort or", with its right operand in the next line */
    for (Name item; (item = name_list_next(builder->source, &next)).length;)
        declare_sort(builder, item);
    parser_move_to(parser, end);
    return true;
}

/* With an arrow, the statement could also be the rule "x : xs -> xs" or "first: a -> b". */
static bool at_typing(Parser *parser, const char *at) {
    Builder *builder = parser->builder;
    Typing *typing = &parser->typing;
    if (!signature_has_sorts(builder->problem->signature) ||
        !scan_typing(builder->source, at, typing))
        return false;
    bool any = !typing->arrow;
    vec_each(sort, typing->sorts)
        any = any || find_sort(builder, *sort);
    if (any && !typing->arrow && typing->sorts.len > 1)
        builder_fail(builder, typing->sorts.at[1].at,
                     "expected the end of the line, or '->' before the sort of the result");
    return any;
}

/* A sign can be declared with one argument and with two, as it can be used. */
static Symbol symbol_of_typing(Parser *parser, Name name, uint32_t arity) {
    Builder *builder = parser->builder;
    Symbol symbol = builder_symbol(builder, name);
    SymbolInfo *info = builder_info(builder, symbol);
    Operator prefix = usual_operator(name, false);
    if (info->arity == 1 && arity == 2 && !info->fixity && prefix.fixity) {
        info->fixity = prefix.fixity;
        info->binding = prefix.binding;
    }
    return symbol_for_arity(parser, symbol, arity, name.at);
}

bool declare_typed_symbols(Parser *parser, const char *at) {
    Builder *builder = parser->builder;
    if (!at_typing(parser, at))
        return false;
    Sorts sorts = {0};
    vec_each(sort, parser->typing.sorts)
        vec_push(builder->pool, sorts, require_sort(builder, *sort));
    vec_each(name, parser->typing.names) {
        bool quoted = *name->at == '"';
        if (!quoted && builder_local(builder, *name))
            builder_fail(builder, name->at,
                         "'%.*s' is a variable already; a line such as 'vars x y : Sort' gives a "
                         "variable its sort",
                         SHOWN(*name));
        if (!quoted && sorts.len == 1 &&
            ((looks_like_variable(*name) && !name_is(*name, "z")) || is_listed(*name, "m n ")))
            builder_warn(builder, name->at,
                         "'%.*s' is declared as a constant; if it is a variable, start this line "
                         "with 'vars'; if not, put it in double quotes",
                         SHOWN(*name));
        declare_symbol_sorts(builder, symbol_of_typing(parser, *name, sorts.len - 1), name->at,
                             &sorts);
    }
    vec_free(builder->pool, sorts);
    parser_move_to(parser, parser->typing.end);
    return true;
}

bool declare_typed_variables(Parser *parser, const char *at) {
    Builder *builder = parser->builder;
    Problem *problem = builder->problem;
    if (!at_typing(parser, at))
        return false;
    if (parser->typing.arrow)
        builder_fail(builder, at, "a variable takes no arguments, and so has only one sort");
    Sort sort = require_sort(builder, parser->typing.sorts.at[0]);
    parser->declared = true;
    vec_each(name, parser->typing.names) {
        if (!starts_name(name->at) || is_digit(*name->at))
            source_expected(builder->source, name->at, "the name of a variable");
        builder_declare_variable(builder, *name);
        Term term = builder_local(builder, *name);
        if (!term_is_variable(problem->bank, term))
            builder_fail(builder, name->at, "'%.*s' names a term already", SHOWN(*name));
        Sort *known = &builder->variables.at[term_number(problem->bank, term)].sort;
        if (*known && *known != sort)
            builder_fail(builder, name->at, "'%.*s' has the sort %s already", SHOWN(*name),
                         sort_name(problem->signature, *known));
        *known = sort;
    }
    parser_move_to(parser, parser->typing.end);
    return true;
}

void keep_variable_sorts(Builder *builder) {
    Problem *problem = builder->problem;
    if (!signature_has_sorts(problem->signature))
        return;
    vec_each(name, problem->variable_names) {
        Term term = builder_local(builder, name_of(*name));
        bool variable = term && term_is_variable(problem->bank, term);
        vec_push(problem->pool, problem->variable_sorts,
                 variable ? builder->variables.at[term_number(problem->bank, term)].sort : NO_SORT);
    }
}

/* The sort after the colon at `at`, with `*end` at the mark or the quantifier that must follow it.
 * NO_SORT if a term starts there. */
static Sort sort_after_colon(Parser *parser, const char *at, const char **end) {
    Builder *builder = parser->builder;
    if (*at != ':' || !signature_has_sorts(builder->problem->signature))
        return NO_SORT;
    at = skip_blanks(at + 1);
    Name name = word_at(at);
    if (is_closed_quotation(at))
        name = quoted_name(builder->source, &at);
    else
        at += name.length;
    *end = at = skip_blanks(at);
    if (!name.length || !(is_one_of(*at, ":.,") || starts_quantifier(at)))
        return NO_SORT;
    bool operand = builder_find(builder, name) != NO_SYMBOL || builder_local(builder, name) ||
                   looks_like_variable(name);
    return operand ? find_sort(builder, name) : require_sort(builder, name);
}

QuantifierSort parse_quantifier_sort(Parser *parser, uint32_t first) {
    Builder *builder = parser->builder;
    const char *at = NULL;
    Sort sort = sort_after_colon(parser, parser->token.at, &at);
    if (!sort)
        return QUANTIFIER_UNSORTED;
    for (uint32_t number = first; number < builder->variables.len; number++)
        builder->variables.at[number].sort = sort;
    parser_move_to(parser, at + is_one_of(*at, ":.,"));
    if (*at != ',')
        return QUANTIFIER_ENDED;
    /* After a comma come either more variables with their sort, or the equation. */
    do
        at = skip_blanks(word_end(at + strspn(at, ", \t")));
    while (starts_name(at) || *at == ',');
    const char *end = NULL;
    return sort_after_colon(parser, at, &end) ? QUANTIFIER_CONTINUED : QUANTIFIER_ENDED;
}
