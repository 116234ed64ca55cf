/* Why a run does not seem to end, in words. */
#ifndef SOUR_DRAW_DIVERGENCE_H
#define SOUR_DRAW_DIVERGENCE_H

#include "problem/engine.h"

/* A growing family of rules. It is evidence of divergence, and no proof. */
typedef struct {
    uint32_t members;   /* 0 if no family was found */
    bool goes_on;       /* further members are too large to be looked for */
    bool broad;         /* it is one of the many short families that commutativity brings */
    const char *family; /* lines with its first members and how they grow; no final newline */
} Divergence;

/* Looks among the tidied rules. The work is bounded, at some milliseconds. */
Divergence divergence_find(Pool *pool, const Problem *problem, const Outcome *outcome);

/* A sentence on what the user might try instead. */
const char *divergence_advice(const Divergence *divergence);

/* The whole report on a run that a limit has ended, without a final newline; NULL if no family is
 * found. */
const char *divergence_in_words(Pool *pool, const Problem *problem, const Outcome *outcome);

#endif
