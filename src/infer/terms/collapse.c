/* Interreduction. An index finds the nodes that a new arrow reduces, each once however many laws
 * share it, and the S edges lead up from there to the laws. */
#include "infer/terms/state.h"

static bool reduces(Completion *c, RuleId id, NodeId node) {
    const Arrow *arrow = arrow_at(c, id);
    Term term = graph_node(c->graph, node)->term;
    matcher_begin(&c->matcher);
    if (!match(&c->matcher, c->bank, arrow->lhs, c->bank, term))
        return false;
    const Rule *rule = rule_at(c, id);
    if (!rule->guarded)
        return true;
    if (rule->open && c->least == NO_SYMBOL)
        return false;
    Terms *values = &c->matcher.values;
    vec_resize(c->pool, *values, arrow->left.variables);
    vec_each(value, *values)
        if (!*value)
            *value = term_constant(c->bank, c->least);
    Pair sides = law_at(c, arrow->law)->sides;
    Term reduct =
        term_substitute(c->bank, arrow->flipped ? sides.lhs : sides.rhs, values->at, values->len);
    return order_greater(c->comparator, term, reduct);
}

static void reach_node(Completion *c, NodeId node) {
    if (c->sites.at[node].reached != c->round)
        vec_push(c->pool, c->nodes, node);
    c->sites.at[node].reached = c->round;
}

static void reach_law(Completion *c, EdgeId edge) {
    LawId id = c->notes.at[edge].law;
    Law *law = law_at(c, id);
    if (!id || law->reached == c->round || law->standing == LAW_WAITING)
        return;
    law->reached = c->round;
    vec_push(c->pool, c->reduced, id);
}

/* An unoriented law whose side is an instance of the new one's may be subsumed. */
static void reach_subsumed(Completion *c, RuleId id, NodeId node) {
    const Arrow *arrow = arrow_at(c, id);
    Pair general = law_at(c, arrow->law)->sides;
    vec_each(spot, c->sites.at[node].above) {
        const Arrow *other = arrow_at(c, spot->arrow);
        const Law *law = law_at(c, other->law);
        if (!is_root(other, spot->op) || law->standing != LAW_UNORIENTED)
            continue;
        Pair special = law->sides;
        if (other->flipped != arrow->flipped)
            special = (Pair){special.rhs, special.lhs};
        matcher_begin(&c->matcher);
        if (match(&c->matcher, c->bank, general.lhs, c->bank, special.lhs) &&
            match(&c->matcher, c->bank, general.rhs, c->bank, special.rhs))
            reach_law(c, law->rewrite);
    }
}

/* Lists in c->reduced the laws above a reducible node, and marks all nodes above one. */
static void find_reduced(Completion *c, RuleId id) {
    c->round++;
    c->nodes.len = c->reduced.len = 0;
    law_at(c, arrow_at(c, id)->law)->reached = c->round;
    index_instances(&c->all_nodes, c->bank, arrow_at(c, id)->lhs, &c->found);
    vec_each(node, c->found) {
        if (reduces(c, id, (NodeId)*node))
            reach_node(c, (NodeId)*node);
        else if (rule_at(c, id)->guarded)
            reach_subsumed(c, id, (NodeId)*node);
    }
    while (c->nodes.len) {
        const Node *node = graph_node(c->graph, vec_pop(c->nodes));
        for (EdgeId edge = node->out; edge; edge = graph_edge(c->graph, edge)->next_out)
            reach_law(c, edge);
        for (EdgeId edge = node->in; edge; edge = graph_edge(c->graph, edge)->next_in) {
            task_tick(c->pool->task);
            if (graph_edge(c->graph, edge)->kind == EDGE_SUBTERM)
                reach_node(c, graph_edge(c->graph, edge)->from);
            else
                reach_law(c, edge);
        }
    }
}

static Inference begin(Completion *c, InferenceKind kind, LawId law, RuleId by) {
    Inference inference = {.kind = kind, .premises = {mention_law(c, law), mention_arrow(c, by)}};
    inference.pattern[0] = graph_edge(c->graph, law_at(c, law)->rewrite)->serial;
    inference.pattern[1] = graph_edge(c->graph, law_at(c, arrow_at(c, by)->law)->rewrite)->serial;
    show_before(c, &inference);
    return inference;
}

static void collapse(Completion *c, LawId law, RuleId by) {
    Inference inference = begin(c, INFERENCE_COLLAPSE, law, by);
    law_set_standing(c, law, LAW_WAITING);
    inference.conclusion = mention_law(c, law);
    show_after(c, &inference);
}

/* A goal goes on at once, and so does a law that only needs to be deleted. */
static void requeue(Completion *c, LawId id) {
    Reader *reader = c->reader;
    Pair sides = pair_import(reader->bank, c->bank, law_at(c, id)->sides);
    bool goal = term_symbol(reader->bank, sides.lhs) == c->goal;
    uint32_t weight = goal ? 0 : weigh(reader, rewriter_simplify(reader->rewriter, sides));
    worklist_add_law(c, id, weight == JOINS ? 0 : weight);
}

/* The arrow keeps its id, and so its U edges and derived edges. */
static void compose(Completion *c, LawId id, RuleId by) {
    Reader *reader = c->reader;
    const Law *law = law_at(c, id);
    LemmaId lemma = NO_LEMMA;
    Term rhs = c->settings.proof
                   ? derive_law(c, law, &lemma).rhs
                   : rewriter_normalize(reader->rewriter,
                                        term_import(reader->bank, c->bank, law->sides.rhs));
    rhs = term_import(c->bank, reader->bank, rhs);
    Inference inference = begin(c, INFERENCE_COMPOSE, id, by);
    law_move(c, id, (Pair){law->sides.lhs, rhs}, lemma);
    rules_compose(c->rules, c->bank, law->arrows[0], rhs, law->lemma);
    inference.conclusion = mention_law(c, id);
    show_after(c, &inference);
}

void interreduce(Completion *c, RuleId id) {
    find_reduced(c, id);
    vec_each(reduced, c->reduced) {
        const Law *law = law_at(c, *reduced);
        NodeId left = graph_edge(c->graph, law->rewrite)->from;
        if (law->standing != LAW_RULE || c->sites.at[left].reached == c->round)
            collapse(c, *reduced, id);
    }
    vec_each(reduced, c->reduced) {
        reader_refresh(c->reader, false);
        if (law_at(c, *reduced)->standing == LAW_RULE)
            compose(c, *reduced, id);
        else
            requeue(c, *reduced);
    }
}
