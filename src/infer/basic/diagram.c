#include "infer/basic/diagram.h"

#include "term/walk.h"

Diagram *diagram_new(Pool *pool, uint32_t base, Proof *proof) {
    Diagram *diagram = pool_new(pool, Diagram);
    *diagram = (Diagram){.pool = pool, .bank = bank_new(pool), .base = base, .proof = proof};
    diagram->graph = graph_new(pool, diagram->bank);
    diagram->unifier = unifier_new(pool);
    return diagram;
}

/* No edge is ever removed, so the new one is the last. */
EdgeId diagram_add(Diagram *diagram, Edge edge, EdgeNote note) {
    vec_resize(diagram->pool, diagram->notes, (size_t)diagram->graph->edges.len + 1);
    vec_last(diagram->notes) = note;
    return graph_add_edge(diagram->graph, edge);
}

Term diagram_place(Diagram *diagram, Term term, Renaming renaming, uint32_t own, uint32_t first) {
    Bank *bank = diagram->bank;
    if (!term || (!renaming && (!own || !first)))
        return term;
    Terms *values = &diagram->values;
    values->len = 0;
    vec_resize(diagram->pool, *values, (size_t)diagram->base + own);
    task_spend(diagram->pool->task, values->len);
    for (uint32_t i = 0; i < term_arity(bank, renaming); i++)
        values->at[i] = term_arg(bank, renaming, i);
    for (uint32_t i = diagram->base; i < values->len; i++)
        values->at[i] = term_variable(bank, i + first);
    return term_substitute(bank, term, values->at, values->len);
}

Passage diagram_pass(Diagram *diagram, const Reading *reading, Renaming renaming, uint32_t first) {
    Term origin = graph_node(diagram->graph, reading->node)->term;
    Passage passage = {.lemma = reading->lemma};
    passage.origin = diagram_place(diagram, origin, renaming, 0, 0);
    passage.term = diagram_place(diagram, reading->term, renaming, reading->own, first);
    passage.constraint = diagram_place(diagram, reading->constraint, renaming, reading->own, first);
    return passage;
}

bool diagram_solve(Diagram *diagram, Constraint constraint) {
    unifier_begin(diagram->unifier, diagram->bank);
    for (uint32_t i = 0; i < constraint_size(diagram->bank, constraint); i++) {
        Pair problem = constraint_problem(diagram->bank, constraint, i);
        if (!unify(diagram->unifier, problem.lhs, 0, problem.rhs, 0))
            return false;
    }
    return true;
}

Term diagram_solved(Diagram *diagram, Term term) {
    return unifier_instance(diagram->unifier, diagram->bank, term, 0);
}

void diagram_step(Diagram *diagram, Term to, LemmaId by) {
    if (by)
        vec_push(diagram->pool, diagram->chain, (Step){to, by});
}

static Term export_term(Diagram *diagram, Term term, bool solve) {
    return term_import(diagram->proof->bank, diagram->bank,
                       solve ? diagram_solved(diagram, term) : term);
}

LemmaId diagram_lemma(Diagram *diagram, Term from, bool solve) {
    if (!diagram->chain.len)
        return NO_LEMMA;
    from = export_term(diagram, from, solve);
    vec_each(step, diagram->chain)
        step->to = export_term(diagram, step->to, solve);
    LemmaId lemma = proof_chain(diagram->proof, from, diagram->chain.at, diagram->chain.len);
    diagram->chain.len = 0;
    return lemma;
}
