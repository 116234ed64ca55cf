/* The invariants that hold between two steps, for tests and debug builds. */
#include "infer/terms/state.h"

/* Whether a node under a renaming denotes the term. */
static bool denotes(Completion *c, NodeId node, Renaming renaming, Term term) {
    return renaming_apply(c->bank, renaming, graph_node(c->graph, node)->term) == term;
}

/* The S edges were added from left to right, and a node's list has the newest first. */
static bool has_its_arguments(Completion *c, const Node *node) {
    uint32_t left = term_arity(c->bank, node->term);
    for (EdgeId id = node->out; id; id = graph_edge(c->graph, id)->next_out) {
        const Edge *edge = graph_edge(c->graph, id);
        if (edge->kind == EDGE_SUBTERM &&
            (!left || edge->index != --left ||
             !denotes(c, edge->to, edge->to_renaming, term_arg(c->bank, node->term, left))))
            return false;
    }
    return !left;
}

static const char *verify_node(Completion *c, NodeId id) {
    const Node *node = graph_node(c->graph, id);
    const Site *site = &c->sites.at[id];
    Renaming renaming = NO_TERM;
    if (node_term(c, node->term, &renaming) != node->term || node_find(c, node->term) != id)
        return "a node is not the only one for its term up to renaming";
    if (!node->in && (!node->out || graph_edge(c->graph, node->out)->kind == EDGE_SUBTERM))
        return "an unreachable node was not collected";
    if (!has_its_arguments(c, node))
        return "an S edge does not lead to its argument";
    if (index_has(&c->all_nodes, id) != (node->head < HEAD_VARIABLE) ||
        index_has(&c->left_nodes, id) != (site->above.len > 0))
        return "an index is out of date";
    for (uint32_t slot = 0; slot < site->above.len; slot++) {
        const Arrow *arrow = arrow_at(c, site->above.at[slot].arrow);
        uint32_t op = site->above.at[slot].op;
        if (!arrow->law || arrow->places[op].node != id || arrow->places[op].slot != slot)
            return "a node lists a left side that it is not in";
    }
    vec_each(inner, site->unifies) {
        unifier_begin(c->reader->unifier, c->bank);
        Term lhs = arrow_at(c, *inner)->lhs;
        if (lhs && !unify(c->reader->unifier, node->term, 0, lhs, 1))
            return "the ends of a U edge do not unify";
    }
    return NULL;
}

static const char *verify_rule(Completion *c, const Law *law) {
    Reader *reader = c->reader;
    if (!c->orienter.orient && term_symbol(c->bank, law->sides.lhs) != c->goal &&
        !order_greater(c->comparator, law->sides.lhs, law->sides.rhs))
        return "an O edge goes against the order";
    reader_refresh(reader, true);
    Pair sides = pair_import(reader->bank, c->bank, law->sides);
    if (rewriter_reducible(reader->rewriter, sides.rhs))
        return "a right side is reducible";
    for (uint32_t i = 0; i < term_arity(reader->bank, sides.lhs); i++)
        if (rewriter_reducible(reader->rewriter, term_arg(reader->bank, sides.lhs, i)))
            return "a left side is reducible";
    return NULL;
}

static const char *verify_law(Completion *c, LawId id) {
    const Law *law = law_at(c, id);
    const Edge *edge = graph_edge(c->graph, law->rewrite);
    if (c->notes.at[law->rewrite].law != id ||
        !denotes(c, edge->from, edge->from_renaming, law->sides.lhs) ||
        !denotes(c, edge->to, edge->to_renaming, law->sides.rhs))
        return "an R edge does not denote its equation";
    if ((law->standing == LAW_RULE) != (law->orientation != NO_EDGE))
        return "a rule lacks its O edge, or an equation has one";
    return law->standing == LAW_RULE ? verify_rule(c, law) : NULL;
}

static bool every_arrow_overlaps_or_waits(const Completion *c) {
    uint32_t waiting = 0;
    vec_each(arrow, c->arrows)
        waiting += arrow->law && !arrow->places;
    vec_each(item, c->dormant)
        waiting -= arrow_at(c, (RuleId)item->value)->law != NO_LAW;
    return !waiting || c->verdict;
}

const char *completion_verify(Completion *c) {
    const char *broken = graph_check(c->graph);
    if (!broken && !every_arrow_overlaps_or_waits(c))
        broken = "an arrow has no overlaps and does not wait for them";
    for (uint32_t id = 1; !broken && id < c->graph->nodes.len; id++)
        if (c->graph->nodes.at[id].serial)
            broken = verify_node(c, (NodeId)id);
    for (uint32_t id = 1; !broken && id < c->laws.len; id++)
        if (c->laws.at[id].standing != LAW_GONE)
            broken = verify_law(c, (LawId)id);
    return broken;
}
