/* Finds least terms as Dijkstra's algorithm finds distances. A node becomes a candidate when the
 * classes of its arguments are finished, and the least candidate finishes its own class.
 *
 * Classes finish in increasing order, so numbering them as they do gives their ordinals. Each
 * candidate is greater than all finished classes, and hence than the arguments of every other. A
 * path order between two of them therefore comes down to the precedence and then the ordinals of
 * the arguments, and KBO to the weight and then the same. No comparison looks further down. */
#include "infer/ground/state.h"
#include "order/integer.h"

enum {
    NEAR = 2, /* the classes of this many arguments are copied into a node's record */
    FAN = 4   /* the children of each node of the heap */
};

/* A KBO weight can be exponential in the size of the graph. One below 2^63 stands for itself. Any
 * other is that bit and an index into `big_weights`. */
typedef uint64_t Weight;

#define WEIGHT_BIG ((Weight)1 << 63)

typedef struct {
    uint32_t head;
    uint16_t arity, waiting; /* the arguments whose classes are not finished */
    NodeId class, near[NEAR];
} ClassMember;

typedef struct {
    uint64_t measure; /* of its least term: the Weight under KBO; the Term, for a comparator */
    uint32_t ordinal; /* from 1; 0 until it is finished */
    uint32_t parents; /* where its parents start; they end where those of the next class start */
} ClassInfo;

typedef struct {
    uint64_t measure;
    uint64_t ordinals; /* those of the first two arguments to be compared, packed */
    uint32_t rank;
    NodeId node, class;
} HeapCandidate;

typedef struct {
    Pool *pool;
    Ground *ground;
    const Order *order;
    Comparator *comparator; /* for the orders that are not total */
    VEC(Integer) big_weights;
    ClassMember *members; /* by node */
    ClassInfo *classes;
    NodeId *parents; /* the node of each S edge, grouped by the class that it leads to */
    VEC(HeapCandidate) heap;
    NodeIds ready;
    Terms arguments;
} LeastSearch;

static Integer weight_value(const LeastSearch *search, Weight weight) {
    return weight & WEIGHT_BIG ? search->big_weights.at[weight & ~WEIGHT_BIG]
                               : (Integer){.small = (int64_t)weight};
}

static Weight weight_add(LeastSearch *search, Weight a, Weight b) {
    if (!((a | b | (a + b)) & WEIGHT_BIG))
        return a + b;
    Integer sum = integer_add(search->pool, weight_value(search, a), weight_value(search, b));
    vec_push(search->pool, search->big_weights, sum);
    return WEIGHT_BIG | (search->big_weights.len - 1);
}

/* Negative, zero or positive, as a - b is. */
static inline int weight_compare(const LeastSearch *search, Weight a, Weight b) {
    if (!(a & b & WEIGHT_BIG))
        return (a > b) - (a < b);
    return magnitude_compare(search->pool->task, weight_value(search, a).big,
                             weight_value(search, b).big);
}

static ClassInfo *argument(const LeastSearch *search, NodeId node, uint32_t index) {
    const Ground *ground = search->ground;
    return &search->classes[index < NEAR ? search->members[node].near[index]
                                         : ground->classes[ground_arg(ground, node, index)]];
}

/* The ordinal of the argument that is compared in turn `turn`. */
static uint32_t ordinal_of(const LeastSearch *search, NodeId node, uint32_t turn) {
    const ClassMember *member = &search->members[node];
    const Order *order = search->order;
    if (turn >= member->arity)
        return 0;
    const uint32_t *permutation =
        order->kind == ORDER_RPO ? order->status[member->head].permutation : NULL;
    return argument(search, node, permutation ? permutation[turn] : turn)->ordinal;
}

/* No two nodes are congruent, so some argument differs. */
static bool later_arguments_less(const LeastSearch *search, NodeId a, NodeId b) {
    uint32_t turn = NEAR;
    while (ordinal_of(search, a, turn) == ordinal_of(search, b, turn))
        turn++;
    task_spend(search->pool->task, turn);
    return ordinal_of(search, a, turn) < ordinal_of(search, b, turn);
}

static inline bool is_less(const LeastSearch *search, const HeapCandidate *a,
                           const HeapCandidate *b) {
    if (search->comparator)
        return order_greater(search->comparator, (Term)b->measure, (Term)a->measure);
    int sign = a->measure == b->measure ? 0 : weight_compare(search, a->measure, b->measure);
    if (sign)
        return sign < 0;
    if (a->rank != b->rank)
        return a->rank < b->rank;
    if (a->ordinals != b->ordinals)
        return a->ordinals < b->ordinals;
    return later_arguments_less(search, a->node, b->node);
}

/* Fills the gap at `at`, or one above it, with the candidate. */
static void sift_up(LeastSearch *search, size_t at, HeapCandidate candidate) {
    HeapCandidate *heap = search->heap.at;
    for (; at > 0 && is_less(search, &candidate, &heap[(at - 1) / FAN]); at = (at - 1) / FAN)
        heap[at] = heap[(at - 1) / FAN];
    heap[at] = candidate;
}

static HeapCandidate take_least(LeastSearch *search) {
    HeapCandidate *heap = search->heap.at;
    HeapCandidate least = heap[0];
    size_t count = --search->heap.len;
    size_t gap = 0;
    for (size_t first = 1; first < count; first = FAN * gap + 1) {
        size_t best = first;
        for (size_t child = first; child < first + FAN && FAN * child + FAN < count; child++) {
            __builtin_prefetch(&heap[FAN * child + 1]);
            __builtin_prefetch(&heap[FAN * child + FAN - 1]);
        }
        for (size_t child = first + 1; child < first + FAN && child < count; child++)
            best = is_less(search, &heap[child], &heap[best]) ? child : best;
        heap[gap] = heap[best];
        gap = best;
    }
    sift_up(search, gap, heap[count]);
    task_spend(search->pool->task, 8);
    /* The next few are likely among these; the class of the first was fetched last time. */
    for (size_t i = 1; i <= FAN && i < count; i++)
        __builtin_prefetch(&search->classes[heap[i].class]);
    if (count)
        __builtin_prefetch(&search->parents[search->classes[heap[0].class].parents]);
    return least;
}

static uint64_t measure(LeastSearch *search, NodeId node) {
    const ClassMember *member = &search->members[node];
    if (search->comparator) {
        vec_reserve(search->pool, search->arguments, member->arity);
        for (uint32_t i = 0; i < member->arity; i++)
            search->arguments.at[i] = (Term)argument(search, node, i)->measure;
        return term_apply(search->ground->problem->bank, (Symbol)member->head, member->arity,
                          search->arguments.at);
    }
    if (search->order->kind != ORDER_KBO)
        return 0;
    Weight weight = search->order->weight[member->head];
    for (uint32_t i = 0; i < member->arity; i++)
        weight = weight_add(search, weight, argument(search, node, i)->measure);
    return weight;
}

static void propose(LeastSearch *search, NodeId node) {
    const ClassMember *member = &search->members[node];
    task_spend(search->pool->task, 2U + member->arity);
    if (search->classes[member->class].ordinal)
        return;
    HeapCandidate candidate = {
        .measure = measure(search, node),
        .ordinals = map_key(ordinal_of(search, node, 0), ordinal_of(search, node, 1)),
        .rank = search->order->rank[member->head],
        .node = node,
        .class = member->class};
    vec_push(search->pool, search->heap, candidate);
    sift_up(search, search->heap.len - 1, candidate);
}

static void list_members(LeastSearch *search) {
    const Ground *ground = search->ground;
    for (NodeId node = (NodeId)1; node < ground->nodes.len; node++) {
        if (!graph_node(ground->graph, node)->serial)
            continue;
        uint16_t arity = ground_node(ground, node)->arity;
        ClassMember *member = &search->members[node];
        *member = (ClassMember){.head = graph_node(ground->graph, node)->head,
                                .arity = arity,
                                .waiting = arity,
                                .class = ground->classes[node]};
        task_spend(search->pool->task, 1U + arity);
        for (uint32_t i = 0; i < NEAR && i < arity; i++)
            member->near[i] = ground->classes[ground_arg(ground, node, i)];
    }
}

/* A counting sort of the S edges by class. */
static void list_parents(LeastSearch *search) {
    uint32_t count = search->ground->nodes.len;
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(search->pool->task);
        for (uint32_t i = 0; i < search->members[node].arity; i++)
            argument(search, node, i)->parents++;
    }
    for (uint32_t id = 1; id <= count; id++)
        search->classes[id].parents += search->classes[id - 1].parents;
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(search->pool->task);
        for (uint32_t i = 0; i < search->members[node].arity; i++)
            search->parents[--argument(search, node, i)->parents] = node;
    }
}

static void finish(LeastSearch *search, const ClassInfo *class) {
    for (uint32_t i = class->parents; i < class[1].parents; i++)
        __builtin_prefetch(&search->members[search->parents[i]]);
    search->ready.len = 0;
    for (uint32_t i = class->parents; i < class[1].parents; i++) {
        ClassMember *member = &search->members[search->parents[i]];
        task_tick(search->pool->task);
        if (--member->waiting)
            continue;
        __builtin_prefetch(&search->classes[member->class]);
        for (uint32_t j = 0; j < NEAR; j++)
            __builtin_prefetch(&search->classes[member->near[j]]);
        vec_push(search->pool, search->ready, search->parents[i]);
    }
    vec_each(node, search->ready)
        propose(search, *node);
}

LeastTerms least_terms(Pool *pool, Ground *ground) {
    uint32_t count = ground->nodes.len;
    LeastTerms result = {.least = pool_array(pool, NodeId, count)};
    Pool *work = pool_child(pool);
    LeastSearch search = {.pool = work,
                          .ground = ground,
                          .order = ground->settings->order,
                          .members = pool_array(work, ClassMember, count),
                          .classes = pool_array(work, ClassInfo, count + 1),
                          .parents = pool_array(work, NodeId, ground->first_equation)};
    if (!order_is_total(search.order, ground->problem->signature))
        search.comparator = comparator_new(work, search.order, ground->problem->bank);
    list_members(&search);
    list_parents(&search);
    for (NodeId node = (NodeId)1; node < count; node++)
        if (search.members[node].class && !search.members[node].arity)
            propose(&search, node);
    for (uint32_t ordinal = 0; search.heap.len;) {
        HeapCandidate least = take_least(&search);
        ClassInfo *class = &search.classes[least.class];
        if (class->ordinal)
            continue;
        class->ordinal = ++ordinal;
        class->measure = least.measure;
        result.least[least.class] = least.node;
        if (class->parents < class[1].parents)
            vec_push(pool, result.arguments, least.class);
        finish(&search, class);
    }
    pool_free(work);
    return result;
}
