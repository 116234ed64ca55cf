/* The state of a completion of words, and the steps that work on it. */
#ifndef SOUR_INFER_WORDS_STATE_H
#define SOUR_INFER_WORDS_STATE_H

#include "infer/words/cancel.h"
#include "infer/words/reduce.h"
#include "infer/words/sur.h"
#include "problem/engine.h"
#include "util/heap.h"
#include "util/thread_pool.h"

/* What waits to be selected is a derived edge, or, with no outer rule, the equation `inner`. In the
 * heap it takes 16 bytes. */
static inline Derived passive_edge(HeapItem item) {
    return (Derived){(uint32_t)(item.value >> 32), (uint32_t)item.value, (uint32_t)item.key};
}

static inline uint32_t passive_weight(HeapItem item) {
    return (uint32_t)(item.key >> 32);
}

static inline HeapItem passive_item(Derived edge, uint32_t weight) {
    return (HeapItem){weight * (UINT32_MAX + (uint64_t)1) + edge.overlap,
                      map_key(edge.outer, edge.inner)};
}

/* One thread's means to fire and read derived edges. It changes nothing else. */
typedef struct {
    Overlapper overlapper;
    Reducer sides[2];
    VEC(HeapItem) readings;
    uint64_t fired;
    char apart[64]; /* keeps the threads off each other's cache lines */
} Reader;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Stats *stats;
    Alphabet alphabet;
    WordOrder order;
    Inverses inverses;
    Store store;
    Heap passive;
    Draft draft;
    uint64_t detours;           /* rewrites in selections since the right sides were last normal */
    uint32_t shortest;          /* no left side added since then has fewer letters */
    Numbers active;             /* the rules that overlap in this round */
    uint32_t urgent;            /* what weighs no more than this is selected at once */
    Partners partners;          /* their left sides */
    uint64_t letters, reserved; /* in the rules; and when their cost was last set aside */
    uint64_t shared;            /* letters that needed no node of their own, when last counted */
    double deadline;            /* the task's own, once that has been moved */
    Reader reader;
    ThreadPool *crew; /* NULL until the run has proved long */
    Reader *helpers;
    Heap sieve;           /* passive equations while the crew reads them again */
    uint32_t sifted;      /* selections before that is worth doing again */
    Explainer *explainer; /* NULL without a proof */
} Words;

/* The weight of an equation: its letters, as far as they can be counted. */
static inline uint32_t words_weight(uint32_t lhs_length, uint32_t rhs_length) {
    uint64_t sum = (uint64_t)lhs_length + rhs_length;
    return sum < UINT32_MAX ? (uint32_t)sum : UINT32_MAX;
}

/* select.c */
/* Makes a record wait for selection. */
void words_enqueue(Words *words, uint32_t record);
/* Takes the lightest passive equation and deletes it, postpones it or makes it a rule; or else
 * sifts. */
void words_select(Words *words);
/* Selects all that is urgent. */
void words_select_urgent(Words *words);
/* Normalises the right sides of all rules. */
void words_compose(Words *words);

/* reserve.c */
/* Sets aside the time and memory that the rules would take to become terms and be printed, so that
 * the limits hold to the end. */
void words_reserve(Words *words);

/* rotate.c */
/* Makes urgent the overlaps of a new rule with the laws of inverses that are no heavier than it. */
void words_rotate(Words *words, uint32_t rule);

/* read.c */
/* Reads a derived edge and returns its weight, or 0 if it joins. */
uint32_t words_weigh(const Words *words, Reader *reader, Derived edge);
/* Makes a reader's readings passive. */
void words_admit(Words *words, Reader *reader);
/* Fires every overlap of the round, and makes passive what does not join. */
void words_deduce(Words *words);
/* With a crew, and when it is due: reads the lightest derived edges again, and drops those that now
 * join, which spares the one thread that selects. Returns whether it did. */
bool words_sift(Words *words);
/* Brings the counts of the readers into the statistics. */
void words_tally(Words *words);

#endif
