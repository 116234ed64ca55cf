/* The second phase: moves all edges into a class to its least node, each edge once. What is left is
 * the reduced system: one rule from every other node of the class.
 *
 * Smaller classes go first, so an S edge only ever moves to a term in normal form. */
#include "ground/least.h"

typedef struct {
    Ground *ground;
    Pool *pool;
    bool total;    /* the least term is certain to be smaller than the rest of its class */
    EdgeIds rules; /* at the least node; their other ends are yet to be cleared */
} Reduction;

/* Brings one edge at `node` to the least node of the class, which `node` may be. */
static void gather_edge(Reduction *reduction, EdgeId id, NodeId node) {
    Ground *ground = reduction->ground;
    EdgeId up = ground_vertex(ground, node)->up;
    const Edge *edge = graph_edge(ground->graph, id);
    task_tick(reduction->pool->task);
    if (edge->kind == EDGE_REWRITE && id != up) {
        if (up)
            ground_rur(ground, id, node);
        vec_push(reduction->pool, reduction->rules, id);
    } else if (edge->kind == EDGE_SUBTERM && edge->to == node && up) {
        ground_sur(ground, id, node);
    }
}

static void gather_edges(Reduction *reduction, NodeId node) {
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

static void gather_class(Reduction *reduction, NodeId least) {
    Ground *ground = reduction->ground;
    ground_vertex(ground, least)->up = NO_EDGE;
    gather_edges(reduction, least);
    while (reduction->rules.len) {
        EdgeId rule = vec_pop(reduction->rules);
        NodeId node = ground_across(ground, rule, least);
        ground_vertex(ground, node)->up = rule;
        if (reduction->total)
            ground_orient(ground, node);
        gather_edges(reduction, node);
    }
}

/* The rules have no overlaps, so they are convergent if each of them decreases. */
static Status orient_by_comparing(Reduction *reduction) {
    Ground *ground = reduction->ground;
    Comparator *comparator =
        comparator_new(reduction->pool, ground->settings->order, ground->problem->bank);
    Status status = STATUS_CONVERGENT;
    for (NodeId node = (NodeId)1; node < ground->vertices.len; node++) {
        EdgeId up = ground_vertex(ground, node)->up;
        if (!graph_node(ground->graph, node)->serial || !up)
            continue;
        Term lhs = ground_term(ground, node);
        if (order_greater(comparator, lhs, ground_term(ground, ground_across(ground, up, node)))) {
            ground_orient(ground, node);
            continue;
        }
        Report report;
        report_before(ground, &report, INFERENCE_POSTPONE, up, NO_NODE, NO_EDGE);
        status = STATUS_FAILED;
        report_after(ground, &report);
    }
    return status;
}

/* By class: whether it has more than one node. */
static bool *find_shared(Pool *pool, const Ground *ground) {
    bool *shared = pool_array(pool, bool, ground->vertices.len);
    for (NodeId node = (NodeId)1; node < ground->vertices.len; node++) {
        task_tick(pool->task);
        if (graph_node(ground->graph, node)->serial && ground_vertex(ground, node)->up)
            shared[ground->classes[node]] = true;
    }
    return shared;
}

Status reduce_classes(Ground *ground) {
    Pool *pool = pool_child(ground->pool);
    Reduction reduction = {
        ground, pool, .total = order_is_total(ground->settings->order, ground->problem->signature)};
    Plan plan = least_terms(pool, ground);
    bool *pending = find_shared(pool, ground);
    vec_each(class, plan.arguments) {
        if (pending[*class])
            gather_class(&reduction, plan.least[*class]);
        pending[*class] = false;
    }
    /* The rest are below no node, so any order will do, and this one is kind to the cache. */
    for (uint32_t class = 1; class < ground->vertices.len; class ++)
        if (pending[class])
            gather_class(&reduction, plan.least[class]);
    Status status = reduction.total ? STATUS_CONVERGENT : orient_by_comparing(&reduction);
    pool_free(pool);
    return status;
}
