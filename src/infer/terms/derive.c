/* Proofs. Only an equation that is about to become a law is normalised again, step by step, so
 * recording costs little. */
#include "infer/terms/state.h"

static void add_step(Completion *c, Term to, LemmaId by) {
    vec_push(c->pool, c->steps, (Step){to, by});
}

/* Begins a chain that runs from the normal form of `term` up to it, and returns that form. */
static Term ascend_to(Completion *c, Term term) {
    c->steps.len = 0;
    rewriter_explain(c->reader->rewriter, term, c->pool, &c->steps);
    return steps_reverse(term, c->steps.at, c->steps.len);
}

/* Ends the chain at the normal form of its last term. */
static Pair conclude(Completion *c, Term from, LemmaId *lemma) {
    Proof *proof = c->settings.proof;
    Term to = rewriter_explain(c->reader->rewriter, vec_last(c->steps).to, c->pool, &c->steps);
    if (from == to || c->steps.len == 1) {
        *lemma = c->steps.at[0].by;
        return (Pair){from, to};
    }
    c->terms.len = 0;
    vec_each(step, c->steps)
        vec_push(c->pool, c->terms, step->to);
    vec_push(c->pool, c->terms, from);
    terms_import(proof->bank, c->reader->bank, c->terms.at, c->terms.len);
    for (uint32_t i = 0; i < c->steps.len; i++)
        c->steps.at[i].to = c->terms.at[i];
    *lemma = proof_chain(proof, vec_last(c->terms), c->steps.at, c->steps.len);
    return (Pair){from, to};
}

Pair derive_reading(Completion *c, Reading reading, LemmaId *lemma) {
    Term peak = NO_TERM;
    Pair raw = reader_raw(c->reader, reading, &peak);
    Term from = ascend_to(c, raw.lhs);
    add_step(c, peak, rule_at(c, reading.inner)->lemma);
    add_step(c, raw.rhs, rule_at(c, reading.outer)->lemma);
    return conclude(c, from, lemma);
}

/* The left side of a rule stays as it is. */
Pair derive_law(Completion *c, const Law *law, LemmaId *lemma) {
    Pair sides = pair_import(c->reader->bank, c->bank, law->sides);
    c->steps.len = 0;
    Term from = law->standing == LAW_RULE ? sides.lhs : ascend_to(c, sides.lhs);
    add_step(c, sides.rhs, law->lemma);
    return conclude(c, from, lemma);
}

/* x = t = y, by the law x = t twice. */
LemmaId derive_triviality(Completion *c, const Law *law) {
    Proof *proof = c->settings.proof;
    Pair sides = pair_import(proof->bank, c->bank, law->sides);
    Term t = term_is_variable(proof->bank, sides.lhs) ? sides.rhs : sides.lhs;
    if (term_is_variable(proof->bank, t))
        return law->lemma;
    Step steps[] = {{term_shift(proof->bank, t, 2), law->lemma},
                    {term_variable(proof->bank, 1), law->lemma}};
    return proof_chain(proof, term_variable(proof->bank, 0), steps, 2);
}
