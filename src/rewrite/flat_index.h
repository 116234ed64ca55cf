/* An index of rules modulo a theory, which finds those that may rewrite a flat term at its root.
 *
 * A rule is filed under the head of its left side and under one bit of its fingerprint, the one
 * with the fewest rules so far. A subject visits the lists of its own bits only, and there tests
 * whole fingerprints and sizes. So on commutative words a subject meets only rules that have one of
 * its letters. The index names no flat term, and so outlives the terms of a scratch bank. */
#ifndef SOUR_REWRITE_FLAT_INDEX_H
#define SOUR_REWRITE_FLAT_INDEX_H

#include "term/flat.h"

enum {
    FINGERPRINT_BITS = 64
};

typedef struct {
    Fingerprint fingerprint;
    uint32_t size;
    uint32_t rule; /* the caller's number for it; it must be greater than all before */
} FlatIndexEntry;
typedef VEC(FlatIndexEntry) FlatIndexEntries;

/* The rules of one head. */
typedef struct {
    uint64_t occupied; /* the bits whose lists may have rules */
    uint32_t newest;
    FlatIndexEntries by_bit[FINGERPRINT_BITS];
    FlatIndexEntries without_bits;
} FlatHeadIndex;

/* With only its pool set, it is empty. */
typedef struct {
    Pool *pool;
    VEC(FlatHeadIndex *) by_head;
} FlatIndex;

void flat_index_add(FlatIndex *index, const FlatCell *lhs, uint32_t rule);
void flat_index_remove(FlatIndex *index, const FlatCell *lhs, uint32_t rule);

/* A search for the candidates whose numbers are above `since`. */
typedef struct {
    const FlatHeadIndex *rules;
    Fingerprint fingerprint;
    uint32_t size, since;
    uint64_t bits;                /* whose lists are still to visit */
    const FlatIndexEntries *list; /* the present one, of which the first `left` are still to test */
    uint32_t left;
} FlatIndexSearch;

static inline FlatIndexSearch flat_index_search(const FlatIndex *index, const FlatCell *subject,
                                                uint32_t since) {
    const FlatHeadIndex *rules =
        subject->head < index->by_head.len ? index->by_head.at[subject->head] : NULL;
    if (!rules || rules->newest <= since)
        return (FlatIndexSearch){0};
    return (FlatIndexSearch){.rules = rules,
                             .fingerprint = subject->fingerprint,
                             .size = subject->size,
                             .since = since,
                             .bits = rules->occupied & subject->fingerprint.near,
                             .list = &rules->without_bits,
                             .left = rules->without_bits.len};
}

/* The next candidate, or 0. The index must not change during a search. */
static inline uint32_t flat_index_next(FlatIndexSearch *search) {
    for (;;) {
        while (search->left) {
            const FlatIndexEntry *entry = &search->list->at[--search->left];
            if (entry->rule <= search->since)
                search->left = 0;
            else if (fingerprint_within(entry->fingerprint, search->fingerprint) &&
                     entry->size <= search->size)
                return entry->rule;
        }
        if (!search->bits)
            return 0;
        search->list = &search->rules->by_bit[__builtin_ctzll(search->bits)];
        search->left = search->list->len;
        search->bits &= search->bits - 1;
    }
}

#endif
