/* An observer that numbers the steps of a run, as the trace does, and makes scenes of some. */
#ifndef SOUR_DRAW_RECORDER_H
#define SOUR_DRAW_RECORDER_H

#include "draw/scene.h"

typedef struct {
    /* Asked once for each step, the input and the final graph included. */
    bool (*wants)(void *owner, InferenceKind kind, uint64_t step);
    /* The scene is freed afterwards, unless this returns true. */
    bool (*take)(void *owner, Scene *scene);
    void *owner;
} SceneConsumer;

/* All scenes share one bank, so equal terms of two scenes are equal. The engine must have a graph.
 * The final graph is taken under the task's limits, even while the engine has them off, and is left
 * out if it would pass one. `outcome` is the one that the engine fills in, which has its status by
 * the time of that graph. */
Observer *recorder_new(Pool *pool, const Problem *problem, const Outcome *outcome,
                       SceneConsumer consumer);

#endif
