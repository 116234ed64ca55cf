/* Finds a family of rules in which each member is the one before with the same pieces put in again,
 * as in f(g^n(f(x))). Such a family is the usual sign that completion diverges. */
#ifndef SOUR_DRAW_FAMILY_H
#define SOUR_DRAW_FAMILY_H

#include "problem/engine.h"

enum {
    MAX_PIECES = 6,
    MAX_SPELLING = 400, /* larger rules are not looked at */
    MEMBERS_SHOWN = 4   /* no family has fewer */
};

/* A rule is spelt as the heads of its sides in prefix order, with this letter after each side.
 * All variables are the letter HEAD_VARIABLE, since a family may bring in new ones. */
#define SPELLING_END ((uint32_t)SYMBOL_TUPLE)

/* Sets `spelt` to the subterm at each letter of that spelling, with NO_TERM for SPELLING_END. */
void subterms_as_spelt(Pool *pool, const Bank *bank, Pair sides, Terms *spelt);

/* `length` letters that each member has once more, before letter `place` of the first member. */
typedef struct {
    uint32_t place, length;
    const uint32_t *letters;
} RepeatedPiece;

typedef struct {
    Numbers first; /* the spelling of the first member */
    RepeatedPiece pieces[MAX_PIECES];
    uint32_t piece_count;
    Numbers members; /* places among the rules; empty if no family was found */
    bool goes_on;    /* its next member is too large to be looked for */
} RuleFamily;

/* The longest such family among tidied rules. It must reach nearly to the size of the largest rule,
 * unless `many` says that there are very many families, which are all still short. The search is
 * bounded by a fixed amount of work. */
RuleFamily family_find(Pool *pool, const Bank *bank, const ProvedEquations *rules, bool many);

#endif
