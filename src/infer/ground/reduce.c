/* The second phase: moves all edges into a class to its least node, each edge once. What is left is
 * the reduced system: one rule from every other node of the class.
 *
 * Smaller classes go first, so an S edge only ever moves to a term in normal form. */
#include "infer/ground/state.h"

typedef struct {
    Ground *ground;
    Pool *pool;
    bool total;        /* the least term is certain to be smaller than the rest of its class */
    uint32_t *degrees; /* by node: its R edges; 0 at a least node whose class is done */
    EdgeIds rules;     /* at the least node; their other ends are yet to be cleared */
} ReductionPhase;

/* Brings one edge at `node` to the least node of the class. */
static void gather_edge(ReductionPhase *reduction, EdgeId id, NodeId node) {
    Ground *ground = reduction->ground;
    const Edge *edge = graph_edge(ground->graph, id);
    task_tick(reduction->pool->task);
    if (edge->kind == EDGE_REWRITE && id != ground_node(ground, node)->up) {
        ground_rur(ground, id, node);
        vec_push(reduction->pool, reduction->rules, id);
    } else if (edge->kind == EDGE_SUBTERM && edge->to == node) {
        ground_sur(ground, id, node);
    }
}

static void gather_edges(ReductionPhase *reduction, NodeId node) {
    const Graph *graph = reduction->ground->graph;
    for (EdgeId id = graph_node(graph, node)->out, next = NO_EDGE; id; id = next) {
        next = graph_edge(graph, id)->next_out;
        gather_edge(reduction, id, node);
    }
    for (EdgeId id = graph_node(graph, node)->in, next = NO_EDGE; id; id = next) {
        next = graph_edge(graph, id)->next_in;
        gather_edge(reduction, id, node);
    }
}

/* R edges were made last, so the search seldom meets the many S edges that are behind them. */
static void list_rules(ReductionPhase *reduction, NodeId least) {
    const Graph *graph = reduction->ground->graph;
    EdgeId in = graph_node(graph, least)->in;
    EdgeId out = graph_node(graph, least)->out;
    while (reduction->rules.len < reduction->degrees[least]) {
        EdgeId id = out ? out : in;
        task_tick(reduction->pool->task);
        if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            vec_push(reduction->pool, reduction->rules, id);
        if (out)
            out = graph_edge(graph, id)->next_out;
        else
            in = graph_edge(graph, id)->next_in;
    }
    reduction->degrees[least] = 0;
}

/* Makes a class a star around its least node. A second call for the class does nothing. */
static void gather_class(ReductionPhase *reduction, NodeId least) {
    Ground *ground = reduction->ground;
    if (!reduction->degrees[least])
        return;
    ground_node(ground, least)->up = NO_EDGE;
    list_rules(reduction, least);
    while (reduction->rules.len) {
        EdgeId rule = vec_pop(reduction->rules);
        NodeId node = ground_across(ground, rule, least);
        ground_node(ground, node)->up = rule;
        if (reduction->total)
            ground_orient(ground, node);
        gather_edges(reduction, node);
    }
}

/* The rules have no overlaps, so they are convergent if each of them decreases. */
static Status orient_by_comparing(ReductionPhase *reduction) {
    Ground *ground = reduction->ground;
    Comparator *comparator =
        comparator_new(reduction->pool, ground->settings->order, ground->problem->bank);
    Status status = STATUS_CONVERGENT;
    for (NodeId node = (NodeId)1; node < ground->nodes.len; node++) {
        EdgeId up = ground_node(ground, node)->up;
        if (!graph_node(ground->graph, node)->serial || !up)
            continue;
        Term lhs = ground_term(ground, node);
        if (order_greater(comparator, lhs, ground_term(ground, ground_across(ground, up, node)))) {
            ground_orient(ground, node);
            continue;
        }
        ground_observe_before(ground, INFERENCE_POSTPONE, up, NO_NODE, NO_EDGE);
        status = STATUS_FAILED;
        ground_observe_after(ground);
    }
    return status;
}

static uint32_t *count_degrees(Pool *pool, const Ground *ground) {
    const Graph *graph = ground->graph;
    uint32_t *degrees = pool_array(pool, uint32_t, graph->nodes.len);
    for (EdgeId id = ground->first_equation; id < graph->edges.len; id++) {
        const Edge *edge = graph_edge(graph, id);
        task_tick(pool->task);
        if (edge->serial) {
            degrees[edge->from]++;
            degrees[edge->to]++;
        }
    }
    return degrees;
}

Status reduce_classes(Ground *ground) {
    Pool *pool = pool_child(ground->pool);
    LeastTerms terms = least_terms(pool, ground);
    ReductionPhase reduction = {
        .ground = ground,
        .pool = pool,
        .total = order_is_total(ground->settings->order, ground->problem->signature),
        .degrees = count_degrees(pool, ground)};
    vec_each(class, terms.arguments)
        gather_class(&reduction, terms.least[*class]);
    /* The rest are below no node, so any order will do, and this one is kind to the cache. */
    for (uint32_t id = 1; id < ground->nodes.len; id++)
        gather_class(&reduction, terms.least[id]);
    Status status = reduction.total ? STATUS_CONVERGENT : orient_by_comparing(&reduction);
    pool_free(pool);
    return status;
}
