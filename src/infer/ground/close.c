/* The first phase: makes each class a tree of R edges and closes the classes under congruence.
 *
 * Congruence closure drives this phase. For each pair of congruent nodes that it finds, SUR moves
 * their S edges until they have the same arguments, and then the two are merged. So an S edge moves
 * only for a merge, and not each time a root changes. Within the trees, RUR compresses paths as in
 * a union-find structure. */
#include "infer/ground/congruence.h"

/* An estimate of how a node's term compares, fixed at the start. Comparing the terms themselves
 * would cost too much while they change. Along an S edge or an `up` edge the estimate decreases,
 * which is what keeps both free of cycles. */
typedef struct {
    uint32_t size; /* the weight under KBO; otherwise the rank of the greatest symbol */
    uint32_t height, rank;
    NodeId tie; /* makes the estimates of distinct nodes distinct */
} SizeEstimate;

typedef struct {
    Ground *ground;
    Pool *pool;
    SizeEstimate *estimates; /* by node */
    NodeId *aliases;         /* by node: the one that it was merged into */
    NodeIds path;
} ClosurePhase;

static SizeEstimate estimate(const ClosurePhase *closure, NodeId node) {
    const Ground *ground = closure->ground;
    const Order *order = ground->settings->order;
    uint32_t head = graph_node(ground->graph, node)->head;
    uint64_t weight = order->weight[head];
    SizeEstimate result = {.size = order->rank[head], .rank = order->rank[head], .tie = node};
    for (uint32_t i = 0; i < ground_node(ground, node)->arity; i++) {
        const SizeEstimate *below = &closure->estimates[ground_arg(ground, node, i)];
        weight += below->size;
        result.size = below->size > result.size ? below->size : result.size;
        result.height = below->height >= result.height ? below->height + 1 : result.height;
    }
    if (order->kind == ORDER_KBO)
        result.size = weight < UINT32_MAX ? (uint32_t)weight : UINT32_MAX;
    return result;
}

static bool seems_less(const ClosurePhase *closure, NodeId first, NodeId second) {
    const SizeEstimate *a = &closure->estimates[first];
    const SizeEstimate *b = &closure->estimates[second];
    if (a->size != b->size || a->height != b->height)
        return map_key(a->size, a->height) < map_key(b->size, b->height);
    return map_key(a->rank, a->tie) < map_key(b->rank, b->tie);
}

/* Makes the `up` edge of a node that has one lead to the root of its class. */
static void compress(ClosurePhase *closure, NodeId node) {
    Ground *ground = closure->ground;
    closure->path.len = 0;
    for (EdgeId up = ground_node(ground, node)->up; up; up = ground_node(ground, node)->up) {
        task_tick(closure->pool->task);
        vec_push(closure->pool, closure->path, node);
        node = ground_across(ground, up, node);
    }
    while (closure->path.len > 1) {
        NodeId above = vec_pop(closure->path);
        ground_rur(ground, ground_node(ground, vec_last(closure->path))->up, above);
    }
}

/* Moves the ends of an R edge that is in no tree upwards, until it joins two trees or is a loop. */
static void attach(ClosurePhase *closure, EdgeId id) {
    Ground *ground = closure->ground;
    for (;;) {
        NodeId from = graph_edge(ground->graph, id)->from;
        NodeId to = graph_edge(ground->graph, id)->to;
        if (from == to) {
            ground_delete(ground, id);
            return;
        }
        NodeId greater = seems_less(closure, from, to) ? to : from;
        if (!ground_node(ground, greater)->up) {
            ground_node(ground, greater)->up = id;
            return;
        }
        compress(closure, greater);
        ground_rur(ground, id, greater);
    }
}

/* Moves two S edges into one class until they have one target. */
static void align(ClosurePhase *closure, EdgeId first, EdgeId second) {
    Ground *ground = closure->ground;
    for (;;) {
        NodeId one = graph_edge(ground->graph, first)->to;
        NodeId other = graph_edge(ground->graph, second)->to;
        if (one == other)
            return;
        NodeId greater = seems_less(closure, one, other) ? other : one;
        compress(closure, greater);
        ground_sur(ground, greater == one ? first : second, greater);
    }
}

static NodeId merged_into(ClosurePhase *closure, NodeId node) {
    NodeId *aliases = closure->aliases;
    for (; aliases[node]; node = aliases[node])
        if (aliases[aliases[node]])
            aliases[node] = aliases[aliases[node]];
    return node;
}

/* The merged node takes the place of the lesser of the two in its tree. */
static void merge_congruent(ClosurePhase *closure, NodeId first, NodeId second) {
    Ground *ground = closure->ground;
    for (uint32_t i = 0; i < ground_node(ground, first)->arity; i++)
        align(closure, ground_arg_edge(ground, first, i), ground_arg_edge(ground, second, i));
    NodeId lesser = seems_less(closure, first, second) ? first : second;
    EdgeId spare = ground_node(ground, lesser == first ? second : first)->up;
    NodeId kept = ground_merge(ground, first, second);
    closure->aliases[kept == first ? second : first] = kept;
    closure->estimates[kept] = closure->estimates[lesser];
    ground_node(ground, kept)->up = ground_node(ground, lesser)->up;
    if (spare)
        attach(closure, spare);
}

void close_classes(Ground *ground) {
    Pool *pool = pool_child(ground->pool);
    uint32_t count = ground->nodes.len;
    ClosurePhase closure = {.ground = ground,
                            .pool = pool,
                            .estimates = pool_array(pool, SizeEstimate, count),
                            .aliases = pool_array(pool, NodeId, count)};
    for (uint32_t node = 1; node < count; node++) {
        task_spend(pool->task, 1U + ground->nodes.at[node].arity);
        closure.estimates[node] = estimate(&closure, (NodeId)node);
    }
    Congruence *congruence = congruence_new(pool, ground);
    for (uint32_t i = 0; i < ground->problem->equations.len; i++) {
        task_tick(pool->task);
        attach(&closure, (EdgeId)(ground->first_equation + i));
    }
    for (CongruentPair pair; congruence_next(congruence, &pair);)
        merge_congruent(&closure, merged_into(&closure, pair.first),
                        merged_into(&closure, pair.second));
    ground->classes = pool_array(ground->pool, NodeId, count);
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(pool->task);
        ground->classes[node] = congruence_class(congruence, node);
    }
    pool_free(pool);
}
