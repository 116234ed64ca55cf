#include "draw/picture.h"

#include "draw/describe.h"
#include "draw/style.h"

enum {
    NODE_WIDTH = 26,
    CAPTION_WIDTH = 60,
    TERM_WIDTH = 200,
    KINDS = EDGE_REWRITE + 1,
    MARKS = 3
};

/* By kind of edge; then fired, added and deleted. */
static const LegendKey keys[KINDS + MARKS] = {
    {.name = "Subterm", .ink = INK_SUBTERM, .style = "solid", .width = "1"},
    {.name = "Orientation", .ink = INK_ORIENTATION, .style = "dotted", .width = "2"},
    {.name = "Unification", .ink = INK_UNIFICATION, .style = "dashed", .width = "1"},
    {.name = "Rewrite", .ink = INK_REWRITE, .style = "solid", .width = "3"},
    {.name = "fired", .fill = FILL_FIRED},
    {.name = "added", .fill = FILL_ADDED},
    {.name = "deleted", .fill = FILL_DELETED},
};

/* ---- What both sorts of diagram say ---- */

static void state_node(const Scene *scene, Diagram *diagram, DiagramPart *part,
                       const SceneNode *node) {
    part_set(diagram, part, "symbol", describe_symbol(scene, node), "term",
             describe_term(scene, node->term, TERM_WIDTH), "variable",
             node->head >= HEAD_VARIABLE ? "true" : "", "change", change_name(node->change), NULL);
}

static void state_edge(const Scene *scene, Diagram *diagram, DiagramPart *part,
                       const SceneEdge *edge) {
    const ViewEdge *view = &edge->view;
    part_set(diagram, part, "kind", kind_letter(view->kind), "change", change_name(edge->change),
             "fired", edge->fired ? "true" : "", "derived", view->derived ? "true" : "", "oriented",
             view->oriented ? "true" : "", "condition",
             describe_constraint(scene, view->constraint, false), "from_renaming",
             describe_renaming(scene, view->from_renaming), "to_renaming",
             describe_renaming(scene, view->to_renaming), NULL);
    if (view->count)
        part_count(diagram, part, "count", view->count);
    else if (view->kind == EDGE_SUBTERM)
        part_count(diagram, part, "index", view->index + 1);
}

/* The diagram's nodes and edges are the shown ones of the scene, in the same order. */
static void state_scene(const Scene *scene, Diagram *diagram) {
    state_warnings(diagram, &scene->problem->warnings);
    uint32_t *places = pool_array(scene->pool, uint32_t, scene->nodes.len);
    vec_each(node, scene->nodes) {
        places[node - scene->nodes.at] = diagram->nodes.len;
        if (node->shown)
            state_node(scene, diagram, diagram_node(diagram, node->id), node);
    }
    vec_each(edge, scene->edges)
        if (edge->shown)
            state_edge(scene, diagram,
                       diagram_edge(diagram, edge->view.id, places[edge->from], places[edge->to]),
                       edge);
}

Diagram *scene_data(const Scene *scene, const Analysis *analysis) {
    Diagram *diagram = diagram_blank(scene->pool);
    part_set(diagram, &diagram->graph, "title", describe_title(scene), "note",
             scene->note ? scene->note : "", "analysis", analysis->summary, NULL);
    state_scene(scene, diagram);
    DiagramPart *part = diagram->nodes.at;
    for (uint32_t place = 0; place < scene->nodes.len; place++) {
        if (!scene->nodes.at[place].shown)
            continue;
        bool cyclic = analysis->strong.cyclic[analysis->strong.of[place]];
        part_count(diagram, part, "tree_size", analysis->tree_sizes[place]);
        part_count(diagram, part, "component", analysis->weak.of[place] + 1);
        part_set(diagram, part++, "on_cycle", cyclic ? "true" : "", NULL);
    }
    return diagram;
}

/* ---- The look ---- */

/* The key of the mark on an edge, or NULL. What fired and then went counts as deleted. */
static const LegendKey *mark_of(const SceneEdge *edge) {
    return edge->change ? &keys[KINDS + edge->change] : edge->fired ? &keys[KINDS] : NULL;
}

static bool in_pattern(const SceneNode *node) {
    for (const SceneEdge *edge = node->out; edge; edge = edge->next_out)
        if (edge->fired)
            return true;
    for (const SceneEdge *edge = node->in; edge; edge = edge->next_in)
        if (edge->fired)
            return true;
    return false;
}

static void style_node(const Scene *scene, Diagram *diagram, DiagramPart *part,
                       const SceneNode *node) {
    Text markup = {.pool = scene->pool};
    const char *symbol = describe_symbol(scene, node);
    bool variable = node->head >= HEAD_VARIABLE;
    put_stacked(&markup, symbol, 17,
                term_arity(scene->bank, node->term) ? describe_term(scene, node->term, NODE_WIDTH)
                                                    : "");
    part_put(diagram, part, VALUE_MARKUP, "label", text_string(&markup));
    const char *fill = node->change       ? keys[KINDS + node->change].fill
                       : in_pattern(node) ? FILL_FIRED
                       : variable         ? "white"
                                          : "";
    part_set(diagram, part, "fillcolor", fill, "shape", variable ? "circle" : "", "margin",
             variable ? "0" : "", "color", node->change == CHANGE_DELETED ? INK_DELETED : "", NULL);
}

/* An O edge beside its rule would only say the same again. */
static bool repeats_rule(const Scene *scene, const SceneEdge *edge) {
    if (edge->view.kind != EDGE_ORIENTATION)
        return false;
    for (const SceneEdge *rule = scene->nodes.at[edge->from].out; rule; rule = rule->next_out)
        if (rule->shown && rule->view.oriented && rule->to == edge->to &&
            rule->view.to_renaming == edge->view.to_renaming)
            return true;
    return false;
}

/* A row of a table, or nothing. A marked edge without a label shows its letter for the mark. */
static void put_label_row(const Scene *scene, const SceneEdge *edge, Text *rows) {
    const LegendKey *mark = mark_of(edge);
    const char *label = repeats_rule(scene, edge) ? "" : describe_label(scene, edge);
    Text text = {.pool = scene->pool};
    const char *place = describe_place(scene, &edge->view);
    text_printf(&text, "%s%s", place, *place && *label ? ": " : "");
    text_put(&text, label);
    if (!text.bytes.len && !mark)
        return;
    text_put(rows, "<TR><TD");
    if (mark)
        text_printf(rows, " BGCOLOR=\"%s\"", mark->fill);
    text_put(rows, ">");
    put_inked(rows, keys[edge->view.kind].ink, 12,
              text.bytes.len ? text_string(&text) : kind_letter(edge->view.kind));
    text_put(rows, "</TD></TR>");
}

/* The first shown loop in a list of edges from one node. */
static const SceneEdge *next_loop(const SceneEdge *edge) {
    while (edge && (!edge->shown || edge->from != edge->to))
        edge = edge->next_out;
    return edge;
}

/* An outer loop would run through the label of an inner one, so the last loop of a node carries the
 * labels of all, from the inside out. */
static const char *edge_markup(const Scene *scene, const SceneEdge *edge) {
    Text rows = {.pool = scene->pool};
    if (edge->from != edge->to)
        put_label_row(scene, edge, &rows);
    else if (!next_loop(edge->next_out))
        for (const SceneEdge *loop = scene->nodes.at[edge->from].out; (loop = next_loop(loop));
             loop = loop->next_out)
            put_label_row(scene, loop, &rows);
    Text markup = {.pool = scene->pool};
    if (rows.bytes.len)
        text_printf(&markup, "<TABLE BORDER=\"0\" CELLSPACING=\"3\" CELLPADDING=\"1\">%s</TABLE>",
                    text_string(&rows));
    return text_string(&markup);
}

/* Larger terms stand higher, so that terms hang from their roots; then left sides of rules. No edge
 * joins two nodes of one row, where dot would put labels on top of each other. */
static bool stands_higher(const Scene *scene, uint32_t a, uint32_t b) {
    uint64_t heights[2];
    for (int i = 0; i < 2; i++) {
        const SceneNode *node = &scene->nodes.at[i ? b : a];
        heights[i] = 2 * (uint64_t)term_size(scene->bank, node->term);
        for (const SceneEdge *edge = node->out; edge; edge = edge->next_out) {
            task_tick(scene->pool->task);
            heights[i] |= edge->view.oriented;
        }
    }
    return heights[0] != heights[1] ? heights[0] > heights[1] : a < b;
}

static void style_edge(const Scene *scene, Diagram *diagram, DiagramPart *part,
                       const SceneEdge *edge) {
    static const char *const widths[KINDS][2] = {
        {"1.1", "2"}, {"1.6", "2.4"}, {"1.1", "2"}, {"2.4", "3.2"}};
    static const char *const halos[MARKS] = {"#ffcd0080", "#46d8505c", "#ff5a6e48"};
    const ViewEdge *view = &edge->view;
    const LegendKey *key = &keys[view->kind];
    bool directed = view->kind == EDGE_REWRITE ? view->oriented : view->kind != EDGE_UNIFICATION;
    const char *head = view->derived ? "empty" : view->kind == EDGE_ORIENTATION ? "vee" : "";
    Text ink = {.pool = scene->pool};
    text_printf(&ink, "%s%s", key->ink, edge->change == CHANGE_DELETED ? "77" : "");
    part->halo = mark_of(edge) ? halos[mark_of(edge) - &keys[KINDS]] : NULL;
    part->climbs = !edge_is_plain(edge, EDGE_SUBTERM) && stands_higher(scene, edge->to, edge->from);
    part_set(diagram, part, "color", text_string(&ink), "style",
             view->kind == EDGE_REWRITE ? "bold" : key->style, "penwidth",
             widths[view->kind][mark_of(edge) != NULL], "dir", directed ? "" : "none", "arrowhead",
             head, "arrowtail", part->climbs ? head : "", NULL);
    part_put(diagram, part, VALUE_MARKUP, "label", edge_markup(scene, edge));
}

static size_t keys_in_use(const Scene *scene, LegendKey *used) {
    bool wanted[KINDS + MARKS] = {false};
    vec_each(edge, scene->edges) {
        wanted[edge->view.kind] |= edge->shown;
        wanted[KINDS] |= edge->fired;
        wanted[KINDS + edge->change] |= edge->shown && edge->change;
    }
    vec_each(node, scene->nodes)
        wanted[KINDS + node->change] |= node->shown && node->change;
    size_t count = 0;
    for (size_t i = 0; i < KINDS + MARKS; i++)
        if (wanted[i])
            used[count++] = keys[i];
    return count;
}

Diagram *scene_picture(const Scene *scene) {
    LegendKey used[KINDS + MARKS];
    Caption caption = {.title = describe_title(scene),
                       .lines = describe_inference(scene, CAPTION_WIDTH),
                       .note = scene->note,
                       .keys = used,
                       .key_count = keys_in_use(scene, used),
                       .warnings = &scene->problem->warnings};
    Diagram *diagram = styled_diagram(scene->pool, &caption);
    part_count(diagram, &diagram->graph, "step", (double)scene->step);
    part_set(diagram, &diagram->graph, "note", scene->note ? scene->note : "", NULL);
    state_scene(scene, diagram);
    DiagramPart *part = diagram->nodes.at;
    vec_each(node, scene->nodes)
        if (node->shown)
            style_node(scene, diagram, part++, node);
    part = diagram->edges.at;
    vec_each(edge, scene->edges)
        if (edge->shown)
            style_edge(scene, diagram, part++, edge);
    return diagram;
}
