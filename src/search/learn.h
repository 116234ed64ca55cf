/* Maximal completion: the next order is one whose rules reduce as much as possible of what the runs
 * under earlier orders have derived, and that differs from each of those on some lemma. */
#ifndef SOUR_SEARCH_LEARN_H
#define SOUR_SEARCH_LEARN_H

#include "search/attempt.h"

typedef struct Learner Learner;

/* Only reads the problem. With `skeletons` its orders are for candidates BY_SKELETON. */
Learner *learner_new(Pool *pool, const Problem *problem, OrderKind kind, bool skeletons);

/* An order that respects the pins, or NULL if none was found this time. It spends some ticks. */
Order *learner_propose(Learner *learner, Pool *pool);

/* Takes in the smallest rules and equations of a run that did not succeed. Only reads the attempt.
 */
void learner_study(Learner *learner, const Attempt *attempt);

#endif
