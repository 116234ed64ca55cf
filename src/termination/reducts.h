/* A bounded search for the terms that a term rewrites to, in rules that need not terminate. */
#ifndef SOUR_TERMINATION_REDUCTS_H
#define SOUR_TERMINATION_REDUCTS_H

#include "termination/trs.h"

/* Some of the terms that a term rewrites to, breadth first, starting with the term itself. */
typedef struct {
    Terms terms, normal;
    uint32_t near; /* the first so many terms are at most one step away */
    Map members;
} Reducts;

/* Rewrites `most` terms at most. The arrays grow in the pool of the rules, and may be used again.
 */
void find_reducts(Trs *trs, Term term, uint32_t most, Reducts *reducts);
/* Whether one of the first `count` of `a` is among `b`. */
bool reducts_meet(const Reducts *a, uint32_t count, const Reducts *b);

/* True only if the rules overlap at the root alone, and each critical pair joins. Then innermost
 * termination implies termination (Gramlich). The checker rests on this test, as on trs.h. */
bool is_confluent_overlay(Trs *trs);

#endif
