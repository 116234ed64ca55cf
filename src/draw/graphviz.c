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
} Request;

typedef struct {
    const Request *request;
    Graphviz library;
    Agraph_t *graph;
    Agnode_t **nodes; /* by their places in the diagram */
    Agedge_t **edges;
} Studio;

/* In a DOT string a backslash starts an escape, also just before the closing quote. */
static char *dot_value(const Studio *studio, const Attribute *attribute) {
    Pool *pool = studio->request->diagram->pool;
    if (attribute->kind == VALUE_MARKUP)
        return studio->library.agstrdup_html(studio->graph, (char *)attribute->value);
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

static void set_default(const Studio *studio, int sort, const char *name, const char *value) {
    studio->library.agattr(studio->graph, sort, (char *)name, (char *)value);
}

static void set_defaults(const Studio *studio, int sort, const Part *part) {
    vec_each(attribute, part->attributes)
        set_default(studio, sort, attribute->name, dot_value(studio, attribute));
}

static void set_value(const Studio *studio, int sort, void *object, const char *name,
                      const char *value) {
    const Graphviz *library = &studio->library;
    Agsym_t *symbol = library->agattr(studio->graph, sort, (char *)name, NULL);
    symbol = symbol ? symbol : library->agattr(studio->graph, sort, (char *)name, (char *)"");
    library->agxset(object, symbol, (char *)value);
}

static void set_attributes(const Studio *studio, int sort, void *object, const Part *part) {
    vec_each(attribute, part->attributes)
        set_value(studio, sort, object, attribute->name, dot_value(studio, attribute));
}

static bool wants_layout(const Request *request) {
    return strcmp(request->format, "dot") != 0;
}

/* dot routes an edge well only if it runs downwards, so in a picture a climbing edge is turned
 * round and gets its arrowhead at the tail. A DOT file must keep the true direction. */
static Agedge_t *add_edge(const Studio *studio, const Part *part, char letter) {
    bool turned = part->climbs && wants_layout(studio->request);
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, "%c%" PRIu64, letter, part->id);
    Agedge_t *edge =
        studio->library.agedge(studio->graph, studio->nodes[turned ? part->to : part->from],
                               studio->nodes[turned ? part->from : part->to], name, 1);
    if (part->climbs)
        set_value(studio, AGEDGE, edge, turned ? "dir" : "constraint", turned ? "back" : "false");
    set_attributes(studio, AGEDGE, edge, part);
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
static void build_graph(Studio *studio, uint32_t seed) {
    const Diagram *diagram = studio->request->diagram;
    const Graphviz *library = &studio->library;
    studio->graph = library->agopen((char *)"sour", *library->Agdirected, NULL);
    studio->nodes = pool_array(diagram->pool, Agnode_t *, diagram->nodes.len);
    studio->edges = pool_array(diagram->pool, Agedge_t *, diagram->edges.len);
    set_defaults(studio, AGRAPH, &diagram->graph);
    set_defaults(studio, AGNODE, &diagram->every_node);
    set_defaults(studio, AGEDGE, &diagram->every_edge);
    const uint32_t *order = sequence(diagram->pool, diagram->nodes.len, seed);
    for (uint32_t i = 0; i < diagram->nodes.len; i++) {
        const Part *part = &diagram->nodes.at[order[i]];
        char name[NAME_SIZE];
        (void)snprintf(name, sizeof name, "n%" PRIu64, part->id);
        studio->nodes[order[i]] = library->agnode(studio->graph, name, 1);
        set_attributes(studio, AGNODE, studio->nodes[order[i]], part);
    }
    order = sequence(diagram->pool, diagram->edges.len, seed);
    const Part *edges = diagram->edges.at;
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (edges[order[i]].from != edges[order[i]].to)
            studio->edges[order[i]] = add_edge(studio, &edges[order[i]], 'e');
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (edges[i].from == edges[i].to)
            studio->edges[i] = add_edge(studio, &edges[i], 'e');
}

static void lay_out(Task *task, Studio *studio, GVC_t *context, uint32_t seed) {
    build_graph(studio, seed);
    if (strcmp(studio->request->format, "png") == 0) {
        set_default(studio, AGRAPH, "dpi", "144");
        if (!studio->library.agattr(studio->graph, AGRAPH, (char *)"size", NULL))
            set_default(studio, AGRAPH, "size", "30,30");
    }
    if (studio->request->hasty) {
        set_default(studio, AGRAPH, "splines", "line");
        set_default(studio, AGRAPH, "nslimit", "0.2");
        set_default(studio, AGRAPH, "nslimit1", "0.2");
        set_default(studio, AGRAPH, "mclimit", "0.02");
    }
    if (studio->library.gvLayout(context, studio->graph, "dot"))
        task_fail(task, FAULT_IO, "Graphviz has no layout for this: are its plugins installed?");
}

/* The seed of the most legible of several layouts; near the time limit it tries fewer. Only the
 * seed is kept, since gvc can render only the graph that it laid out last. */
static uint32_t best_seed(Task *task, Studio *studio, GVC_t *context) {
    const Diagram *diagram = studio->request->diagram;
    uint32_t edges = diagram->edges.len;
    uint64_t trials =
        studio->request->hasty || !edges ? 0 : TRIAL_EFFORT / ((uint64_t)edges * edges + 1);
    double now = clock_seconds();
    double stop = now + LAYOUT_SECONDS / 2.0;
    stop = task->deadline > 0 ? fmin(stop, (now + task->deadline) / 2) : stop;
    double least = HUGE_VAL;
    uint32_t best = 0;
    for (uint32_t seed = 0; trials > 1 && seed < trials && seed < MAX_TRIALS; seed++) {
        lay_out(task, studio, context, seed);
        double clutter = layout_clutter(diagram->pool, studio->edges, edges);
        best = clutter < least ? seed : best;
        least = fmin(clutter, least);
        studio->library.gvFreeLayout(context, studio->graph);
        studio->library.agclose(studio->graph);
        if (clock_seconds() > stop)
            break;
    }
    return best;
}

/* After the layout, a twin takes over the edge's course and label and is drawn on top of it. */
static void turn_into_halo(const Studio *studio, const Part *part, Agedge_t *edge) {
    Pool *pool = studio->request->diagram->pool;
    Agedge_t *twin = add_edge(studio, part, 't');
    studio->library.agbindrec(twin, (char *)"Agedgeinfo_t", sizeof(Agedgeinfo_t), 1);
    ED_label(twin) = ED_label(edge);
    ED_spl(twin) = ED_spl(edge);
    ED_label(edge) = NULL;
    ED_spl(edge) = pool_new(pool, splines);
    *ED_spl(edge) = *ED_spl(twin);
    ED_spl(edge)->size = 1;
    bezier *bare = ED_spl(edge)->list = pool_new(pool, bezier);
    *bare = *ED_spl(twin)->list;
    bare->sflag = bare->eflag = 0;
    set_value(studio, AGEDGE, edge, "color", part->halo);
    set_value(studio, AGEDGE, edge, "style", "solid");
    set_value(studio, AGEDGE, edge, "penwidth", "10");
}

static void render(Task *task, const void *argument, FILE *output) {
    static const char *const names[] = {GRAPHVIZ_FUNCTIONS(LIBRARY_NAME) NULL};
    const Request *request = argument;
    const Diagram *diagram = request->diagram;
    Studio studio = {.request = request};
    if (!library_load(SOUR_GVC_LIBRARY, names, &studio.library))
        task_fail(task, FAULT_IO, "cannot load %s: is Graphviz installed?", SOUR_GVC_LIBRARY);
    if (!wants_layout(request)) {
        build_graph(&studio, 0);
        if (studio.library.agwrite(studio.graph, output))
            task_fail(task, FAULT_ALLOCATION, "out of memory");
        if (diagram->comments)
            (void)fputs(printable(diagram->pool, diagram->comments), output);
        return;
    }
    GVC_t *context = studio.library.gvContext();
    lay_out(task, &studio, context, best_seed(task, &studio, context));
    for (uint32_t i = 0; i < diagram->edges.len; i++)
        if (diagram->edges.at[i].halo && ED_spl(studio.edges[i]))
            turn_into_halo(&studio, &diagram->edges.at[i], studio.edges[i]);
    if (studio.library.gvRender(context, studio.graph, request->format, output))
        task_fail(task, FAULT_IO, "Graphviz cannot make %s files: are its plugins installed?",
                  request->format);
}

bool diagram_render(const Diagram *diagram, const char *format, Text *out) {
    double patience = strcmp(format, "dot") == 0 ? 0 : LAYOUT_SECONDS;
    if (isolate(render, &(Request){diagram, format, false}, patience, out))
        return true;
    if (!isolate(render, &(Request){diagram, format, true}, patience, out))
        task_fail(out->pool->task, FAULT_SIZE,
                  "Graphviz gave up on %u nodes and %u edges; try --focus, --hide or a lower "
                  "--max-edges",
                  diagram->nodes.len, diagram->edges.len);
    return false;
}
