#include "draw/analysis.h"

#include "draw/describe.h"

enum {
    CYCLES_NAMED = 3,
    NODES_NAMED = 4,
    TERM_WIDTH = 40
};

static const double EXACT_BELOW = 1e15;
static const double COUNTLESS = 1e300; /* sizes stop growing here */

static double add_sizes(double a, double b) {
    return a + b < COUNTLESS ? a + b : COUNTLESS;
}

/* An argument has a smaller id than its term, so one pass over the bank does. */
static double *tree_sizes(const Scene *scene) {
    const Bank *bank = scene->bank;
    double *of_term = pool_alloc(scene->pool, bank_size(bank), sizeof *of_term);
    for (uint32_t term = 1; term < bank_size(bank); term++) {
        task_tick(scene->pool->task);
        of_term[term] = 1;
        for (uint32_t i = 0; i < term_arity(bank, (Term)term); i++)
            of_term[term] = add_sizes(of_term[term], of_term[term_arg(bank, (Term)term, i)]);
    }
    double *of_node = pool_array(scene->pool, double, scene->nodes.len);
    for (uint32_t place = 0; place < scene->nodes.len; place++)
        of_node[place] = of_term[scene->nodes.at[place].term];
    pool_release(scene->pool, of_term);
    return of_node;
}

static void measure_sharing(const Scene *scene, Analysis *analysis) {
    bool *seen = pool_array(scene->pool, bool, scene->nodes.len);
    Numbers stack = {0};
    analysis->tree_sizes = tree_sizes(scene);
    vec_each(edge, scene->edges) {
        if (!edge_is_plain(edge, EDGE_REWRITE) || edge->change == CHANGE_DELETED)
            continue;
        double sides = analysis->tree_sizes[edge->from] + analysis->tree_sizes[edge->to];
        analysis->tree_size = add_sizes(analysis->tree_size, sides);
        vec_push(scene->pool, stack, edge->from);
        vec_push(scene->pool, stack, edge->to);
    }
    while (stack.len) {
        task_tick(scene->pool->task);
        uint32_t place = vec_pop(stack);
        if (seen[place])
            continue;
        seen[place] = true;
        analysis->needed++;
        for (const SceneEdge *edge = scene->nodes.at[place].out; edge; edge = edge->next_out)
            if (edge_is_plain(edge, EDGE_SUBTERM) && edge->change != CHANGE_DELETED)
                vec_push(scene->pool, stack, edge->to);
    }
}

static void add_arcs(const Scene *scene, Digraph *graph, EdgeKind kind) {
    vec_each(edge, scene->edges)
        if (edge->view.kind == kind && edge->change != CHANGE_DELETED)
            vec_push(scene->pool, graph->arcs, (Arc){edge->from, edge->to});
}

static void find_components(const Scene *scene, Analysis *analysis) {
    Digraph graph = {.size = scene->nodes.len};
    add_arcs(scene, &graph, EDGE_SUBTERM);
    analysis->strong = digraph_strong_components(scene->pool, &graph);
    add_arcs(scene, &graph, EDGE_REWRITE);
    uint32_t *labels = pool_array(scene->pool, uint32_t, graph.size);
    analysis->has_weak = label_weak_components(scene->pool->task, &graph, labels);
    analysis->weak = digraph_partition(scene->pool, &graph, labels);
    vec_free(scene->pool, graph.arcs);
    for (uint32_t component = 0; component < analysis->strong.count; component++)
        analysis->cycles += analysis->strong.cyclic[component];
}

static void name_cycle(const Scene *scene, const Analysis *analysis, uint32_t cycle, Text *text) {
    uint32_t count = 0;
    for (uint32_t place = 0; place < scene->nodes.len; place++)
        if (analysis->strong.of[place] == cycle && count++ < NODES_NAMED)
            text_printf(text, "%s%s", count == 1 ? "\n  through " : ", ",
                        describe_term(scene, scene->nodes.at[place].term, TERM_WIDTH));
    if (count > NODES_NAMED)
        text_printf(text, " and %u more", count - NODES_NAMED);
}

static const char *summarise(const Scene *scene, const Analysis *analysis) {
    const uint32_t *edges = analysis->edges;
    Text text = {.pool = scene->pool};
    text_printf(&text, "nodes: %u; edges: %u S, %u O, %u U, %u R (%u derived)\n", analysis->nodes,
                edges[EDGE_SUBTERM], edges[EDGE_ORIENTATION], edges[EDGE_UNIFICATION],
                edges[EDGE_REWRITE], analysis->derived);
    text_put(&text, analysis->tree_size < COUNTLESS ? "sharing: " : "sharing: over ");
    text_printf(&text, analysis->tree_size < EXACT_BELOW ? "%.0f" : "%.3g", analysis->tree_size);
    text_printf(&text, " symbols as trees in %u nodes\n", analysis->needed);
    /* Each deleted node is a component of its own. */
    if (analysis->has_weak)
        text_printf(&text, "components: %u\n",
                    analysis->weak.count - (scene->nodes.len - analysis->nodes));
    text_printf(&text, "cycles of S edges: %u", analysis->cycles);
    if (analysis->cycles)
        text_put(&text, "; such nodes denote a new term for each turn that the constraints allow");
    uint32_t named = 0;
    for (uint32_t cycle = 0; cycle < analysis->strong.count && named < CYCLES_NAMED; cycle++)
        if (analysis->strong.cyclic[cycle]) {
            name_cycle(scene, analysis, cycle, &text);
            named++;
        }
    return text_string(&text);
}

Analysis scene_analyse(const Scene *scene) {
    Analysis analysis = {0};
    vec_each(node, scene->nodes)
        analysis.nodes += node->change != CHANGE_DELETED;
    vec_each(edge, scene->edges)
        if (edge->change != CHANGE_DELETED) {
            analysis.edges[edge->view.kind]++;
            analysis.derived += edge->view.derived;
        }
    measure_sharing(scene, &analysis);
    find_components(scene, &analysis);
    analysis.summary = summarise(scene, &analysis);
    return analysis;
}
