/* Garbage collection for the graph's bank. Nodes are deleted as soon as they are unreachable, but
 * their terms and their branches of the indexes stay behind. Whenever the bank has doubled, the
 * terms in use are copied to a new one and the indexes are built again. */
#include "infer/terms/store.h"

#include "term/walk.h"

enum {
    LEAST_GROWTH = 1 << 16 /* in terms, between two collections */
};

/* Copies one term that is in use. Once all have been, `switch_over` gives it the id of its copy,
 * which the import has left as its mark. */
static void carry(const EquationStore *store, Bank *copy, Term *term, bool switch_over) {
    if (!switch_over)
        import_next(copy, store->bank, *term);
    else if (*term)
        *term = (Term)marks_get(&copy->marks, *term);
}

static void carry_all(EquationStore *store, Bank *copy, bool switch_over) {
    vec_each(node, store->nodes->graph->nodes)
        carry(store, copy, &node->term, switch_over);
    vec_each(edge, store->nodes->graph->edges) {
        carry(store, copy, &edge->from_renaming, switch_over);
        carry(store, copy, &edge->to_renaming, switch_over);
    }
    vec_each(equation, store->equations) {
        carry(store, copy, &equation->sides.lhs, switch_over);
        carry(store, copy, &equation->sides.rhs, switch_over);
    }
    vec_each(left, store->left_sides->of_rule)
        carry(store, copy, &left->term, switch_over);
}

/* Nothing changes until the copy is whole, so a fault leaves the equations readable. */
static void copy_bank(EquationStore *store) {
    Bank *copy = bank_new(store->pool);
    import_begin(copy, store->bank);
    carry_all(store, copy, false);
    carry_all(store, copy, true);
    bank_replace(store->bank, copy);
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
