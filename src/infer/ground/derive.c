/* Records why each edge holds.
 *
 * One move changes the terms of all the nodes above it, so lemmas about those terms would soon be
 * out of date. They speak instead of each node's origin, the input term that it denoted at first.
 * The lemma of an R edge equates the origins of its ends. That of an S edge equates an argument of
 * the parent's origin with the child's origin, and is NO_LEMMA while these are one term. */
#include "infer/ground/state.h"
#include "rewrite/position.h"

struct GroundDerivation {
    Proof *proof;
    Term *origins;    /* by node */
    LemmaId *by_edge; /* for the S and R edges */
    LemmaId *by_node; /* the origin equals the final term */
    bool *explained;  /* by node: by_node is set */
    Term start, end;  /* of the chain under way */
    Steps steps;
};
typedef struct GroundDerivation GroundDerivation;

static void begin(GroundDerivation *derivation, Term start) {
    derivation->start = derivation->end = start;
    derivation->steps.len = 0;
}

static void step(Ground *ground, Term to, LemmaId by) {
    GroundDerivation *derivation = ground->derivation;
    if (to != derivation->end)
        vec_push(ground->pool, derivation->steps, (Step){to, by});
    derivation->end = to;
}

static void step_below(Ground *ground, uint32_t index, Term to, LemmaId by) {
    GroundDerivation *derivation = ground->derivation;
    Bank *bank = ground->problem->bank;
    if (term_arg(bank, derivation->end, index) == to)
        return;
    task_spend(ground->pool->task, term_arity(bank, derivation->end));
    step(ground, term_with_argument(bank, derivation->end, index, to), by);
}

/* The lemma of the chain, which is one that exists if that says the same. */
static LemmaId conclude(GroundDerivation *derivation) {
    if (derivation->start == derivation->end)
        return NO_LEMMA;
    LemmaId last = vec_last(derivation->steps).by;
    Pair known = proof_lemma(derivation->proof, last)->sides;
    Pair sides = {derivation->start, derivation->end};
    if (pair_equal(known, sides) || pair_equal(known, pair_reversed(sides)))
        return last;
    return proof_chain(derivation->proof, derivation->start, derivation->steps.at,
                       derivation->steps.len);
}

void derive_input(Ground *ground) {
    if (!ground->settings->proof)
        return;
    const Graph *graph = ground->graph;
    Pool *pool = ground->pool;
    GroundDerivation *derivation = pool_new(pool, GroundDerivation);
    *derivation = (GroundDerivation){.proof = ground->settings->proof,
                                     .origins = pool_array(pool, Term, graph->nodes.len),
                                     .by_edge = pool_array(pool, LemmaId, graph->edges.len),
                                     .by_node = pool_array(pool, LemmaId, graph->nodes.len),
                                     .explained = pool_array(pool, bool, graph->nodes.len)};
    for (uint32_t node = 1; node < graph->nodes.len; node++)
        derivation->origins[node] = graph->nodes.at[node].term;
    LemmaId *lemma = &derivation->by_edge[ground->first_equation];
    vec_each(equation, ground->problem->equations)
        *lemma++ = proof_axiom(derivation->proof, equation->sides);
    ground->derivation = derivation;
}

LemmaId derive_edge(const Ground *ground, EdgeId edge) {
    return ground->derivation ? ground->derivation->by_edge[edge] : NO_LEMMA;
}

void derive_move(Ground *ground, EdgeId edge, NodeId node, NodeId target, LemmaId lemma) {
    GroundDerivation *derivation = ground->derivation;
    if (!derivation)
        return;
    Term fixed = derivation->origins[ground_across(ground, edge, node)];
    const Edge *moving = graph_edge(ground->graph, edge);
    begin(derivation, moving->kind == EDGE_SUBTERM
                          ? term_arg(ground->problem->bank, fixed, moving->index)
                          : fixed);
    step(ground, derivation->origins[node], derivation->by_edge[edge]);
    step(ground, derivation->origins[target], lemma);
    derivation->by_edge[edge] = conclude(derivation);
}

static void step_to_child(Ground *ground, NodeId node, uint32_t index) {
    step_below(ground, index, ground->derivation->origins[ground_arg(ground, node, index)],
               derive_edge(ground, ground_arg_edge(ground, node, index)));
}

LemmaId derive_congruence(Ground *ground, NodeId first, NodeId second) {
    GroundDerivation *derivation = ground->derivation;
    if (!derivation)
        return NO_LEMMA;
    const Bank *bank = ground->problem->bank;
    begin(derivation, derivation->origins[first]);
    for (uint32_t i = 0; i < ground_node(ground, first)->arity; i++) {
        Term wanted = term_arg(bank, derivation->origins[second], i);
        if (wanted == term_arg(bank, derivation->start, i))
            continue;
        step_to_child(ground, first, i);
        step_below(ground, i, wanted, derive_edge(ground, ground_arg_edge(ground, second, i)));
    }
    return conclude(derivation);
}

/* The node's term is up to date and its children are explained. */
static void explain_one(Ground *ground, NodeId node) {
    GroundDerivation *derivation = ground->derivation;
    begin(derivation, derivation->origins[node]);
    for (uint32_t i = 0; i < ground_node(ground, node)->arity; i++) {
        NodeId child = ground_arg(ground, node, i);
        Term wanted = graph_node(ground->graph, child)->term;
        if (wanted == term_arg(ground->problem->bank, derivation->start, i))
            continue;
        step_to_child(ground, node, i);
        step_below(ground, i, wanted, derivation->by_node[child]);
    }
    derivation->by_node[node] = conclude(derivation);
    derivation->explained[node] = true;
}

static bool is_explained(const Ground *ground, NodeId node) {
    return ground->derivation->explained[node];
}

LemmaId derive_equation(Ground *ground, EdgeId edge) {
    GroundDerivation *derivation = ground->derivation;
    if (!derivation)
        return NO_LEMMA;
    NodeId from = graph_edge(ground->graph, edge)->from;
    NodeId to = graph_edge(ground->graph, edge)->to;
    Pair sides = ground_sides(ground, edge);
    ground_visit(ground, from, is_explained, explain_one);
    ground_visit(ground, to, is_explained, explain_one);
    begin(derivation, sides.lhs);
    step(ground, derivation->origins[from], derivation->by_node[from]);
    step(ground, derivation->origins[to], derivation->by_edge[edge]);
    step(ground, sides.rhs, derivation->by_node[to]);
    return conclude(derivation);
}
