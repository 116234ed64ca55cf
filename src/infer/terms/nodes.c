#include "infer/terms/nodes.h"

#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

Term nodes_representative(NodeTable *nodes, Term term, Renaming *renaming) {
    *renaming = NO_TERM;
    if (is_large(nodes->bank, term))
        return term;
    term_variables(nodes->pool, nodes->bank, term, &nodes->variables);
    *renaming = renaming_new(nodes->bank, nodes->variables.at, nodes->variables.len);
    term = *renaming ? term_canonical(nodes->bank, term) : term;
    return nodes->flats ? term_arranged(nodes->flats, nodes->bank, term) : term;
}

NodeId nodes_find(const NodeTable *nodes, Term representative) {
    return representative < nodes->node_of.len ? nodes->node_of.at[representative] : NO_NODE;
}

/* A new node is pending until it has been given its S edges. */
static NodeId find_or_add(NodeTable *nodes, Term term) {
    NodeId node = nodes_find(nodes, term);
    if (node)
        return node;
    node = graph_add_node(nodes->graph, term_head(nodes->bank, term), term);
    vec_resize(nodes->pool, nodes->node_of, bank_size(nodes->bank));
    nodes->node_of.at[term] = node;
    if (!term_is_variable(nodes->bank, term) && !nodes->flats)
        index_add(&nodes->index, nodes->bank, term, node);
    vec_push(nodes->pool, nodes->pending, node);
    if (nodes->peak_count < nodes->graph->node_count)
        nodes->peak_count = nodes->graph->node_count;
    return node;
}

struct CountedSummand {
    Term term;
    uint64_t count;
};

static void add_summand(NodeTable *nodes, NodeId sum, struct CountedSummand summand) {
    while (summand.count) {
        Edge edge = {.kind = EDGE_SUBTERM, .from = sum};
        edge.index = summand.count < UINT16_MAX ? (uint16_t)summand.count : UINT16_MAX;
        edge.to = find_or_add(nodes, nodes_representative(nodes, summand.term, &edge.to_renaming));
        graph_add_edge(nodes->graph, edge);
        summand.count -= edge.index;
    }
}

/* In an arranged sum, equal summands are neighbours. */
static void add_summands(NodeTable *nodes, NodeId sum, Term term) {
    const Bank *bank = nodes->bank;
    struct CountedSummand last = {0};
    vec_push(nodes->pool, nodes->summands, (struct CountedSummand){term, 1});
    while (nodes->summands.len) {
        struct CountedSummand next = vec_pop(nodes->summands);
        task_tick(nodes->pool->task);
        if (term_head(bank, next.term) == term_head(bank, term)) {
            Pair two = term_sides(bank, next.term);
            if (two.lhs != two.rhs)
                vec_push(nodes->pool, nodes->summands,
                         (struct CountedSummand){two.rhs, next.count});
            next.count *= two.lhs == two.rhs ? 2 : 1;
            vec_push(nodes->pool, nodes->summands, (struct CountedSummand){two.lhs, next.count});
        } else if (next.term == last.term) {
            last.count += next.count;
        } else {
            add_summand(nodes, sum, last);
            last = next;
        }
    }
    add_summand(nodes, sum, last);
}

NodeId nodes_intern(NodeTable *nodes, Term term, Renaming *renaming) {
    assert(!nodes->pending.len);
    NodeId root = find_or_add(nodes, nodes_representative(nodes, term, renaming));
    while (nodes->pending.len) {
        NodeId parent = vec_pop(nodes->pending);
        term = graph_node(nodes->graph, parent)->term;
        if (nodes->flats &&
            head_theory(nodes->flats->signature, term_head(nodes->bank, term)) == THEORY_AC) {
            add_summands(nodes, parent, term);
            continue;
        }
        /* In a renamed term, the first argument with variables has them in order already. */
        bool in_order = !is_large(nodes->bank, term) && !nodes->flats;
        for (uint32_t i = 0; i < term_arity(nodes->bank, term); i++) {
            Edge edge = {.kind = EDGE_SUBTERM, .index = (uint16_t)i, .from = parent};
            Term arg = term_arg(nodes->bank, term, i);
            edge.to = find_or_add(
                nodes, in_order ? arg : nodes_representative(nodes, arg, &edge.to_renaming));
            graph_add_edge(nodes->graph, edge);
            in_order &= term_is_ground(nodes->bank, arg);
        }
    }
    return root;
}

/* A node's S edges are its oldest, so any other edge from it comes before them in its list. */
bool nodes_unreachable(const NodeTable *nodes, NodeId id) {
    const Node *node = graph_node(nodes->graph, id);
    return node->serial && !node->in &&
           (!node->out || graph_edge(nodes->graph, node->out)->kind == EDGE_SUBTERM);
}

static void cut(NodeTable *nodes, EdgeId edge) {
    vec_push(nodes->pool, nodes->pending, graph_edge(nodes->graph, edge)->to);
    graph_remove_edge(nodes->graph, edge);
}

void nodes_remove_edge(NodeTable *nodes, EdgeId edge) {
    assert(!nodes->pending.len && graph_edge(nodes->graph, edge)->kind != EDGE_SUBTERM);
    vec_push(nodes->pool, nodes->pending, graph_edge(nodes->graph, edge)->from);
    cut(nodes, edge);
    while (nodes->pending.len) {
        NodeId id = vec_pop(nodes->pending);
        task_tick(nodes->pool->task);
        if (!nodes_unreachable(nodes, id))
            continue;
        const Node *node = graph_node(nodes->graph, id);
        while (node->out)
            cut(nodes, node->out);
        if (index_has(&nodes->index, id))
            index_remove(&nodes->index, id);
        nodes->node_of.at[node->term] = NO_NODE;
        graph_remove_node(nodes->graph, id);
    }
}
