/* Unfolding: lists the constrained terms and equations that a graph denotes, while it grows.
 *
 * There may be infinitely many. They come roughly by cost, and only finitely many have one cost, so
 * each comes in the end. Those whose constraint has no solution are left out. */
#ifndef SOUR_INFER_BASIC_UNFOLD_H
#define SOUR_INFER_BASIC_UNFOLD_H

#include "infer/basic/diagram.h"
#include "util/heap.h"

/* An S edge with a term of its target: one choice for an argument, and a place for SUR. */
typedef struct {
    EdgeId edge;
    uint32_t reading;
    Term solved; /* that term, under its constraint and the edge's */
} Choice;

typedef struct {
    Pool *pool;
    Diagram *diagram;
    bool explain;          /* give each reading its lemma */
    VEC(Reading) readings; /* so far */
    VEC(Choice) choices;   /* so far */
    /* The rest is private. */
    struct Owner *nodes;
    VEC(struct Owner *) rewrites; /* by edge */
    VEC(struct Cursor) cursors;
    Heap queue;
    uint32_t clock;
    Map seen;
    VEC(Passage) passages;
    Terms arguments;
} Unfolder;

/* Takes in the edges that the graph has now. */
Unfolder *unfolder_new(Diagram *diagram, bool explain);
/* Takes in an S or R edge that was added since. */
void unfolder_add(Unfolder *unfolder, EdgeId id);

static inline bool unfolder_done(const Unfolder *unfolder) {
    return !unfolder->queue.len;
}

/* The cost of what comes next. */
static inline uint32_t unfolder_cost(const Unfolder *unfolder) {
    return (uint32_t)(unfolder->queue.at[0].key >> 32);
}

/* Tries the next combination of choices, which adds one reading or none. */
void unfolder_advance(Unfolder *unfolder);

#endif
