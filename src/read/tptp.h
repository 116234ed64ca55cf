/* What the two halves of the TPTP reader share: tptp_formula.c reads formulas, tptp.c files. */
#ifndef SOUR_READ_TPTP_H
#define SOUR_READ_TPTP_H

#include "read/scanner.h"

/* A word, a number or a name in single quotes. */
Name tptp_name(Scanner *in, const char *what);

/* Adds a unit equation to the problem. A conjecture, or a denied equation, becomes a goal. */
void tptp_formula(Scanner *in, Name name, bool conjecture);

#endif
