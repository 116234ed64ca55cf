#include "util/digraph.h"

#include <assert.h>

typedef struct {
    uint32_t next_arc; /* one more than the first of its arcs that is not yet followed, or 0 */
    uint32_t index;    /* when the search reached it, counted from 1 */
    uint32_t low_link; /* the least index of an unassigned vertex that it is known to reach */
    bool assigned;     /* its component is known */
} TarjanVertex;

typedef struct {
    Pool *pool;
    const Digraph *graph;
    TarjanVertex *vertices;
    uint32_t *arc_after; /* by arc: one more than the next arc from the same vertex, or 0 */
    Numbers path;        /* from the root of the depth-first search to the vertex in hand */
    Numbers unassigned;  /* the vertices reached whose component is still open, oldest first */
    uint32_t reached;
    uint32_t *labels; /* by vertex: the first vertex of its component that was reached */
} Tarjan;

static void enter(Tarjan *search, uint32_t vertex) {
    search->vertices[vertex].index = search->vertices[vertex].low_link = ++search->reached;
    vec_push(search->pool, search->path, vertex);
    vec_push(search->pool, search->unassigned, vertex);
}

/* A vertex that reaches no older open vertex closes a component: itself and all open since. */
static void leave(Tarjan *search) {
    uint32_t vertex = vec_pop(search->path);
    const TarjanVertex *left = &search->vertices[vertex];
    while (left->low_link == left->index && !left->assigned) {
        uint32_t member = vec_pop(search->unassigned);
        search->vertices[member].assigned = true;
        search->labels[member] = vertex;
    }
}

/* An arc to a new vertex is looked at again on the way back, when that vertex has its low link. */
static void search_from(Tarjan *search, uint32_t root) {
    enter(search, root);
    while (search->path.len) {
        TarjanVertex *from = &search->vertices[vec_last(search->path)];
        if (!from->next_arc) {
            leave(search);
            continue;
        }
        uint32_t target = search->graph->arcs.at[from->next_arc - 1].to;
        const TarjanVertex *to = &search->vertices[target];
        if (!to->index) {
            enter(search, target);
            continue;
        }
        if (!to->assigned && to->low_link < from->low_link)
            from->low_link = to->low_link;
        from->next_arc = search->arc_after[from->next_arc - 1];
    }
    assert(!search->unassigned.len);
}

Components digraph_strong_components(Pool *pool, const Digraph *graph) {
    Pool *scratch = pool_child(pool);
    Tarjan search = {.pool = scratch,
                     .graph = graph,
                     .vertices = pool_array(scratch, TarjanVertex, graph->size),
                     .arc_after = pool_array(scratch, uint32_t, graph->arcs.len),
                     .labels = pool_array(pool, uint32_t, graph->size)};
    for (uint32_t i = 0; i < graph->arcs.len; i++) {
        Arc arc = graph->arcs.at[i];
        assert(arc.from < graph->size && arc.to < graph->size);
        search.arc_after[i] = search.vertices[arc.from].next_arc;
        search.vertices[arc.from].next_arc = i + 1;
    }
    for (uint32_t root = 0; root < graph->size; root++)
        if (!search.vertices[root].index)
            search_from(&search, root);
    pool_free(scratch);
    task_spend(pool->task, 4 * ((uint64_t)graph->arcs.len + graph->size));
    return digraph_partition(pool, graph, search.labels);
}

Components digraph_partition(Pool *pool, const Digraph *graph, uint32_t *labels) {
    Components components = {.of = labels};
    uint32_t *numbers = pool_alloc(pool, graph->size, sizeof *numbers);
    for (uint32_t vertex = 0; vertex < graph->size; vertex++) {
        if (!numbers[labels[vertex]])
            numbers[labels[vertex]] = ++components.count;
        labels[vertex] = numbers[labels[vertex]] - 1;
    }
    pool_release(pool, numbers);
    components.cyclic = pool_array(pool, bool, components.count);
    vec_each(arc, graph->arcs)
        if (labels[arc->from] == labels[arc->to])
            components.cyclic[labels[arc->from]] = true;
    return components;
}
