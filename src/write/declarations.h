/* Theories and sorts in our own format, written so that they read back. */
#ifndef SOUR_WRITE_DECLARATIONS_H
#define SOUR_WRITE_DECLARATIONS_H

#include "write/printer.h"

/* The lines "ac ..." and "commutative ...", if there is anything to list. */
void write_theory_lines(Text *out, const Signature *signature);

/* The line "sorts ...", and a typing for each symbol. The problem must have sorts. */
void write_sort_lines(Text *out, Printer *printer);

void write_sort(Text *out, const Signature *signature, Sort sort);

/* "forall x y: Nat: " if both sides are variables of this sort, and otherwise nothing. */
void write_collapse_prefix(Text *out, Printer *printer, Pair sides, Sort sort);

#endif
