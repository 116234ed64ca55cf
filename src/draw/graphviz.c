/* DOT through cgraph and pictures through gvc. Both are loaded only in a child process. */
#include "draw/diagram.h"
#include "draw/isolate.h"
#include "draw/legibility.h"
#include "draw/library.h"
#include "util/hash.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define GRAPHVIZ_FUNCTIONS(F)                                                                      \
    F(Agdirected)                                                                                  \
    F(agopen)                                                                                      \
    F(agattr)                                                                                      \
    F(agnode)                                                                                      \
    F(agedge)                                                                                      \
    F(agxset)                                                                                      \
    F(agstrdup_html)                                                                               \
    F(agbindrec)                                                                                   \
    F(agclose)                                                                                     \
    F(gvFreeLayout)                                                                                \
    F(agwrite)                                                                                     \
    F(gvContext)                                                                                   \
    F(gvLayout)                                                                                    \
    F(gvRender)

typedef struct {
    GRAPHVIZ_FUNCTIONS(LIBRARY_POINTER)
} Graphviz;

enum {
    LAYOUT_SECONDS = 10, /* for each of the two attempts */
    MAX_TRIALS = 40,
    TRIAL_EFFORT = 60000, /* a trial costs about the square of the edges */
    NAME_SIZE = 24
};

typedef struct {
    const Diagram *diagram;
    const char *format;
    bool hasty; /* straight edges, and little search for a good layout */
    /* The rest is set only in the child. */
    Graphviz library;
    Agraph_t *graph;
    Agnode_t **nodes; /* by their places in the diagram */
    Agedge_t **edges;
} GraphvizGraph;

/* In a DOT string a backslash starts an escape, also just before the closing quote. */
static char *dot_value(const GraphvizGraph *target, const Attribute *attribute) {
    Pool *pool = target->diagram->pool;
    if (attribute->kind == VALUE_MARKUP)
        return target->library.agstrdup_html(target->graph, (char *)attribute->value);
    if (attribute->kind == VALUE_VERBATIM)
        return (char *)attribute->value;
    Text text = {.pool = pool};
    for (const char *at = printable(pool, attribute->value); *at; at++) {
        if (*at == '\\' || *at == '\n')
            text_char(&text, '\\');
        text_char(&text, (char)(*at == '\n' ? 'n' : *at));
    }
    return (char *)text_string(&text);
}

static void set_default(const GraphvizGraph *target, int sort, const char *name,
                        const char *value) {
    target->library.agattr(target->graph, sort, (char *)name, (char *)value);
}

static void set_defaults(const GraphvizGraph *target, int sort, const DiagramPart *part) {
    vec_each(attribute, part->attributes)
        set_default(target, sort, attribute->name, dot_value(target, attribute));
}

static void set_value(const GraphvizGraph *target, int sort, void *object, const char *name,
                      const char *value) {
    const Graphviz *library = &target->library;
    Agsym_t *symbol = library->agattr(target->graph, sort, (char *)name, NULL);
    symbol = symbol ? symbol : library->agattr(target->graph, sort, (char *)name, (char *)"");
    library->agxset(object, symbol, (char *)value);
}

static void set_attributes(const GraphvizGraph *target, int sort, void *object,
                           const DiagramPart *part) {
    vec_each(attribute, part->attributes)
        set_value(target, sort, object, attribute->name, dot_value(target, attribute));
}

static bool wants_layout(const GraphvizGraph *target) {
    return strcmp(target->format, "dot") != 0;
}

/* dot routes an edge well only if it runs downwards, so in a picture a climbing edge is turned
 * round and gets its arrowhead at the tail. A DOT file must keep the true direction. */
static Agedge_t *add_edge(const GraphvizGraph *target, const DiagramPart *part, char letter) {
    bool turned = part->climbs && wants_layout(target);
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, "%c%" PRIu64, letter, part->id);
    Agedge_t *edge =
        target->library.agedge(target->graph, target->nodes[turned ? part->to : part->from],
                               target->nodes[turned ? part->from : part->to], name, 1);
    if (part->climbs)
        set_value(target, AGEDGE, edge, turned ? "dir" : "constraint", turned ? "back" : "false");
    set_attributes(target, AGEDGE, edge, part);
    return edge;
}

/* The numbers below `count`: in order for seed 0, and otherwise shuffled. */
static uint32_t *sequence(Pool *pool, uint32_t count, uint32_t seed) {
    uint32_t *numbers = pool_array(pool, uint32_t, count);
    Dice dice = {seed};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t place = seed ? dice_roll(&dice, i + 1) : i;
        numbers[i] = numbers[place];
        numbers[place] = i;
    }
    return numbers;
}

/* dot's layout depends on the order in which it is told of nodes and edges. Loops keep their order,
 * the first innermost. */
static void build_graph(GraphvizGraph *target, uint32_t seed) {
    const Diagram *diagram = target->diagram;
    const Graphviz *library = &target->library;
    target->graph = library->agopen((char *)"sour", *library->Agdirected, NULL);
    target->nodes = pool_array(diagram->pool, Agnode_t *, diagram->nodes.len);
    target->edges = pool_array(diagram->pool, Agedge_t *, diagram->edges.len);
    set_defaults(target, AGRAPH, &diagram->graph);
    set_defaults(target, AGNODE, &diagram->every_node);
    set_defaults(target, AGEDGE, &diagram->every_edge);
    const uint32_t *order = sequence(diagram->pool, diagram->nodes.len, seed);
    for (uint32_t i = 0; i < diagram->nodes.len; i++) {
        const DiagramPart *part = &diagram->nodes.at[order[i]];
        char name[NAME_SIZE];
        (void)snprintf(name, sizeof name, "n%" PRIu64, part->id);
        target->nodes[order[i]] = library->agnode(target->graph, name, 1);
        set_attributes(target, AGNODE, target->nodes[order[i]], part);
    }
    order = sequence(diagram->pool, diagram->edges.len, seed);
    const DiagramPart *edges = diagram->edges.at;
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (edges[order[i]].from != edges[order[i]].to)
            target->edges[order[i]] = add_edge(target, &edges[order[i]], 'e');
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (edges[i].from == edges[i].to)
            target->edges[i] = add_edge(target, &edges[i], 'e');
}

static void lay_out(Task *task, GraphvizGraph *target, GVC_t *context, uint32_t seed) {
    build_graph(target, seed);
    if (strcmp(target->format, "png") == 0) {
        set_default(target, AGRAPH, "dpi", "144");
        if (!target->library.agattr(target->graph, AGRAPH, (char *)"size", NULL))
            set_default(target, AGRAPH, "size", "30,30");
    }
    if (target->hasty) {
        set_default(target, AGRAPH, "splines", "line");
        set_default(target, AGRAPH, "nslimit", "0.2");
        set_default(target, AGRAPH, "nslimit1", "0.2");
        set_default(target, AGRAPH, "mclimit", "0.02");
    }
    if (target->library.gvLayout(context, target->graph, "dot"))
        task_fail(task, FAULT_IO, "Graphviz has no layout for this: are its plugins installed?");
}

/* The seed of the most legible of several layouts; near the time limit it tries fewer. Only the
 * seed is kept, since gvc can render only the graph that it laid out last. */
static uint32_t best_seed(Task *task, GraphvizGraph *target, GVC_t *context) {
    const Diagram *diagram = target->diagram;
    uint32_t edges = diagram->edges.len;
    uint64_t trials = target->hasty || !edges ? 0 : TRIAL_EFFORT / ((uint64_t)edges * edges + 1);
    double now = clock_seconds();
    double stop = now + LAYOUT_SECONDS / 2.0;
    stop = task->deadline > 0 ? fmin(stop, (now + task->deadline) / 2) : stop;
    double least = HUGE_VAL;
    uint32_t best = 0;
    for (uint32_t seed = 0; trials > 1 && seed < trials && seed < MAX_TRIALS; seed++) {
        lay_out(task, target, context, seed);
        double clutter = layout_clutter(diagram->pool, target->edges, edges);
        best = clutter < least ? seed : best;
        least = fmin(clutter, least);
        target->library.gvFreeLayout(context, target->graph);
        target->library.agclose(target->graph);
        if (clock_seconds() > stop)
            break;
    }
    return best;
}

/* After the layout, a twin takes over the edge's course and label and is drawn on top of it. */
static void turn_into_halo(const GraphvizGraph *target, const DiagramPart *part, Agedge_t *edge) {
    Pool *pool = target->diagram->pool;
    Agedge_t *twin = add_edge(target, part, 't');
    target->library.agbindrec(twin, (char *)"Agedgeinfo_t", sizeof(Agedgeinfo_t), 1);
    ED_label(twin) = ED_label(edge);
    ED_spl(twin) = ED_spl(edge);
    ED_label(edge) = NULL;
    ED_spl(edge) = pool_new(pool, splines);
    *ED_spl(edge) = *ED_spl(twin);
    ED_spl(edge)->size = 1;
    bezier *bare = ED_spl(edge)->list = pool_new(pool, bezier);
    *bare = *ED_spl(twin)->list;
    bare->sflag = bare->eflag = 0;
    set_value(target, AGEDGE, edge, "color", part->halo);
    set_value(target, AGEDGE, edge, "style", "solid");
    set_value(target, AGEDGE, edge, "penwidth", "10");
}

static void render(Task *task, const void *argument, FILE *output) {
    static const char *const names[] = {GRAPHVIZ_FUNCTIONS(LIBRARY_NAME) NULL};
    GraphvizGraph target = *(const GraphvizGraph *)argument;
    const Diagram *diagram = target.diagram;
    if (!library_load(SOUR_GVC_LIBRARY, names, &target.library))
        task_fail(task, FAULT_IO, "cannot load %s: is Graphviz installed?", SOUR_GVC_LIBRARY);
    if (!wants_layout(&target)) {
        build_graph(&target, 0);
        if (target.library.agwrite(target.graph, output))
            task_fail(task, FAULT_ALLOCATION, "out of memory");
        if (diagram->comments)
            (void)fputs(printable(diagram->pool, diagram->comments), output);
        return;
    }
    GVC_t *context = target.library.gvContext();
    lay_out(task, &target, context, best_seed(task, &target, context));
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (diagram->edges.at[i].halo && ED_spl(target.edges[i]))
            turn_into_halo(&target, &diagram->edges.at[i], target.edges[i]);
    if (target.library.gvRender(context, target.graph, target.format, output))
        task_fail(task, FAULT_IO, "Graphviz cannot make %s files: are its plugins installed?",
                  target.format);
}

bool diagram_render(const Diagram *diagram, const char *format, Text *out) {
    GraphvizGraph request = {.diagram = diagram, .format = format};
    double patience = wants_layout(&request) ? LAYOUT_SECONDS : 0;
    if (isolate(render, &request, patience, out))
        return true;
    request.hasty = true;
    if (!isolate(render, &request, patience, out))
        task_fail(out->pool->task, FAULT_SIZE,
                  "Graphviz gave up on %u nodes and %u edges; try --focus, --hide or a lower "
                  "--max-edges",
                  diagram->nodes.len, diagram->edges.len);
    return false;
}
