/* The queue of the second phase: nodes whose arguments are least terms, least first. */
#ifndef SOUR_GROUND_CANDIDATES_H
#define SOUR_GROUND_CANDIDATES_H

#include "ground/state.h"

typedef struct Candidates Candidates;

Candidates *candidates_new(Pool *pool, Ground *ground);

/* Whether the order is known to compare any two ground terms. */
bool order_is_ground_total(const Order *order);

/* Each argument of the node must have come out of the queue, and one of them last of all. */
void candidates_add(Candidates *candidates, NodeId node);

/* The least node, or NO_NODE when there is none. */
NodeId candidates_take(Candidates *candidates);

#endif
