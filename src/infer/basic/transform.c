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

/* The renaming n4 r, where r adds `fresh` to every variable. It moves only the variables of v4. */
static Renaming rename_apart(LabelledGraph *labelled, NodeId v4, Renaming n4, uint32_t fresh) {
    Bank *bank = labelled->bank;
    Terms variables = {0};
    Terms images = {0};
    term_variables(labelled->pool, bank, graph_node(labelled->graph, v4)->term, &variables);
    for (uint32_t number = 0; number < labelled->base; number++)
        vec_push(labelled->pool, images, term_variable(bank, number));
    assert(images.at || !variables.len);
    vec_each(variable, variables)
        images.at[term_number(bank, *variable)] =
            term_shift(bank, renaming_apply(bank, n4, *variable), fresh);
    Renaming renaming = renaming_new(bank, images.at, images.len);
    vec_free(labelled->pool, variables);
    vec_free(labelled->pool, images);
    return renaming;
}

/* Numbers an edge's own variables as they appear, so that equal labels are equal terms. */
static NewEdge number_own(LabelledGraph *labelled, Edge edge) {
    Bank *bank = labelled->bank;
    Term *labels[] = {&edge.constraint, &edge.from_renaming, &edge.to_renaming};
    Term list = term_constant(bank, SYMBOL_TUPLE);
    for (uint32_t number = 0; number < labelled->base; number++)
        list = term_binary(bank, SYMBOL_TUPLE, list, term_variable(bank, number));
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (*labels[i])
            list = term_binary(bank, SYMBOL_TUPLE, list, *labels[i]);
    list = term_canonical(bank, list);
    uint32_t own = term_variable_bound(bank, list) - labelled->base;
    for (size_t i = sizeof labels / sizeof *labels; i-- > 0;) {
        if (*labels[i]) {
            *labels[i] = term_arg(bank, list, 1);
            list = term_arg(bank, list, 0);
        }
    }
    return (NewEdge){.edge = edge, .own = own};
}

/* The pattern of a firing with its terms and labels, renamed apart. */
typedef struct {
    Edge added; /* its own variables are not yet numbered */
    RenamedTerm t1, t2;
} RenamedPattern;

static RenamedPattern rename_pattern(Basic *basic, Firing firing) {
    LabelledGraph *labelled = basic->labelled;
    Bank *bank = labelled->bank;
    const PatternHalf *into = &basic->halves.at[firing.into];
    const PatternHalf *from = &basic->halves.at[firing.from];
    const Edge *outer = graph_edge(labelled->graph, into->edge);
    const Edge *rewrite = graph_edge(labelled->graph, from->edge);
    assert(rewrite->kind == EDGE_REWRITE);
    NodeId v3 = edge_end(outer, other_end(into->end));
    NodeId v4 = edge_end(rewrite, other_end(from->end));

    const ConstrainedTerm *terms = basic->unfolder->terms.at;
    RenamedTerm t1 = labelled_through(labelled, into->edge, into->end, &terms[into->constrained]);
    RenamedTerm t2 = labelled_through(labelled, from->edge, from->end, &terms[from->constrained]);
    uint32_t r = labelled->base + t1.own;
    t2.origin = term_shift(bank, t2.origin, r);
    t2.term = term_shift(bank, t2.term, r);
    t2.constraint = term_shift(bank, t2.constraint, r);

    Edge added = {
        .kind = outer->kind, .derived = true, .index = outer->index, .from = v3, .to = v4};
    added.constraint = constraint_and(bank, constraint_new(bank, t1.term, t2.term), t1.constraint);
    added.constraint = constraint_and(bank, added.constraint, t2.constraint);
    added.from_renaming = edge_renaming(outer, other_end(into->end));
    added.to_renaming = rename_apart(labelled, v4, edge_renaming(rewrite, other_end(from->end)), r);
    return (RenamedPattern){.added = added, .t1 = t1, .t2 = t2};
}

NewEdge basic_derive(Basic *basic, Firing firing) {
    return number_own(basic->labelled, rename_pattern(basic, firing).added);
}

Pair basic_origins(const Basic *basic, const Edge *edge) {
    const Graph *graph = basic->labelled->graph;
    Term from = graph_node(graph, edge->from)->term;
    from = edge->kind == EDGE_SUBTERM ? term_arg(graph->bank, from, edge->index)
                                      : renaming_apply(graph->bank, edge->from_renaming, from);
    return (Pair){
        from, renaming_apply(graph->bank, edge->to_renaming, graph_node(graph, edge->to)->term)};
}

/* The chain follows the pattern from v3 to v4. */
LemmaId basic_explain(Basic *basic, Firing firing) {
    LabelledGraph *labelled = basic->labelled;
    RenamedPattern pattern = rename_pattern(basic, firing);
    Pair origins = basic_origins(basic, &pattern.added);
    const EdgeHistory *histories = labelled->histories.at;
    if (!labelled_solve(labelled, pattern.added.constraint))
        task_fail(basic->pool->task, FAULT_INTERNAL, "a new edge has no solution");
    labelled_step(labelled, pattern.t1.origin, histories[basic->halves.at[firing.into].edge].lemma);
    labelled_step(labelled, pattern.t1.term, pattern.t1.lemma);
    labelled_step(labelled, pattern.t2.origin, pattern.t2.lemma);
    labelled_step(labelled, origins.rhs, histories[basic->halves.at[firing.from].edge].lemma);
    return labelled_lemma(labelled, origins.lhs, true);
}
