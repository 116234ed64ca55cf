/* One step of a run as a picture shows it: the graphs before and after, laid over each other. */
#ifndef SOUR_DRAW_SCENE_H
#define SOUR_DRAW_SCENE_H

#include "graph/observer.h"
#include "problem/engine.h"
#include "write/printer.h"

typedef enum {
    CHANGE_NONE,
    CHANGE_ADDED,   /* only in the graph after */
    CHANGE_DELETED, /* only in the graph before */
} Change;

typedef struct SceneEdge {
    ViewEdge view;
    uint32_t from, to; /* indexes of the scene's nodes */
    Change change;
    bool fired; /* part of the pattern */
    bool shown;
    struct SceneEdge *next_out, *next_in;
} SceneEdge;

typedef struct {
    ViewId id;
    uint32_t head;
    Term term;
    Change change;
    bool shown;
    SceneEdge *out, *in; /* the first of the edges from it and of those to it */
} SceneNode;

typedef struct {
    Pool *pool;
    const Problem *problem;
    Bank *bank;
    Printer *printer;
    uint64_t step;       /* 0 for the input; one more than the last inference for the last graph */
    Inference inference; /* with its terms in `bank` */
    VEC(SceneNode) nodes;
    VEC(SceneEdge) edges;
    const char *note; /* what is left out and why, or NULL */
    Status status;    /* for the last graph of a run: how the run ended */
    Fault limit;      /* and at which limit, for STATUS_LIMIT */
} Scene;

/* Everything is shown. `before` may be NULL, and otherwise has the bank of `after`. The scene lives
 * in the pool of `after`. */
Scene *scene_new(const Problem *problem, const View *before, const View *after,
                 const Inference *inference, uint64_t step);

static inline bool edge_is_plain(const SceneEdge *edge, EdgeKind kind) {
    return edge->view.kind == kind && !edge->view.derived;
}

static inline bool scene_is_step(const Scene *scene) {
    return scene->inference.kind != INFERENCE_START && scene->inference.kind != INFERENCE_END;
}

/* The terms at the two ends of an edge, each under its renaming. */
Pair scene_sides(const Scene *scene, const SceneEdge *edge);

/* For an edge with a rest: the symbol that joins that to the term at its end. */
Symbol scene_sum(const Scene *scene, const ViewEdge *edge);

#endif
