/* Presentations as they are typed into GAP, Magma, Sage and SymPy, and as those print them.
 *
 * All four make a free group, monoid or semigroup, perhaps name its generators, words and lists of
 * words, and then take one quotient. Only that much of their languages is read, with the prompts of
 * a pasted transcript. A statement that could change the presentation otherwise is refused. */
#ifndef SOUR_READ_ALGEBRA_SYSTEM_H
#define SOUR_READ_ALGEBRA_SYSTEM_H

#include "read/builder.h"

bool starts_algebra_system(const Source *source, const char *at);

/* Reads up to the end of the text, or of the line before a goal or an order. */
void read_algebra_system(Builder *builder, const char **at);

#endif
