/* The least term of each class. It is found on packed tables, before any edge moves to it. */
#ifndef SOUR_INFER_GROUND_LEAST_H
#define SOUR_INFER_GROUND_LEAST_H

#include "infer/ground/state.h"

typedef struct {
    NodeId *least; /* by class: the node that is least once all arguments are */
    /* The classes that have an S edge into them, by increasing least term. */
    NodeIds arguments;
} LeastTerms;

/* The classes must be closed. Under an order that is not total, a class without a least term gets a
 * minimal one. */
LeastTerms least_terms(Pool *pool, Ground *ground);

#endif
