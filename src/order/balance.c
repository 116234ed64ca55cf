#include "order/balance.h"

#include <gmp.h>

/* An upper bound on a tree size: mantissa * 2^exponent. */
typedef struct {
    uint64_t mantissa, exponent;
} SizeBound;

enum {
    MANTISSA_BITS = 48,
    WEIGHT_BITS = 32,
    SIGN_BITS = 2
};

static SizeBound bound_add(SizeBound a, SizeBound b) {
    SizeBound large = a.exponent > b.exponent ? a : b;
    SizeBound small = a.exponent > b.exponent ? b : a;
    uint64_t gap = large.exponent - small.exponent;
    large.mantissa += (gap < MANTISSA_BITS ? small.mantissa >> gap : 0) + 1;
    while (large.mantissa >> MANTISSA_BITS)
        large = (SizeBound){.mantissa = large.mantissa / 2 + 1, .exponent = large.exponent + 1};
    return large;
}

uint32_t balance_collect(Comparator *comparator, Balance *balance, Term s, Term t) {
    Pool *pool = comparator->pool;
    marks_begin(pool, &balance->marks, comparator->bank);
    balance->subterms.len = 0;
    marks_collect(pool, &balance->marks, comparator->bank, s, &balance->stack, &balance->subterms);
    marks_collect(pool, &balance->marks, comparator->bank, t, &balance->stack, &balance->subterms);
    return balance->subterms.len;
}

/* Limbs enough for any count or weight in the collected terms, with a sign. */
static size_t limbs_needed(Comparator *comparator, const Balance *balance) {
    const Bank *bank = comparator->bank;
    SizeBound *sizes = pool_alloc(comparator->pool, balance->subterms.len, sizeof(SizeBound));
    uint64_t exponent = 0;
    for (uint32_t i = 0; i < balance->subterms.len; i++) {
        Term term = balance->subterms.at[i];
        sizes[i] = (SizeBound){.mantissa = 1};
        for (uint32_t j = 0; j < term_arity(bank, term); j++)
            sizes[i] =
                bound_add(sizes[i], sizes[marks_get(&balance->marks, term_arg(bank, term, j))]);
        if (sizes[i].exponent > exponent)
            exponent = sizes[i].exponent;
    }
    pool_release(comparator->pool, sizes);
    return (exponent + MANTISSA_BITS + WEIGHT_BITS + SIGN_BITS) / GMP_NUMB_BITS + 1;
}

static bool is_negative(const mp_limb_t *number, size_t limbs) {
    return number[limbs - 1] >> (GMP_NUMB_BITS - 1);
}

/* Numbers are in two's complement. Each subterm's is its occurrences in s less those in t. */
Comparison balance_weigh(Comparator *comparator, Balance *balance, Term s, Term t) {
    const Bank *bank = comparator->bank;
    size_t count = balance_collect(comparator, balance, s, t);
    size_t limbs = limbs_needed(comparator, balance);
    mp_size_t width = (mp_size_t)limbs;
    mp_limb_t *counts = pool_alloc(comparator->pool, count + 1, limbs * sizeof(mp_limb_t));
    mp_limb_t *weight = counts + count * limbs;
    mp_limb_t *of_t = counts + marks_get(&balance->marks, t) * limbs;
    counts[marks_get(&balance->marks, s) * limbs] = 1;
    mpn_sub_1(of_t, of_t, width, 1);
    bool covered = true;
    for (size_t i = count; i-- > 0;) {
        const Cell *cell = term_cell(bank, balance->subterms.at[i]);
        const mp_limb_t *own = counts + i * limbs;
        bool variable = cell->head >= HEAD_VARIABLE;
        task_spend(comparator->pool->task, 1 + limbs / 8);
        covered &= !(variable && is_negative(own, limbs));
        mpn_addmul_1(weight, own, width, variable ? 1 : comparator->order->weight[cell->head]);
        for (uint32_t j = 0; j < cell->arity; j++) {
            mp_limb_t *arg = counts + marks_get(&balance->marks, cell_args(bank, cell)[j]) * limbs;
            mpn_add_n(arg, arg, own, width);
        }
    }
    Comparison result = is_negative(weight, limbs) ? COMPARE_LESS : COMPARE_GREATER;
    if (mpn_zero_p(weight, width))
        result = COMPARE_EQUAL;
    pool_release(comparator->pool, counts);
    return covered ? result : COMPARE_NONE;
}
