#include "draw/recorder.h"

#include <assert.h>

typedef struct {
    Observer observer;
    Pool *pool;
    const Problem *problem;
    const Outcome *outcome;
    SceneConsumer consumer;
    Bank *bank;
    uint64_t steps;             /* finished so far */
    View before;                /* has a pool while a wanted step is under way */
    const Inference *inference; /* the one being taken */
} SceneRecorder;

static View look(const SceneRecorder *recorder, Pool *pool, const Inference *inference) {
    assert(inference->look);
    View view = {.pool = pool, .bank = recorder->bank};
    inference->look(inference->engine, &view);
    return view;
}

static void make_scene(SceneRecorder *recorder, const View *before, uint64_t step) {
    Pool *pool = before ? before->pool : pool_child(recorder->pool);
    View after = look(recorder, pool, recorder->inference);
    Scene *scene = scene_new(recorder->problem, before, &after, recorder->inference, step);
    scene->status = recorder->outcome->status;
    scene->limit = recorder->outcome->limit;
    vec_free(pool, after.nodes);
    vec_free(pool, after.edges);
    if (!recorder->consumer.take(recorder->consumer.owner, scene))
        pool_free(pool);
}

static void make_final_scene(void *argument) {
    SceneRecorder *recorder = argument;
    task_poll(recorder->pool->task);
    make_scene(recorder, NULL, recorder->steps + 1);
}

static void take_final(SceneRecorder *recorder) {
    Task *task = recorder->pool->task;
    bool relaxed = task->relaxed;
    task->relaxed = false;
    Fault fault = task_try(task, make_final_scene, recorder);
    task->relaxed = relaxed;
    if (fault && (!fault_is_limit(fault) || fault == FAULT_ALLOCATION))
        task_rethrow(task);
}

static void before(Observer *self, const Inference *inference) {
    SceneRecorder *recorder = (SceneRecorder *)self;
    recorder->before = (View){0};
    if (inference->kind != INFERENCE_START && inference->kind != INFERENCE_END &&
        recorder->consumer.wants(recorder->consumer.owner, inference->kind, recorder->steps + 1))
        recorder->before = look(recorder, pool_child(recorder->pool), inference);
}

static void after(Observer *self, const Inference *inference) {
    SceneRecorder *recorder = (SceneRecorder *)self;
    const SceneConsumer *consumer = &recorder->consumer;
    View earlier = recorder->before;
    recorder->before = (View){0};
    recorder->inference = inference;
    if (inference->kind == INFERENCE_START) {
        recorder->steps = 0;
        if (consumer->wants(consumer->owner, INFERENCE_START, 0))
            make_scene(recorder, NULL, 0);
    } else if (inference->kind == INFERENCE_END) {
        if (consumer->wants(consumer->owner, INFERENCE_END, recorder->steps + 1))
            take_final(recorder);
    } else {
        recorder->steps++;
        if (earlier.pool)
            make_scene(recorder, &earlier, recorder->steps);
    }
}

Observer *recorder_new(Pool *pool, const Problem *problem, const Outcome *outcome,
                       SceneConsumer consumer) {
    SceneRecorder *recorder = pool_new(pool, SceneRecorder);
    *recorder = (SceneRecorder){.observer = {.before = before, .after = after},
                                .pool = pool,
                                .problem = problem,
                                .outcome = outcome,
                                .consumer = consumer,
                                .bank = bank_new(pool)};
    return &recorder->observer;
}
