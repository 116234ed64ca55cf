/* The method is Downey, Sethi and Tarjan's. A hash table holds the nodes by their signatures: their
 * symbols and the classes of their arguments. When two classes join, the parents of the smaller one
 * are entered anew, so the whole takes time near n log n. */
#include "infer/ground/congruence.h"

/* One argument of one node. It has the id of its S edge. */
typedef struct {
    NodeId user, argument;
    EdgeId next; /* among the uses of the argument's class */
} ArgumentUse;

typedef struct {
    NodeId parent; /* in the union-find forest; NO_NODE at a root */
    uint32_t size; /* of a root's class: its nodes and uses */
    EdgeId uses;   /* of a root's class */
} UnionFindNode;

typedef struct {
    uint64_t hash; /* a sum over the arguments, so that one of them is replaced in constant time */
    NodeId next;   /* in the same bucket */
    uint32_t head; /* NO_SYMBOL once the node is found congruent to one in the table */
} SignatureEntry;

struct Congruence {
    Pool *pool;
    const Ground *ground;
    ArgumentUse *uses;
    UnionFindNode *classes;
    SignatureEntry *entries;
    NodeId *buckets;
    uint32_t bucket_count;
    uint32_t entered; /* the nodes up to this one have been in the table */
    VEC(CongruentPair) found;
};

NodeId congruence_class(Congruence *congruence, NodeId node) {
    UnionFindNode *classes = congruence->classes;
    for (NodeId parent = classes[node].parent; parent; parent = classes[node].parent) {
        if (!classes[parent].parent)
            return parent;
        node = classes[node].parent = classes[parent].parent;
    }
    return node;
}

static uint64_t argument_hash(uint32_t index, NodeId class) {
    return hash_mix(map_key(index + 1, class));
}

static NodeId *bucket_of(const Congruence *congruence, NodeId node) {
    uint64_t high = congruence->entries[node].hash >> 32;
    return &congruence->buckets[high * congruence->bucket_count >> 32];
}

static bool are_congruent(Congruence *congruence, NodeId first, NodeId second) {
    const SignatureEntry *entries = congruence->entries;
    if (entries[first].hash != entries[second].hash || entries[first].head != entries[second].head)
        return false;
    const GroundNode *info = ground_node(congruence->ground, first);
    const ArgumentUse *one = &congruence->uses[info->args];
    const ArgumentUse *other = &congruence->uses[ground_node(congruence->ground, second)->args];
    for (uint32_t i = 0; i < info->arity; i++)
        if (congruence_class(congruence, one[i].argument) !=
            congruence_class(congruence, other[i].argument))
            return false;
    return true;
}

/* Puts a node in the table and returns true, unless a congruent one is there. */
static bool insert(Congruence *congruence, NodeId node) {
    SignatureEntry *entries = congruence->entries;
    NodeId *bucket = bucket_of(congruence, node);
    congruence->ground->outcome->stats.unifications++;
    for (NodeId other = *bucket; other; other = entries[other].next) {
        if (are_congruent(congruence, node, other)) {
            vec_push(congruence->pool, congruence->found,
                     (CongruentPair){.first = other, .second = node});
            entries[node].head = NO_SYMBOL;
            return false;
        }
    }
    entries[node].next = *bucket;
    *bucket = node;
    return true;
}

static void withdraw(Congruence *congruence, NodeId node) {
    NodeId *link = bucket_of(congruence, node);
    while (*link != node)
        link = &congruence->entries[*link].next;
    *link = congruence->entries[node].next;
}

static void add_use(Congruence *congruence, EdgeId use, NodeId class) {
    congruence->uses[use].next = congruence->classes[class].uses;
    congruence->classes[class].uses = use;
}

static void join(Congruence *congruence, NodeId first, NodeId second) {
    UnionFindNode *classes = congruence->classes;
    first = congruence_class(congruence, first);
    second = congruence_class(congruence, second);
    if (first == second)
        return;
    NodeId small = classes[first].size < classes[second].size ? first : second;
    NodeId large = small == first ? second : first;
    classes[small].parent = large;
    classes[large].size += classes[small].size;
    for (EdgeId use = classes[small].uses, next = NO_EDGE; use; use = next) {
        task_spend(congruence->pool->task, 2);
        next = congruence->uses[use].next;
        NodeId user = congruence->uses[use].user;
        if (congruence->entries[user].head == NO_SYMBOL)
            continue;
        uint32_t index = use - ground_node(congruence->ground, user)->args;
        withdraw(congruence, user);
        congruence->entries[user].hash += argument_hash(index, large) - argument_hash(index, small);
        if (insert(congruence, user))
            add_use(congruence, use, large);
    }
}

static void enter(Congruence *congruence, NodeId node) {
    const GroundNode *info = ground_node(congruence->ground, node);
    ArgumentUse *uses = &congruence->uses[info->args];
    task_spend(congruence->pool->task, 1U + info->arity);
    for (uint32_t i = 0; i < info->arity; i++) {
        uses[i].argument = congruence_class(congruence, uses[i].argument);
        congruence->entries[node].hash += argument_hash(i, uses[i].argument);
    }
    if (!info->arity || !insert(congruence, node))
        return;
    for (uint32_t i = 0; i < info->arity; i++) {
        add_use(congruence, (EdgeId)(info->args + i), uses[i].argument);
        congruence->classes[uses[i].argument].size++;
    }
}

Congruence *congruence_new(Pool *pool, const Ground *ground) {
    const Graph *graph = ground->graph;
    uint32_t count = graph->nodes.len;
    Congruence *congruence = pool_new(pool, Congruence);
    *congruence = (Congruence){.pool = pool,
                               .ground = ground,
                               .uses = pool_array(pool, ArgumentUse, ground->first_equation),
                               .classes = pool_array(pool, UnionFindNode, count),
                               .entries = pool_array(pool, SignatureEntry, count),
                               .buckets = pool_array(pool, NodeId, count),
                               .bucket_count = count};
    for (uint32_t node = 1; node < count; node++) {
        uint32_t head = graph->nodes.at[node].head;
        task_tick(pool->task);
        congruence->classes[node].size = 1;
        congruence->entries[node] = (SignatureEntry){.hash = hash_mix(head), .head = head};
    }
    for (uint32_t id = 1; id < graph->edges.len; id++) {
        const Edge *edge = &graph->edges.at[id];
        task_tick(pool->task);
        if (edge->kind == EDGE_SUBTERM)
            congruence->uses[id] = (ArgumentUse){.user = edge->from, .argument = edge->to};
        else
            join(congruence, edge->from, edge->to);
    }
    return congruence;
}

bool congruence_next(Congruence *congruence, CongruentPair *pair) {
    while (!congruence->found.len && congruence->entered + 1 < congruence->bucket_count)
        enter(congruence, (NodeId)++congruence->entered);
    if (!congruence->found.len)
        return false;
    *pair = vec_pop(congruence->found);
    join(congruence, pair->first, pair->second);
    return true;
}
