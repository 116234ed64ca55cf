/* Tells an observer about each transformation, in terms and equations. */
#include "infer/ground/state.h"

static void look(void *engine, View *view) {
    Ground *ground = engine;
    for (NodeId node = (NodeId)1; node < ground->vertices.len; node++)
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
    const Vertex *left = ground_vertex(ground, graph_edge(ground->graph, equation)->from);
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

void report_before(Ground *ground, Report *report, InferenceKind kind, EdgeId edge, NodeId node,
                   EdgeId rule) {
    if (!ground->settings->observer)
        return;
    const Graph *graph = ground->graph;
    Inference *inference = &report->inference;
    *report = (Report){inference_of(ground, kind), kind == INFERENCE_MERGE ? NO_EDGE : edge};
    NodeId peak = node;
    if (kind == INFERENCE_SUR)
        report->equation = equation_above(ground, graph_edge(graph, edge)->from, &peak);
    inference->pattern[0] = graph_edge(graph, edge)->serial;
    inference->pattern[1] = rule ? graph_edge(graph, rule)->serial : 0;
    inference->premises[0] = mention(ground, report->equation);
    inference->premises[1] = mention(ground, rule);
    if (rule && graph_edge(graph, rule)->from != node) {
        Pair *used = &inference->premises[1].sides;
        *used = (Pair){used->rhs, used->lhs};
    }
    inference->peak = peak ? ground_term(ground, peak) : NO_TERM;
    observe_before(ground->settings->observer, inference);
}

void report_after(Ground *ground, Report *report) {
    if (!ground->settings->observer)
        return;
    InferenceKind kind = report->inference.kind;
    if (report->equation && (kind == INFERENCE_SUR || kind == INFERENCE_RUR))
        *number_of(ground, report->equation) = ++ground->last_number;
    if (kind != INFERENCE_DELETE)
        report->inference.conclusion = mention(ground, report->equation);
    observe_after(ground->settings->observer, &report->inference);
}

void report_graph(Ground *ground, InferenceKind kind) {
    if (!ground->settings->observer)
        return;
    while (kind == INFERENCE_START && ground->last_number < ground->problem->equations.len)
        vec_push(ground->pool, ground->numbers, ++ground->last_number);
    Inference inference = inference_of(ground, kind);
    observe_after(ground->settings->observer, &inference);
}
