/* A sign that is both prefix and infix, as the minus in "x - y = x + -y". A symbol has one arity,
 * so these are two symbols. The binary one keeps the sign as its name, whichever comes first, and
 * the unary one has UNARY_MARK after it. */
#include "read/parser.h"

#include <stdio.h>

/* The name of the unary symbol that shares a sign with a binary one. */
typedef struct {
    char text[LONGEST_OPERATOR + sizeof UNARY_MARK];
} UnaryName;

static UnaryName unary_name(const char *sign) {
    UnaryName name;
    (void)snprintf(name.text, sizeof name.text, "%.*s" UNARY_MARK, LONGEST_OPERATOR, sign);
    return name;
}

Symbol unary_partner(const Parser *parser, Symbol binary) {
    const Signature *signature = parser->builder->problem->signature;
    UnaryName name = unary_name(symbol_name(signature, binary));
    return name_find(signature, name_of(name.text));
}

Symbol symbol_for_arity(Parser *parser, Symbol symbol, uint32_t arity, const char *at) {
    Builder *builder = parser->builder;
    Signature *signature = builder->problem->signature;
    const SymbolInfo *info = &signature->symbols.at[symbol];
    if (info->arity * arity != 2 || !builder->uses.at[symbol].settled)
        return symbol;
    Name sign = name_at(info->name, at);
    if (unary_sign_length(signature, symbol)) /* it was renamed after its "(" was read */
        return signature_find(signature, sign.text, unary_sign_length(signature, symbol));
    if (usual_operator(sign, false).fixity != FIXITY_PREFIX)
        return symbol;
    UnaryName marked = unary_name(sign.text);
    Symbol found = unary_partner(parser, symbol);
    if (arity == 1 && (found != NO_SYMBOL || !parser->later))
        return builder_symbol_or(builder, found, name_at(marked.text, at));
    if (parser->later || found != NO_SYMBOL || info->fixity != FIXITY_PREFIX)
        return symbol;
    signature_rename(signature, symbol, marked.text);
    return builder_symbol(builder, sign);
}
