/* Proofs in JSON. Entries are numbered from 0. */
#include "write/proof.h"

static void json_steps(Json *json, const Proof *proof, const Lemma *lemma) {
    json_array(json, "steps");
    for (uint32_t i = 0; i < lemma->step_count; i++) {
        Step step = proof->steps.at[lemma->first_step + i];
        json_object(json, NULL);
        json_term(json, "to", step.to);
        json_count(json, "by", step.by - 1U);
        json_close(json);
    }
    json_close(json);
}

void json_proof(Json *json, const char *key, const Proof *proof) {
    json_array(json, key);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        const Lemma *lemma = proof_lemma(proof, (LemmaId)id);
        json_object(json, NULL);
        json_sides(json, lemma->sides);
        if (lemma->axiom && pair_of_variables(proof->bank, lemma->sides))
            json_sort(json, lemma->sort);
        if (!lemma->axiom)
            json_steps(json, proof, lemma);
        json_close(json);
    }
    json_close(json);
}
