/* Maximal completion (Klein and Hirokawa): the next order is one whose rules reduce as much as
 * possible of what the runs under earlier orders have derived, and that differs from each of those
 * on some lemma. */
#ifndef SOUR_SEARCH_LEARN_H
#define SOUR_SEARCH_LEARN_H

#include "search/trial.h"

typedef struct Learner Learner;

/* Only reads the problem. The direction is BY_ORDER, BY_SKELETON or BY_CHOICE. */
Learner *learner_new(Pool *pool, const Problem *problem, OrderKind kind, Direction direction);

/* Fills in a new candidate, or leaves it without an order if it finds none this time. */
void learner_propose(Learner *learner, Candidate *candidate);

/* Takes in the smallest rules and equations of a run that did not succeed. Only reads the trial.
 */
void learner_study(Learner *learner, const OrderTrial *trial);

#endif
