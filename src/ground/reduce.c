/* The second phase: finds the least term of each class, smallest classes first, as Dijkstra's
 * algorithm finds distances. All edges into the class then move to it, each edge once. What is left
 * is the reduced system: one rule from every other node of the class. */
#include "ground/candidates.h"

typedef struct {
    Ground *ground;
    Pool *pool;
    Candidates *candidates;
    bool total;        /* the least term is certain to be smaller than the rest of its class */
    uint16_t *waiting; /* by node: its S edges into classes that are not finished */
    bool *finished;    /* by node: the least term of its class is known */
    EdgeIds rules;     /* at the least node; their other ends are yet to be cleared */
    NodeIds ready;
} Reduction;

static void settle(Reduction *reduction, NodeId node) {
    ground_vertex(reduction->ground, node)->settled = true;
    vec_push(reduction->pool, reduction->ready, node);
}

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
    } else if (edge->kind == EDGE_SUBTERM && edge->to == node) {
        NodeId parent = edge->from;
        if (up)
            ground_sur(ground, id, node);
        if (!--reduction->waiting[parent])
            settle(reduction, parent);
    }
}

static void gather_edges(Reduction *reduction, NodeId node) {
    const Graph *graph = reduction->ground->graph;
    reduction->finished[node] = true;
    for (EdgeId id = graph_node(graph, node)->out, next = NO_EDGE; id; id = next) {
        next = graph_edge(graph, id)->next_out;
        gather_edge(reduction, id, node);
    }
    for (EdgeId id = graph_node(graph, node)->in, next = NO_EDGE; id; id = next) {
        next = graph_edge(graph, id)->next_in;
        gather_edge(reduction, id, node);
    }
}

static void finish_class(Reduction *reduction, NodeId least) {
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

static NodeId next_least(Reduction *reduction) {
    vec_each(node, reduction->ready)
        if (!reduction->finished[*node])
            candidates_add(reduction->candidates, *node);
    reduction->ready.len = 0;
    NodeId node = candidates_take(reduction->candidates);
    while (node && reduction->finished[node])
        node = candidates_take(reduction->candidates);
    return node;
}

/* The rules have no overlaps, so they are convergent if each of them decreases. */
static void orient_by_comparing(Reduction *reduction) {
    Ground *ground = reduction->ground;
    Comparator *comparator =
        comparator_new(reduction->pool, ground->settings->order, ground->problem->bank);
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
        ground->outcome->status = STATUS_FAILED;
        report_after(ground, &report);
    }
}

void reduce_classes(Ground *ground) {
    Pool *pool = pool_child(ground->pool);
    uint32_t count = ground->vertices.len;
    Reduction reduction = {.ground = ground,
                           .pool = pool,
                           .candidates = candidates_new(pool, ground),
                           .total = order_is_ground_total(ground->settings->order),
                           .waiting = pool_array(pool, uint16_t, count),
                           .finished = pool_array(pool, bool, count)};
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(pool->task);
        reduction.waiting[node] = ground_vertex(ground, node)->arity;
        if (!reduction.waiting[node])
            settle(&reduction, node);
    }
    for (NodeId least = next_least(&reduction); least; least = next_least(&reduction))
        finish_class(&reduction, least);
    ground->outcome->status = STATUS_CONVERGENT;
    if (!reduction.total)
        orient_by_comparing(&reduction);
    pool_free(pool);
}
