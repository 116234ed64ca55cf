/* The check of a system that was not made under a reduction order. Completion is then no proof of
 * anything, so termination and the joinability of all critical pairs are shown afresh. */
#ifndef SOUR_SEARCH_VERIFY_H
#define SOUR_SEARCH_VERIFY_H

#include "problem/engine.h"
#include "termination/termination.h"

/* The least work that a check is allowed. */
enum {
    VERIFY_TICKS = 8000000
};

/* Whether the rules are a reduced convergent system that joins the problem's equations and still
 * terminates with the pinned equations added. `termination` becomes NULL if `order` orients them
 * all, and otherwise the checked proof, in the problem's pool. */
bool verify_outcome(Problem *problem, const Outcome *outcome, const Order *order,
                    const Termination **termination);

#endif
