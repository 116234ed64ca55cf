/* SUR and RUR. With t1 [[c1]] a term of v1, t2 [[c2]] a term of v2 and r a fresh renaming:
 *
 *   SUR   v3 -S-> v1 -U- v2 -R- v4   adds   v3 -S-> v4   with the renaming n4 r
 *   RUR   v3 -R-- v1 -U- v2 -R- v4   adds   v3 -R-- v4   with the renamings n3 and n4 r
 *
 * under the constraint (t1 n1 = t2 n2 r) and p1 and c1 n1 and (p2 and c2 n2) r, where p1 and p2 are
 * the constraints of the two outer edges and the n are their renamings. */
#include "infer/basic/state.h"

#include "term/walk.h"

#include <assert.h>

/* One half of a pattern: t n, and p and c n. */
typedef struct {
    Passage passage;
    uint32_t own;
} Half;

static Half read_half(Basic *basic, const Site *site) {
    Diagram *diagram = basic->diagram;
    const Edge *edge = graph_edge(diagram->graph, site->edge);
    const Reading *reading = &basic->unfolder->readings.at[site->reading];
    uint32_t own = diagram->notes.at[site->edge].own;
    Passage passage = diagram_pass(diagram, reading, edge_renaming(edge, site->end), own);
    passage.constraint = constraint_and(diagram->bank, edge->constraint, passage.constraint);
    return (Half){passage, own + reading->own};
}

/* n4 r, where r adds `fresh` to every variable. It is silent on those that v4 does not have. */
static Renaming rename_apart(Diagram *diagram, NodeId v4, Renaming n4, uint32_t fresh) {
    Bank *bank = diagram->bank;
    Terms variables = {0};
    Terms images = {0};
    term_variables(diagram->pool, bank, graph_node(diagram->graph, v4)->term, &variables);
    for (uint32_t number = 0; number < diagram->base; number++)
        vec_push(diagram->pool, images, term_variable(bank, number));
    assert(images.at || !variables.len);
    vec_each(variable, variables)
        images.at[term_number(bank, *variable)] =
            term_shift(bank, renaming_apply(bank, n4, *variable), fresh);
    Renaming renaming = renaming_new(bank, images.at, images.len);
    vec_free(diagram->pool, variables);
    vec_free(diagram->pool, images);
    return renaming;
}

/* Numbers an edge's own variables as they appear, so that equal labels are equal terms. */
static Derived number_own(Diagram *diagram, Edge edge) {
    Bank *bank = diagram->bank;
    Term *labels[] = {&edge.constraint, &edge.from_renaming, &edge.to_renaming};
    Term list = term_constant(bank, SYMBOL_TUPLE);
    for (uint32_t number = 0; number < diagram->base; number++)
        list = term_binary(bank, SYMBOL_TUPLE, list, term_variable(bank, number));
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (*labels[i])
            list = term_binary(bank, SYMBOL_TUPLE, list, *labels[i]);
    list = term_canonical(bank, list);
    uint32_t own = term_variable_bound(bank, list) - diagram->base;
    for (size_t i = sizeof labels / sizeof *labels; i-- > 0;) {
        if (*labels[i]) {
            *labels[i] = term_arg(bank, list, 1);
            list = term_arg(bank, list, 0);
        }
    }
    return (Derived){edge, own};
}

/* The pattern of a firing with its terms and labels, renamed apart. */
typedef struct {
    Edge added; /* its own variables are not yet numbered */
    Passage t1, t2;
} Overlap;

static Overlap overlap_of(Basic *basic, Firing firing) {
    Diagram *diagram = basic->diagram;
    Bank *bank = diagram->bank;
    const Site *into = &basic->sites.at[firing.into];
    const Site *from = &basic->sites.at[firing.from];
    const Edge *outer = graph_edge(diagram->graph, into->edge);
    const Edge *rewrite = graph_edge(diagram->graph, from->edge);
    NodeId v3 = edge_end(outer, other_end(into->end));
    NodeId v4 = edge_end(rewrite, other_end(from->end));

    Half first = read_half(basic, into);
    Passage t1 = first.passage;
    Passage t2 = read_half(basic, from).passage;
    uint32_t r = diagram->base + first.own;
    t2.origin = term_shift(bank, t2.origin, r);
    t2.term = term_shift(bank, t2.term, r);
    t2.constraint = term_shift(bank, t2.constraint, r);

    Edge added = {
        .kind = outer->kind, .derived = true, .index = outer->index, .from = v3, .to = v4};
    added.constraint = constraint_and(bank, constraint_new(bank, t1.term, t2.term), t1.constraint);
    added.constraint = constraint_and(bank, added.constraint, t2.constraint);
    added.from_renaming = edge_renaming(outer, other_end(into->end));
    added.to_renaming = rename_apart(diagram, v4, edge_renaming(rewrite, other_end(from->end)), r);
    return (Overlap){added, t1, t2};
}

Derived basic_derive(Basic *basic, Firing firing) {
    return number_own(basic->diagram, overlap_of(basic, firing).added);
}

Pair basic_origins(const Basic *basic, const Edge *edge) {
    const Graph *graph = basic->diagram->graph;
    Term from = graph_node(graph, edge->from)->term;
    from = edge->kind == EDGE_SUBTERM ? term_arg(graph->bank, from, edge->index)
                                      : renaming_apply(graph->bank, edge->from_renaming, from);
    return (Pair){
        from, renaming_apply(graph->bank, edge->to_renaming, graph_node(graph, edge->to)->term)};
}

/* The chain follows the pattern from v3 to v4. */
LemmaId basic_explain(Basic *basic, Firing firing) {
    Diagram *diagram = basic->diagram;
    Overlap overlap = overlap_of(basic, firing);
    Pair origins = basic_origins(basic, &overlap.added);
    const EdgeNote *notes = diagram->notes.at;
    if (!diagram_solve(diagram, overlap.added.constraint))
        task_fail(basic->pool->task, FAULT_INTERNAL, "a new edge has no solution");
    diagram_step(diagram, overlap.t1.origin, notes[basic->sites.at[firing.into].edge].lemma);
    diagram_step(diagram, overlap.t1.term, overlap.t1.lemma);
    diagram_step(diagram, overlap.t2.origin, overlap.t2.lemma);
    diagram_step(diagram, origins.rhs, notes[basic->sites.at[firing.from].edge].lemma);
    return diagram_lemma(diagram, origins.lhs, true);
}
