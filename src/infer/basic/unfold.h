/* Unfolding: lists the constrained terms and equations that a graph denotes, while it grows.
 *
 * There may be infinitely many. They come roughly by cost, and only finitely many have one cost, so
 * each comes in the end. Those whose constraint has no solution are left out. */
#ifndef SOUR_INFER_BASIC_UNFOLD_H
#define SOUR_INFER_BASIC_UNFOLD_H

#include "infer/basic/labelled.h"
#include "util/heap.h"

/* An S edge with a term of its target: one choice for an argument, and a position for SUR. */
typedef struct {
    EdgeId edge;
    uint32_t constrained;
    Term solved; /* that term, under its constraint and the edge's */
} ArgumentChoice;

typedef struct {
    Pool *pool;
    LabelledGraph *labelled;
    bool explain;                /* give each constrained term its lemma */
    VEC(ConstrainedTerm) terms;  /* so far */
    VEC(ArgumentChoice) choices; /* so far */
    /* The rest is private. */
    struct Product *nodes;
    VEC(struct Product *) rewrites; /* by edge */
    VEC(struct ProductCursor) cursors;
    Heap queue;
    uint32_t clock;
    Map seen;
    VEC(RenamedTerm) parts;
    Terms arguments;
} Unfolder;

/* Takes in the edges that the graph has now. */
Unfolder *unfolder_new(LabelledGraph *labelled, bool explain);
/* Takes in an S or R edge that was added since. */
void unfolder_add(Unfolder *unfolder, EdgeId id);

static inline bool unfolder_done(const Unfolder *unfolder) {
    return !unfolder->queue.len;
}

/* The cost of what comes next. */
static inline uint32_t unfolder_cost(const Unfolder *unfolder) {
    return (uint32_t)(unfolder->queue.at[0].key >> 32);
}

/* Tries the next combination of choices, which adds one constrained term or none. */
void unfolder_advance(Unfolder *unfolder);

#endif
