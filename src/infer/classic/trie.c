#include "infer/classic/trie.h"

typedef struct {
    uint32_t head;      /* on the edge from its parent */
    uint32_t patterns;  /* that pass through it */
    uint32_t smallest;  /* none of those has fewer cells */
    uint32_t value;     /* at a leaf */
    uint32_t variables; /* the first child that a variable leads to */
    uint32_t sibling;   /* the next such child of its parent */
    uint32_t bound;     /* the variables met on the way here */
    bool binds;         /* its head is the last of those, met for the first time */
} TrieNode;

/* A child by a variable that is yet to be tried, and the subtree that it would take. */
typedef struct {
    uint32_t node, offset;
} TrieChoice;

struct Trie {
    Pool *pool;
    VEC(TrieNode) nodes; /* the root is the first */
    Numbers unused;
    Map children; /* by parent and head */
    Trees values;
    VEC(TrieChoice) choices;
};

Trie *trie_new(Pool *pool) {
    Trie *trie = pool_new(pool, Trie);
    trie->pool = pool;
    vec_resize(pool, trie->nodes, 1);
    return trie;
}

static uint32_t add_child(Trie *trie, uint32_t parent, Tree cell) {
    if (!trie->unused.len)
        vec_push(trie->pool, trie->nodes, (TrieNode){0});
    uint32_t child = trie->unused.len ? vec_pop(trie->unused) : trie->nodes.len - 1;
    TrieNode *above = &trie->nodes.at[parent];
    TrieNode node = {.head = cell->head, .smallest = UINT32_MAX, .bound = above->bound};
    if (tree_is_variable(cell)) {
        node.binds = tree_number(cell) == above->bound;
        node.bound += node.binds;
        node.sibling = above->variables;
        above->variables = child;
        vec_reserve(trie->pool, trie->values, node.bound);
    }
    trie->nodes.at[child] = node;
    map_put(trie->pool, &trie->children, map_key(parent, cell->head), child);
    return child;
}

void trie_add(Trie *trie, Tree pattern, uint32_t value) {
    uint32_t at = 0;
    vec_reserve(trie->pool, trie->choices, pattern->size);
    for (uint32_t i = 0; i < pattern->size; i++) {
        task_tick(trie->pool->task);
        uint32_t child = map_get(&trie->children, map_key(at, (pattern - i)->head));
        at = child ? child : add_child(trie, at, pattern - i);
        TrieNode *node = &trie->nodes.at[at];
        node->patterns++;
        node->smallest = pattern->size < node->smallest ? pattern->size : node->smallest;
    }
    trie->nodes.at[at].value = value;
}

static void remove_child(Trie *trie, uint32_t parent, uint32_t child) {
    TrieNode *nodes = trie->nodes.at;
    map_remove(&trie->children, map_key(parent, nodes[child].head));
    vec_push(trie->pool, trie->unused, child);
    if (nodes[child].head < HEAD_VARIABLE)
        return;
    uint32_t *link = &nodes[parent].variables;
    while (*link != child)
        link = &nodes[*link].sibling;
    *link = nodes[child].sibling;
}

void trie_remove(Trie *trie, Tree pattern) {
    uint32_t at = 0;
    for (uint32_t i = 0; i < pattern->size; i++) {
        task_tick(trie->pool->task);
        uint32_t child = map_get(&trie->children, map_key(at, (pattern - i)->head));
        if (!--trie->nodes.at[child].patterns)
            remove_child(trie, at, child);
        at = child;
    }
}

/* Takes the latest choice that fits. Sets `offset` past its subtree and returns its node, or 0. */
static uint32_t backtrack(Trie *trie, Tree subject, uint32_t *offset) {
    const TrieNode *nodes = trie->nodes.at;
    while (trie->choices.len) {
        TrieChoice *choice = &vec_last(trie->choices);
        Tree part = subject - choice->offset;
        *offset = choice->offset + part->size;
        uint32_t child = choice->node;
        choice->node = nodes[child].sibling;
        trie->choices.len -= !choice->node;
        Tree *value = &trie->values.at[nodes[child].head & ~HEAD_VARIABLE];
        if (nodes[child].binds)
            *value = part;
        if (*value == part || tree_equal(trie->pool->task, *value, part))
            return child;
    }
    return 0;
}

uint32_t trie_match(Trie *trie, Tree subject, const Tree **values) {
    const TrieNode *nodes = trie->nodes.at;
    uint32_t at = 0;
    trie->choices.len = 0;
    for (uint32_t offset = 0; offset < subject->size;) {
        Tree part = subject - offset;
        task_tick(trie->pool->task);
        if (nodes[at].variables)
            trie->choices.at[trie->choices.len++] =
                (TrieChoice){.node = nodes[at].variables, .offset = offset};
        at = tree_is_variable(part) ? 0 : map_get(&trie->children, map_key(at, part->head));
        offset++;
        if (!at || nodes[at].smallest > subject->size)
            at = backtrack(trie, subject, &offset);
        if (!at)
            return 0;
    }
    *values = trie->values.at;
    return nodes[at].value;
}
