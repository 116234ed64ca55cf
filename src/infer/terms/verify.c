/* The invariants that hold between two steps. Tests check them after every step, and builds with
 * assertions at the end of every run. */
#include "infer/terms/loop.h"

/* Whether a node under a renaming denotes the term. */
static bool denotes(const Graph *graph, NodeId node, Renaming renaming, Term term) {
    return renaming_apply(graph->bank, renaming, graph_node(graph, node)->term) == term;
}

/* The S edges were added from left to right, and a node's list has the newest first. */
static bool has_its_arguments(const Graph *graph, const Node *node) {
    uint32_t left = term_arity(graph->bank, node->term);
    for (EdgeId id = node->out; id; id = graph_edge(graph, id)->next_out) {
        const Edge *edge = graph_edge(graph, id);
        if (edge->kind == EDGE_SUBTERM &&
            (!left || edge->index != --left ||
             !denotes(graph, edge->to, edge->to_renaming, term_arg(graph->bank, node->term, left))))
            return false;
    }
    return !left;
}

static const char *verify_node(NodeTable *nodes, LeftSides *sides, Unifier *unifier, NodeId id) {
    const Node *node = graph_node(nodes->graph, id);
    const NodeInfo *info = node_info(sides, id);
    Renaming renaming = NO_TERM;
    if (!node->serial)
        return info->occurrences.len ? "a left side has lost one of its nodes" : NULL;
    if (nodes_representative(nodes, node->term, &renaming) != node->term ||
        nodes_find(nodes, node->term) != id)
        return "a node is not the only one for its term up to renaming";
    if (nodes_unreachable(nodes, id))
        return "an unreachable node was not collected";
    if (!has_its_arguments(nodes->graph, node))
        return "an S edge does not lead to its argument";
    if (index_has(&nodes->index, id) != (node->head < HEAD_VARIABLE) ||
        index_has(&sides->node_index, id) != (info->occurrences.len > 0))
        return "an index is out of date";
    vec_each(at, info->occurrences) {
        const LeftPosition *positions = left_side(sides, at->rule)->positions;
        if (!positions || positions[at->position].node != id ||
            positions[at->position].slot != at - info->occurrences.at)
            return "a node lists a left side that it is not in";
    }
    vec_each(inner, info->u_edges) {
        Term lhs = left_side(sides, *inner)->term;
        if (lhs && !unify_first(unifier, nodes->bank, node->term, 0, lhs, 1))
            return "the ends of a U edge do not unify";
    }
    return NULL;
}

static const char *verify_oriented(Completion *c, Pair sides) {
    PairBuilder *builder = c->builder;
    if (!c->orienter.orient && term_symbol(c->store.bank, sides.lhs) != c->store.goal &&
        !order_greater(c->store.comparator, sides.lhs, sides.rhs))
        return "an O edge goes against the order";
    pair_builder_clear(builder);
    sides = pair_import(builder->bank, c->store.bank, sides);
    if (rewriter_reducible(builder->rewriter, sides.rhs))
        return "a right side is reducible";
    for (uint32_t i = 0; i < term_arity(builder->bank, sides.lhs); i++)
        if (rewriter_reducible(builder->rewriter, term_arg(builder->bank, sides.lhs, i)))
            return "a left side is reducible";
    return NULL;
}

static const char *verify_equation(Completion *c, EquationId id) {
    const GraphEquation *equation = equation_at(&c->store, id);
    const Edge *edge = graph_edge(c->nodes.graph, equation->r_edge);
    if (c->store.of_edge.at[equation->r_edge] != id ||
        !denotes(c->nodes.graph, edge->from, edge->from_renaming, equation->sides.lhs) ||
        !denotes(c->nodes.graph, edge->to, edge->to_renaming, equation->sides.rhs))
        return "an R edge does not denote its equation";
    if ((equation->state == EQUATION_ORIENTED) != (equation->o_edge != NO_EDGE))
        return "a rule lacks its O edge, or an equation has one";
    return equation->state == EQUATION_ORIENTED ? verify_oriented(c, equation->sides) : NULL;
}

static bool every_rule_overlaps_or_waits(const Completion *c) {
    uint32_t waiting = 0;
    vec_each(left, c->left_sides.of_rule)
        waiting += left->term && !left->positions;
    vec_each(item, c->worklist.delayed)
        waiting -= rule_exists(&c->store, (RuleId)item->value);
    return waiting == c->store.collapse_count || c->verdict; /* x = y never overlaps */
}

const char *completion_verify(Completion *c) {
    const char *broken = graph_check(c->nodes.graph);
    if (!broken && !every_rule_overlaps_or_waits(c))
        broken = "a rule has no overlaps and does not wait for them";
    for (NodeId id = 1; !broken && id < c->nodes.graph->nodes.len; id++)
        broken = verify_node(&c->nodes, &c->left_sides, c->builder->unifier, id);
    for (EquationId id = 1; !broken && id < c->store.equations.len; id++)
        if (equation_at(&c->store, id)->state != EQUATION_DELETED)
            broken = verify_equation(c, id);
    return broken;
}
