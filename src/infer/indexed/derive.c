#include "infer/indexed/derive.h"

#include "term/walk.h"

static void add_step(LemmaRecorder *recorder, Term to, LemmaId by) {
    vec_push(recorder->rewriter->pool, recorder->steps, (Step){.to = to, .by = by});
}

/* Begins a chain that runs from the normal form of `term` up to it, and returns that form. */
static Term begin_chain(LemmaRecorder *recorder, Term term) {
    Steps *steps = &recorder->steps;
    steps->len = 0;
    rewriter_explain(recorder->rewriter, term, recorder->rewriter->pool, steps);
    return steps_reverse(term, steps->at, steps->len);
}

/* Leads the chain on to the normal form of its last term, and makes a lemma of it. */
static ProvedEquation end_chain(LemmaRecorder *recorder, Term from) {
    Rewriter *rewriter = recorder->rewriter;
    Steps *steps = &recorder->steps;
    Terms *terms = &recorder->terms;
    Pair sides = {from, rewriter_explain(rewriter, vec_last(*steps).to, rewriter->pool, steps)};
    if (sides.lhs == sides.rhs || steps->len == 1)
        return (ProvedEquation){.sides = sides, .lemma = steps->at[0].by};
    terms->len = 0;
    vec_each(step, *steps)
        vec_push(rewriter->pool, *terms, step->to);
    vec_push(rewriter->pool, *terms, from);
    terms_import(recorder->proof->bank, rewriter->bank, terms->at, terms->len);
    for (uint32_t i = 0; i < steps->len; i++)
        steps->at[i].to = terms->at[i];
    LemmaId lemma = proof_chain(recorder->proof, vec_last(*terms), steps->at, steps->len);
    return (ProvedEquation){.sides = sides, .lemma = lemma};
}

ProvedEquation record_simplification(LemmaRecorder *recorder, ProvedEquation equation,
                                     bool right_only) {
    recorder->steps.len = 0;
    Term from = right_only ? equation.sides.lhs : begin_chain(recorder, equation.sides.lhs);
    add_step(recorder, equation.sides.rhs, equation.lemma);
    return end_chain(recorder, from);
}

ProvedEquation record_critical_pair(LemmaRecorder *recorder, Superposition *superposition) {
    const ActiveSet *active = superposition->active;
    Term peak = NO_TERM;
    Pair pair = superposition_spell(superposition, &peak);
    Term from = begin_chain(recorder, pair.lhs);
    add_step(recorder, peak, active_at(active, superposition->overlap.inner)->equation.lemma);
    add_step(recorder, pair.rhs, active_at(active, superposition->overlap.outer)->equation.lemma);
    return end_chain(recorder, from);
}
