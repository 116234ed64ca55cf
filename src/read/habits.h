/* Habits from other languages: type signatures, Horn clauses, a turnstile for a goal. The parser
 * stops at such a line with a message about some token. This module names the habit instead. */
#ifndef SOUR_READ_HABITS_H
#define SOUR_READ_HABITS_H

#include "read/builder.h"

/* For the statement at `at`, which could not be read. Fails if it shows a known habit. */
void refuse_habit(const Source *source, const char *at);

/* Whether the line at `at` is one such as "rev :: [a] -> [a]" or "data Nat = Z | S Nat". */
bool declares_type(const char *at);

/* Blanks those lines, with a note. */
void skip_type_declarations(Builder *builder, Source *source);

#endif
