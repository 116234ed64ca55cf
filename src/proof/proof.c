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
    return add_lemma(proof, (Lemma){.sides = equation, .axiom = true});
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

void proof_append(Proof *proof, const Proof *other) {
    uint32_t lemmas_before = proof->lemmas.len - 1;
    uint32_t steps_before = proof->steps.len;
    vec_each(step, other->steps) {
        Step copy = {term_import(proof->bank, other->bank, step->to),
                     (LemmaId)(step->by + lemmas_before)};
        vec_push(proof->pool, proof->steps, copy);
    }
    for (uint32_t id = 1; id < other->lemmas.len; id++) {
        Lemma lemma = other->lemmas.at[id];
        lemma.sides = pair_import(proof->bank, other->bank, lemma.sides);
        lemma.first_step += steps_before;
        add_lemma(proof, lemma);
    }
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
