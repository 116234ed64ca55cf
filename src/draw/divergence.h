/* Why a run does not seem to end, in words. */
#ifndef SOUR_DRAW_DIVERGENCE_H
#define SOUR_DRAW_DIVERGENCE_H

#include "problem/engine.h"

/* Lines that show a growing family among the tidied rules, without a final newline; NULL if none is
 * found. It is evidence and no proof, and says so. The work is bounded, at some milliseconds. */
const char *divergence_in_words(Pool *pool, const Problem *problem, const Outcome *outcome);

#endif
