/* Terms in the prefix notation that all the solvers share. */
#ifndef SOUR_BENCH_TERMS_H
#define SOUR_BENCH_TERMS_H

#include "term/bank.h"
#include "util/text.h"

/* The same symbols under names that every solver takes: f0, f1 and so on. */
Signature *plain_names(Pool *pool, const Signature *signature);

/* Writes f(X0,g(a)), with `variable` in place of the X. */
void put_term(Text *out, const Signature *names, const Bank *bank, Term term, char variable);

typedef struct {
    Symbol symbol;
    uint32_t exponent;
    uint32_t first; /* the place of its first argument */
} SymbolPower;

typedef struct {
    Bank *bank;
    const Signature *names; /* any other name is a variable */
    Signature *variables;
    const char *at;
    Terms arguments;
    VEC(SymbolPower) open; /* symbols that wait for their arguments */
} OutputScanner;

OutputScanner scanner_new(Bank *bank, const Signature *names, const char *text);

/* Moves past the next occurrence of `mark`, if there is one. */
bool scan_past(OutputScanner *scanner, const char *mark);
/* Moves past white space, and then past `token` if that follows. */
bool scan_token(OutputScanner *scanner, const char *token);

/* These give NO_TERM if the text is malformed. */
Term scan_term(OutputScanner *scanner);
/* A word as KBMAG prints it: a^2*b or IdWord. */
Term scan_word(OutputScanner *scanner);

#endif
