/* Splits pairs into the strongly connected components of their estimated dependency graph. */
#include "termination/prover.h"

#include <assert.h>

/* Sorts topologically, and gives each component its rank. No arc leads to a higher rank. */
static uint32_t *sort_components(Pool *pool, const Digraph *graph, Components components) {
    Numbers *targets = pool_array(pool, Numbers, components.count);
    uint32_t *sources = pool_array(pool, uint32_t, components.count);
    uint32_t *rank = pool_array(pool, uint32_t, components.count);
    Numbers ready = {0};
    vec_each(arc, graph->arcs) {
        uint32_t from = components.of[arc->from];
        uint32_t to = components.of[arc->to];
        task_tick(pool->task);
        if (from != to) {
            vec_push(pool, targets[from], to);
            sources[to]++;
        }
    }
    for (uint32_t component = 0; component < components.count; component++)
        if (!sources[component])
            vec_push(pool, ready, component);
    for (uint32_t i = 0; i < ready.len; i++) {
        uint32_t component = ready.at[i];
        rank[component] = components.count - 1 - i;
        vec_each(target, targets[component])
            if (--sources[*target] == 0)
                vec_push(pool, ready, *target);
    }
    assert(ready.len == components.count);
    return rank;
}

bool split_graph(Processor *processor) {
    Argument *argument = &processor->argument;
    Digraph graph =
        dependency_graph(processor->dependencies, processor->scratch, argument->subject);
    if (graph.arcs.len == (uint64_t)graph.size * graph.size)
        return false;
    argument->technique = BY_DEPENDENCY_GRAPH;
    if (!graph.arcs.len) {
        vec_push(processor->pool, argument->components, (Component){.pairs = argument->subject});
        return true;
    }
    Components components = digraph_strong_components(processor->scratch, &graph);
    if (components.count == 1)
        return false;
    const uint32_t *rank = sort_components(processor->scratch, &graph, components);
    vec_resize(processor->pool, argument->components, components.count);
    for (uint32_t i = 0; i < graph.size; i++) {
        Component *component = &argument->components.at[rank[components.of[i]]];
        component->cyclic = components.cyclic[components.of[i]];
        vec_push(processor->pool, component->pairs, argument->subject.at[i]);
    }
    return true;
}
