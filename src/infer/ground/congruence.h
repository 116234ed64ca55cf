/* Congruence closure, which decides what the ground engine merges. It lists pairs of congruent
 * nodes: nodes with one symbol whose arguments are in the same classes. It keeps the classes in a
 * union-find structure of its own, and neither changes the graph nor follows its changes. */
#ifndef SOUR_INFER_GROUND_CONGRUENCE_H
#define SOUR_INFER_GROUND_CONGRUENCE_H

#include "infer/ground/state.h"

typedef struct Congruence Congruence;

typedef struct {
    NodeId first, second;
} CongruentPair;

/* Starts with the classes that the R edges give. The graph must be as it was loaded. */
Congruence *congruence_new(Pool *pool, const Ground *ground);

/* Finds another pair and joins its classes, or returns false when they are closed. The pairs form
 * a forest. */
bool congruence_next(Congruence *congruence, CongruentPair *pair);

/* One of the nodes that the class had at the start, the same for all of them. */
NodeId congruence_class(Congruence *congruence, NodeId node);

#endif
