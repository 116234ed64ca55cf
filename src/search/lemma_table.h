/* The table in which maximal completion (learn.h) keeps what its runs have found: small
 * consequences of the equations, and which of them would reduce which. A lemma has two directions;
 * direction 2 * i is lemma i as it stands. */
#ifndef SOUR_SEARCH_LEMMA_TABLE_H
#define SOUR_SEARCH_LEMMA_TABLE_H

#include "constraints/match.h"
#include "problem/problem.h"

enum {
    MAX_LEMMAS = 128,
    MAX_LEMMA_SIZE = 96,
    NO_DIRECTION = 2 * MAX_LEMMAS
};

typedef struct {
    uint64_t words[MAX_LEMMAS / 64];
} LemmaSet;

typedef struct {
    Pair sides;
    Terms subterms;
    uint32_t weight;     /* what it is worth to reduce it */
    LemmaSet reduces[2]; /* by direction, itself included; empty if that is no rewrite rule */
} TableLemma;

typedef struct {
    Pool *pool;
    Bank *bank;
    Matcher matcher;
    Map directions; /* one more than the direction, by its canonical sides */
    uint32_t count;
    TableLemma at[MAX_LEMMAS];
} LemmaTable;

LemmaTable *lemma_table_new(Pool *pool);

/* The direction that is this pair of `bank`, or NO_DIRECTION. */
uint32_t lemma_table_find(LemmaTable *lemmas, const Bank *bank, Pair pair);
/* Adds a lemma that is not there yet. Returns NO_DIRECTION if it is too large or there is no room.
 */
uint32_t lemma_table_add(LemmaTable *lemmas, const Bank *from, Pair pair, uint32_t weight);

Pair lemma_table_rule(const LemmaTable *lemmas, uint32_t direction);

static inline bool set_has(const LemmaSet *set, uint32_t lemma) {
    return set->words[lemma / 64] >> lemma % 64 & 1;
}

#endif
