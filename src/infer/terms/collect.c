/* Collection. Nodes go as soon as they are unreachable; here the terms and index branches that they
 * leave behind go too, whenever the graph's bank has doubled. */
#include "infer/terms/state.h"

enum {
    FIRST_COMPACTION = 1 << 16
};

typedef VEC(Term *) Roots;

static void add_root(Completion *c, Roots *roots, Term *root) {
    if (*root)
        vec_push(c->pool, *roots, root);
}

static Roots find_roots(Completion *c) {
    Roots roots = {0};
    vec_each(node, c->graph->nodes)
        add_root(c, &roots, &node->term);
    vec_each(edge, c->graph->edges) {
        add_root(c, &roots, &edge->from_renaming);
        add_root(c, &roots, &edge->to_renaming);
    }
    vec_each(law, c->laws) {
        add_root(c, &roots, &law->sides.lhs);
        add_root(c, &roots, &law->sides.rhs);
    }
    vec_each(arrow, c->arrows)
        add_root(c, &roots, &arrow->lhs);
    return roots;
}

/* Nothing changes until the copy is whole, so a fault leaves the laws readable. */
static void compact_bank(Completion *c) {
    Roots roots = find_roots(c);
    Bank *copy = bank_new(c->pool);
    c->terms.len = 0;
    vec_each(root, roots)
        vec_push(c->pool, c->terms, **root);
    terms_import(copy, c->bank, c->terms.at, c->terms.len);
    for (uint32_t i = 0; i < roots.len; i++)
        *roots.at[i] = c->terms.at[i];
    bank_replace(c->bank, copy);
    vec_free(c->pool, roots);
}

static void rebuild_indexes(Completion *c) {
    c->node_of.len = 0;
    vec_resize(c->pool, c->node_of, bank_size(c->bank));
    index_clear(&c->all_nodes);
    index_clear(&c->left_nodes);
    index_clear(&c->left_sides);
    for (uint32_t id = 1; id < c->graph->nodes.len; id++) {
        const Node *node = &c->graph->nodes.at[id];
        if (!node->serial)
            continue;
        c->node_of.at[node->term] = (NodeId)id;
        if (node->head < HEAD_VARIABLE)
            index_add(&c->all_nodes, c->bank, node->term, id);
        if (c->sites.at[id].above.len)
            index_add(&c->left_nodes, c->bank, node->term, id);
    }
    for (uint32_t id = 1; id < c->arrows.len; id++)
        if (c->arrows.at[id].places && !c->arrows.at[id].goal)
            index_add(&c->left_sides, c->bank, c->arrows.at[id].lhs, id);
}

void collect(Completion *c) {
    worklist_purge(c);
    if (bank_size(c->bank) < c->compact_at + FIRST_COMPACTION)
        return;
    compact_bank(c);
    rebuild_indexes(c);
    c->compact_at = 2 * bank_size(c->bank);
}
