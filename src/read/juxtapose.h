/* Terms that stand side by side, as in "(xy)z = x(yz)", "S x y z = x z (y z)" and
 * "add (s x) y = s (add x y)". This module decides what the text means by that; expression.c parses
 * it. */
#ifndef SOUR_READ_JUXTAPOSE_H
#define SOUR_READ_JUXTAPOSE_H

#include "read/parser.h"

/* Looks at the whole text, and sets the problem's juxtaposition and the parser's `functions` and
 * `indexed`. Returns whether some name is cut into letters. */
bool juxtapose_prepare(Parser *parser);

/* The end of the first name in the run of letters and digits at `at`, if there is one. */
const char *juxtaposed_name_end(Parser *parser, const char *at);

/* `curried` is the text as read with a product. If only constants are applied there, each always to
 * the same number of arguments, declares them as functions in the parser's problem. `cut` is what
 * juxtapose_prepare has returned. */
void juxtapose_declare_functions(Parser *parser, const Problem *curried, bool cut);

/* Says which reading was taken, where there is more than one. */
void juxtapose_note(const Parser *parser);

#endif
