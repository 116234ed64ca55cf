#include "digraph/igraph.h"

#include <pthread.h>

/* igraph keeps its error handler, its attribute table and its clean-up stack in globals. */
// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
static pthread_mutex_t igraph_in_use = PTHREAD_MUTEX_INITIALIZER;

void digraph_lock(void) {
    (void)pthread_mutex_lock(&igraph_in_use);
}

void digraph_unlock(void) {
    (void)pthread_mutex_unlock(&igraph_in_use);
}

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

void digraph_with_igraph(Task *task, const Digraph *graph, bool attributes, IgraphJob job,
                         void *argument) {
    static const char *const names[] = {IGRAPH_FUNCTIONS(LIBRARY_NAME) NULL};
    Igraph library;
    check_room(task, graph);
    digraph_lock();
    if (!library_load(SOUR_IGRAPH_LIBRARY, names, &library)) {
        digraph_unlock();
        task_fail(task, FAULT_IO, "cannot load %s: is igraph installed?", SOUR_IGRAPH_LIBRARY);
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
    digraph_unlock();

    if (error == IGRAPH_ENOMEM)
        task_fail(task, FAULT_ALLOCATION, "out of memory");
    if (error)
        task_fail(task, FAULT_INTERNAL, "igraph failed with error %d", (int)error);
    task_spend(task, 4 * ((uint64_t)graph->arcs.len + graph->size));
}
