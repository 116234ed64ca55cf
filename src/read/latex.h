/* Formulas that were copied from a LaTeX source. Their commands become the signs of our own format
 * while the text is folded (see source.h), so messages still show the line as it was written. */
#ifndef SOUR_READ_LATEX_H
#define SOUR_READ_LATEX_H

#include "read/source.h"

/* Whether the text has a dollar sign or a command of LaTeX in a place where our own format could
 * not mean one of its operators, as it does in "f $ x" and "x\top". The signature has the symbols
 * that are known already. */
bool is_latex(const Source *source, const Signature *signature);

typedef struct {
    const Source *source;
    Text *out;
    VEC(const char *) closers; /* for each open brace, what its partner becomes */
    bool denominator_due;      /* the numerator of a fraction has just been closed */
} LatexFolder;

/* If LaTeX gives the text at `at` a meaning, writes its spelling and returns its end; or else NULL.
 * Fails on a command that it does not know. */
const char *latex_fold(LatexFolder *folder, const char *at);

#endif
