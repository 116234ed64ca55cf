#include "draw/scene.h"

#include "term/walk.h"

#include <assert.h>

/* Both maps give one more than a place in the scene. */
typedef struct {
    Scene *scene;
    Map nodes, edges;
} Overlay;

/* What is met for the first time gets `change`; what is met again is in both graphs. */
static void overlay_view(Overlay *overlay, const View *view, Change change) {
    Scene *scene = overlay->scene;
    Pool *pool = scene->pool;
    vec_each(node, view->nodes) {
        task_spend(pool->task, 4);
        uint32_t *place = map_at(pool, &overlay->nodes, node->id);
        if (*place) {
            scene->nodes.at[*place - 1].change = CHANGE_NONE;
            continue;
        }
        vec_push(pool, scene->nodes,
                 (SceneNode){node->id, node->head, node->term, change, true, NOWHERE, NOWHERE});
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
        SceneEdge copy = {*edge, from - 1, to - 1, change, .shown = true};
        vec_push(pool, scene->edges, copy);
        *place = scene->edges.len;
    }
}

/* Each list is in the order of the scene, so edges of the graph after come first. */
static void link_edges(Scene *scene) {
    for (uint32_t place = scene->edges.len; place--;) {
        task_tick(scene->pool->task);
        SceneEdge *edge = &scene->edges.at[place];
        edge->next_out = scene->nodes.at[edge->from].out;
        edge->next_in = scene->nodes.at[edge->to].in;
        scene->nodes.at[edge->from].out = scene->nodes.at[edge->to].in = place;
    }
}

/* The term over the first plain S edge of each index, or NO_TERM if one of those has none. */
static Term term_over_children(Scene *scene, const SceneNode *node, Terms *args) {
    if (node->head >= HEAD_VARIABLE)
        return term_variable(scene->bank, node->head & ~HEAD_VARIABLE);
    uint32_t arity = symbol_arity(scene->problem->signature, (Symbol)node->head);
    uint32_t missing = arity;
    args->len = 0;
    vec_resize(scene->pool, *args, arity);
    for (uint32_t at = node->out; at != NOWHERE; at = scene->edges.at[at].next_out) {
        const SceneEdge *edge = &scene->edges.at[at];
        if (!edge_is_plain(edge, EDGE_SUBTERM))
            continue;
        assert(edge->view.index < arity);
        if (!args->at[edge->view.index] && scene->nodes.at[edge->to].term) {
            args->at[edge->view.index] = scene_sides(scene, edge).rhs;
            missing--;
        }
    }
    return missing ? NO_TERM : term_apply(scene->bank, (Symbol)node->head, arity, args->at);
}

/* Finds the terms that the engine does not keep, children first. */
static void unfold_nodes(Scene *scene) {
    Pool *pool = scene->pool;
    bool *opened = pool_array(pool, bool, scene->nodes.len);
    Numbers stack = {0};
    Terms args = {0};
    for (uint32_t place = 0; place < scene->nodes.len; place++)
        if (!scene->nodes.at[place].term)
            vec_push(pool, stack, place);
    while (stack.len) {
        task_spend(pool->task, 4);
        uint32_t place = vec_last(stack);
        SceneNode *node = &scene->nodes.at[place];
        if (opened[place]) {
            stack.len--;
            node->term = node->term ? node->term : term_over_children(scene, node, &args);
            continue;
        }
        opened[place] = true;
        for (uint32_t at = node->out; at != NOWHERE; at = scene->edges.at[at].next_out) {
            const SceneEdge *edge = &scene->edges.at[at];
            if (edge_is_plain(edge, EDGE_SUBTERM) && !opened[edge->to] &&
                !scene->nodes.at[edge->to].term)
                vec_push(pool, stack, edge->to);
        }
    }
}

Inference inference_import(Bank *bank, const Inference *inference) {
    Inference copy = *inference;
    Term *places[] = {&copy.premises[0].sides.lhs,
                      &copy.premises[0].sides.rhs,
                      &copy.premises[1].sides.lhs,
                      &copy.premises[1].sides.rhs,
                      &copy.conclusion.sides.lhs,
                      &copy.conclusion.sides.rhs,
                      &copy.peak,
                      &copy.constraint};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++)
        if (*places[i])
            *places[i] = term_import(bank, inference->bank, *places[i]);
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
    unfold_nodes(scene);
    return scene;
}

static Term renamed(const Scene *scene, uint32_t node, Renaming renaming) {
    Term term = scene->nodes.at[node].term;
    return term ? renaming_apply(scene->bank, renaming, term) : NO_TERM;
}

Pair scene_sides(const Scene *scene, const SceneEdge *edge) {
    return (Pair){renamed(scene, edge->from, edge->view.from_renaming),
                  renamed(scene, edge->to, edge->view.to_renaming)};
}
