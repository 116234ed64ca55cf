/* The term that a node now denotes. It is remembered until an S edge moves. */
#include "infer/ground/state.h"

static bool is_known(const Ground *ground, NodeId node) {
    return ground_node(ground, node)->date == ground->date;
}

static void find_term(Ground *ground, NodeId node) {
    Graph *graph = ground->graph;
    GroundNode *info = ground_node(ground, node);
    Node *record = graph_node(graph, node);
    bool changed = false;
    vec_reserve(ground->pool, ground->arguments, info->arity);
    for (uint32_t i = 0; i < info->arity; i++) {
        ground->arguments.at[i] = graph_node(graph, ground_arg(ground, node, i))->term;
        changed |= ground->arguments.at[i] != term_arg(graph->bank, record->term, i);
    }
    if (changed)
        record->term =
            term_apply(graph->bank, (Symbol)record->head, info->arity, ground->arguments.at);
    info->date = ground->date;
}

Term ground_term(Ground *ground, NodeId node) {
    ground_visit(ground, node, is_known, find_term);
    return graph_node(ground->graph, node)->term;
}

Pair ground_sides(Ground *ground, EdgeId edge) {
    Term lhs = ground_term(ground, graph_edge(ground->graph, edge)->from);
    return (Pair){lhs, ground_term(ground, graph_edge(ground->graph, edge)->to)};
}
