#include "infer/words/compare.h"

enum {
    SCRATCH_TERMS = 1 << 16
};

WordOrder word_order_new(Pool *pool, const Order *order, const Alphabet *alphabet) {
    WordOrder result = {.from_right = order->from_right, .alphabet = alphabet};
    if (order->kind == ORDER_KBO) {
        result.weight = pool_array(pool, uint32_t, alphabet->size);
        for (Letter letter = 0; letter < alphabet->size; letter++)
            result.weight[letter] = order->weight[alphabet->symbols[letter]];
    } else if (order->kind != ORDER_LPO && order->kind != ORDER_RPO) {
        result.bank = bank_new(pool);
        result.comparator = comparator_new(pool, order, result.bank);
    }
    return result;
}

uint64_t word_weight(const WordOrder *order, Word word) {
    uint64_t weight = 0;
    for (uint32_t i = 0; i < word.len; i++)
        weight += order->weight[word.at[i]];
    return weight;
}

static Comparison compare_numbers(uint64_t m, uint64_t n) {
    if (m == n)
        return COMPARE_EQUAL;
    return m > n ? COMPARE_GREATER : COMPARE_LESS;
}

/* KBO: by weight, then as in a dictionary. With all weights 1 this is shortlex. */
static Comparison compare_weighted(const WordOrder *order, Word u, Word v) {
    Comparison by_weight = compare_numbers(word_weight(order, u), word_weight(order, v));
    if (by_weight != COMPARE_EQUAL)
        return by_weight;
    for (uint32_t i = 0; i < u.len && i < v.len; i++)
        if (u.at[i] != v.at[i])
            return compare_numbers(u.at[i], v.at[i]);
    return compare_numbers(u.len, v.len);
}

Comparison word_compare(const WordOrder *order, Word u, Word v) {
    if (order->weight)
        return compare_weighted(order, u, v);
    if (!order->comparator)
        return compare_ranks(u.at, u.len, v.at, v.len, order->from_right);
    if (bank_size(order->bank) > SCRATCH_TERMS)
        bank_clear(order->bank);
    Term s = word_term(order->alphabet, order->bank, u);
    Term t = word_term(order->alphabet, order->bank, v);
    return order_compare(order->comparator, s, t);
}
