/* The rules and the lemmas of induction under one order, indexed. They last from goal to goal, so
 * that the work on a goal does not grow with the number of those before it. */
#ifndef SOUR_PROVE_INDUCT_LEMMAS_H
#define SOUR_PROVE_INDUCT_LEMMAS_H

#include "problem/engine.h"
#include "rewrite/match_tree.h"
#include "rewrite/system.h"

typedef struct {
    Pool *pool;
    Bank *bank;
    const Order *order;
    Comparator *comparator;
    System *system;   /* the rules and the lemmas; hypotheses join them on trial */
    bool modulo;      /* it rewrites modulo a theory, and so only with what has a direction */
    uint32_t taken;   /* how many lemmas it has */
    Pairs unoriented; /* the lemmas that have no direction, */
    MatchTree sides;  /* and their sides: the items are their indexes, from 1 */
    /* Working space. */
    MatchCursor cursor;
    Numbers found;
} LemmaBase;

/* NULL unless the order orients the rules. */
LemmaBase *lemma_base_new(Pool *pool, const Problem *problem, const Order *order,
                          const ProvedEquations *rules);

/* Takes in those of the lemmas that are new since the last call. */
void lemma_base_update(LemmaBase *base, const Pairs *lemmas);

/* Lets an equation rewrite. If it has no direction, returns it in canonical form; else zero. */
Pair lemma_base_assume(LemmaBase *base, Pair sides);

/* Sets `out` to the unoriented lemmas of which a side matches one of the terms, oldest first. */
void lemma_base_find(LemmaBase *base, const Term *terms, uint32_t count, Pool *pool, Pairs *out);

#endif
