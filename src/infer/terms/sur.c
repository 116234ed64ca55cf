/* SUR, an overlap below the root.
 *
 *        v3                       v3 - - - -
 *        | S                      | S       \ S, constraint c
 *        v1 --U-- v2 --R-- v4     v1        v4
 *
 * The new S edge is the critical pair for every equation above v3. It is stored as its readings,
 * one for each of them that does not join, and each names the edges that fired. */
#include "infer/terms/state.h"

void sur_fire(Completion *c, const Pattern *pattern, Result result) {
    Reading reading = {result.spot.arrow, pattern->inner, result.spot.op};
    const Place *v1 = &arrow_at(c, reading.outer)->places[reading.op];
    EdgeNote *subterm = &c->notes.at[v1->via];

    /* Otherwise the edge has been derived already, and is only read under one more R edge. */
    bool fires = subterm->fired != c->patterns_fired && (!pattern->known || v1->first_use);
    subterm->fired = c->patterns_fired;
    c->stats.sur += fires;

    if (c->settings.observer) {
        EdgeId rewrite = law_at(c, arrow_at(c, reading.inner)->law)->rewrite;
        Inference inference = {.kind = fires ? INFERENCE_SUR : INFERENCE_DEDUCE,
                               .pattern = {graph_edge(c->graph, v1->via)->serial,
                                           unification_id(c, v1->node, reading.inner),
                                           graph_edge(c->graph, rewrite)->serial},
                               .constraint = sur_edge(c, reading).constraint};
        show_firing(c, inference, reading, result.weight == JOINS);
    }
    if (result.weight != JOINS)
        worklist_add_reading(c, reading, result.weight);
}

/* The fresh renaming r moves the rule's variables past those of v3. */
ViewEdge sur_edge(Completion *c, Reading reading) {
    Edge subterm = *graph_edge(c->graph, arrow_at(c, reading.outer)->places[reading.op].via);
    Node v3 = *graph_node(c->graph, subterm.from);
    uint32_t r = term_variable_bound(c->bank, v3.term);
    Term t1 = term_arg(c->bank, v3.term, subterm.index);
    Term t2 = term_shift(c->bank, arrow_at(c, reading.inner)->lhs, r);

    ViewEdge edge = {.kind = EDGE_SUBTERM, .derived = true, .index = subterm.index};
    edge.from = v3.serial;
    edge.to = graph_node(c->graph, arrow_target(c, reading.inner, r, &edge.to_renaming))->serial;
    edge.constraint = constraint_new(c->bank, t1, t2);
    edge.id = derived_id(map_key(subterm.serial, reading.inner), edge.to);
    return edge;
}
