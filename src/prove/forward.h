/* Two searches for a proof that use no order, and run the equations forwards like a program.
 *
 * Where a program need not terminate, as in combinatory logic, no reduction order runs it forwards,
 * and completion is slow to find what a few of its steps would show. Neither search is complete,
 * and each keeps all the terms that it has seen. */
#ifndef SOUR_PROVE_FORWARD_H
#define SOUR_PROVE_FORWARD_H

#include "problem/engine.h"

enum {
    FORWARD_TERMS = 1 << 20 /* a search gives up when its bank holds this many terms */
};

/* Each direction of an equation that is a rule and consumes something: it has no more symbols on
 * the right, or does away with a symbol, or is ground. Adds the equations to `record` as axioms. */
ProvedEquations forward_rules(Pool *pool, Problem *problem, Proof *record);

/* Looks for a common reduct of two ground terms, and rewrites the smallest term first. */
typedef struct ForwardJoin ForwardJoin;
ForwardJoin *forward_join_new(Pool *pool, Proof *record, const ProvedEquations *rules, Pair sides);
/* Takes all steps from one term, or returns false if the search has given up. Once the sides have
 * a common reduct, it sets the lemma that they are equal. */
bool forward_join_step(ForwardJoin *search, LemmaId *lemma);

/* Narrows a goal until its sides unify, and takes the goal with the fewest distinct subterms first.
 * `denied` is the lemma differ(s, t) = denial, as in infer/terms/strategy.h. */
typedef struct ForwardNarrowing ForwardNarrowing;
ForwardNarrowing *forward_narrowing_new(Pool *pool, Proof *record, const ProvedEquations *rules,
                                        LemmaId denied);
/* Takes all steps from one goal, or returns false if the search has given up. Once the sides of a
 * goal unify, it sets the lemma that denies that goal. */
bool forward_narrowing_step(ForwardNarrowing *search, LemmaId *lemma);

#endif
