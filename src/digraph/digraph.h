/* Components of directed graphs, through igraph. Any thread may call these. The first call of a
 * process loads the library, which takes some milliseconds. */
#ifndef SOUR_DIGRAPH_DIGRAPH_H
#define SOUR_DIGRAPH_DIGRAPH_H

#include "util/vec.h"

typedef struct {
    uint32_t from, to;
} Arc;

/* Vertices are the numbers below `size`. Loops and repeated arcs are allowed. */
typedef struct {
    uint32_t size;
    VEC(Arc) arcs;
} Digraph;

typedef struct {
    uint32_t count;
    uint32_t *of; /* by vertex: its component, numbered in order of their least vertices */
    bool *cyclic; /* by component: an arc lies within it; so a strong one has a cycle */
} Components;

/* The arrays are arena memory of `pool`. */
Components digraph_strong_components(Pool *pool, const Digraph *graph);
/* Ignores the direction of arcs. */
Components digraph_weak_components(Pool *pool, const Digraph *graph);

#endif
