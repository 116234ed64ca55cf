/* Suggests what a misspelt name meant: the nearest known one in Damerau-Levenshtein distance. */
#ifndef SOUR_READ_SUGGEST_H
#define SOUR_READ_SUGGEST_H

#include "read/builder.h"

/* "; did you mean 'x'?" for the symbol or word that is a slip away from the name, or else "". The
 * words end with NULL. */
const char *suggest_symbol(Pool *pool, const Signature *signature, Name name);
const char *suggest_word(Pool *pool, const char *const *words, Name name);

/* Fails on a name that is no symbol, with a suggestion or a list of the symbols. `what` is "symbol"
 * or "generator". */
_Noreturn void fail_unknown_symbol(const Source *source, const Signature *signature, Name name,
                                   const char *what);

/* Warns of each constant that is named like a variable and was not plainly meant as a constant.
 * `advice` ends the message. */
void warn_of_likely_variables(Builder *builder, const char *advice);

#endif
