/* Completion without a given order: runs the order race (order_race.h) quietly, and then makes its
 * best trial the result. If the user wants to watch, or asks for a proof or for another engine, the
 * run under the order found is made once more. */
#ifndef SOUR_SEARCH_SEARCH_H
#define SOUR_SEARCH_SEARCH_H

#include "problem/engine.h"
#include "termination/termination.h"

/* All zero asks for any order, and the default engine. */
typedef struct {
    bool one_kind; /* only orders of `kind` */
    OrderKind kind;
    Engine engine;   /* makes the run that counts, after the default engine has found the order */
    uint64_t effort; /* if not 0, gives up with FAULT_WORK after about this many ticks in all */
    /* Laws of AC and C among the equations may become the problem's theory, if no system comes soon
     * without one. Not for order_race_new. */
    bool may_adopt_theory;
    const Order *given; /* for order_race_new alone: there is no search, and this is the order */
    /* To resume, and never with a proof: long runs under this order also start from these
     * consequences of the equations, which are in the problem's bank. */
    const Order *resumed;
    Pairs known;
} OrderConstraints;

/* Why the rules terminate: exactly one of the two is set. Both are in the problem's pool. */
typedef struct {
    const Order *order;             /* repeats the run, together with `ordered` */
    const Termination *termination; /* checked; for rules that no order here orients */
    bool ordered;                   /* the run used the equations it could not orient */
    bool adopted_theory;            /* see OrderConstraints.may_adopt_theory */
    uint64_t attempts;              /* runs made */
} FoundOrder;

/* Works as an Engine does, but ignores settings->order and finds one. At a limit the outcome is the
 * most promising partial system, and `found` has its order.
 *
 * With an observer, a proof or another engine it searches quietly, and then makes one run with
 * those. The result does not depend on settings->threads. Pins that cannot hold are FAULT_INPUT. */
void search_complete(Problem *problem, const Settings *settings,
                     const OrderConstraints *constraints, Outcome *outcome, FoundOrder *found);

/* Whether an engine other than the default is to make the run that counts. */
bool search_has_other_engine(const OrderConstraints *constraints);

/* An order that needs no search, in the problem's pool, or NULL. Ground equations complete under
 * any total order, and under KBO no rule grows. */
const Order *search_obvious_order(const Problem *problem, const OrderConstraints *constraints);

/* A sensible order of that kind, from the shape of the equations alone and without a run. */
Order *search_guess(Pool *pool, const Problem *problem, OrderKind kind);

/* For an order that the user gave: fails with FAULT_INPUT if a pinned equation does not decrease.
 */
void search_check_pins(const Problem *problem, const Order *order);

#endif
