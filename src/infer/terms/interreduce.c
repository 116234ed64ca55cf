#include "infer/terms/interreduce.h"

#include <assert.h>

/* The value of a variable that only the rule's right side has, or NO_TERM. */
static Term least_value(const EquationStore *store, const Rule *rule, uint32_t variable) {
    if (rule->sorts)
        return term_import(store->bank, store->least_bank,
                           store->least_by_sort.at[rule->sorts[variable]]);
    return store->least == NO_SYMBOL ? NO_TERM : term_constant(store->bank, store->least);
}

/* Whether the rule rewrites the term at its root. */
static bool reduces(Interreducer *reducer, RuleId id, Term term) {
    const EquationStore *store = reducer->store;
    const Rule *rule = rule_at(store, id);
    Pair sides = rule_sides(store, id);
    if (!term_matches(&reducer->matcher, store->bank, sides.lhs, term))
        return false;
    if (!rule->guarded)
        return true;
    Terms *values = &reducer->matcher.values;
    vec_resize(reducer->pool, *values, rule->right.variables);
    for (uint32_t v = 0; v < values->len; v++) {
        if (!values->at[v])
            values->at[v] = least_value(store, rule, v);
        if (!values->at[v])
            return false;
    }
    Term reduct = term_substitute(store->bank, sides.rhs, values->at, values->len);
    return order_greater(store->comparator, term, reduct);
}

static void reach_node(Interreducer *reducer, NodeId node) {
    if (reducer->node_rounds.at[node] != reducer->round)
        vec_push(reducer->pool, reducer->pending, node);
    reducer->node_rounds.at[node] = reducer->round;
}

/* A waiting equation is left alone, since it will be normalised when it is selected. */
static void reach_equation(Interreducer *reducer, EdgeId edge) {
    if (graph_edge(reducer->store->nodes->graph, edge)->kind != EDGE_REWRITE)
        return;
    EquationId id = reducer->store->of_edge.at[edge];
    if (reducer->equation_rounds.at[id] != reducer->round &&
        equation_at(reducer->store, id)->state != EQUATION_WAITING)
        vec_push(reducer->pool, reducer->reached, id);
    reducer->equation_rounds.at[id] = reducer->round;
}

/* Reaches the unoriented equations that have this node as a side and are instances of the rule. */
static void reach_subsumed(Interreducer *reducer, RuleId rule, NodeId node) {
    const EquationStore *store = reducer->store;
    const GraphEquation *general = equation_of_rule(store, rule);
    vec_each(at, node_info(store->left_sides, node)->occurrences) {
        const GraphEquation *other = equation_of_rule(store, at->rule);
        if (!is_root(left_side(store->left_sides, at->rule), at->position) ||
            other->state != EQUATION_UNORIENTED)
            continue;
        Pair special = rule_sides(store, at->rule);
        if (general->rules[1] == rule)
            special = pair_reversed(special);
        if (pair_matches(&reducer->matcher, store->bank, general->sides, special))
            reach_equation(reducer, other->r_edge);
    }
}

/* Reaches all nodes and equations above a redex of the rule, but for the rule's own equation. */
static void reach_reducible(Interreducer *reducer, RuleId rule) {
    const EquationStore *store = reducer->store;
    const Graph *graph = store->nodes->graph;
    reducer->round++;
    reducer->reached.len = 0;
    vec_resize(reducer->pool, reducer->node_rounds, graph->nodes.len);
    vec_resize(reducer->pool, reducer->equation_rounds, store->equations.len);
    reducer->equation_rounds.at[store->of_rule.at[rule]] = reducer->round;
    index_instances(&store->nodes->index, store->bank, rule_sides(store, rule).lhs,
                    &reducer->candidates);
    vec_each(node, reducer->candidates) {
        if (reduces(reducer, rule, graph_node(graph, (NodeId)*node)->term))
            reach_node(reducer, (NodeId)*node);
        else if (rule_at(store, rule)->guarded)
            reach_subsumed(reducer, rule, (NodeId)*node);
    }
    while (reducer->pending.len) {
        const Node *node = graph_node(graph, vec_pop(reducer->pending));
        for (EdgeId edge = node->out; edge; edge = graph_edge(graph, edge)->next_out)
            reach_equation(reducer, edge);
        for (EdgeId edge = node->in; edge; edge = graph_edge(graph, edge)->next_in) {
            task_tick(reducer->pool->task);
            if (graph_edge(graph, edge)->kind == EDGE_SUBTERM)
                reach_node(reducer, graph_edge(graph, edge)->from);
            else
                reach_equation(reducer, edge);
        }
    }
}

static void collapse(Interreducer *reducer, EquationId id, RuleId by) {
    display_before_reduction(reducer->display, INFERENCE_COLLAPSE, id, by);
    equation_set_state(reducer->store, id, EQUATION_WAITING);
    display_after(reducer->display, display_equation(reducer->display, id));
}

/* A collapsed equation waits with the weight of its normal form. A goal is selected at once, and so
 * is an equation that only needs to be deleted. */
static void requeue(Interreducer *reducer, EquationId id) {
    const EquationStore *store = reducer->store;
    PairBuilder *builder = reducer->builder;
    Pair sides = pair_import(builder->bank, store->bank, equation_at(store, id)->sides);
    bool goal = term_symbol(builder->bank, sides.lhs) == store->goal;
    uint32_t weight = goal ? 0 : pair_weigh(builder, rewriter_simplify(builder->rewriter, sides));
    worklist_add_equation(reducer->worklist, id, weight == REDUNDANT ? 0 : weight);
}

/* The rule keeps its id, and so its U edges and derived edges. */
static void compose(Interreducer *reducer, EquationId id, RuleId by) {
    EquationStore *store = reducer->store;
    PairBuilder *builder = reducer->builder;
    const GraphEquation *equation = equation_at(store, id);
    LemmaId lemma = NO_LEMMA;
    Term rhs = reducer->recorder->proof
                   ? record_equation(reducer->recorder, equation, &lemma).rhs
                   : rewriter_normalize(builder->rewriter, term_import(builder->bank, store->bank,
                                                                       equation->sides.rhs));
    Pair sides = {equation->sides.lhs, term_import(store->bank, builder->bank, rhs)};
    display_before_reduction(reducer->display, INFERENCE_COMPOSE, id, by);
    equation_set_sides(store, id, sides, lemma);
    assert(pair_equal(equation->sides, sides));
    rules_compose(store->rules, store->bank, equation->rules[0], sides.rhs, equation->lemma);
    display_after(reducer->display, display_equation(reducer->display, id));
}

/* All collapsed rules go before anything is normalised, so that none of them is used for that. */
void interreduce(Interreducer *reducer, RuleId rule) {
    const EquationStore *store = reducer->store;
    reach_reducible(reducer, rule);
    vec_each(id, reducer->reached) {
        const GraphEquation *equation = equation_at(store, *id);
        NodeId left = graph_edge(store->nodes->graph, equation->r_edge)->from;
        if (equation->state != EQUATION_ORIENTED || reducer->node_rounds.at[left] == reducer->round)
            collapse(reducer, *id, rule);
    }
    vec_each(id, reducer->reached) {
        pair_builder_make_room(reducer->builder);
        if (equation_at(store, *id)->state == EQUATION_ORIENTED)
            compose(reducer, *id, rule);
        else
            requeue(reducer, *id);
    }
}

void interreduce_all(Interreducer *reducer, RuleId by) {
    const EquationStore *store = reducer->store;
    reducer->reached.len = 0;
    for (EquationId id = 1; id < store->equations.len; id++) {
        const GraphEquation *equation = equation_at(store, id);
        task_tick(reducer->pool->task);
        if (equation->rules[0] && !is_collapse(store, id)) {
            vec_push(reducer->pool, reducer->reached, id);
            collapse(reducer, id, by);
        }
    }
    pair_builder_clear(reducer->builder);
    vec_each(id, reducer->reached) {
        pair_builder_make_room(reducer->builder);
        requeue(reducer, *id);
    }
}
