/* Reading DOT back with cgraph. */
#ifndef SOUR_TESTS_DRAW_READBACK_H
#define SOUR_TESTS_DRAW_READBACK_H

#include "support/fixture.h"

#include <string.h>

#include <cgraph.h>

static inline void close_dot(void *graph) {
    agclose(graph);
}

/* The graph is closed with the pool. */
static inline Agraph_t *read_dot(Pool *pool, const char *text) {
    Agraph_t *graph = agmemread(text);
    assert_non_null(graph);
    pool_defer(pool, close_dot, graph);
    return graph;
}

/* Empty when it is not set. */
static inline const char *attribute(void *object, const char *name) {
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

static inline bool has(void *object, const char *name, const char *value) {
    return strcmp(attribute(object, name), value) == 0;
}

static inline int count_nodes(Agraph_t *graph, const char *name, const char *value) {
    int count = 0;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        count += has(node, name, value);
    return count;
}

static inline int count_edges(Agraph_t *graph, const char *name, const char *value) {
    int count = 0;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            count += has(edge, name, value);
    return count;
}

#endif
