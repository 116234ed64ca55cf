/* The state of a completion of words, and the steps that work on it. complete.h describes the
 * engine. */
#ifndef SOUR_INFER_WORDS_STATE_H
#define SOUR_INFER_WORDS_STATE_H

#include "infer/words/cancel.h"
#include "infer/words/overlap.h"
#include "infer/words/reduce.h"
#include "problem/engine.h"
#include "util/heap.h"
#include "util/thread_pool.h"

/* A passive equation is a critical pair, which is named by its overlap; or, if `outer` is 0, it is
 * the stored equation `inner`. Together with its weight it takes 16 bytes in the heap. */
static inline WordOverlap passive_overlap(HeapItem item) {
    return (WordOverlap){.outer = (uint32_t)(item.value >> 32),
                         .inner = (uint32_t)item.value,
                         .length = (uint32_t)item.key};
}

static inline uint32_t passive_weight(HeapItem item) {
    return (uint32_t)(item.key >> 32);
}

static inline HeapItem passive_item(WordOverlap overlap, uint32_t weight) {
    return (HeapItem){weight * (UINT32_MAX + (uint64_t)1) + overlap.length,
                      map_key(overlap.outer, overlap.inner)};
}

/* What one thread needs to form and weigh critical pairs. It changes nothing but this. */
typedef struct {
    WordOverlapSearch search;
    WordReducer sides[2];
    VEC(HeapItem) pairs; /* that did not join, and are not yet passive */
    uint64_t formed;     /* critical pairs that are not yet in the statistics */
    char padding[64];    /* keeps the threads off each other's cache lines */
} WordWorker;

/* The threads of a long run. */
typedef struct {
    ThreadPool *pool;       /* NULL until the run has proved long */
    WordWorker *workers;    /* of the threads but the calling one */
    Heap rechecked;         /* passive equations while the threads weigh them again */
    uint32_t until_recheck; /* selections before that is worth doing again */
} WordThreads;

/* What reserve.c knows of the size of the result. */
typedef struct {
    uint64_t letters, reserved; /* in the rules: now, and at the last words_reserve */
    uint64_t shared;            /* letters that needed no node of their own, when last counted */
    double deadline;            /* the task's own, once that has been moved */
} ResultReserve;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Stats *stats;
    Alphabet alphabet;
    WordOrder order;
    Inverses inverses;
    WordStore store;
    Heap passive;
    GivenEquation given;
    uint64_t selection_rewrites; /* made since the right sides were last normal */
    uint32_t shortest;           /* no left side added since then has fewer letters */
    Numbers active;              /* the rules that overlap in this round */
    uint32_t urgent;             /* what weighs no more than this is selected at once */
    ActiveTrie active_trie;      /* the left sides of `active` */
    ResultReserve reserve;
    WordWorker worker; /* of the calling thread */
    WordThreads threads;
    Explainer *explainer; /* NULL without a proof */
} WordCompletion;

/* The weight of an equation: its letters, as far as they can be counted. */
static inline uint32_t words_weight(uint32_t lhs_length, uint32_t rhs_length) {
    uint64_t sum = (uint64_t)lhs_length + rhs_length;
    return sum < UINT32_MAX ? (uint32_t)sum : UINT32_MAX;
}

/* select.c */
/* Makes a stored equation passive. */
void words_enqueue(WordCompletion *words, uint32_t equation);
/* Takes the lightest passive equation and deletes it, postpones it or makes it a rule; or does
 * nothing but words_recheck, when that is due. */
void words_select(WordCompletion *words);
/* Selects all that is urgent. */
void words_select_urgent(WordCompletion *words);
/* Normalises the right sides of all rules. */
void words_compose(WordCompletion *words);

/* reserve.c */
/* Sets aside the time and memory that the rules would take to become terms and be printed, so that
 * the limits hold to the end. */
void words_reserve(WordCompletion *words);

/* rotate.c */
/* Makes urgent the overlaps of a new rule with the laws of inverses that are no heavier than it. */
void words_rotate(WordCompletion *words, uint32_t rule);

/* deduce.c */
/* Normalises the critical pair of an overlap and returns its weight, or 0 if it joins. */
uint32_t words_weigh(const WordCompletion *words, WordWorker *worker, WordOverlap overlap);
/* Makes a worker's critical pairs passive. */
void words_admit(WordCompletion *words, WordWorker *worker);
/* Forms every critical pair of the round, and makes passive those that do not join. */
void words_deduce(WordCompletion *words);
/* With threads, and when it is due: weighs the lightest critical pairs again and drops those that
 * now join, which spares the one thread that selects. Returns whether it did. */
bool words_recheck(WordCompletion *words);
/* Adds the counts of the workers to the statistics. */
void words_add_counts(WordCompletion *words);

#endif
