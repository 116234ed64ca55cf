#include "proof/extract.h"

#include "util/sort.h"

typedef struct {
    Pool *pool;
    Numbers needed;
    Map new_ids; /* by old id; 1 until the lemma is copied */
} Extraction;

static void need(Extraction *extraction, LemmaId id) {
    task_tick(extraction->pool->task);
    if (map_get(&extraction->new_ids, id))
        return;
    map_put(extraction->pool, &extraction->new_ids, id, 1);
    vec_push(extraction->pool, extraction->needed, id);
}

Proof *proof_extract(Pool *pool, const Proof *proof, LemmaId *wanted, uint32_t count) {
    Extraction extraction = {.pool = pool_child(pool)};
    for (uint32_t i = 0; i < count; i++)
        need(&extraction, wanted[i]);
    for (uint32_t next = 0; next < extraction.needed.len; next++) {
        const Lemma *lemma = proof_lemma(proof, (LemmaId)extraction.needed.at[next]);
        for (uint32_t i = 0; i < lemma->step_count; i++)
            need(&extraction, proof->steps.at[lemma->first_step + i].by);
    }
    sort_numbers(extraction.needed.at, extraction.needed.len);
    Proof *part = proof_new(pool, proof->bank);
    vec_each(id, extraction.needed) {
        Lemma lemma = *proof_lemma(proof, (LemmaId)*id);
        task_spend(pool->task, 1 + lemma.step_count);
        for (uint32_t i = 0; i < lemma.step_count; i++) {
            Step step = proof->steps.at[lemma.first_step + i];
            step.by = (LemmaId)map_get(&extraction.new_ids, step.by);
            vec_push(pool, part->steps, step);
        }
        lemma.first_step = part->steps.len - lemma.step_count;
        map_put(extraction.pool, &extraction.new_ids, *id, part->lemmas.len);
        vec_push(pool, part->lemmas, lemma);
    }
    for (uint32_t i = 0; i < count; i++)
        wanted[i] = (LemmaId)map_get(&extraction.new_ids, wanted[i]);
    pool_free(extraction.pool);
    return part;
}
