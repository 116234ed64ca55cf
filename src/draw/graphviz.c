/* DOT through cgraph and pictures through gvc. Both are loaded only in a child process. */
#include "digraph/library.h"
#include "draw/diagram.h"
#include "draw/isolate.h"

#include <inttypes.h>
#include <string.h>

#include <gvc.h>

#define GRAPHVIZ_FUNCTIONS(F)                                                                      \
    F(Agdirected)                                                                                  \
    F(agopen)                                                                                      \
    F(agattr)                                                                                      \
    F(agnode)                                                                                      \
    F(agedge)                                                                                      \
    F(agxset)                                                                                      \
    F(agstrdup_html)                                                                               \
    F(agwrite)                                                                                     \
    F(gvContext)                                                                                   \
    F(gvLayout)                                                                                    \
    F(gvRender)

typedef struct {
    GRAPHVIZ_FUNCTIONS(LIBRARY_POINTER)
} Graphviz;

enum {
    LAYOUT_SECONDS = 10, /* for each of the two attempts */
    NAME_SIZE = 24
};

typedef struct {
    const Diagram *diagram;
    const char *format;
    bool hasty; /* straight edges, no hints, and little search for a good layout */
} Request;

typedef struct {
    const Request *request;
    Graphviz library;
    Agraph_t *graph;
} Studio;

/* In a DOT string a backslash starts an escape, also just before the closing quote. */
static char *dot_value(const Studio *studio, const Attribute *attribute) {
    Pool *pool = studio->request->diagram->pool;
    if (attribute->kind == VALUE_MARKUP)
        return studio->library.agstrdup_html(studio->graph, (char *)attribute->value);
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

static void set_attributes(const Studio *studio, int sort, void *object, const Part *part) {
    const Graphviz *library = &studio->library;
    vec_each(attribute, part->attributes) {
        if (attribute->kind == VALUE_HINT && studio->request->hasty)
            continue;
        char *name = (char *)attribute->name;
        Agsym_t *symbol = library->agattr(studio->graph, sort, name, NULL);
        symbol = symbol ? symbol : library->agattr(studio->graph, sort, name, (char *)"");
        library->agxset(object, symbol, dot_value(studio, attribute));
    }
}

static void build_graph(Studio *studio) {
    const Diagram *diagram = studio->request->diagram;
    const Graphviz *library = &studio->library;
    studio->graph = library->agopen((char *)"sour", *library->Agdirected, NULL);
    set_defaults(studio, AGRAPH, &diagram->graph);
    set_defaults(studio, AGNODE, &diagram->every_node);
    set_defaults(studio, AGEDGE, &diagram->every_edge);
    char name[NAME_SIZE];
    VEC(void *) nodes = {0};
    vec_each(part, diagram->nodes) {
        (void)snprintf(name, sizeof name, "n%" PRIu64, part->id);
        vec_push(diagram->pool, nodes, library->agnode(studio->graph, name, 1));
        set_attributes(studio, AGNODE, vec_last(nodes), part);
    }
    for (uint32_t i = 0; i < diagram->edges.len && nodes.len; i++) {
        const Part *part = &diagram->edges.at[i];
        (void)snprintf(name, sizeof name, "e%" PRIu64, part->id);
        Agedge_t *edge =
            library->agedge(studio->graph, nodes.at[part->from], nodes.at[part->to], name, 1);
        set_attributes(studio, AGEDGE, edge, part);
    }
}

static void render(Task *task, const void *argument, FILE *output) {
    static const char *const names[] = {GRAPHVIZ_FUNCTIONS(LIBRARY_NAME) NULL};
    Studio studio = {.request = argument};
    const Graphviz *library = &studio.library;
    const char *format = studio.request->format;
    if (!library_load(SOUR_GVC_LIBRARY, names, &studio.library))
        task_fail(task, FAULT_IO, "cannot load %s: is Graphviz installed?", SOUR_GVC_LIBRARY);
    if (strcmp(format, "dot") == 0) {
        build_graph(&studio);
        if (library->agwrite(studio.graph, output))
            task_fail(task, FAULT_ALLOCATION, "out of memory");
        return;
    }
    GVC_t *context = library->gvContext();
    build_graph(&studio);
    if (strcmp(format, "png") == 0) {
        set_default(&studio, AGRAPH, "dpi", "144");
        set_default(&studio, AGRAPH, "size", "30,30");
    }
    if (studio.request->hasty) {
        set_default(&studio, AGRAPH, "splines", "line");
        set_default(&studio, AGRAPH, "nslimit", "0.2");
        set_default(&studio, AGRAPH, "nslimit1", "0.2");
        set_default(&studio, AGRAPH, "mclimit", "0.02");
    }
    if (library->gvLayout(context, studio.graph, "dot") ||
        library->gvRender(context, studio.graph, format, output))
        task_fail(task, FAULT_IO, "Graphviz cannot make %s files: are its plugins installed?",
                  format);
}

void diagram_render(const Diagram *diagram, const char *format, Text *out) {
    double patience = strcmp(format, "dot") == 0 ? 0 : LAYOUT_SECONDS;
    if (!isolate(render, &(Request){diagram, format, false}, patience, out) &&
        !isolate(render, &(Request){diagram, format, true}, patience, out))
        task_fail(out->pool->task, FAULT_SIZE,
                  "Graphviz gave up on %u nodes and %u edges; try --focus, --hide or a lower "
                  "--max-edges",
                  diagram->nodes.len, diagram->edges.len);
}
