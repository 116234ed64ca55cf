#include "graph/view.h"

#include "term/walk.h"

static bool is_oriented(const Graph *graph, const Edge *rewrite) {
    for (EdgeId id = graph_node(graph, rewrite->from)->out; id;) {
        const Edge *edge = graph_edge(graph, id);
        if (edge->kind == EDGE_ORIENTATION && edge->to == rewrite->to &&
            edge->from_renaming == rewrite->from_renaming &&
            edge->to_renaming == rewrite->to_renaming)
            return true;
        id = edge->next_out;
    }
    return false;
}

void view_add_graph(View *view, const Graph *graph) {
    import_begin(view->bank, graph->bank);
    vec_each(node, graph->nodes) {
        if (!node->serial)
            continue;
        Term term = import_next(view->bank, graph->bank, node->term);
        vec_push(view->pool, view->nodes,
                 (ViewNode){.id = node->serial, .head = node->head, .term = term});
    }
    vec_each(edge, graph->edges) {
        if (!edge->serial)
            continue;
        ViewEdge copy = {.id = edge->serial,
                         .from = graph_node(graph, edge->from)->serial,
                         .to = graph_node(graph, edge->to)->serial,
                         .kind = (EdgeKind)edge->kind,
                         .index = edge->index,
                         .derived = edge->derived,
                         .oriented = edge->kind == EDGE_REWRITE && is_oriented(graph, edge)};
        copy.constraint = import_next(view->bank, graph->bank, edge->constraint);
        copy.from_renaming = import_next(view->bank, graph->bank, edge->from_renaming);
        copy.to_renaming = import_next(view->bank, graph->bank, edge->to_renaming);
        vec_push(view->pool, view->edges, copy);
    }
}
