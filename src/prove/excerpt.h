/* The axioms and one goal of a problem, as a problem of their own. It has only their symbols and
 * terms, so the work on one goal does not grow with the number of the others. */
#ifndef SOUR_PROVE_EXCERPT_H
#define SOUR_PROVE_EXCERPT_H

#include "problem/engine.h"

typedef struct {
    Problem *problem; /* it lists no goals */
    Goal goal;
    Symbols originals; /* by symbol: the same in the whole problem; they are in the same order */
} Excerpt;

/* Only reads the whole problem, and shares its names. The goal is a GOAL_EQUATION. */
Excerpt *excerpt_new(Pool *pool, const Problem *whole, const Goal *goal);

/* An LPO, KBO or RPO of the whole problem, on the excerpt's symbols. */
Order *excerpt_order(const Excerpt *excerpt, const Order *order);

/* Takes terms of the excerpt to the whole problem's bank, in place. NO_TERM stays. */
void excerpt_export(const Excerpt *excerpt, Bank *whole, Term *terms, uint32_t count);

#endif
