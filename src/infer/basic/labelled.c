#include "infer/basic/labelled.h"

#include "term/walk.h"

#include <assert.h>

LabelledGraph *labelled_new(Pool *pool, uint32_t base, Proof *proof) {
    LabelledGraph *labelled = pool_new(pool, LabelledGraph);
    *labelled = (LabelledGraph){.pool = pool, .bank = bank_new(pool), .base = base, .proof = proof};
    labelled->graph = graph_new(pool, labelled->bank);
    labelled->unifier = unifier_new(pool);
    return labelled;
}

/* No edge is ever removed, so the new one is the last. */
EdgeId labelled_add(LabelledGraph *labelled, Edge edge, EdgeHistory history) {
    vec_resize(labelled->pool, labelled->histories, (size_t)labelled->graph->edges.len + 1);
    vec_last(labelled->histories) = history;
    EdgeId id = graph_add_edge(labelled->graph, edge);
    assert(id + 1 == labelled->histories.len);
    return id;
}

Term labelled_rename(LabelledGraph *labelled, Term term, Renaming renaming, uint32_t own,
                     uint32_t first) {
    Bank *bank = labelled->bank;
    if (!term || (!renaming && (!own || !first)))
        return term;
    Terms *values = &labelled->values;
    values->len = 0;
    vec_resize(labelled->pool, *values, (size_t)labelled->base + own);
    task_spend(labelled->pool->task, values->len);
    for (uint32_t i = 0; i < term_arity(bank, renaming); i++)
        values->at[i] = term_arg(bank, renaming, i);
    for (uint32_t i = labelled->base; i < values->len; i++)
        values->at[i] = term_variable(bank, i + first);
    return term_substitute(bank, term, values->at, values->len);
}

RenamedTerm labelled_rename_all(LabelledGraph *labelled, const ConstrainedTerm *constrained,
                                Renaming renaming, uint32_t first) {
    Term origin = graph_node(labelled->graph, constrained->node)->term;
    RenamedTerm renamed = {.own = first + constrained->own, .lemma = constrained->lemma};
    renamed.origin = labelled_rename(labelled, origin, renaming, 0, 0);
    renamed.term = labelled_rename(labelled, constrained->term, renaming, constrained->own, first);
    renamed.constraint =
        labelled_rename(labelled, constrained->constraint, renaming, constrained->own, first);
    return renamed;
}

RenamedTerm labelled_through(LabelledGraph *labelled, EdgeId id, EdgeEnd end,
                             const ConstrainedTerm *constrained) {
    const Edge *edge = graph_edge(labelled->graph, id);
    RenamedTerm renamed = labelled_rename_all(labelled, constrained, edge_renaming(edge, end),
                                              labelled->histories.at[id].own);
    renamed.constraint = constraint_and(labelled->bank, edge->constraint, renamed.constraint);
    return renamed;
}

bool labelled_solve(LabelledGraph *labelled, Constraint constraint) {
    return constraint_solve(labelled->unifier, labelled->bank, constraint);
}

Term labelled_solved(LabelledGraph *labelled, Term term) {
    return unifier_instance(labelled->unifier, labelled->bank, term, 0);
}

void labelled_step(LabelledGraph *labelled, Term to, LemmaId by) {
    if (by)
        vec_push(labelled->pool, labelled->chain, (Step){to, by});
}

LemmaId labelled_lemma(LabelledGraph *labelled, Term from, bool solve) {
    if (!labelled->chain.len)
        return NO_LEMMA;
    if (solve) {
        from = labelled_solved(labelled, from);
        vec_each(step, labelled->chain)
            step->to = labelled_solved(labelled, step->to);
    }
    LemmaId lemma = proof_import_chain(labelled->proof, labelled->bank, from, labelled->chain);
    labelled->chain.len = 0;
    return lemma;
}
