/* Builds the graph of the input: a node for each distinct subterm, an R edge for each equation. */
#include "infer/ground/state.h"

#include "term/walk.h"

#include <assert.h>

enum {
    AHEAD = 8
};

/* Prefetches the ends of the next edges, which lie anywhere in memory. GCC drops a call that only
 * prefetches, unless it is inlined first. */
__attribute__((always_inline)) static inline void fetch_ahead(const Graph *graph,
                                                              const Numbers *ends, uint32_t at) {
    if (at + 2 * AHEAD >= ends->len)
        return;
    __builtin_prefetch(&graph->nodes.at[ends->at[at + 2 * AHEAD]]);
    __builtin_prefetch(graph_edge(graph, graph->nodes.at[ends->at[at + AHEAD]].in));
}

/* Constants, which are shared the most, get the first ids and so lie close together. Each other
 * node comes after those below it. Marks each term with its node. */
static void add_nodes(Ground *ground, TermMarks *marks, const Terms *subterms) {
    Graph *graph = ground->graph;
    uint32_t edges = 1;
    vec_reserve(ground->pool, graph->nodes, subterms->len + 1);
    vec_reserve(ground->pool, ground->nodes, subterms->len + 1);
    vec_resize(ground->pool, ground->nodes, 1);
    for (int compound = 0; compound < 2; compound++) {
        vec_each(term, *subterms) {
            const Cell *cell = term_cell(graph->bank, *term);
            task_tick(ground->pool->task);
            assert(cell->head < HEAD_VARIABLE);
            if ((cell->arity > 0) != compound)
                continue;
            marks_set(marks, *term, graph_add_node(graph, cell->head, *term));
            vec_push(ground->pool, ground->nodes,
                     (GroundNode){.args = (EdgeId)edges, .date = 1, .arity = cell->arity});
            edges += cell->arity;
        }
    }
    ground->first_equation = (EdgeId)edges;
}

/* The target of each S edge, and then both ends of each R edge. */
static Numbers list_ends(Pool *pool, const Ground *ground, const TermMarks *marks) {
    const Graph *graph = ground->graph;
    Numbers ends = {0};
    vec_reserve(pool, ends, ground->first_equation + 2 * (size_t)ground->problem->equations.len);
    for (uint32_t node = 1; node < graph->nodes.len; node++)
        for (uint32_t i = 0; i < ground->nodes.at[node].arity; i++)
            vec_push(pool, ends, term_arg(graph->bank, graph->nodes.at[node].term, i));
    vec_each(equation, ground->problem->equations) {
        vec_push(pool, ends, equation->sides.lhs);
        vec_push(pool, ends, equation->sides.rhs);
    }
    vec_each(end, ends)
        *end = marks_get(marks, (Term)*end);
    task_spend(pool->task, ends.len / 4);
    return ends;
}

static void add_edges(Ground *ground, const Numbers *ends) {
    Graph *graph = ground->graph;
    uint32_t at = 0;
    /* Nearly every equation comes to have an O edge too. */
    vec_reserve(ground->pool, graph->edges, (size_t)ends->len + 1);
    for (NodeId node = (NodeId)1; node < graph->nodes.len; node++) {
        for (uint16_t i = 0; i < ground_node(ground, node)->arity; i++, at++) {
            task_tick(ground->pool->task);
            assert(ends->at && at < ends->len);
            fetch_ahead(graph, ends, at);
            graph_add_edge(
                graph, (Edge){.kind = EDGE_SUBTERM, .index = i, .from = node, .to = ends->at[at]});
        }
    }
    for (; at < ends->len; at += 2) {
        task_tick(ground->pool->task);
        fetch_ahead(graph, ends, at);
        fetch_ahead(graph, ends, at + 1);
        graph_add_edge(graph,
                       (Edge){.kind = EDGE_REWRITE, .from = ends->at[at], .to = ends->at[at + 1]});
    }
}

void ground_load(Ground *ground) {
    const Problem *problem = ground->problem;
    Pool *scratch = pool_child(ground->pool);
    TermMarks marks = {0};
    Terms stack = {0};
    Terms subterms = {0};
    marks_begin(scratch, &marks, problem->bank);
    vec_each(equation, problem->equations) {
        marks_collect(scratch, &marks, problem->bank, equation->sides.lhs, &stack, &subterms);
        marks_collect(scratch, &marks, problem->bank, equation->sides.rhs, &stack, &subterms);
    }
    ground->graph = graph_new(ground->pool, problem->bank);
    add_nodes(ground, &marks, &subterms);
    Numbers ends = list_ends(scratch, ground, &marks);
    add_edges(ground, &ends);
    pool_free(scratch);
    ground->outcome->stats.nodes = ground->graph->node_count;
}
