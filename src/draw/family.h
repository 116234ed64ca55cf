/* Families of rules in which each member is the one before with the same pieces put in again. */
#ifndef SOUR_DRAW_FAMILY_H
#define SOUR_DRAW_FAMILY_H

#include "problem/engine.h"

enum {
    MAX_PUMPS = 6,
    MAX_SPELLING = 400, /* larger rules are not looked at */
    MEMBERS_SHOWN = 4   /* no family has fewer */
};

/* A rule is spelt as the heads of its sides in prefix order, with this letter after each side.
 * All variables are the letter HEAD_VARIABLE, since a family may bring in new ones. */
#define SPELLING_END ((uint32_t)SYMBOL_TUPLE)

/* `length` letters that each member has once more, before letter `place` of the first member. */
typedef struct {
    uint32_t place, length;
    const uint32_t *letters;
} Pump;

typedef struct {
    Numbers first; /* the spelling of the first member */
    Pump pumps[MAX_PUMPS];
    uint32_t pump_count;
    Numbers members; /* places among the rules; empty if no family was found */
    bool goes_on;    /* its next member is too large to be looked for */
} RuleFamily;

/* What counts as a family. */
typedef struct {
    uint32_t least_members; /* at least MEMBERS_SHOWN */
    bool among_largest;     /* it must reach nearly to the size of the largest rule */
} Evidence;

/* The longest such family among tidied rules. The search is bounded by a fixed amount of work. */
RuleFamily family_find(Pool *pool, const Bank *bank, const ProvedEquations *rules,
                       Evidence evidence);

#endif
