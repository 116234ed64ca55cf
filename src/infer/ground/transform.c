/* The transformations of a ground graph. The only edges that they add are O edges. In SUR and RUR
 * the overlapped node is the rule's left side itself, so no U edge is needed. */
#include "infer/ground/state.h"

#include <assert.h>

static void count_step(Ground *ground) {
    task_spend(ground->pool->task, 4);
    engine_step(ground->pool->task, ground->settings, &ground->outcome->stats);
}

static void move_end(Ground *ground, EdgeId id, NodeId node, NodeId target, LemmaId lemma) {
    derive_move(ground, id, node, target, lemma);
    const Edge *edge = graph_edge(ground->graph, id);
    if (edge->to == node)
        graph_move_edge(ground->graph, id, edge->from, target);
    else
        graph_move_edge(ground->graph, id, target, edge->to);
}

/* On ground terms the overlap rewrites its premise, so the old edge becomes the new one. */
static void fire(Ground *ground, InferenceKind kind, EdgeId edge, NodeId node) {
    Stats *stats = &ground->outcome->stats;
    EdgeId rule = ground_node(ground, node)->up;
    assert(rule && rule != edge);
    count_step(ground);
    ground_observe_before(ground, kind, edge, node, rule);
    move_end(ground, edge, node, ground_across(ground, rule, node), derive_edge(ground, rule));
    ground->date += kind == INFERENCE_SUR;
    ++*(kind == INFERENCE_SUR ? &stats->sur : &stats->rur);
    stats->critical_pairs++;
    stats->rewrites++;
    ground_observe_after(ground);
}

void ground_sur(Ground *ground, EdgeId subterm, NodeId node) {
    fire(ground, INFERENCE_SUR, subterm, node);
}

void ground_rur(Ground *ground, EdgeId rewrite, NodeId node) {
    fire(ground, INFERENCE_RUR, rewrite, node);
}

void ground_delete(Ground *ground, EdgeId rewrite) {
    ground_observe_before(ground, INFERENCE_DELETE, rewrite, NO_NODE, NO_EDGE);
    graph_remove_edge(ground->graph, rewrite);
    ground_observe_after(ground);
}

void ground_orient(Ground *ground, NodeId node) {
    EdgeId rule = ground_node(ground, node)->up;
    NodeId smaller = ground_across(ground, rule, node);
    ground_observe_before(ground, INFERENCE_ORIENT, rule, NO_NODE, NO_EDGE);
    if (graph_edge(ground->graph, rule)->from != node)
        graph_move_edge(ground->graph, rule, node, smaller);
    graph_add_edge(ground->graph, (Edge){.kind = EDGE_ORIENTATION, .from = node, .to = smaller});
    ground_node(ground, node)->oriented = true;
    ground->outcome->stats.rules++;
    ground_observe_after(ground);
}

/* Goes through the edges to a node and then those from it. */
typedef struct {
    EdgeId in, out;
} EdgeCursor;

static bool advance(const Graph *graph, EdgeCursor *cursor) {
    if (cursor->in)
        cursor->in = graph_edge(graph, cursor->in)->next_in;
    else
        cursor->out = graph_edge(graph, cursor->out)->next_out;
    return cursor->in || cursor->out;
}

/* Takes time in proportion to the smaller number. Both nodes have edges. */
static bool has_fewer_edges(const Graph *graph, NodeId first, NodeId second) {
    EdgeCursor one = {.in = graph_node(graph, first)->in, .out = graph_node(graph, first)->out};
    EdgeCursor other = {.in = graph_node(graph, second)->in, .out = graph_node(graph, second)->out};
    while (advance(graph, &other))
        if (!advance(graph, &one))
            return true;
    return false;
}

/* The node with fewer edges goes, so that all merges together move O(n log n) edges. */
NodeId ground_merge(Ground *ground, NodeId first, NodeId second) {
    Graph *graph = ground->graph;
    NodeId gone = has_fewer_edges(graph, first, second) ? first : second;
    NodeId kept = gone == first ? second : first;
    assert(first != second && ground_arg(ground, first, 0) == ground_arg(ground, second, 0));
    count_step(ground);
    ground_observe_before(ground, INFERENCE_MERGE, ground_arg_edge(ground, gone, 0), kept,
                          ground_arg_edge(ground, kept, 0));
    LemmaId lemma = derive_congruence(ground, gone, kept);
    const Node *node = graph_node(graph, gone);
    while (node->in) {
        task_tick(ground->pool->task);
        move_end(ground, node->in, gone, kept, lemma);
    }
    for (EdgeId id = node->out, next = NO_EDGE; id; id = next) {
        task_tick(ground->pool->task);
        next = graph_edge(graph, id)->next_out;
        if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            move_end(ground, id, gone, kept, lemma);
    }
    ground_remove(ground, gone);
    ground_observe_after(ground);
    return kept;
}

void ground_remove(Ground *ground, NodeId node) {
    Graph *graph = ground->graph;
    /* With room made first, no fault can leave the node without one of its arguments. */
    vec_reserve(graph->pool, graph->free_edges,
                graph->free_edges.len + ground_node(ground, node)->arity);
    vec_reserve(graph->pool, graph->free_nodes, graph->free_nodes.len + 1);
    while (graph_node(graph, node)->out)
        graph_remove_edge(graph, graph_node(graph, node)->out);
    graph_remove_node(graph, node);
}
