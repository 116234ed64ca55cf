/* Tells an observer about each transformation, in terms and equations. */
#include "infer/ground/state.h"

static void look(void *engine, View *view) {
    Ground *ground = engine;
    for (NodeId node = (NodeId)1; node < ground->nodes.len; node++)
        if (graph_node(ground->graph, node)->serial)
            ground_term(ground, node);
    view_add_graph(view, ground->graph);
}

static Inference inference_of(Ground *ground, InferenceKind kind) {
    return (Inference){.kind = kind, .bank = ground->problem->bank, .look = look, .engine = ground};
}

static uint64_t *number_of(const Ground *ground, EdgeId equation) {
    return &ground->numbers.at[equation - ground->first_equation];
}

static Mention mention(Ground *ground, EdgeId equation) {
    if (!equation)
        return (Mention){0};
    const GroundNode *left = ground_node(ground, graph_edge(ground->graph, equation)->from);
    return (Mention){.sides = ground_sides(ground, equation),
                     .oriented = left->oriented && left->up == equation,
                     .number = *number_of(ground, equation)};
}

static EdgeId first_edge(const Graph *graph, NodeId node, EdgeKind kind, bool out) {
    EdgeId id = out ? graph_node(graph, node)->out : graph_node(graph, node)->in;
    while (id && graph_edge(graph, id)->kind != kind)
        id = out ? graph_edge(graph, id)->next_out : graph_edge(graph, id)->next_in;
    return id;
}

/* An S edge changes every equation above it. This finds one, if there is one along the first path
 * upwards, and sets `side` to its end that is above the node. */
static EdgeId equation_above(const Ground *ground, NodeId node, NodeId *side) {
    const Graph *graph = ground->graph;
    for (;;) {
        task_tick(ground->pool->task);
        *side = node;
        EdgeId equation = first_edge(graph, node, EDGE_REWRITE, true);
        if (!equation)
            equation = first_edge(graph, node, EDGE_REWRITE, false);
        EdgeId parent = equation ? NO_EDGE : first_edge(graph, node, EDGE_SUBTERM, false);
        if (!parent)
            return equation;
        node = graph_edge(graph, parent)->from;
    }
}

void ground_observe_before(Ground *ground, InferenceKind kind, EdgeId edge, NodeId node,
                           EdgeId rule) {
    if (!ground->settings->observer)
        return;
    const Graph *graph = ground->graph;
    Inference *inference = &ground->shown;
    *inference = inference_of(ground, kind);
    ground->shown_equation = edge;
    NodeId peak = node;
    if (kind == INFERENCE_SUR)
        ground->shown_equation = equation_above(ground, graph_edge(graph, edge)->from, &peak);
    inference->pattern[0] = graph_edge(graph, edge)->serial;
    inference->pattern[1] = rule ? graph_edge(graph, rule)->serial : 0;
    if (kind == INFERENCE_MERGE) /* it changes no equation and uses no rule */
        ground->shown_equation = rule = NO_EDGE;
    inference->premises[0] = mention(ground, ground->shown_equation);
    inference->premises[1] = mention(ground, rule);
    if (rule && graph_edge(graph, rule)->from != node) {
        Pair *used = &inference->premises[1].sides;
        *used = pair_reversed(*used);
    }
    inference->peak = peak ? ground_term(ground, peak) : NO_TERM;
    observe_before(ground->settings->observer, inference);
}

void ground_observe_after(Ground *ground) {
    if (!ground->settings->observer)
        return;
    InferenceKind kind = ground->shown.kind;
    if (ground->shown_equation && (kind == INFERENCE_SUR || kind == INFERENCE_RUR))
        *number_of(ground, ground->shown_equation) = ++ground->last_number;
    if (kind != INFERENCE_DELETE)
        ground->shown.conclusion = mention(ground, ground->shown_equation);
    observe_after(ground->settings->observer, &ground->shown);
}

void ground_observe_graph(Ground *ground, InferenceKind kind) {
    if (!ground->settings->observer)
        return;
    while (kind == INFERENCE_START && ground->last_number < ground->problem->equations.len)
        vec_push(ground->pool, ground->numbers, ++ground->last_number);
    Inference inference = inference_of(ground, kind);
    observe_after(ground->settings->observer, &inference);
}
