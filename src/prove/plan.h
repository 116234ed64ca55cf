/* The ways in which a proof is sought. No one way is good for all problems, so several share the
 * time. */
#ifndef SOUR_PROVE_PLAN_H
#define SOUR_PROVE_PLAN_H

#include "infer/terms/strategy.h"

typedef enum {
    RANK_BY_ARITY,    /* unary symbols, then those of greater arity; the rarer first among equals */
    RANK_BY_RARITY,   /* the rarer is greater, whatever its arity; constants last */
    RANK_FOR_SUMS,    /* the goal's constants first, and the axioms' constants last */
    RANK_AS_SURVEYED, /* the plan waits until an order is found that completes the axioms */
} Ranking;

typedef struct {
    OrderKind kind;
    Ranking ranking;
    bool weightless; /* under KBO, the greatest symbol weighs nothing if it is unary */
    bool names;      /* name each ground subterm of the goal, which makes work on those light */
    Strategy strategy;
    uint32_t share; /* of the work */
    bool forward;   /* use the forward rules and no order; then only the share counts */
} Plan;

extern const Plan plans[];
extern const uint32_t plan_count;

/* An order for the symbols below `named`, with those from there on below all others. */
Order *plan_order(Pool *pool, const Plan *plan, const Problem *problem, uint32_t named);

#endif
