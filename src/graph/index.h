/* An index of terms that finds those that may unify with a term, or may be instances of it.
 *
 * It is a discrimination tree over the first 64 symbols of each term, read breadth first and with
 * all variables alike. It never misses, but the caller must confirm each candidate. */
#ifndef SOUR_GRAPH_INDEX_H
#define SOUR_GRAPH_INDEX_H

#include "term/bank.h"

typedef struct {
    uint32_t head; /* HEAD_VARIABLE for any variable */
    uint32_t arity;
    uint32_t parent, child, sibling;
    uint32_t children;
    uint32_t count; /* of the items here and below */
    uint32_t first; /* the first item whose key ends here */
} IndexBranch;

typedef struct {
    uint32_t branch; /* 0 when the item is not in the index */
    uint32_t next, previous;
} IndexEntry;

/* An Index with only its pool set is empty. Items are small numbers other than 0. */
typedef struct {
    Pool *pool;
    VEC(IndexBranch) branches;
    VEC(IndexEntry) entries; /* by item */
    Map wide;                /* (branch, head) to child, for branches with many children */
    VEC(struct IndexVisit) stack;
} Index;

void index_add(Index *index, const Bank *bank, Term term, uint32_t item);
void index_remove(Index *index, uint32_t item);
/* Empties the index, and gives up the branches that removed items have left. */
void index_clear(Index *index);

static inline bool index_has(const Index *index, uint32_t item) {
    return item < index->entries.len && index->entries.at[item].branch;
}

/* Each sets `found`, which grows in the index's pool. */
void index_unifiable(Index *index, const Bank *bank, Term term, Numbers *found);
void index_instances(Index *index, const Bank *bank, Term term, Numbers *found);

#endif
