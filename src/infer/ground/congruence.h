/* The index that finds the U edges of a ground graph: pairs of nodes with one head whose arguments
 * are in the same classes. It knows the nodes as they were when it was made, and only reads them.
 */
#ifndef SOUR_INFER_GROUND_CONGRUENCE_H
#define SOUR_INFER_GROUND_CONGRUENCE_H

#include "infer/ground/state.h"

typedef struct Congruence Congruence;

typedef struct {
    NodeId first, second;
} Twins;

/* Starts with the classes that the R edges give. The graph must be as it was loaded. */
Congruence *congruence_new(Pool *pool, const Ground *ground);

/* Finds another pair and joins its classes, or returns false when they are closed. The pairs form
 * a forest. */
bool congruence_next(Congruence *congruence, Twins *twins);

/* One of the nodes that the class had at the start, the same for all of them. */
NodeId congruence_class(Congruence *congruence, NodeId node);

#endif
