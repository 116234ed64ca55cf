#include "rewrite/flat_index.h"

#include <assert.h>
#include <string.h>

void flat_index_add(FlatIndex *index, const FlatCell *lhs, uint32_t rule) {
    assert(lhs->head < SYMBOL_TUPLE);
    if (lhs->head >= index->by_head.len)
        vec_resize(index->pool, index->by_head, (size_t)lhs->head + 1);
    if (!index->by_head.at[lhs->head])
        index->by_head.at[lhs->head] = pool_new(index->pool, FlatHeadIndex);
    FlatHeadIndex *rules = index->by_head.at[lhs->head];
    assert(rule > rules->newest);
    FlatIndexEntries *shortest = &rules->without_bits;
    uint64_t chosen = 0;
    for (uint64_t bits = lhs->fingerprint.near; bits; bits &= bits - 1) {
        FlatIndexEntries *list = &rules->by_bit[__builtin_ctzll(bits)];
        if (!chosen || list->len < shortest->len) {
            shortest = list;
            chosen = bits & -bits;
        }
    }
    vec_push(index->pool, *shortest,
             (FlatIndexEntry){.fingerprint = lhs->fingerprint, .size = lhs->size, .rule = rule});
    rules->occupied |= chosen;
    rules->newest = rule;
}

static void remove_from(FlatIndexEntries *list, uint32_t rule) {
    for (uint32_t i = list->len; i-- > 0 && list->at[i].rule >= rule;)
        if (list->at[i].rule == rule)
            memmove(list->at + i, list->at + i + 1, (--list->len - i) * sizeof *list->at);
}

void flat_index_remove(FlatIndex *index, const FlatCell *lhs, uint32_t rule) {
    FlatHeadIndex *rules = index->by_head.at[lhs->head];
    remove_from(&rules->without_bits, rule);
    for (uint64_t bits = lhs->fingerprint.near; bits; bits &= bits - 1)
        remove_from(&rules->by_bit[__builtin_ctzll(bits)], rule);
}
