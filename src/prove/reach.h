/* Narrowing of a goal with the forward rules, until its sides unify. The goal with the fewest
 * distinct subterms comes first. */
#ifndef SOUR_PROVE_REACH_H
#define SOUR_PROVE_REACH_H

#include "prove/forward.h"

typedef struct Reach Reach;

/* `denied` is the lemma differ(s, t) = denial, as in infer/strategy.h. */
Reach *reach_new(Pool *pool, Proof *record, const ProvedEquations *rules, LemmaId denied);

/* Takes all steps from one goal. False when it has given up. Once the sides of a goal unify, sets
 * the lemma that denies it. */
bool reach_step(Reach *reach, LemmaId *lemma);

#endif
