#include "infer/terms/record.h"

static void add_step(ProofRecorder *recorder, Term to, LemmaId by) {
    vec_push(recorder->builder->pool, recorder->steps, (Step){.to = to, .by = by});
}

static Term add_normalization(ProofRecorder *recorder, Term term) {
    const PairBuilder *builder = recorder->builder;
    return rewriter_explain(builder->rewriter, term, builder->pool, &recorder->steps);
}

/* Begins a chain that runs from the normal form of `term` up to it, and returns that form. */
static Term begin_chain(ProofRecorder *recorder, Term term) {
    recorder->steps.len = 0;
    add_normalization(recorder, term);
    return steps_reverse(term, recorder->steps.at, recorder->steps.len);
}

/* Ends the chain at the normal form of its last term. A trivial equation or a single step needs no
 * lemma of its own. */
static Pair end_chain(ProofRecorder *recorder, Term from, LemmaId *lemma) {
    Steps *steps = &recorder->steps;
    Pair sides = {from, add_normalization(recorder, vec_last(*steps).to)};
    *lemma = steps->at[0].by;
    if (sides.lhs != sides.rhs && steps->len > 1)
        *lemma = proof_import_chain(recorder->proof, recorder->builder->bank, from, *steps);
    return sides;
}

Pair record_reading(ProofRecorder *recorder, Reading reading, LemmaId *lemma) {
    const EquationStore *store = recorder->builder->store;
    Term peak = NO_TERM;
    Pair pair = pair_builder_read_unreduced(recorder->builder, reading, &peak);
    Term from = begin_chain(recorder, pair.lhs);
    add_step(recorder, peak, rule_at(store, reading.inner)->lemma);
    add_step(recorder, pair.rhs, rule_at(store, reading.outer)->lemma);
    return end_chain(recorder, from, lemma);
}

Pair record_equation(ProofRecorder *recorder, const GraphEquation *equation, LemmaId *lemma) {
    const PairBuilder *builder = recorder->builder;
    Pair sides = pair_import(builder->bank, builder->store->bank, equation->sides);
    recorder->steps.len = 0;
    Term from = equation->state == EQUATION_ORIENTED ? sides.lhs : begin_chain(recorder, sides.lhs);
    add_step(recorder, sides.rhs, equation->lemma);
    return end_chain(recorder, from, lemma);
}

LemmaId record_generalization(ProofRecorder *recorder, Term general, Pair special, LemmaId known,
                              LemmaId collapse) {
    recorder->steps.len = 0;
    add_step(recorder, special.lhs, collapse);
    add_step(recorder, special.rhs, known);
    return proof_import_chain(recorder->proof, recorder->builder->bank, general, recorder->steps);
}

/* The chain is x = t = y, which uses the equation twice. */
LemmaId record_all_equal(ProofRecorder *recorder, const GraphEquation *equation) {
    Bank *bank = recorder->proof->bank;
    Pair sides = pair_import(bank, recorder->builder->store->bank, equation->sides);
    Term t = term_is_variable(bank, sides.lhs) ? sides.rhs : sides.lhs;
    if (term_is_variable(bank, t))
        return equation->lemma;
    Step steps[] = {{.to = term_shift(bank, t, 2), .by = equation->lemma},
                    {.to = term_variable(bank, 1), .by = equation->lemma}};
    return proof_chain(recorder->proof, term_variable(bank, 0), steps, 2);
}
