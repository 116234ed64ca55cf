/* The equations as a program, for searches that use no order.
 *
 * Where a program need not terminate, as in combinatory logic, no reduction order runs it forwards,
 * and completion is slow to find what a few of its steps would show. */
#ifndef SOUR_PROVE_FORWARD_H
#define SOUR_PROVE_FORWARD_H

#include "problem/engine.h"

enum {
    FORWARD_TERMS = 1 << 20
}; /* such a search gives up when its bank holds this many */

/* Each direction of an equation that is a rule and consumes something: it has no more symbols on
 * the right, or does away with a symbol, or is ground. Adds the equations to `record` as axioms. */
ProvedEquations forward_rules(Pool *pool, Problem *problem, Proof *record);

#endif
