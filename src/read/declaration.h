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

/* The variables that the option "vars" names, as if on a line before the builder's source. */
void declare_given_variables(Builder *builder);

#endif
