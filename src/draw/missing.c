/* What answers for igraph.c and graphviz.c in a build that lacks the headers of their libraries. */
#include "draw/analysis.h"
#include "draw/diagram.h"

#ifndef SOUR_IGRAPH_LIBRARY
bool label_weak_components(Task *task, const Digraph *graph, uint32_t *labels) {
    (void)task, (void)graph, (void)labels;
    return false;
}

void diagram_graphml(const Diagram *diagram, Text *out) {
    (void)diagram;
    task_fail(out->pool->task, FAULT_IO, "cannot write GraphML: sour was built without igraph");
}
#endif

#ifndef SOUR_GVC_LIBRARY
bool diagram_render(const Diagram *diagram, const char *format, Text *out) {
    (void)diagram, (void)format;
    task_fail(out->pool->task, FAULT_IO, "cannot draw: sour was built without Graphviz");
}
#endif
