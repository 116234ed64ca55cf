#include "draw/scene.h"

#include "term/walk.h"

#include <assert.h>

/* Both maps take an id to one more than its index in the scene. */
typedef struct {
    Scene *scene;
    Map nodes, edges;
} Overlay;

/* What is met for the first time gets `change`; what is met again is in both graphs. */
static void overlay_view(Overlay *overlay, const View *view, Change change) {
    Scene *scene = overlay->scene;
    Pool *pool = scene->pool;
    vec_each(node, view->nodes) {
        assert(node->term);
        task_spend(pool->task, 4);
        uint32_t *place = map_at(pool, &overlay->nodes, node->id);
        if (*place) {
            scene->nodes.at[*place - 1].change = CHANGE_NONE;
            continue;
        }
        vec_push(pool, scene->nodes,
                 (SceneNode){.id = node->id,
                             .head = node->head,
                             .term = node->term,
                             .change = change,
                             .shown = true});
        *place = scene->nodes.len;
    }
    vec_each(edge, view->edges) {
        task_spend(pool->task, 8);
        uint32_t *place = map_at(pool, &overlay->edges, edge->id);
        if (*place) {
            scene->edges.at[*place - 1].change = CHANGE_NONE;
            continue;
        }
        uint32_t from = map_get(&overlay->nodes, edge->from);
        uint32_t to = map_get(&overlay->nodes, edge->to);
        if (!from || !to)
            task_fail(pool->task, FAULT_INTERNAL, "an edge of the graph lacks one of its nodes");
        SceneEdge copy = {
            .view = *edge, .from = from - 1, .to = to - 1, .change = change, .shown = true};
        vec_push(pool, scene->edges, copy);
        *place = scene->edges.len;
    }
}

/* Links the edges of each node, now that they no longer move. Each list is in the order of the
 * scene, so edges of the graph after come first. */
static void link_edges(Scene *scene) {
    for (uint32_t place = scene->edges.len; place--;) {
        task_tick(scene->pool->task);
        SceneEdge *edge = &scene->edges.at[place];
        edge->next_out = scene->nodes.at[edge->from].out;
        edge->next_in = scene->nodes.at[edge->to].in;
        scene->nodes.at[edge->from].out = scene->nodes.at[edge->to].in = edge;
    }
}

/* Copies the terms that an inference names into `bank`. */
static Inference inference_import(Bank *bank, const Inference *inference) {
    Inference copy = *inference;
    for (int i = 0; i < PREMISES; i++)
        pairs_import(bank, inference->bank, &copy.premises[i].sides, 1);
    pairs_import(bank, inference->bank, &copy.conclusion.sides, 1);
    terms_import(bank, inference->bank, &copy.peak, 1);
    terms_import(bank, inference->bank, &copy.constraint, 1);
    copy.bank = bank;
    copy.look = NULL;
    return copy;
}

Scene *scene_new(const Problem *problem, const View *before, const View *after,
                 const Inference *inference, uint64_t step) {
    Pool *pool = after->pool;
    Scene *scene = pool_new(pool, Scene);
    *scene = (Scene){.pool = pool,
                     .problem = problem,
                     .bank = after->bank,
                     .printer = printer_new(pool, problem, after->bank),
                     .step = step,
                     .inference = inference_import(after->bank, inference)};
    Overlay overlay = {.scene = scene};
    overlay_view(&overlay, after, before ? CHANGE_ADDED : CHANGE_NONE);
    if (before)
        overlay_view(&overlay, before, CHANGE_DELETED);
    for (int i = 0; i < PATTERN_SIZE; i++) {
        uint32_t place = map_get(&overlay.edges, inference->pattern[i]);
        if (place)
            scene->edges.at[place - 1].fired = true;
    }
    map_free(pool, &overlay.nodes);
    map_free(pool, &overlay.edges);
    link_edges(scene);
    return scene;
}

static Term renamed(const Scene *scene, uint32_t node, Renaming renaming) {
    return renaming_apply(scene->bank, renaming, scene->nodes.at[node].term);
}

Symbol scene_sum(const Scene *scene, const ViewEdge *edge) {
    return term_symbol(scene->bank, constraint_problem(scene->bank, edge->constraint, 0).lhs);
}

static Term with_rest(const Scene *scene, const ViewEdge *edge, Term term, Term rest) {
    return rest ? term_binary(scene->bank, scene_sum(scene, edge), term, rest) : term;
}

Pair scene_sides(const Scene *scene, const SceneEdge *edge) {
    Term from = renamed(scene, edge->from, edge->view.from_renaming);
    Term to = renamed(scene, edge->to, edge->view.to_renaming);
    from = with_rest(scene, &edge->view, from, edge->view.from_rest);
    return (Pair){from, with_rest(scene, &edge->view, to, edge->view.to_rest)};
}
