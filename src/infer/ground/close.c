/* The first phase: makes each class a tree of R edges and closes the classes under congruence.
 *
 * The trees are a union-find structure whose path compression is RUR. An S edge moves only when
 * that makes two nodes equal, so it moves once for each merge and not each time a root changes. */
#include "infer/ground/congruence.h"

/* A guess at how a node's term compares, fixed at the start. Comparing the terms themselves would
 * cost too much while they change. Along an S edge or an `up` edge the guess decreases, which is
 * what keeps both free of cycles. */
typedef struct {
    uint32_t bulk; /* the weight under KBO; otherwise the rank of the greatest symbol */
    uint32_t height, rank;
    NodeId tie;
} Guess;

typedef struct {
    Ground *ground;
    Pool *pool;
    Guess *guesses;  /* by node */
    NodeId *aliases; /* by node: the one that it was merged into */
    NodeIds path;
} Closure;

static Guess guess(const Closure *closure, NodeId node) {
    const Ground *ground = closure->ground;
    const Order *order = ground->settings->order;
    uint32_t head = graph_node(ground->graph, node)->head;
    uint64_t weight = order->weight[head];
    Guess result = {.bulk = order->rank[head], .rank = order->rank[head], .tie = node};
    for (uint32_t i = 0; i < ground_vertex(ground, node)->arity; i++) {
        const Guess *below = &closure->guesses[ground_arg(ground, node, i)];
        weight += below->bulk;
        result.bulk = below->bulk > result.bulk ? below->bulk : result.bulk;
        result.height = below->height >= result.height ? below->height + 1 : result.height;
    }
    if (order->kind == ORDER_KBO)
        result.bulk = weight < UINT32_MAX ? (uint32_t)weight : UINT32_MAX;
    return result;
}

static bool seems_less(const Closure *closure, NodeId first, NodeId second) {
    const Guess *a = &closure->guesses[first];
    const Guess *b = &closure->guesses[second];
    if (a->bulk != b->bulk || a->height != b->height)
        return map_key(a->bulk, a->height) < map_key(b->bulk, b->height);
    return map_key(a->rank, a->tie) < map_key(b->rank, b->tie);
}

/* Makes the `up` edge of a node that has one lead to the root of its class. */
static void compress(Closure *closure, NodeId node) {
    Ground *ground = closure->ground;
    closure->path.len = 0;
    for (EdgeId up = ground_vertex(ground, node)->up; up; up = ground_vertex(ground, node)->up) {
        task_tick(closure->pool->task);
        vec_push(closure->pool, closure->path, node);
        node = ground_across(ground, up, node);
    }
    while (closure->path.len > 1) {
        NodeId above = vec_pop(closure->path);
        ground_rur(ground, ground_vertex(ground, vec_last(closure->path))->up, above);
    }
}

/* Takes an R edge that is in no tree to the roots of its ends, where it joins two trees or goes. */
static void absorb(Closure *closure, EdgeId id) {
    Ground *ground = closure->ground;
    for (;;) {
        NodeId from = graph_edge(ground->graph, id)->from;
        NodeId to = graph_edge(ground->graph, id)->to;
        if (from == to) {
            ground_delete(ground, id);
            return;
        }
        NodeId greater = seems_less(closure, from, to) ? to : from;
        if (!ground_vertex(ground, greater)->up) {
            ground_vertex(ground, greater)->up = id;
            return;
        }
        compress(closure, greater);
        ground_rur(ground, id, greater);
    }
}

/* Moves two S edges into one class until they have one target. */
static void align(Closure *closure, EdgeId first, EdgeId second) {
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

static NodeId survivor(Closure *closure, NodeId node) {
    NodeId *aliases = closure->aliases;
    for (; aliases[node]; node = aliases[node])
        if (aliases[aliases[node]])
            aliases[node] = aliases[aliases[node]];
    return node;
}

/* The merged node takes the place of the lesser twin in its tree. */
static void collapse(Closure *closure, NodeId first, NodeId second) {
    Ground *ground = closure->ground;
    for (uint32_t i = 0; i < ground_vertex(ground, first)->arity; i++)
        align(closure, ground_arg_edge(ground, first, i), ground_arg_edge(ground, second, i));
    NodeId lesser = seems_less(closure, first, second) ? first : second;
    EdgeId spare = ground_vertex(ground, lesser == first ? second : first)->up;
    NodeId kept = ground_merge(ground, first, second);
    closure->aliases[kept == first ? second : first] = kept;
    closure->guesses[kept] = closure->guesses[lesser];
    ground_vertex(ground, kept)->up = ground_vertex(ground, lesser)->up;
    if (spare)
        absorb(closure, spare);
}

void close_classes(Ground *ground) {
    Pool *pool = pool_child(ground->pool);
    uint32_t count = ground->vertices.len;
    Closure closure = {.ground = ground,
                       .pool = pool,
                       .guesses = pool_array(pool, Guess, count),
                       .aliases = pool_array(pool, NodeId, count)};
    for (uint32_t node = 1; node < count; node++) {
        task_spend(pool->task, 1U + ground->vertices.at[node].arity);
        closure.guesses[node] = guess(&closure, (NodeId)node);
    }
    Congruence *congruence = congruence_new(pool, ground);
    for (uint32_t i = 0; i < ground->problem->equations.len; i++) {
        task_tick(pool->task);
        absorb(&closure, (EdgeId)(ground->first_equation + i));
    }
    for (Twins twins; congruence_next(congruence, &twins);)
        collapse(&closure, survivor(&closure, twins.first), survivor(&closure, twins.second));
    ground->classes = pool_array(ground->pool, NodeId, count);
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(pool->task);
        ground->classes[node] = congruence_class(congruence, node);
    }
    pool_free(pool);
}
