/* Finds least terms as Dijkstra's algorithm finds distances. A node becomes a candidate when the
 * classes of its arguments are finished, and the least candidate finishes its own class.
 *
 * Classes finish in increasing order, so the turn at which one did is its place in the order. Each
 * candidate is greater than all finished classes, and hence than the arguments of every other. A
 * path order between two of them therefore comes down to the precedence and then the places of the
 * arguments, and KBO to the weight and then the same. No comparison looks further down. */
#include "infer/ground/least.h"

#include "infer/ground/weight.h"

enum {
    NEAR = 2, /* so many arguments are kept at hand */
    FAN = 4   /* of the heap */
};

typedef struct {
    uint32_t head;
    uint16_t arity, waiting; /* the arguments whose classes are not finished */
    NodeId class, near[NEAR];
} Member;

typedef struct {
    uint64_t measure; /* of its least term: the Weight under KBO; the Term, for a comparator */
    uint32_t place;   /* from 1; 0 until it is finished */
    uint32_t users;   /* where its users start; they end where those of the next class start */
} Class;

typedef struct {
    uint64_t measure, places; /* the latter of the first two arguments to be compared */
    uint32_t rank;
    NodeId node, class;
} Candidate;

typedef struct {
    Pool *pool;
    Ground *ground;
    const Order *order;
    Comparator *comparator; /* for the orders that are not total */
    Scale scale;
    Member *members; /* by node */
    Class *classes;
    NodeId *users; /* the node of each S edge, grouped by the class that it leads to */
    VEC(Candidate) heap;
    NodeIds ready;
    Terms arguments;
} Dijkstra;

static Class *argument(const Dijkstra *search, NodeId node, uint32_t index) {
    const Ground *ground = search->ground;
    return &search->classes[index < NEAR ? search->members[node].near[index]
                                         : ground->classes[ground_arg(ground, node, index)]];
}

/* The place of the argument that is compared in turn `turn`. */
static uint32_t place_of(const Dijkstra *search, NodeId node, uint32_t turn) {
    const Member *member = &search->members[node];
    const Order *order = search->order;
    if (turn >= member->arity)
        return 0;
    const uint32_t *permutation =
        order->kind == ORDER_RPO ? order->status[member->head].permutation : NULL;
    return argument(search, node, permutation ? permutation[turn] : turn)->place;
}

/* No two nodes are congruent, so some argument differs. */
static bool later_arguments_less(const Dijkstra *search, NodeId a, NodeId b) {
    uint32_t turn = NEAR;
    while (place_of(search, a, turn) == place_of(search, b, turn))
        turn++;
    task_spend(search->pool->task, turn);
    return place_of(search, a, turn) < place_of(search, b, turn);
}

static inline bool is_less(const Dijkstra *search, const Candidate *a, const Candidate *b) {
    if (search->comparator)
        return order_greater(search->comparator, (Term)b->measure, (Term)a->measure);
    int sign =
        a->measure == b->measure ? 0 : weight_compare(&search->scale, a->measure, b->measure);
    if (sign)
        return sign < 0;
    if (a->rank != b->rank)
        return a->rank < b->rank;
    if (a->places != b->places)
        return a->places < b->places;
    return later_arguments_less(search, a->node, b->node);
}

/* Fills the gap at `at`, or one above it, with the candidate. */
static void sift_up(Dijkstra *search, size_t at, Candidate candidate) {
    Candidate *heap = search->heap.at;
    for (; at > 0 && is_less(search, &candidate, &heap[(at - 1) / FAN]); at = (at - 1) / FAN)
        heap[at] = heap[(at - 1) / FAN];
    heap[at] = candidate;
}

static Candidate take_least(Dijkstra *search) {
    Candidate *heap = search->heap.at;
    Candidate least = heap[0];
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
        __builtin_prefetch(&search->users[search->classes[heap[0].class].users]);
    return least;
}

static uint64_t measure(Dijkstra *search, NodeId node) {
    const Member *member = &search->members[node];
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
        weight = weight_add(&search->scale, weight, argument(search, node, i)->measure);
    return weight;
}

static void propose(Dijkstra *search, NodeId node) {
    const Member *member = &search->members[node];
    task_spend(search->pool->task, 2U + member->arity);
    if (search->classes[member->class].place)
        return;
    Candidate candidate = {.measure = measure(search, node),
                           .places = map_key(place_of(search, node, 0), place_of(search, node, 1)),
                           .rank = search->order->rank[member->head],
                           .node = node,
                           .class = member->class};
    vec_push(search->pool, search->heap, candidate);
    sift_up(search, search->heap.len - 1, candidate);
}

static void list_members(Dijkstra *search) {
    const Ground *ground = search->ground;
    for (NodeId node = (NodeId)1; node < ground->vertices.len; node++) {
        if (!graph_node(ground->graph, node)->serial)
            continue;
        uint16_t arity = ground_vertex(ground, node)->arity;
        Member *member = &search->members[node];
        *member = (Member){graph_node(ground->graph, node)->head, arity, arity,
                           .class = ground->classes[node]};
        task_spend(search->pool->task, 1U + arity);
        for (uint32_t i = 0; i < NEAR && i < arity; i++)
            member->near[i] = ground->classes[ground_arg(ground, node, i)];
    }
}

/* A counting sort of the S edges by class. */
static void list_users(Dijkstra *search) {
    uint32_t count = search->ground->vertices.len;
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(search->pool->task);
        for (uint32_t i = 0; i < search->members[node].arity; i++)
            argument(search, node, i)->users++;
    }
    for (uint32_t id = 1; id <= count; id++)
        search->classes[id].users += search->classes[id - 1].users;
    for (NodeId node = (NodeId)1; node < count; node++) {
        task_tick(search->pool->task);
        for (uint32_t i = 0; i < search->members[node].arity; i++)
            search->users[--argument(search, node, i)->users] = node;
    }
}

static void finish(Dijkstra *search, const Class *class) {
    for (uint32_t i = class->users; i < class[1].users; i++)
        __builtin_prefetch(&search->members[search->users[i]]);
    search->ready.len = 0;
    for (uint32_t i = class->users; i < class[1].users; i++) {
        Member *member = &search->members[search->users[i]];
        task_tick(search->pool->task);
        if (--member->waiting)
            continue;
        __builtin_prefetch(&search->classes[member->class]);
        for (uint32_t j = 0; j < NEAR; j++)
            __builtin_prefetch(&search->classes[member->near[j]]);
        vec_push(search->pool, search->ready, search->users[i]);
    }
    vec_each(node, search->ready)
        propose(search, *node);
}

Plan least_terms(Pool *pool, Ground *ground) {
    uint32_t count = ground->vertices.len;
    Plan plan = {.least = pool_array(pool, NodeId, count)};
    Pool *work = pool_child(pool);
    Dijkstra search = {.pool = work,
                       .ground = ground,
                       .order = ground->settings->order,
                       .scale = {.pool = work},
                       .members = pool_array(work, Member, count),
                       .classes = pool_array(work, Class, count + 1),
                       .users = pool_array(work, NodeId, ground->first_equation)};
    if (!order_is_total(search.order, ground->problem->signature))
        search.comparator = comparator_new(work, search.order, ground->problem->bank);
    list_members(&search);
    list_users(&search);
    for (NodeId node = (NodeId)1; node < count; node++)
        if (search.members[node].class && !search.members[node].arity)
            propose(&search, node);
    for (uint32_t place = 0; search.heap.len;) {
        Candidate least = take_least(&search);
        Class *class = &search.classes[least.class];
        if (class->place)
            continue;
        class->place = ++place;
        class->measure = least.measure;
        plan.least[least.class] = least.node;
        if (class->users < class[1].users)
            vec_push(pool, plan.arguments, least.class);
        finish(&search, class);
    }
    pool_free(work);
    return plan;
}
