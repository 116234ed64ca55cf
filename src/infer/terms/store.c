#include "infer/terms/store.h"

#include "term/walk.h"

#include <assert.h>

/* The O edge runs beside the R edge, with the same ends and renamings. */
static void renew_o_edge(EquationStore *store, GraphEquation *equation) {
    if (equation->o_edge)
        nodes_remove_edge(store->nodes, equation->o_edge);
    equation->o_edge = NO_EDGE;
    if (equation->state == EQUATION_ORIENTED) {
        Edge edge = *graph_edge(store->nodes->graph, equation->r_edge);
        edge.kind = EDGE_ORIENTATION;
        equation->o_edge = graph_add_edge(store->nodes->graph, edge);
    }
}

/* The old edge goes last, so that the nodes which both edges need stay as they are. */
void equation_set_sides(EquationStore *store, EquationId id, Pair sides, LemmaId lemma) {
    GraphEquation *equation = equation_at(store, id);
    EdgeId old = equation->r_edge;
    sides = pair_canonical(store->bank, sides);
    if (old && pair_equal(sides, equation->sides))
        return;
    Edge edge = {.kind = EDGE_REWRITE};
    edge.from = nodes_intern(store->nodes, sides.lhs, &edge.from_renaming);
    edge.to = nodes_intern(store->nodes, sides.rhs, &edge.to_renaming);
    equation->r_edge = graph_add_edge(store->nodes->graph, edge);
    equation->sides = sides;
    equation->lemma = lemma;
    vec_resize(store->pool, store->of_edge, store->nodes->graph->edges.len);
    store->of_edge.at[equation->r_edge] = id;
    renew_o_edge(store, equation);
    if (old)
        nodes_remove_edge(store->nodes, old);
}

EquationId equation_add(EquationStore *store, Pair sides, Sort sort, LemmaId lemma,
                        uint64_t number) {
    EquationId id = (EquationId)store->equations.len;
    GraphEquation equation = {
        .sides = sides, .state = EQUATION_WAITING, .lemma = lemma, .sort = sort, .number = number};
    vec_push(store->pool, store->equations, equation);
    store->count[EQUATION_WAITING]++;
    equation_set_sides(store, id, sides, lemma);
    return id;
}

RuleId equation_add_rule(EquationStore *store, EquationId id, bool reversed) {
    GraphEquation *equation = equation_at(store, id);
    bool unoriented = equation->state == EQUATION_UNORIENTED;
    assert(!equation->rules[reversed]);
    assert(unoriented || (equation->state == EQUATION_ORIENTED && !reversed));
    Pair sides = reversed ? pair_reversed(equation->sides) : equation->sides;
    RuleId rule = rules_add_sorted(store->rules, store->bank, sides, equation->sort, unoriented,
                                   equation->lemma);
    assert(rule == store->of_rule.len && rule == store->left_sides->of_rule.len);
    const Edge *edge = graph_edge(store->nodes->graph, equation->r_edge);
    uint32_t variables = rule_at(store, rule)->right.variables;
    LeftSide left = {.term = sides.lhs,
                     .root = reversed ? edge->to : edge->from,
                     .goal = term_symbol(store->bank, sides.lhs) == store->goal,
                     .program = program_new(store->pool, store->bank, sides.lhs, variables)};
    vec_push(store->pool, store->left_sides->of_rule, left);
    vec_push(store->pool, store->of_rule, id);
    return equation->rules[reversed] = rule;
}

void equation_set_state(EquationStore *store, EquationId id, EquationState state) {
    GraphEquation *equation = equation_at(store, id);
    assert(equation->state != EQUATION_DELETED && equation->state != state);
    store->count[equation->state]--;
    store->count[state]++;
    equation->state = state;
    for (uint32_t i = 0; i < 2 && equation->rules[i]; i++) {
        RuleId rule = equation->rules[i];
        rules_remove(store->rules, store->bank, rule, left_side(store->left_sides, rule)->term);
        left_sides_remove(store->left_sides, rule);
        store->of_rule.at[rule] = NO_EQUATION; /* This makes orphans of its derived edges. */
        equation->rules[i] = NO_RULE;
    }
    renew_o_edge(store, equation);
}

void equation_delete(EquationStore *store, EquationId id) {
    equation_set_state(store, id, EQUATION_DELETED);
    nodes_remove_edge(store->nodes, equation_at(store, id)->r_edge);
    *equation_at(store, id) = (GraphEquation){0};
}

/* The R edges and O edges from a node come before its S edges. */
static EquationId find_directed(const EquationStore *store, Pair sides, EquationState state) {
    const Graph *graph = store->nodes->graph;
    sides = pair_canonical(store->bank, sides);
    EdgeId edge = graph_node(graph, nodes_find(store->nodes, sides.lhs))->out;
    for (; edge && graph_edge(graph, edge)->kind != EDGE_SUBTERM;
         edge = graph_edge(graph, edge)->next_out) {
        bool rewrite = graph_edge(graph, edge)->kind == EDGE_REWRITE;
        EquationId id = rewrite ? store->of_edge.at[edge] : NO_EQUATION;
        task_tick(store->pool->task);
        if (equation_at(store, id)->state == state &&
            pair_equal(equation_at(store, id)->sides, sides))
            return id;
    }
    return NO_EQUATION;
}

EquationId equation_find(const EquationStore *store, Pair sides, EquationState state) {
    EquationId id = find_directed(store, sides, state);
    if (id || state == EQUATION_ORIENTED)
        return id;
    return find_directed(store, pair_reversed(sides), state);
}

void equations_gather(const EquationStore *store, Problem *problem, Outcome *outcome) {
    outcome->rules.len = outcome->equations.len = 0;
    import_begin(problem->bank, store->bank);
    vec_each(equation, store->equations) {
        ProvedEquation proved = {.sides =
                                     import_next_pair(problem->bank, store->bank, equation->sides),
                                 .lemma = equation->lemma,
                                 .sort = equation->sort};
        if (equation->state == EQUATION_ORIENTED)
            vec_push(problem->pool, outcome->rules, proved);
        else if (equation->state != EQUATION_DELETED)
            vec_push(problem->pool, outcome->equations, proved);
    }
}
