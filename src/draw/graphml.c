/* GraphML through igraph, in a child process so that the limits hold. */
#include "digraph/igraph.h"
#include "draw/diagram.h"
#include "draw/isolate.h"

#include <stdlib.h>

typedef struct {
    const Diagram *diagram;
    FILE *output;
} Export;

typedef __typeof__(igraph_cattribute_VAS_set) *SetText;
typedef __typeof__(igraph_cattribute_VAN_set) *SetNumber;

static igraph_error_t set_attributes(igraph_t *graph, const Part *parts, uint32_t count,
                                     SetText set_text, SetNumber set_number) {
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
static void make_printable(Pool *pool, const Part *part) {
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
    digraph_with_igraph(task, &graph, true, write_graph, &(Export){diagram, output});
}

void diagram_graphml(const Diagram *diagram, Text *out) {
    if (!isolate(export_diagram, diagram, 0, out))
        task_fail(out->pool->task, FAULT_ALLOCATION, "igraph could not write the GraphML");
}
