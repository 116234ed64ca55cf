#include "proof/theory_hash.h"

/* The greatest prime below 2^64. Modulo 2^64 itself, a sum that is doubled often would vanish. */
#define MODULUS (UINT64_MAX - 58)

static uint64_t add_modulo(uint64_t one, uint64_t other) {
    return one >= MODULUS - other ? one - (MODULUS - other) : one + other;
}

static uint64_t combine(uint64_t hash, uint64_t word) {
    return hash_mix(hash_mix(hash + 1) ^ word) % MODULUS;
}

uint64_t *theory_hashes(Pool *pool, const Signature *signature, const Bank *bank) {
    uint64_t *hashes = pool_alloc(pool, bank_size(bank), sizeof *hashes);
    for (uint32_t term = 1; term < bank_size(bank); term++) {
        const Cell *cell = term_cell(bank, (Term)term);
        Theory theory = head_theory(signature, cell->head);
        uint64_t hash = theory == THEORY_AC ? 0 : combine(cell->head, cell->arity);
        task_spend(pool->task, 1U + cell->arity);
        for (uint32_t i = 0; i < cell->arity; i++) {
            Term arg = cell_args(bank, cell)[i];
            if (!theory)
                hash = combine(hash, hashes[arg]);
            else if (theory == THEORY_AC && term_head(bank, arg) == cell->head)
                hash = add_modulo(hash, hashes[arg]);
            else
                hash = add_modulo(hash, combine(cell->head, hashes[arg]));
        }
        hashes[term] = hash;
    }
    return hashes;
}
