/* The SOUR graph of Lynch and Strogova: nodes, with Subterm, Orientation, Unification and Rewrite
 * edges. Each node lists the edges from it and to it, and every change takes constant time. */
#ifndef SOUR_GRAPH_GRAPH_H
#define SOUR_GRAPH_GRAPH_H

#include "constraints/label.h"

typedef enum {
    NO_NODE = 0,
    LAST_NODE = 0x7fffffff
} NodeId;
typedef enum {
    NO_EDGE = 0,
    LAST_EDGE = 0x7fffffff
} EdgeId;
typedef VEC(NodeId) NodeIds;
typedef VEC(EdgeId) EdgeIds;

typedef enum {
    EDGE_SUBTERM,     /* from a parent to one choice for its argument `index` */
    EDGE_ORIENTATION, /* from the greater to the smaller */
    EDGE_UNIFICATION, /* between two nodes that unify once renamed apart */
    EDGE_REWRITE,     /* between the two sides of an equation */
} EdgeKind;

typedef struct {
    uint32_t head;   /* as in a Cell */
    uint32_t serial; /* unlike the id, never used again; 0 in a free slot */
    Term term;       /* the one term it denotes, where the engine keeps that; else NO_TERM */
    EdgeId out, in;  /* the first of the edges from it, and of those to it */
} Node;

typedef struct {
    uint8_t kind;   /* an EdgeKind */
    bool derived;   /* added by SUR or RUR, with its constraint unsolved */
    uint16_t index; /* of an S edge, from 0; from a sum, how often it has that summand */
    uint32_t serial;
    NodeId from, to;
    Constraint constraint;
    Renaming from_renaming, to_renaming; /* each applies to all below that end */
    EdgeId next_out, previous_out, next_in, previous_in;
} Edge;

typedef struct {
    Pool *pool;
    Bank *bank; /* holds the labels and the nodes' terms */
    VEC(Node) nodes;
    VEC(Edge) edges;
    NodeIds free_nodes;
    EdgeIds free_edges;
    uint32_t node_count, edge_count, serial;
} Graph;

Graph *graph_new(Pool *pool, Bank *bank);

NodeId graph_add_node(Graph *graph, uint32_t head, Term term);
/* The node must have no edges left. */
void graph_remove_node(Graph *graph, NodeId node);

/* Takes the kind, the ends and the labels from `edge`. It becomes the first at both ends. */
EdgeId graph_add_edge(Graph *graph, Edge edge);
void graph_remove_edge(Graph *graph, EdgeId edge);
/* Gives an edge other ends, in constant time. It keeps its id and gets a new serial. */
void graph_move_edge(Graph *graph, EdgeId edge, NodeId from, NodeId to);

/* NULL, or which invariant of the lists and counts is broken. */
const char *graph_check(const Graph *graph);

/* Pointers are valid until the next node or edge is added. */
static inline Node *graph_node(const Graph *graph, NodeId node) {
    return &graph->nodes.at[node];
}

static inline Edge *graph_edge(const Graph *graph, EdgeId edge) {
    return &graph->edges.at[edge];
}

#endif
