/* Compares terms without looking below their arguments.
 *
 * Nodes leave the queue in increasing order, so the turn at which one left is its place in the
 * order. Each node in the queue is greater than all that have left, and hence than the arguments of
 * every other. A path order between two of them therefore comes down to the precedence and then the
 * places of the arguments, and KBO to the weight and then the same. */
#include "ground/candidates.h"

#include <gmp.h>

#define HEAVY UINT64_MAX

enum {
    CACHED_PLACES = 2
};

/* Holds enough to decide nearly every comparison. */
typedef struct {
    uint64_t weight; /* 0 under a path order; HEAVY if it is among the big weights */
    uint32_t rank;
    uint32_t places[CACHED_PLACES];
    NodeId node;
} Candidate;

typedef struct {
    mp_limb_t *limbs;
    mp_size_t size; /* without leading zeros */
} BigWeight;

struct Candidates {
    Pool *pool;
    Ground *ground;
    const Order *order;
    Comparator *comparator; /* for the other orders */
    VEC(Candidate) heap;
    uint32_t *places; /* by node */
    uint32_t taken;
    uint64_t *weights;      /* by node, under KBO */
    BigWeight *big_weights; /* by node, from the first that is needed */
};

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t) || sizeof(mp_limb_t) == sizeof(uint32_t),
               "a weight fills one limb or two");

bool order_is_ground_total(const Order *order) {
    for (uint32_t symbol = 0; order->kind == ORDER_RPO && symbol < order->symbol_count; symbol++)
        if (order->status[symbol].multiset)
            return false;
    return order->kind != ORDER_POLY;
}

Candidates *candidates_new(Pool *pool, Ground *ground) {
    const Order *order = ground->settings->order;
    Candidates *candidates = pool_new(pool, Candidates);
    *candidates = (Candidates){.pool = pool, .ground = ground, .order = order};
    candidates->places = pool_array(pool, uint32_t, ground->vertices.len);
    if (order->kind == ORDER_KBO)
        candidates->weights = pool_array(pool, uint64_t, ground->vertices.len);
    if (!order_is_ground_total(order))
        candidates->comparator = comparator_new(pool, order, ground->problem->bank);
    return candidates;
}

static void add_big(BigWeight sum, const Candidates *candidates, NodeId node) {
    uint64_t weight = candidates->weights[node];
    mp_limb_t halves[] = {(mp_limb_t)weight, (mp_limb_t)(weight >> 32)};
    BigWeight part = weight == HEAVY ? candidates->big_weights[node]
                                     : (BigWeight){halves, sizeof weight / sizeof *halves};
    task_spend(candidates->pool->task, 1 + (uint64_t)sum.size / 16);
    mpn_add(sum.limbs, sum.limbs, sum.size, part.limbs, part.size);
}

static void weigh_big(Candidates *candidates, NodeId node, uint32_t own) {
    const Ground *ground = candidates->ground;
    uint32_t arity = ground_vertex(ground, node)->arity;
    if (!candidates->big_weights)
        candidates->big_weights = pool_array(candidates->pool, BigWeight, ground->vertices.len);
    BigWeight sum = {.size = 2};
    for (uint32_t i = 0; i < arity; i++) {
        mp_size_t size = candidates->big_weights[ground_arg(ground, node, i)].size;
        sum.size = size > sum.size ? size : sum.size;
    }
    sum.size++; /* the carries of all arguments fit in one limb */
    sum.limbs = pool_array(candidates->pool, mp_limb_t, (size_t)sum.size);
    sum.limbs[0] = own;
    for (uint32_t i = 0; i < arity; i++)
        add_big(sum, candidates, ground_arg(ground, node, i));
    while (!sum.limbs[sum.size - 1])
        sum.size--;
    candidates->big_weights[node] = sum;
}

static uint64_t weigh(Candidates *candidates, NodeId node, uint32_t own) {
    const Ground *ground = candidates->ground;
    uint64_t weight = own;
    for (uint32_t i = 0; i < ground_vertex(ground, node)->arity; i++)
        if (__builtin_add_overflow(weight, candidates->weights[ground_arg(ground, node, i)],
                                   &weight))
            weight = HEAVY;
    if (weight == HEAVY)
        weigh_big(candidates, node, own);
    return candidates->weights[node] = weight;
}

static int compare_big(const Candidates *candidates, NodeId first, NodeId second) {
    BigWeight a = candidates->big_weights[first];
    BigWeight b = candidates->big_weights[second];
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    return mpn_cmp(a.limbs, b.limbs, a.size);
}

/* The place of the argument that is compared in turn `turn`. */
static uint32_t place_of(const Candidates *candidates, NodeId node, uint32_t turn) {
    const Ground *ground = candidates->ground;
    const Order *order = candidates->order;
    const uint32_t *permutation =
        order->kind == ORDER_RPO ? order->status[graph_node(ground->graph, node)->head].permutation
                                 : NULL;
    return candidates->places[ground_arg(ground, node, permutation ? permutation[turn] : turn)];
}

static bool is_less(Candidates *candidates, const Candidate *a, const Candidate *b) {
    if (candidates->comparator) {
        Term smaller = ground_term(candidates->ground, a->node);
        Term greater = ground_term(candidates->ground, b->node);
        return order_greater(candidates->comparator, greater, smaller);
    }
    if (a->weight != b->weight)
        return a->weight < b->weight;
    int sign = a->weight == HEAVY ? compare_big(candidates, a->node, b->node) : 0;
    if (sign)
        return sign < 0;
    if (a->rank != b->rank)
        return a->rank < b->rank;
    if (a->places[0] != b->places[0] || a->places[1] != b->places[1])
        return map_key(a->places[0], a->places[1]) < map_key(b->places[0], b->places[1]);
    /* No two nodes are congruent, so some argument differs. */
    uint32_t turn = CACHED_PLACES;
    while (place_of(candidates, a->node, turn) == place_of(candidates, b->node, turn))
        turn++;
    task_spend(candidates->pool->task, turn);
    return place_of(candidates, a->node, turn) < place_of(candidates, b->node, turn);
}

/* Fills the gap at `at`, or one above it, with the candidate. */
static void sift_up(Candidates *candidates, uint32_t at, Candidate candidate) {
    Candidate *heap = candidates->heap.at;
    for (; at > 0 && is_less(candidates, &candidate, &heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = candidate;
}

void candidates_add(Candidates *candidates, NodeId node) {
    const Ground *ground = candidates->ground;
    uint32_t head = graph_node(ground->graph, node)->head;
    Candidate candidate = {.rank = candidates->order->rank[head], .node = node};
    if (candidates->weights)
        candidate.weight = weigh(candidates, node, candidates->order->weight[head]);
    for (uint32_t i = 0; i < CACHED_PLACES && i < ground_vertex(ground, node)->arity; i++)
        candidate.places[i] = place_of(candidates, node, i);
    vec_push(candidates->pool, candidates->heap, candidate);
    sift_up(candidates, candidates->heap.len - 1, candidate);
}

NodeId candidates_take(Candidates *candidates) {
    if (!candidates->heap.len)
        return NO_NODE;
    Candidate *heap = candidates->heap.at;
    NodeId least = heap[0].node;
    uint32_t count = --candidates->heap.len;
    uint32_t gap = 0;
    for (uint32_t child = 1; child < count; gap = child, child = 2 * gap + 1) {
        child += child + 1 < count && is_less(candidates, &heap[child + 1], &heap[child]);
        heap[gap] = heap[child];
    }
    sift_up(candidates, gap, heap[count]);
    task_spend(candidates->pool->task, 8);
    candidates->places[least] = ++candidates->taken;
    return least;
}
