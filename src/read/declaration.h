/* The declarations of our own format. Each starts after its keyword, and stops at its end. */
#ifndef SOUR_READ_DECLARATION_H
#define SOUR_READ_DECLARATION_H

#include "read/parser.h"

/* "x y z", with or without commas. */
void declare_variables(Parser *parser, const char *at);
/* "f/2 a/0", where "/0" may be left out. */
void declare_symbols(Parser *parser, const char *at);
/* Perhaps a binding, then the operators. */
void declare_operators(Parser *parser, const char *at, Fixity fixity);

/* After a whole file: warns of constants that may be variables, and of powers that are none. */
void warn_of_missing_declarations(const Parser *parser);

#endif
