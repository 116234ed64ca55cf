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
    NodeIds *stack = &ground->stack;
    stack->len = 0;
    vec_push(ground->pool, *stack, node);
    while (stack->len) {
        NodeId top = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(ground->pool->task);
        if (!is_known(ground, top)) {
            for (uint32_t i = 0; i < ground_node(ground, top)->arity; i++)
                if (!is_known(ground, ground_arg(ground, top, i)))
                    vec_push(ground->pool, *stack, ground_arg(ground, top, i));
            if (stack->len > height)
                continue;
            find_term(ground, top);
        }
        stack->len--;
    }
    return graph_node(ground->graph, node)->term;
}

Pair ground_sides(Ground *ground, EdgeId edge) {
    Term lhs = ground_term(ground, graph_edge(ground->graph, edge)->from);
    return (Pair){lhs, ground_term(ground, graph_edge(ground->graph, edge)->to)};
}
