/* A sign that is both prefix and infix, as the minus in "x - y = x + -y". A symbol has one arity,
 * so these are two symbols. The binary one keeps the sign as its name, whichever comes first, and
 * the unary one has UNARY_MARK after it. */
#ifndef SOUR_READ_SHARED_SIGN_H
#define SOUR_READ_SHARED_SIGN_H

#include "read/parser.h"

/* The unary symbol that shares the sign of a binary one, or NO_SYMBOL. */
Symbol unary_partner(const Parser *parser, Symbol binary);

/* The symbol that a sign is with this many arguments. In a file, its second arity gets a new one.
 */
Symbol symbol_for_arity(Parser *parser, Symbol symbol, uint32_t arity, const char *at);

#endif
