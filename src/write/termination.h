/* Termination proofs and loops, for people and as JSON. `problem` is the one whose rules were
 * examined. */
#ifndef SOUR_WRITE_TERMINATION_H
#define SOUR_WRITE_TERMINATION_H

#include "termination/termination.h"
#include "write/json.h"

const char *verdict_name(Verdict verdict);

/* Whole lines: the proof, the loop, or the pairs that are left. */
void write_termination(Text *out, const Problem *problem, const Termination *termination);

/* An object with "proof", "loop" or "open". Its terms are added to the problem's bank; those of
 * dependency pairs go without their marks. */
void json_termination(Json *json, const char *key, const Problem *problem,
                      const Termination *termination);

/* The symbols that an argument speaks of, greatest first if it has a precedence. */
Symbols argument_symbols(Pool *pool, const Termination *termination, const Argument *argument);

#endif
