/* What igraph does for pictures: weak components, and GraphML. The library is loaded at the first
 * call, which takes some milliseconds. Any thread may call; the calls take turns. */
#include "draw/analysis.h"
#include "draw/diagram.h"
#include "draw/isolate.h"
#include "draw/library.h"

#include <assert.h>
#include <igraph/igraph.h>
#include <stdlib.h>

#define IGRAPH_FUNCTIONS(F)                                                                        \
    F(igraph_set_error_handler)                                                                    \
    F(igraph_error_handler_ignore)                                                                 \
    F(igraph_set_attribute_table)                                                                  \
    F(igraph_cattribute_table)                                                                     \
    F(igraph_cattribute_GAS_set)                                                                   \
    F(igraph_cattribute_VAS_set)                                                                   \
    F(igraph_cattribute_EAS_set)                                                                   \
    F(igraph_cattribute_VAN_set)                                                                   \
    F(igraph_cattribute_EAN_set)                                                                   \
    F(igraph_vector_int_init)                                                                      \
    F(igraph_vector_int_destroy)                                                                   \
    F(igraph_create)                                                                               \
    F(igraph_vcount)                                                                               \
    F(igraph_destroy)                                                                              \
    F(igraph_connected_components)                                                                 \
    F(igraph_write_graph_graphml)

typedef struct {
    IGRAPH_FUNCTIONS(LIBRARY_POINTER)
} Igraph;

/* Returns the first error of igraph, if any. It holds a lock, so it must not fail the task. */
typedef igraph_error_t (*IgraphJob)(const Igraph *library, igraph_t *graph, void *argument);

static igraph_error_t copy_graph(const Igraph *library, const Digraph *graph, igraph_t *copy) {
    igraph_vector_int_t ends;
    igraph_error_t error =
        library->igraph_vector_int_init(&ends, 2 * (igraph_integer_t)graph->arcs.len);
    if (error)
        return error;
    igraph_integer_t *end = VECTOR(ends);
    vec_each(arc, graph->arcs) {
        *end++ = arc->from;
        *end++ = arc->to;
    }
    error = library->igraph_create(copy, &ends, graph->size, true);
    library->igraph_vector_int_destroy(&ends);
    return error;
}

/* igraph allocates outside the pools: about this many words for each arc and each vertex. */
static void check_room(Task *task, const Digraph *graph) {
    size_t bytes = 8 * sizeof(igraph_integer_t) * ((size_t)graph->arcs.len + graph->size);
    const Budget *budget = task->budget;
    if (!task->relaxed && budget->max_bytes && budget->bytes + bytes > budget->max_bytes)
        task_fail(task, FAULT_MEMORY, "the memory limit was reached");
}

/* Runs the job on igraph's copy of the graph, which may take attributes if asked. False if the
 * library cannot be loaded. igraph keeps its error handler, its attribute table and its clean-up
 * stack in globals, so it runs under the lock. */
static bool with_igraph(Task *task, const Digraph *graph, bool attributes, IgraphJob job,
                        void *argument) {
    static const char *const names[] = {IGRAPH_FUNCTIONS(LIBRARY_NAME) NULL};
    Igraph library;
    check_room(task, graph);
    library_lock();
    if (!library_load(SOUR_IGRAPH_LIBRARY, names, &library)) {
        library_unlock();
        return false;
    }

    /* The program around us may use igraph too, so its settings are put back. */
    igraph_error_handler_t *handler =
        library.igraph_set_error_handler(library.igraph_error_handler_ignore);
    igraph_attribute_table_t *table =
        library.igraph_set_attribute_table(attributes ? library.igraph_cattribute_table : NULL);
    igraph_t copy;
    igraph_error_t error = copy_graph(&library, graph, &copy);
    if (!error) {
        error = job(&library, &copy, argument);
        library.igraph_destroy(&copy);
    }
    library.igraph_set_attribute_table(table);
    library.igraph_set_error_handler(handler);
    library_unlock();

    if (error == IGRAPH_ENOMEM)
        task_fail(task, FAULT_ALLOCATION, "out of memory");
    if (error)
        task_fail(task, FAULT_INTERNAL, "igraph failed with error %d", (int)error);
    task_spend(task, 4 * ((uint64_t)graph->arcs.len + graph->size));
    return true;
}

/* ---- Weak components ---- */

static igraph_error_t find_components(const Igraph *library, igraph_t *graph, void *argument) {
    uint32_t *labels = argument;
    igraph_vector_int_t membership;
    igraph_error_t error = library->igraph_vector_int_init(&membership, 0);
    if (error)
        return error;
    error = library->igraph_connected_components(graph, &membership, NULL, NULL, IGRAPH_WEAK);
    for (igraph_integer_t vertex = 0; !error && vertex < library->igraph_vcount(graph); vertex++)
        labels[vertex] = (uint32_t)VECTOR(membership)[vertex];
    library->igraph_vector_int_destroy(&membership);
    return error;
}

bool label_weak_components(Task *task, const Digraph *graph, uint32_t *labels) {
    return with_igraph(task, graph, false, find_components, labels);
}

/* ---- GraphML, written in a child process so that the limits hold ---- */

typedef struct {
    const Diagram *diagram;
    FILE *output;
} Export;

typedef __typeof__(igraph_cattribute_VAS_set) *SetText;
typedef __typeof__(igraph_cattribute_VAN_set) *SetNumber;

static igraph_error_t set_attributes(igraph_t *graph, const DiagramPart *parts, uint32_t count,
                                     SetText set_text, SetNumber set_number) {
    assert(parts || !count);
    igraph_error_t error = IGRAPH_SUCCESS;
    for (uint32_t i = 0; i < count; i++)
        vec_each(attribute, parts[i].attributes)
            if (!error)
                error = attribute->kind == VALUE_NUMBER
                            ? set_number(graph, attribute->name, i, strtod(attribute->value, NULL))
                            : set_text(graph, attribute->name, i, attribute->value);
    return error;
}

static igraph_error_t write_graph(const Igraph *library, igraph_t *graph, void *argument) {
    const Export *export = argument;
    const Diagram *diagram = export->diagram;
    igraph_error_t error =
        set_attributes(graph, diagram->nodes.at, diagram->nodes.len,
                       library->igraph_cattribute_VAS_set, library->igraph_cattribute_VAN_set);
    if (!error)
        error =
            set_attributes(graph, diagram->edges.at, diagram->edges.len,
                           library->igraph_cattribute_EAS_set, library->igraph_cattribute_EAN_set);
    vec_each(attribute, diagram->graph.attributes)
        if (!error)
            error = library->igraph_cattribute_GAS_set(graph, attribute->name, attribute->value);
    return error ? error : library->igraph_write_graph_graphml(graph, export->output, true);
}

/* Only the child's copy of the diagram changes. */
static void make_printable(Pool *pool, const DiagramPart *part) {
    vec_each(attribute, part->attributes)
        attribute->value = printable(pool, attribute->value);
}

static void export_diagram(Task *task, const void *argument, FILE *output) {
    const Diagram *diagram = argument;
    Digraph graph = {.size = diagram->nodes.len};
    make_printable(diagram->pool, &diagram->graph);
    vec_each(node, diagram->nodes)
        make_printable(diagram->pool, node);
    vec_each(edge, diagram->edges) {
        make_printable(diagram->pool, edge);
        vec_push(diagram->pool, graph.arcs, (Arc){edge->from, edge->to});
    }
    if (!with_igraph(task, &graph, true, write_graph,
                     &(Export){.diagram = diagram, .output = output}))
        task_fail(task, FAULT_IO, "cannot load %s: is igraph installed?", SOUR_IGRAPH_LIBRARY);
}

void diagram_graphml(const Diagram *diagram, Text *out) {
    if (!isolate(export_diagram, diagram, 0, out))
        task_fail(out->pool->task, FAULT_ALLOCATION, "igraph could not write the GraphML");
}
