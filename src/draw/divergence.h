/* Why a run does not seem to end, in words. */
#ifndef SOUR_DRAW_DIVERGENCE_H
#define SOUR_DRAW_DIVERGENCE_H

#include "problem/engine.h"

/* A growing family of rules. It is evidence of divergence, and no proof. */
typedef struct {
    uint32_t members;   /* 0 if no family was found */
    bool goes_on;       /* further members are too large to be looked for */
    const char *family; /* lines with its first members and how they grow; no final newline */
    const char *advice; /* a sentence on what the user might try instead */
} Divergence;

/* Looks among the tidied rules. The work is bounded, at some milliseconds. */
Divergence divergence_find(Pool *pool, const Problem *problem, const Outcome *outcome);

/* The whole report on a run that a limit has ended, without a final newline; NULL if no family is
 * found. */
const char *divergence_in_words(Pool *pool, const Problem *problem, const Outcome *outcome);

#endif
