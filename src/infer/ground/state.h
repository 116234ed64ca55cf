/* The ground engine's state, and its steps in the order in which they build on each other.
 *
 * Each node has one S edge for each argument and the S edges form no cycle, so a node denotes one
 * term. A class is a set of nodes that R edges connect. close_classes makes each class a tree that
 * is closed under congruence; reduce_classes then makes it a star around its least term. */
#ifndef SOUR_INFER_GROUND_STATE_H
#define SOUR_INFER_GROUND_STATE_H

#include "problem/engine.h"

/* What the engine knows of a node beside its edges in the Graph. */
typedef struct {
    EdgeId args;   /* the first of its S edges, which have consecutive ids */
    EdgeId up;     /* the R edge towards the root of its class */
    uint32_t date; /* the graph's date when the node's term was last found */
    uint16_t arity;
    bool oriented; /* `up` is a rule */
} GroundNode;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Graph *graph;
    VEC(GroundNode) nodes; /* by node */
    EdgeId first_equation; /* the input's R edges have consecutive ids, after all S edges */
    uint32_t date;         /* 0 until the graph is loaded; changes when an S edge moves */
    NodeId *classes;       /* by node, once they are closed; a class is named by an id of its own */
    NodeIds stack;
    Terms arguments;
    struct GroundDerivation *derivation; /* or NULL */
    VEC(uint64_t) numbers;               /* by R edge, for an observer */
    uint64_t last_number;
    Inference shown;       /* the one under way, for an observer */
    EdgeId shown_equation; /* the R edge that it changes, or one above the S edge that it does */
} Ground;

static inline GroundNode *ground_node(const Ground *ground, NodeId node) {
    return &ground->nodes.at[node];
}

static inline EdgeId ground_arg_edge(const Ground *ground, NodeId node, uint32_t index) {
    return (EdgeId)(ground_node(ground, node)->args + index);
}

static inline NodeId ground_arg(const Ground *ground, NodeId node, uint32_t index) {
    return graph_edge(ground->graph, ground_arg_edge(ground, node, index))->to;
}

/* The other end of an edge at `node`. */
static inline NodeId ground_across(const Ground *ground, EdgeId id, NodeId node) {
    const Edge *edge = graph_edge(ground->graph, id);
    return edge->from == node ? edge->to : edge->from;
}

/* Visits the node and all below it, arguments first, but for those that are done. A visit must make
 * its node done. */
static inline void ground_visit(Ground *ground, NodeId node,
                                bool (*is_done)(const Ground *, NodeId),
                                void (*visit)(Ground *, NodeId)) {
    NodeIds *stack = &ground->stack;
    stack->len = 0;
    vec_push(ground->pool, *stack, node);
    while (stack->len) {
        NodeId top = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(ground->pool->task);
        if (!is_done(ground, top)) {
            for (uint32_t i = 0; i < ground_node(ground, top)->arity; i++)
                if (!is_done(ground, ground_arg(ground, top, i)))
                    vec_push(ground->pool, *stack, ground_arg(ground, top, i));
            if (stack->len > height)
                continue;
            visit(ground, top);
        }
        stack->len--;
    }
}

/* load.c and denote.c: between terms and nodes. */
void ground_load(Ground *ground);
Term ground_term(Ground *ground, NodeId node);
Pair ground_sides(Ground *ground, EdgeId edge);

/* transform.c: the transformations. SUR and RUR move the end of an edge that is at `node` along
 * that node's `up` edge. */
void ground_sur(Ground *ground, EdgeId subterm, NodeId node);
void ground_rur(Ground *ground, EdgeId rewrite, NodeId node);
/* Removes an R edge from a node to itself. */
void ground_delete(Ground *ground, EdgeId rewrite);
/* Makes a rule of the node's `up` edge. */
void ground_orient(Ground *ground, NodeId node);
/* Merges two nodes with the same symbol and arguments, and returns the one that stays. */
NodeId ground_merge(Ground *ground, NodeId first, NodeId second);
/* Removes a node that has no edges but the S edges to its arguments. */
void ground_remove(Ground *ground, NodeId node);

typedef struct {
    NodeId *least;     /* by class: the node that is least once all arguments are */
    NodeIds arguments; /* the classes that have an S edge into them, by increasing least term */
} LeastTerms;

/* least.c: finds the least term of each closed class, before any edge moves to it. Under an order
 * that is not total, a class without a least term gets a minimal one. */
LeastTerms least_terms(Pool *pool, Ground *ground);

/* close.c and reduce.c: the two phases, which decide what fires. */
void close_classes(Ground *ground);
Status reduce_classes(Ground *ground);

/* observe.c: what an observer sees. */
/* `edge` is the edge that changes, `node` its end that matters, and `rule` the edge that is used.
 * Each may be missing. For a merge the two edges are S edges from the two nodes to one argument.
 * Without an observer these do nothing. */
void ground_observe_before(Ground *ground, InferenceKind kind, EdgeId edge, NodeId node,
                           EdgeId rule);
void ground_observe_after(Ground *ground);
/* For INFERENCE_START and INFERENCE_END. */
void ground_observe_graph(Ground *ground, InferenceKind kind);

/* derive.c: the proof. Without one these do nothing and give NO_LEMMA. */
void derive_input(Ground *ground);
/* To be called just before the end of `edge` at `node` moves to `target`, which `lemma` allows. */
void derive_move(Ground *ground, EdgeId edge, NodeId node, NodeId target, LemmaId lemma);
/* What allows a move along an R edge. */
LemmaId derive_edge(const Ground *ground, EdgeId edge);
/* What allows a move between two nodes with the same head and arguments. */
LemmaId derive_congruence(Ground *ground, NodeId first, NodeId second);
/* The lemma of the equation that an R edge now denotes. No edge may move after this. */
LemmaId derive_equation(Ground *ground, EdgeId edge);

#endif
