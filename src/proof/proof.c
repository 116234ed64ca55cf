#include "proof/proof.h"

#include "term/walk.h"

#include <assert.h>

Proof *proof_new(Pool *pool, Bank *bank) {
    Proof *proof = pool_new(pool, Proof);
    *proof = (Proof){.pool = pool, .bank = bank};
    vec_resize(pool, proof->lemmas, 1);
    return proof;
}

static LemmaId add_lemma(Proof *proof, Lemma lemma) {
    vec_push(proof->pool, proof->lemmas, lemma);
    return (LemmaId)(proof->lemmas.len - 1);
}

LemmaId proof_axiom(Proof *proof, Pair equation) {
    return proof_sorted_axiom(proof, equation, NO_SORT);
}

LemmaId proof_sorted_axiom(Proof *proof, Pair equation, Sort sort) {
    return proof ? add_lemma(proof, (Lemma){.sides = equation, .axiom = true, .sort = sort})
                 : NO_LEMMA;
}

Sort lemma_sort(const Proof *proof, const Signature *signature, LemmaId id) {
    Sort sort = NO_SORT;
    while (id && !sort && signature_has_sorts(signature)) {
        const Lemma *lemma = proof_lemma(proof, id);
        LemmaId cited = NO_LEMMA;
        Term at = lemma->sides.lhs;
        sort = pair_sort(signature, proof->bank, lemma->sides, lemma->sort);
        for (uint32_t i = 0; i < lemma->step_count && !sort; i++) {
            Step step = proof->steps.at[lemma->first_step + i];
            sort = term_sort(signature, proof->bank, step.to);
            if (step.to != at && step.by < id && pair_of_variables(proof->bank, lemma->sides))
                cited = step.by;
            at = step.to;
        }
        id = cited;
    }
    return sort;
}

LemmaId proof_chain(Proof *proof, Term from, const Step *steps, uint32_t count) {
    Lemma lemma = {.sides = {from, count ? steps[count - 1].to : from},
                   .first_step = proof->steps.len,
                   .step_count = count};
    for (uint32_t i = 0; i < count; i++) {
        assert(steps[i].by != NO_LEMMA && steps[i].by < proof->lemmas.len);
        vec_push(proof->pool, proof->steps, steps[i]);
    }
    return add_lemma(proof, lemma);
}

LemmaId proof_import_chain(Proof *proof, const Bank *bank, Term from, Steps steps) {
    import_begin(proof->bank, bank);
    vec_each(step, steps)
        step->to = import_next(proof->bank, bank, step->to);
    return proof_chain(proof, import_next(proof->bank, bank, from), steps.at, steps.len);
}

Terms proof_terms(Pool *pool, const Proof *proof) {
    Terms terms = {0};
    vec_each(step, proof->steps)
        vec_push(pool, terms, step->to);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        vec_push(pool, terms, proof->lemmas.at[id].sides.lhs);
        vec_push(pool, terms, proof->lemmas.at[id].sides.rhs);
    }
    return terms;
}

void proof_append_as(Proof *proof, const Proof *other, const Term *terms) {
    if (!terms) /* it has no lemmas */
        return;
    uint32_t lemmas_before = proof->lemmas.len - 1;
    uint32_t steps_before = proof->steps.len;
    vec_each(step, other->steps)
        vec_push(proof->pool, proof->steps, (Step){*terms++, (LemmaId)(step->by + lemmas_before)});
    for (uint32_t id = 1; id < other->lemmas.len; id++, terms += 2) {
        Lemma lemma = other->lemmas.at[id];
        lemma.sides = (Pair){terms[0], terms[1]};
        lemma.first_step += steps_before;
        add_lemma(proof, lemma);
    }
}

void proof_append(Proof *proof, const Proof *other) {
    Terms terms = proof_terms(proof->pool, other);
    terms_import(proof->bank, other->bank, terms.at, terms.len);
    proof_append_as(proof, other, terms.at);
    vec_free(proof->pool, terms);
}

Term steps_reverse(Term from, Step *steps, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        Term to = steps[i].to;
        steps[i].to = from;
        from = to;
    }
    for (uint32_t i = 0; i < count / 2; i++) {
        Step step = steps[i];
        steps[i] = steps[count - 1 - i];
        steps[count - 1 - i] = step;
    }
    return from;
}
