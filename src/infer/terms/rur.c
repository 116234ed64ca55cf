/* RUR, an overlap at the root.
 *
 *        v1 --U-- v2              v1       v2
 *        | R      | R             | R      | R
 *        v3       v4              v3 --R-- v4, constraint c
 *
 * The new R edge is one critical pair, stored as its one reading unless it joins. */
#include "infer/terms/state.h"

static ViewId rewrite_id(const Completion *c, RuleId arrow) {
    return graph_edge(c->graph, law_at(c, arrow_at(c, arrow)->law)->rewrite)->serial;
}

void rur_fire(Completion *c, const Pattern *pattern, Result result) {
    Reading reading = {result.spot.arrow, pattern->inner, result.spot.op};
    c->stats.rur++;
    if (c->settings.observer) {
        Inference inference = {.kind = INFERENCE_RUR,
                               .pattern = {rewrite_id(c, reading.outer),
                                           unification_id(c, pattern->node, reading.inner),
                                           rewrite_id(c, reading.inner)},
                               .constraint = rur_edge(c, reading).constraint};
        show_firing(c, inference, reading, result.weight == JOINS);
    }
    if (result.weight != JOINS)
        worklist_add_reading(c, reading, result.weight);
}

/* The fresh renaming r moves the second rule's variables past those of the first. */
ViewEdge rur_edge(Completion *c, Reading reading) {
    uint32_t r = arrow_at(c, reading.outer)->left.variables;
    Term t1 = arrow_at(c, reading.outer)->lhs;
    Term t2 = term_shift(c->bank, arrow_at(c, reading.inner)->lhs, r);

    ViewEdge edge = {.kind = EDGE_REWRITE, .derived = true};
    edge.from =
        graph_node(c->graph, arrow_target(c, reading.outer, 0, &edge.from_renaming))->serial;
    edge.to = graph_node(c->graph, arrow_target(c, reading.inner, r, &edge.to_renaming))->serial;
    edge.constraint = constraint_new(c->bank, t1, t2);
    edge.id = derived_id(map_key(reading.outer, reading.inner), ~(edge.from << 32 | edge.to));
    return edge;
}
