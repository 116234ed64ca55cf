/* Plain directed graphs and their strongly connected components.
 *
 * The components are found by Tarjan's algorithm, with a stack of its own, in time and memory
 * linear in the number of vertices and arcs. */
#ifndef SOUR_UTIL_DIGRAPH_H
#define SOUR_UTIL_DIGRAPH_H

#include "util/vec.h"

typedef struct {
    uint32_t from, to;
} Arc;

/* Vertices are the numbers below `size`. Loops and repeated arcs are allowed. */
typedef struct {
    uint32_t size;
    VEC(Arc) arcs;
} Digraph;

/* A partition of the vertices. Its arrays are arena memory. */
typedef struct {
    uint32_t count;
    uint32_t *of; /* by vertex: its component, numbered in order of their least vertices */
    bool *cyclic; /* by component: an arc lies within it, so a strong component has a cycle */
} Components;

Components digraph_strong_components(Pool *pool, const Digraph *graph);

/* The partition in which vertices of equal label are together. There is a label below the graph's
 * size for each vertex; the array is renumbered in place, and becomes `of`. */
Components digraph_partition(Pool *pool, const Digraph *graph, uint32_t *labels);

#endif
