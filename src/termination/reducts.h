/* Critical pairs of a list of rules, and a bounded search for what a term rewrites to. */
#ifndef SOUR_TERMINATION_CRITICAL_H
#define SOUR_TERMINATION_CRITICAL_H

#include "termination/confluence.h"
#include "termination/trs.h"

/* A subterm that occurs several times in a left side is rewritten at all those places at once. Each
 * of the single critical pairs rewrites to that one, and there may be exponentially many. */
typedef struct {
    CriticalPair pair; /* the peak and the sides are in the bank that was asked for */
    bool at_root, repeated;
    Terms between; /* unless repeated: the subterms of the peak between its root and the inner redex
                    */
} Overlap;

/* Returns false to end the enumeration. */
typedef bool (*OverlapVisitor)(void *target, const Overlap *overlap);

/* The overlaps of two rules that are not `left_out`, of which the outer is among the first `count`.
 * All zero is none. */
typedef struct {
    uint32_t count;
    bool *left_out; /* by rule */
} Settled;

/* Whether every overlap that is not settled was accepted. `bank` may be that of the rules. */
bool each_open_overlap(Trs *trs, Settled settled, Bank *bank, OverlapVisitor visit, void *target);

static inline bool each_overlap(Trs *trs, Bank *bank, OverlapVisitor visit, void *target) {
    return each_open_overlap(trs, (Settled){0}, bank, visit, target);
}

/* Some of the terms that a term rewrites to, breadth first, starting with the term itself. */
typedef struct {
    Terms terms, normal;
    uint32_t near; /* the first so many are at most one step away */
    Map members;
} Reducts;

/* Stops at about `most`. The arrays grow in the pool of the rules, and may be used again. */
void find_reducts(Trs *trs, Term term, uint32_t most, Reducts *reducts);
/* Whether one of the first `count` of `a` is among `b`. */
bool reducts_meet(const Reducts *a, uint32_t count, const Reducts *b);

/* True only if the rules overlap at the root alone, and each critical pair joins. Then innermost
 * termination implies termination (Gramlich). */
bool is_confluent_overlay(Trs *trs);

#endif
