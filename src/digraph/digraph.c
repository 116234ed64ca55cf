#include "digraph/igraph.h"

typedef struct {
    igraph_connectedness_t mode;
    uint32_t size;
    uint32_t *of;
} Question;

static igraph_error_t ask(const Igraph *library, igraph_t *graph, void *argument) {
    const Question *question = argument;
    igraph_vector_int_t membership;
    igraph_error_t error = library->igraph_vector_int_init(&membership, 0);
    if (error)
        return error;
    error = library->igraph_connected_components(graph, &membership, NULL, NULL, question->mode);
    for (uint32_t vertex = 0; !error && vertex < question->size; vertex++)
        question->of[vertex] = (uint32_t)VECTOR(membership)[vertex];
    library->igraph_vector_int_destroy(&membership);
    return error;
}

/* So that results do not depend on the version of igraph. */
static uint32_t renumber(Pool *pool, uint32_t *of, uint32_t size) {
    uint32_t *numbers = pool_alloc(pool, size, sizeof *numbers);
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < size; vertex++) {
        if (!numbers[of[vertex]])
            numbers[of[vertex]] = ++count;
        of[vertex] = numbers[of[vertex]] - 1;
    }
    pool_release(pool, numbers);
    return count;
}

static Components find_components(Pool *pool, const Digraph *graph, igraph_connectedness_t mode) {
    if (!graph->size)
        return (Components){0};
    Question question = {mode, graph->size, pool_array(pool, uint32_t, graph->size)};
    digraph_with_igraph(pool->task, graph, false, ask, &question);
    Components components = {renumber(pool, question.of, graph->size), question.of, NULL};
    components.cyclic = pool_array(pool, bool, components.count);
    vec_each(arc, graph->arcs)
        if (components.of[arc->from] == components.of[arc->to])
            components.cyclic[components.of[arc->from]] = true;
    return components;
}

Components digraph_strong_components(Pool *pool, const Digraph *graph) {
    return find_components(pool, graph, IGRAPH_STRONG);
}

Components digraph_weak_components(Pool *pool, const Digraph *graph) {
    return find_components(pool, graph, IGRAPH_WEAK);
}
