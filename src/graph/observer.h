/* How an engine shows its work to a trace, a series of snapshots or a test. */
#ifndef SOUR_GRAPH_OBSERVER_H
#define SOUR_GRAPH_OBSERVER_H

#include "graph/view.h"

typedef enum {
    INFERENCE_START,    /* once, after: the graph holds the input */
    INFERENCE_SUR,      /* a derived S edge is added, or, on ground terms, an S edge moves */
    INFERENCE_RUR,      /* a derived R edge is added, or, on ground terms, an R edge moves */
    INFERENCE_DEDUCE,   /* a critical pair that adds no edge, as in an engine without a graph */
    INFERENCE_ORIENT,   /* an equation becomes a rule: a plain R edge with an O edge */
    INFERENCE_POSTPONE, /* an equation that cannot be oriented is put aside, or kept as it is */
    INFERENCE_DELETE,   /* an equation joins, or is redundant */
    INFERENCE_SIMPLIFY, /* an equation is rewritten */
    INFERENCE_COMPOSE,  /* the right side of a rule is rewritten */
    INFERENCE_COLLAPSE, /* the left side of a rule is reducible: it is an equation again */
    INFERENCE_MERGE,    /* two nodes that denote one term become one */
    INFERENCE_END,      /* once, after: the final graph, also at a limit */
} InferenceKind;

enum {
    PATTERN_SIZE = 3,
    PREMISES = 2
};

/* An equation that an inference uses or makes. Any part may be missing, as zero. */
typedef struct {
    Pair sides;
    bool oriented;
    uint64_t number; /* from 1; the same wherever this equation is named, which gives ancestry */
} Mention;

typedef struct {
    InferenceKind kind;
    const Bank *bank;             /* of the terms below; valid during the call */
    ViewId pattern[PATTERN_SIZE]; /* the edges that fired, as the view before has them; or 0 */
    Mention premises[PREMISES];   /* the equation that is overlapped or changed, then the rule */
    Mention conclusion;
    Term peak;             /* the overlapped term */
    Constraint constraint; /* of the new edge */
    /* Appends the present graph to `view`. NULL for an engine without a graph. */
    void (*look)(void *engine, View *view);
    void *engine;
} Inference;

/* An engine calls `before`, changes the graph, and calls `after`, all on the thread that called it.
 * Calls do not nest. The conclusion may be missing in `before`. Either may be NULL, or fail the
 * task. */
typedef struct Observer {
    void (*before)(struct Observer *self, const Inference *inference);
    void (*after)(struct Observer *self, const Inference *inference);
    struct Observer *next;
} Observer;

static inline void observe_before(Observer *observer, const Inference *inference) {
    for (; observer; observer = observer->next)
        if (observer->before)
            observer->before(observer, inference);
}

static inline void observe_after(Observer *observer, const Inference *inference) {
    for (; observer; observer = observer->next)
        if (observer->after)
            observer->after(observer, inference);
}

#endif
