#include "graph/view.h"

#include "term/walk.h"

#include <assert.h>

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

/* The terms of the nodes, then the three labels of each edge, in the view's bank. */
static Terms import_terms(View *view, const Graph *graph) {
    Terms terms = {0};
    for (uint32_t id = 0; id < graph->nodes.len; id++)
        vec_push(view->pool, terms, graph->nodes.at[id].term);
    vec_each(edge, graph->edges) {
        vec_push(view->pool, terms, edge->constraint);
        vec_push(view->pool, terms, edge->from_renaming);
        vec_push(view->pool, terms, edge->to_renaming);
    }
    terms_import(view->bank, graph->bank, terms.at, terms.len);
    return terms;
}

void view_add_graph(View *view, const Graph *graph) {
    Terms terms = import_terms(view, graph);
    const Term *next = terms.at;
    assert(next); /* slot 0 is always there */
    vec_each(node, graph->nodes) {
        if (node->serial)
            vec_push(view->pool, view->nodes,
                     (ViewNode){.id = node->serial, .head = node->head, .term = *next});
        next++;
    }
    vec_each(edge, graph->edges) {
        if (edge->serial) {
            ViewEdge copy = {.id = edge->serial,
                             .from = graph_node(graph, edge->from)->serial,
                             .to = graph_node(graph, edge->to)->serial,
                             .kind = (EdgeKind)edge->kind,
                             .index = edge->index,
                             .derived = edge->derived,
                             .oriented = edge->kind == EDGE_REWRITE && is_oriented(graph, edge),
                             .constraint = next[0],
                             .from_renaming = next[1],
                             .to_renaming = next[2]};
            vec_push(view->pool, view->edges, copy);
        }
        next += 3;
    }
    vec_free(view->pool, terms);
}
