#include "draw/scene.h"

#include "term/walk.h"

#include <assert.h>

/* What is met for the first time gets `change`; what is met again is in both graphs. The maps take
 * an id to one more than its index in the scene. */
static void overlay_view(Scene *scene, Map *nodes, Map *edges, const View *view, Change change) {
    Pool *pool = scene->pool;
    vec_each(node, view->nodes) {
        task_spend(pool->task, 4);
        uint32_t *place = map_at(pool, nodes, node->id);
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
        uint32_t *place = map_at(pool, edges, edge->id);
        if (*place) {
            scene->edges.at[*place - 1].change = CHANGE_NONE;
            continue;
        }
        uint32_t from = map_get(nodes, edge->from);
        uint32_t to = map_get(nodes, edge->to);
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

/* The term over the first plain S edge of each index, or NO_TERM if one of those has none. */
static Term term_over_children(Scene *scene, const SceneNode *node, Terms *args) {
    if (node->head >= HEAD_VARIABLE)
        return term_variable(scene->bank, node->head & ~HEAD_VARIABLE);
    uint32_t arity = symbol_arity(scene->problem->signature, (Symbol)node->head);
    uint32_t missing = arity;
    args->len = 0;
    vec_resize(scene->pool, *args, arity);
    for (const SceneEdge *edge = node->out; edge; edge = edge->next_out) {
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
        for (const SceneEdge *edge = node->out; edge; edge = edge->next_out) {
            if (edge_is_plain(edge, EDGE_SUBTERM) && !opened[edge->to] &&
                !scene->nodes.at[edge->to].term)
                vec_push(pool, stack, edge->to);
        }
    }
}

/* Copies the terms that an inference names into `bank`. */
static Inference inference_import(Bank *bank, const Inference *inference) {
    Inference copy = *inference;
    for (int i = 0; i <= PREMISES; i++)
        pairs_import(bank, inference->bank,
                     i < PREMISES ? &copy.premises[i].sides : &copy.conclusion.sides, 1);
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
    Map nodes = {0};
    Map edges = {0};
    overlay_view(scene, &nodes, &edges, after, before ? CHANGE_ADDED : CHANGE_NONE);
    if (before)
        overlay_view(scene, &nodes, &edges, before, CHANGE_DELETED);
    for (int i = 0; i < PATTERN_SIZE; i++) {
        uint32_t place = map_get(&edges, inference->pattern[i]);
        if (place)
            scene->edges.at[place - 1].fired = true;
    }
    map_free(pool, &nodes);
    map_free(pool, &edges);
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
