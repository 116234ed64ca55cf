/* A focused view starts from a few edges and adds their surroundings, the most telling first, until
 * it has no room. */
#include "draw/focus.h"

#include "constraints/variant.h"
#include "term/walk.h"
#include "util/heap.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum {
    FIRST_DERIVED = 2, /* between two nodes, in a focused view */
    BUNDLE_SHARE = 20, /* a whole view has room there for one more in so many of max_edges */
    RULES_ABOVE = 3,   /* that are shown over a pattern */
    CLIMB_LIMIT = 4096 /* nodes that are searched for them */
};

typedef struct {
    Scene *scene;
    const FocusOptions *options;
    Numbers nodes, edges; /* those shown, in order */
    uint32_t opened;      /* so many of the nodes have had their children shown */
    bool full;            /* an edge found no room */
} Focus;

uint32_t hidden_kinds(Task *task, const char *list) {
    static const char *const words[] = {"subterm", "orientation", "unification", "rewrite",
                                        "derived"};
    const size_t count = sizeof words / sizeof *words;
    uint32_t hidden = 0;
    for (const char *at = list + strspn(list, ", "); *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ", ");
        size_t word = 0;
        while (word < count && strncasecmp(at, words[word], length) != 0)
            word++;
        if (word == count)
            task_fail(task, FAULT_INPUT, "--hide takes S, O, U, R and derived, not '%.*s'",
                      (int)length, at);
        hidden |= 1U << word;
        at += length;
    }
    return hidden;
}

static bool is_hidden(const FocusOptions *options, const SceneEdge *edge) {
    return options->hidden & HIDE_KIND(edge->view.kind) ||
           (options->hidden & HIDE_DERIVED && edge->view.derived);
}

static void show_node(Focus *focus, uint32_t place) {
    SceneNode *node = &focus->scene->nodes.at[place];
    if (!node->shown)
        vec_push(focus->scene->pool, focus->nodes, place);
    node->shown = true;
}

/* A hidden edge takes room too: it still leads to nodes. It is taken out at the end. */
static void show_edge(Focus *focus, SceneEdge *edge) {
    if (edge->shown)
        return;
    if (focus->edges.len >= focus->options->max_edges) {
        focus->full = true;
        return;
    }
    vec_push(focus->scene->pool, focus->edges, (uint32_t)(edge - focus->scene->edges.at));
    edge->shown = true;
    show_node(focus, edge->from);
    show_node(focus, edge->to);
}

/* The subterms of all that is shown, breadth first. */
static void show_below(Focus *focus) {
    Scene *scene = focus->scene;
    while (focus->opened < focus->nodes.len) {
        const SceneNode *node = &scene->nodes.at[focus->nodes.at[focus->opened++]];
        for (SceneEdge *edge = node->out; edge; edge = edge->next_out)
            if (edge_is_plain(edge, EDGE_SUBTERM))
                show_edge(focus, edge);
    }
}

/* Goes back to an earlier state if something since then found no room. */
static bool all_or_nothing(Focus *focus, const Focus *earlier) {
    if (!focus->full)
        return true;
    while (focus->edges.len > earlier->edges.len)
        focus->scene->edges.at[vec_pop(focus->edges)].shown = false;
    while (focus->nodes.len > earlier->nodes.len)
        focus->scene->nodes.at[vec_pop(focus->nodes)].shown = false;
    focus->opened = earlier->opened;
    focus->full = earlier->full;
    return false;
}

static bool may_join(const Focus *focus, const SceneEdge *edge) {
    return !is_hidden(focus->options, edge) && focus->scene->nodes.at[edge->from].shown &&
           focus->scene->nodes.at[edge->to].shown;
}

/* Counts an edge among those between its two nodes. */
static uint32_t count_in_bundle(Scene *scene, Map *bundles, const SceneEdge *edge) {
    task_tick(scene->pool->task);
    return ++*map_at(scene->pool, bundles,
                     edge->from < edge->to ? map_key(edge->from, edge->to)
                                           : map_key(edge->to, edge->from));
}

/* The basic engine puts ever more derived edges between the same nodes. Only the first are shown.
 */
static void show_first_derived(Focus *focus) {
    Map bundles = {0};
    vec_each(edge, focus->scene->edges)
        if (edge->view.derived && may_join(focus, edge) &&
            count_in_bundle(focus->scene, &bundles, edge) <= FIRST_DERIVED)
            show_edge(focus, edge);
}

/* All plain edges of one kind among the shown nodes, or none: some would mislead. */
static void show_among(Focus *focus, EdgeKind kind) {
    Scene *scene = focus->scene;
    Focus earlier = *focus;
    vec_each(edge, scene->edges) {
        task_tick(scene->pool->task);
        if (edge_is_plain(edge, kind) && may_join(focus, edge))
            show_edge(focus, edge);
    }
    all_or_nothing(focus, &earlier);
}

static void show_rest_among(Focus *focus) {
    show_first_derived(focus);
    show_among(focus, EDGE_ORIENTATION);
    show_among(focus, EDGE_UNIFICATION);
}

/* The nearest rules whose left sides contain a node: a SUR firing there overlaps them. */
static void show_rules_above(Focus *focus, uint32_t start) {
    Scene *scene = focus->scene;
    Numbers queue = {0};
    Map seen = {0};
    uint32_t found = 0;
    vec_push(scene->pool, queue, start);
    for (uint32_t next = 0; next < queue.len && next < CLIMB_LIMIT; next++) {
        const SceneNode *node = &scene->nodes.at[queue.at[next]];
        for (SceneEdge *edge = node->out; edge; edge = edge->next_out)
            if (edge_is_plain(edge, EDGE_REWRITE) && found++ < RULES_ABOVE)
                show_edge(focus, edge);
        for (const SceneEdge *edge = node->in; edge; edge = edge->next_in) {
            task_tick(scene->pool->task);
            if (edge_is_plain(edge, EDGE_SUBTERM) && !(*map_at(scene->pool, &seen, edge->from))++)
                vec_push(scene->pool, queue, edge->from);
        }
    }
}

static void show_changed(Focus *focus, EdgeKind kind, bool derived) {
    vec_each(edge, focus->scene->edges)
        if (edge->change && edge->view.kind == kind && edge->view.derived == derived &&
            !is_hidden(focus->options, edge))
            show_edge(focus, edge);
}

static void focus_on_pattern(Focus *focus) {
    vec_each(edge, focus->scene->edges)
        if (edge->fired)
            show_edge(focus, edge);
    show_changed(focus, EDGE_REWRITE, false);
    show_changed(focus, EDGE_ORIENTATION, false);
    show_changed(focus, EDGE_REWRITE, true);
    show_changed(focus, EDGE_SUBTERM, true);
    show_changed(focus, EDGE_SUBTERM, false);
    show_below(focus);
    vec_each(edge, focus->scene->edges)
        if (edge->fired && edge->view.kind == EDGE_SUBTERM)
            show_rules_above(focus, edge->from);
    show_below(focus);
    Focus earlier = *focus;
    show_changed(focus, EDGE_UNIFICATION, false);
    show_below(focus);
    all_or_nothing(focus, &earlier);
    show_among(focus, EDGE_REWRITE);
}

static bool has_side(const Scene *scene, uint32_t node, Term side) {
    Term term = scene->nodes.at[node].term;
    return terms_are_variants(scene->pool, scene->problem->signature, scene->bank, term, side);
}

static bool focus_on_rule(Focus *focus) {
    Scene *scene = focus->scene;
    Term side = term_import(scene->bank, scene->problem->bank, focus->options->rule);
    vec_each(edge, scene->edges)
        if (edge_is_plain(edge, EDGE_REWRITE) &&
            (has_side(scene, edge->from, side) ||
             (!edge->view.oriented && has_side(scene, edge->to, side))))
            show_edge(focus, edge);
    show_below(focus);
    show_rest_among(focus);
    return focus->edges.len > 0;
}

/* Whole equations, smallest first. Only the first is cut off if it is too large. True if all fit.
 */
static bool focus_on_smallest(Focus *focus) {
    Scene *scene = focus->scene;
    Heap equations = {0};
    for (uint32_t at = 0; at < scene->edges.len; at++) {
        const SceneEdge *edge = &scene->edges.at[at];
        task_tick(scene->pool->task);
        if (!edge_is_plain(edge, EDGE_REWRITE))
            continue;
        uint32_t size = term_size(scene->bank, scene->nodes.at[edge->from].term) +
                        term_size(scene->bank, scene->nodes.at[edge->to].term);
        heap_push(scene->pool, &equations, map_key(size, at), at);
    }
    bool whole = true;
    while (equations.len && whole) {
        Focus earlier = *focus;
        show_edge(focus, &scene->edges.at[heap_pop(&equations).value]);
        show_below(focus);
        focus->full |= focus->nodes.len > focus->options->max_edges / 2; /* too wide a picture */
        whole = !focus->full;
        if (earlier.edges.len)
            all_or_nothing(focus, &earlier);
    }
    show_rest_among(focus);
    return whole;
}

static uint32_t apply_hiding(Scene *scene, const FocusOptions *options) {
    uint32_t shown = 0;
    vec_each(edge, scene->edges) {
        edge->shown = edge->shown && !is_hidden(options, edge);
        shown += edge->shown;
    }
    return shown;
}

/* Returns what the view is of. */
static const char *narrow(Focus *focus, bool *found) {
    Scene *scene = focus->scene;
    vec_each(node, scene->nodes)
        node->shown = false;
    vec_each(edge, scene->edges)
        edge->shown = false;
    if (focus->options->rule && (*found = focus_on_rule(focus)))
        return "one rule";
    if (scene_is_step(scene))
        focus_on_pattern(focus);
    if (focus->edges.len)
        return "the surroundings of this step";
    return focus_on_smallest(focus) ? "the equations" : "the smallest equations";
}

static bool is_large(Scene *scene, const FocusOptions *options) {
    if (apply_hiding(scene, options) > options->max_edges ||
        scene->nodes.len > 2 * options->max_edges)
        return true;
    Map bundles = {0};
    vec_each(edge, scene->edges)
        if (edge->shown && edge->view.derived &&
            count_in_bundle(scene, &bundles, edge) >
                FIRST_DERIVED + options->max_edges / BUNDLE_SHARE)
            return true;
    return false;
}

bool scene_focus(Scene *scene, const FocusOptions *options) {
    if (!options->pattern && !options->rule && !is_large(scene, options))
        return true;
    Focus focus = {.scene = scene, .options = options};
    bool found = !options->rule;
    const char *subject = narrow(&focus, &found);
    Text note = {.pool = scene->pool};
    text_printf(&note, "Focused view of %s: %u of %u nodes, %u of %u edges", subject,
                focus.nodes.len, scene->nodes.len, apply_hiding(scene, options), scene->edges.len);
    if (!options->pattern && !options->rule)
        text_printf(&note, " (--max-edges %" PRIu64 ")", options->max_edges);
    scene->note = text_string(&note);
    return found;
}
