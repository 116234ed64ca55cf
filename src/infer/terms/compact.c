/* Garbage collection for the graph's bank. Nodes are deleted as soon as they are unreachable, but
 * their terms and their branches of the indexes stay behind. Whenever the bank has doubled, the
 * terms in use are copied to a new one and the indexes are built again. */
#include "infer/terms/store.h"

#include "term/walk.h"

enum {
    LEAST_GROWTH = 1 << 16 /* in terms, between two collections */
};

typedef VEC(Term *) TermReferences;

static void add_reference(Pool *pool, TermReferences *references, Term *term) {
    if (*term)
        vec_push(pool, *references, term);
}

static TermReferences find_references(EquationStore *store) {
    TermReferences references = {0};
    vec_each(node, store->nodes->graph->nodes)
        add_reference(store->pool, &references, &node->term);
    vec_each(edge, store->nodes->graph->edges) {
        add_reference(store->pool, &references, &edge->from_renaming);
        add_reference(store->pool, &references, &edge->to_renaming);
    }
    vec_each(equation, store->equations) {
        add_reference(store->pool, &references, &equation->sides.lhs);
        add_reference(store->pool, &references, &equation->sides.rhs);
    }
    vec_each(left, store->left_sides->of_rule)
        add_reference(store->pool, &references, &left->term);
    return references;
}

/* Nothing changes until the copy is whole, so a fault leaves the equations readable. */
static void copy_bank(EquationStore *store) {
    TermReferences references = find_references(store);
    Bank *copy = bank_new(store->pool);
    Term *terms = pool_alloc(store->pool, references.len, sizeof(Term));
    for (uint32_t i = 0; i < references.len; i++)
        terms[i] = *references.at[i];
    terms_import(copy, store->bank, terms, references.len);
    for (uint32_t i = 0; i < references.len; i++)
        *references.at[i] = terms[i];
    bank_replace(store->bank, copy);
    pool_release(store->pool, terms);
    vec_free(store->pool, references);
}

static void rebuild_indexes(NodeTable *nodes, LeftSides *sides) {
    nodes->node_of.len = 0;
    vec_resize(nodes->pool, nodes->node_of, bank_size(nodes->bank));
    index_clear(&nodes->index);
    index_clear(&sides->node_index);
    index_clear(&sides->rule_index);
    for (NodeId id = 1; id < nodes->graph->nodes.len; id++) {
        const Node *node = graph_node(nodes->graph, id);
        if (!node->serial)
            continue;
        nodes->node_of.at[node->term] = id;
        if (node->head < HEAD_VARIABLE)
            index_add(&nodes->index, nodes->bank, node->term, id);
        if (node_info(sides, id)->occurrences.len)
            index_add(&sides->node_index, nodes->bank, node->term, id);
    }
    for (RuleId rule = 1; rule < sides->of_rule.len; rule++)
        if (left_side(sides, rule)->positions && !left_side(sides, rule)->goal)
            index_add(&sides->rule_index, nodes->bank, left_side(sides, rule)->term, rule);
}

void equations_compact(EquationStore *store) {
    if (bank_size(store->bank) < store->compact_at + LEAST_GROWTH)
        return;
    copy_bank(store);
    rebuild_indexes(store->nodes, store->left_sides);
    store->compact_at = 2 * bank_size(store->bank);
}
