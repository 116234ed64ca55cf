/* A copy of the graph that an engine is running on, for pictures and tests.
 *
 * Engines keep their most numerous edges packed; a view spells all of them out. An id names the
 * same node or edge in every view of one run, so two views show what was added and deleted. */
#ifndef SOUR_GRAPH_VIEW_H
#define SOUR_GRAPH_VIEW_H

#include "graph/graph.h"

typedef uint64_t ViewId; /* never 0; the ids of a Graph's own nodes and edges are their serials */

typedef struct {
    ViewId id;
    uint32_t head;
    Term term; /* what it denotes (one of its terms, if many) */
} ViewNode;

typedef struct {
    ViewId id, from, to;
    EdgeKind kind;
    uint32_t index;
    uint32_t count; /* of an S edge from a sum, which has no index: how often it has that summand */
    bool derived;
    bool oriented; /* an R edge that is a rule, from `from` to `to` */
    Constraint constraint;
    Renaming from_renaming, to_renaming;
    /* Variables for what a derived edge adds to the term at either end, under the sum that its
     * constraint is about; or NO_TERM. A solution may leave such a rest empty. */
    Term from_rest, to_rest;
} ViewEdge;

typedef struct {
    Pool *pool;
    Bank *bank; /* the viewer's; takes all terms and labels */
    VEC(ViewNode) nodes;
    VEC(ViewEdge) edges;
} View;

/* Appends every node and edge of the graph. An R edge counts as oriented when an O edge runs beside
 * it with the same renamings. */
void view_add_graph(View *view, const Graph *graph);

#endif
