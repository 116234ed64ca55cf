/* What the two halves of the TPTP reader share: formula.c reads formulas, tptp.c files. */
#ifndef SOUR_READ_TPTP_H
#define SOUR_READ_TPTP_H

#include "read/builder.h"

typedef struct {
    Builder *builder;
    const Source *source;
    const char *at; /* never at a space or a comment */
} Tptp;

void tptp_move_to(Tptp *tptp, const char *at);
bool tptp_accept(Tptp *tptp, char c);
void tptp_expect(Tptp *tptp, char c);
/* A word, a number or a name in single quotes. */
Name tptp_name(Tptp *tptp, const char *what);

/* Adds a unit equation to the problem. A conjecture, or a denied equation, becomes a goal. */
void tptp_formula(Tptp *tptp, Name name, bool conjecture);

#endif
