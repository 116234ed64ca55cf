/* The main loop. It unfolds the next term of the graph or fires the next pattern, whichever takes
 * fewer inferences to derive. */
#include "infer/basic/state.h"

#include "term/walk.h"

/* A cycle denotes terms without end, so unfolding stops after this many tries in a row. */
enum {
    MOST_UNFOLDINGS = 1000
};

static bool same_edge(const Edge *a, const Edge *b) {
    return a->kind == b->kind && a->to == b->to && a->index == b->index &&
           a->constraint == b->constraint && a->from_renaming == b->from_renaming &&
           a->to_renaming == b->to_renaming;
}

static bool leaves_node(const Graph *graph, const Edge *edge) {
    for (EdgeId id = graph_node(graph, edge->from)->out; id; id = graph_edge(graph, id)->next_out)
        if (same_edge(graph_edge(graph, id), edge))
            return true;
    return false;
}

static bool has_edge(const Graph *graph, const Edge *edge) {
    Edge turned = {.kind = EDGE_REWRITE,
                   .from = edge->to,
                   .to = edge->from,
                   .constraint = edge->constraint,
                   .from_renaming = edge->to_renaming,
                   .to_renaming = edge->from_renaming};
    return leaves_node(graph, edge) || (edge->kind == EDGE_REWRITE && leaves_node(graph, &turned));
}

static void fire(Basic *basic, Firing firing, NewEdge derived, uint32_t cost) {
    Stats *stats = &basic->outcome->stats;
    Observer *observer = basic->settings->observer;
    engine_step(basic->pool->task, basic->settings, stats);
    EdgeHistory history = {
        .own = derived.own, .cost = cost, .number = basic->input.len + (uint32_t)stats->steps};
    history.sort = basic->labelled->histories.at[basic->halves.at[firing.from].edge].sort;
    if (basic->settings->proof)
        history.lemma = basic_explain(basic, firing);
    basic_unification(basic, firing);
    Inference inference = {0};
    if (observer)
        inference = basic_inference(basic, firing, &derived.edge, history.number);
    observe_before(observer, &inference);
    EdgeId edge = labelled_add(basic->labelled, derived.edge, history);
    ++*(derived.edge.kind == EDGE_SUBTERM ? &stats->sur : &stats->rur);
    observe_after(observer, &inference);
    unfolder_add(basic->unfolder, edge);
    basic_notice(basic, true);
}

static void unfold_next(Basic *basic, bool overlap) {
    unfolder_advance(basic->unfolder);
    basic_notice(basic, overlap);
}

static bool unfolding_is_cheaper(const Basic *basic) {
    return !unfolder_done(basic->unfolder) &&
           (!basic->worklist.len || unfolder_cost(basic->unfolder) < basic_next_cost(basic));
}

/* Whether the graph became saturated: every term is unfolded, and no pattern adds an edge. */
static bool saturate(Basic *basic) {
    uint64_t limit = basic->settings->max_steps ? basic->settings->max_steps : BASIC_DEFAULT_STEPS;
    for (uint32_t tries = 0;;) {
        for (; tries < MOST_UNFOLDINGS && unfolding_is_cheaper(basic); tries++)
            unfold_next(basic, true);
        if (!basic->worklist.len)
            return unfolder_done(basic->unfolder);
        uint32_t cost = basic_next_cost(basic);
        Firing firing;
        if (!basic_select(basic, &firing))
            continue;
        NewEdge derived = basic_derive(basic, firing);
        if (has_edge(basic->labelled->graph, &derived.edge))
            continue;
        if (basic->outcome->stats.steps >= limit)
            return false;
        fire(basic, firing, derived, cost);
        tries = 0;
    }
}

static void list_equations(Basic *basic) {
    Problem *problem = basic->problem;
    Bank *bank = basic->labelled->bank;
    Unfolder *unfolder = unfolder_new(basic->labelled, false);
    for (uint32_t listed = 0; listed < basic->wanted && !unfolder_done(unfolder);) {
        uint32_t known = unfolder->terms.len;
        unfolder_advance(unfolder);
        if (unfolder->terms.len == known || !vec_last(unfolder->terms).rewrite)
            continue;
        ConstrainedTerm constrained = vec_last(unfolder->terms);
        Pair spelt = {constrained.term, constrained.constraint};
        spelt = constrained.constraint ? pair_canonical(bank, spelt)
                                       : (Pair){term_canonical(bank, constrained.term), NO_TERM};
        Term solved = term_canonical(bank, constrained.solved);
        Unfolded equation = {.sides =
                                 pair_import(problem->bank, bank, term_sides(bank, spelt.lhs))};
        equation.constraint = term_import(problem->bank, bank, spelt.rhs);
        equation.solved = pair_import(problem->bank, bank, term_sides(bank, solved));
        vec_push(problem->pool, *basic->unfolded, equation);
        listed++;
    }
}

static void run(void *state) {
    Basic *basic = state;
    basic_load(basic);
    basic->outcome->stats.nodes = basic->labelled->graph->node_count;
    basic->unfolder = unfolder_new(basic->labelled, basic->settings->proof != NULL);
    while (!unfolder_done(basic->unfolder))
        unfold_next(basic, true);
    basic->started = true;
    basic_show(basic, INFERENCE_START);

    bool saturated = saturate(basic);
    for (uint32_t tries = 0; tries < MOST_UNFOLDINGS && !unfolder_done(basic->unfolder); tries++)
        unfold_next(basic, false);
    if (basic->wanted)
        list_equations(basic);
    if (basic_conclude(basic))
        basic->outcome->status = STATUS_CONVERGENT;
    else if (saturated)
        basic->outcome->status = basic->equations.len ? STATUS_FAILED : STATUS_UNKNOWN;
    else
        task_fail(basic->pool->task, FAULT_STEPS, "the step limit was reached");
}

static void gather(void *state) {
    Basic *basic = state;
    Problem *problem = basic->problem;
    if (!basic->labelled)
        return;
    const Bank *bank = basic->labelled->bank;
    basic->outcome->rules = proved_import(problem->pool, problem->bank, bank, &basic->rules);
    basic->outcome->equations =
        proved_import(problem->pool, problem->bank, bank, &basic->equations);
    basic->outcome->stats.rules = basic->rules.len;
    if (basic->started)
        basic_show(basic, INFERENCE_END);
}

void complete_basic_unfolding(Problem *problem, const Settings *settings, Outcome *outcome,
                              uint32_t count, Unfoldings *unfolded) {
    Pool *pool = pool_child(problem->pool);
    Basic basic = {.pool = pool,
                   .problem = problem,
                   .settings = settings,
                   .outcome = outcome,
                   .wanted = count,
                   .unfolded = unfolded};
    engine_guard(pool, run, gather, &basic, outcome);
}

void complete_basic(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_basic_unfolding(problem, settings, outcome, 0, NULL);
}
