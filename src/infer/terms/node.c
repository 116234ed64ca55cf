/* Nodes shared up to renaming: i(x) and i(y) are one node, and an edge's renaming tells them apart.
 * A node lives as long as an edge other than its own S edges touches it. */
#include "infer/terms/state.h"

#include <assert.h>

NodeId node_find(const Completion *c, Term canonical) {
    return canonical < c->node_of.len ? c->node_of.at[canonical] : NO_NODE;
}

EdgeId edge_add(Completion *c, Edge edge) {
    EdgeId id = graph_add_edge(c->graph, edge);
    vec_resize(c->pool, c->notes, c->graph->edges.len);
    c->notes.at[id] = (EdgeNote){0};
    return id;
}

Term node_term(Completion *c, Term term, Renaming *renaming) {
    *renaming = NO_TERM;
    if (is_large(c, term))
        return term;
    term_variables(c->pool, c->bank, term, &c->terms);
    *renaming = renaming_new(c->bank, c->terms.at, c->terms.len);
    return *renaming ? term_canonical(c->bank, term) : term;
}

/* A new node joins c->nodes, to be given its S edges. */
static NodeId find_or_add(Completion *c, Term term) {
    NodeId node = node_find(c, term);
    if (node)
        return node;
    node = graph_add_node(c->graph, term_head(c->bank, term), term);
    vec_resize(c->pool, c->node_of, bank_size(c->bank));
    vec_resize(c->pool, c->sites, c->graph->nodes.len);
    c->node_of.at[term] = node;
    if (!term_is_variable(c->bank, term))
        index_add(&c->all_nodes, c->bank, term, node);
    vec_push(c->pool, c->nodes, node);
    if (c->stats.nodes < c->graph->node_count)
        c->stats.nodes = c->graph->node_count;
    return node;
}

NodeId node_intern(Completion *c, Term term, Renaming *renaming) {
    c->nodes.len = 0;
    NodeId root = find_or_add(c, node_term(c, term, renaming));
    while (c->nodes.len) {
        NodeId parent = vec_pop(c->nodes);
        term = graph_node(c->graph, parent)->term;
        /* In a renamed term, the first argument with variables has them in order already. */
        bool first = !is_large(c, term);
        for (uint32_t i = 0; i < term_arity(c->bank, term); i++) {
            Edge edge = {.kind = EDGE_SUBTERM, .index = (uint16_t)i, .from = parent};
            Term arg = term_arg(c->bank, term, i);
            edge.to = find_or_add(c, first ? arg : node_term(c, arg, &edge.to_renaming));
            edge_add(c, edge);
            first &= term_is_ground(c->bank, arg);
        }
    }
    return root;
}

/* A node's S edges are its oldest, so any other edge from it comes first. */
static bool is_unreachable(const Completion *c, NodeId id) {
    const Node *node = graph_node(c->graph, id);
    return node->serial && !node->in &&
           (!node->out || graph_edge(c->graph, node->out)->kind == EDGE_SUBTERM);
}

static void cut(Completion *c, EdgeId edge) {
    vec_push(c->pool, c->nodes, graph_edge(c->graph, edge)->to);
    graph_remove_edge(c->graph, edge);
}

void edge_drop(Completion *c, EdgeId edge) {
    c->nodes.len = 0;
    vec_push(c->pool, c->nodes, graph_edge(c->graph, edge)->from);
    cut(c, edge);
    while (c->nodes.len) {
        NodeId id = vec_pop(c->nodes);
        task_tick(c->pool->task);
        if (!is_unreachable(c, id))
            continue;
        const Node *node = graph_node(c->graph, id);
        while (node->out)
            cut(c, node->out);
        assert(!c->sites.at[id].above.len);
        if (index_has(&c->all_nodes, id))
            index_remove(&c->all_nodes, id);
        c->node_of.at[node->term] = NO_NODE;
        graph_remove_node(c->graph, id);
    }
}
