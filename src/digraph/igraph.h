/* The functions of igraph, and the one way to call them. */
#ifndef SOUR_DIGRAPH_IGRAPH_H
#define SOUR_DIGRAPH_IGRAPH_H

#include "digraph/digraph.h"
#include "digraph/library.h"

#include <igraph/igraph.h>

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
    F(igraph_destroy)                                                                              \
    F(igraph_connected_components)                                                                 \
    F(igraph_write_graph_graphml)

typedef struct {
    IGRAPH_FUNCTIONS(LIBRARY_POINTER)
} Igraph;

/* Returns the first error of igraph, if any. It holds a lock, so it must not fail the task. */
typedef igraph_error_t (*IgraphJob)(const Igraph *library, igraph_t *graph, void *argument);

/* Runs the job on igraph's copy of the graph, which may take attributes if asked. */
void digraph_with_igraph(Task *task, const Digraph *graph, bool attributes, IgraphJob job,
                         void *argument);

/* Returns once no other thread is within igraph, and keeps them out: a child process must not be
 * born with the lock in the hands of a thread that it lacks. Both processes then unlock. */
void digraph_lock(void);
void digraph_unlock(void);

#endif
