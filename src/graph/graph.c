#include "graph/graph.h"

#include <assert.h>

Graph *graph_new(Pool *pool, Bank *bank) {
    Graph *graph = pool_new(pool, Graph);
    *graph = (Graph){.pool = pool, .bank = bank};
    /* Slot 0 stands for none, and takes the writes meant for a missing neighbour. */
    vec_resize(pool, graph->nodes, 1);
    vec_resize(pool, graph->edges, 1);
    return graph;
}

static uint32_t next_serial(Graph *graph) {
    graph->serial += graph->serial == UINT32_MAX ? 2 : 1; /* It may wrap, but is never 0. */
    return graph->serial;
}

NodeId graph_add_node(Graph *graph, uint32_t head, Term term) {
    if (!graph->free_nodes.len)
        vec_push(graph->pool, graph->nodes, (Node){0});
    NodeId id = graph->free_nodes.len ? vec_pop(graph->free_nodes) : (NodeId)(graph->nodes.len - 1);
    *graph_node(graph, id) = (Node){.head = head, .serial = next_serial(graph), .term = term};
    graph->node_count++;
    return id;
}

void graph_remove_node(Graph *graph, NodeId node) {
    assert(graph_node(graph, node)->serial);
    assert(!graph_node(graph, node)->in && !graph_node(graph, node)->out);
    vec_push(graph->pool, graph->free_nodes, node);
    *graph_node(graph, node) = (Node){0};
    graph->node_count--;
}

static void attach(Graph *graph, EdgeId id) {
    Edge *edge = graph_edge(graph, id);
    Node *from = graph_node(graph, edge->from);
    Node *to = graph_node(graph, edge->to);
    assert(from->serial && to->serial);
    edge->serial = next_serial(graph);
    edge->previous_out = edge->previous_in = NO_EDGE;
    edge->next_out = from->out;
    edge->next_in = to->in;
    graph_edge(graph, from->out)->previous_out = id;
    graph_edge(graph, to->in)->previous_in = id;
    from->out = to->in = id;
}

static void detach(Graph *graph, EdgeId id) {
    const Edge *edge = graph_edge(graph, id);
    assert(edge->serial);
    *(edge->previous_out ? &graph_edge(graph, edge->previous_out)->next_out
                         : &graph_node(graph, edge->from)->out) = edge->next_out;
    *(edge->previous_in ? &graph_edge(graph, edge->previous_in)->next_in
                        : &graph_node(graph, edge->to)->in) = edge->next_in;
    graph_edge(graph, edge->next_out)->previous_out = edge->previous_out;
    graph_edge(graph, edge->next_in)->previous_in = edge->previous_in;
}

EdgeId graph_add_edge(Graph *graph, Edge edge) {
    if (!graph->free_edges.len)
        vec_push(graph->pool, graph->edges, (Edge){0});
    EdgeId id = graph->free_edges.len ? vec_pop(graph->free_edges) : (EdgeId)(graph->edges.len - 1);
    *graph_edge(graph, id) = edge;
    attach(graph, id);
    graph->edge_count++;
    return id;
}

void graph_remove_edge(Graph *graph, EdgeId edge) {
    vec_push(graph->pool, graph->free_edges, edge);
    detach(graph, edge);
    *graph_edge(graph, edge) = (Edge){0};
    graph->edge_count--;
}

void graph_move_edge(Graph *graph, EdgeId edge, NodeId from, NodeId to) {
    detach(graph, edge);
    graph_edge(graph, edge)->from = from;
    graph_edge(graph, edge)->to = to;
    attach(graph, edge);
}

/* The length of one of a node's two lists, or UINT32_MAX if it is broken. */
static uint32_t list_length(const Graph *graph, NodeId node, bool out) {
    uint32_t length = 0;
    EdgeId previous = NO_EDGE;
    for (EdgeId id = out ? graph_node(graph, node)->out : graph_node(graph, node)->in; id;) {
        const Edge *edge = graph_edge(graph, id);
        if (!edge->serial || (out ? edge->from : edge->to) != node ||
            (out ? edge->previous_out : edge->previous_in) != previous)
            return UINT32_MAX;
        length++;
        previous = id;
        id = out ? edge->next_out : edge->next_in;
    }
    return length;
}

const char *graph_check(const Graph *graph) {
    uint32_t nodes = 0;
    uint64_t out = 0;
    uint64_t in = 0;
    for (uint32_t id = 1; id < graph->nodes.len; id++) {
        if (!graph->nodes.at[id].serial)
            continue;
        nodes++;
        out += list_length(graph, (NodeId)id, true);
        in += list_length(graph, (NodeId)id, false);
    }
    if (nodes != graph->node_count)
        return "the count of nodes is wrong";
    if (out != graph->edge_count || in != graph->edge_count)
        return "an edge is not in the lists of both its ends";
    return NULL;
}
