#include "draw/camera.h"

typedef struct {
    Observer observer;
    Pool *pool;
    const Problem *problem;
    const Outcome *outcome;
    Shots shots;
    Bank *bank;
    uint64_t steps;             /* finished so far */
    View before;                /* has a pool while a wanted step is under way */
    const Inference *inference; /* the one being taken */
} Camera;

static View look(const Camera *camera, Pool *pool, const Inference *inference) {
    if (!inference->look)
        task_fail(pool->task, FAULT_INPUT,
                  "this engine has no graph to draw; use --engine sour or --engine basic");
    View view = {.pool = pool, .bank = camera->bank};
    inference->look(inference->engine, &view);
    return view;
}

static void develop(Camera *camera, const View *before, uint64_t step) {
    Pool *pool = before ? before->pool : pool_child(camera->pool);
    View after = look(camera, pool, camera->inference);
    Scene *scene = scene_new(camera->problem, before, &after, camera->inference, step);
    scene->status = camera->outcome->status;
    scene->limit = camera->outcome->limit;
    vec_free(pool, after.nodes);
    vec_free(pool, after.edges);
    if (!camera->shots.take(camera->shots.owner, scene))
        pool_free(pool);
}

static void develop_final(void *argument) {
    Camera *camera = argument;
    task_poll(camera->pool->task);
    develop(camera, NULL, camera->steps + 1);
}

static void take_final(Camera *camera) {
    Task *task = camera->pool->task;
    bool relaxed = task->relaxed;
    task->relaxed = false;
    Fault fault = task_try(task, develop_final, camera);
    task->relaxed = relaxed;
    if (fault && (!fault_is_limit(fault) || fault == FAULT_ALLOCATION))
        task_rethrow(task);
}

static void before(Observer *self, const Inference *inference) {
    Camera *camera = (Camera *)self;
    camera->before = (View){0};
    if (inference->kind != INFERENCE_START && inference->kind != INFERENCE_END &&
        camera->shots.wants(camera->shots.owner, inference->kind, camera->steps + 1))
        camera->before = look(camera, pool_child(camera->pool), inference);
}

static void after(Observer *self, const Inference *inference) {
    Camera *camera = (Camera *)self;
    const Shots *shots = &camera->shots;
    View earlier = camera->before;
    camera->before = (View){0};
    camera->inference = inference;
    if (inference->kind == INFERENCE_START) {
        camera->steps = 0;
        if (shots->wants(shots->owner, INFERENCE_START, 0))
            develop(camera, NULL, 0);
    } else if (inference->kind == INFERENCE_END) {
        if (shots->wants(shots->owner, INFERENCE_END, camera->steps + 1))
            take_final(camera);
    } else {
        camera->steps++;
        if (earlier.pool)
            develop(camera, &earlier, camera->steps);
    }
}

Observer *camera_new(Pool *pool, const Problem *problem, const Outcome *outcome, Shots shots) {
    Camera *camera = pool_new(pool, Camera);
    *camera = (Camera){.observer = {before, after, NULL},
                       .pool = pool,
                       .problem = problem,
                       .outcome = outcome,
                       .shots = shots,
                       .bank = bank_new(pool)};
    return &camera->observer;
}
