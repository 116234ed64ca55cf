/* From the input's terms to the graph, and from a node to the term that it now denotes. */
#include "ground/state.h"

#include "term/walk.h"

#include <assert.h>

static NodeId node_of(const TermMarks *marks, Term term) {
    return (NodeId)(marks_get(marks, term) + 1);
}

static void add_node(Ground *ground, const TermMarks *marks, Term term) {
    Graph *graph = ground->graph;
    const Cell *cell = term_cell(graph->bank, term);
    assert(cell->head < HEAD_VARIABLE);
    NodeId node = graph_add_node(graph, cell->head, term);
    vec_push(ground->pool, ground->vertices,
             (Vertex){.args = (EdgeId)graph->edges.len, .date = 1, .arity = cell->arity});
    for (uint16_t i = 0; i < cell->arity; i++)
        graph_add_edge(graph, (Edge){.kind = EDGE_SUBTERM,
                                     .index = i,
                                     .from = node,
                                     .to = node_of(marks, cell_args(graph->bank, cell)[i])});
    task_spend(ground->pool->task, 1U + cell->arity);
}

/* Arguments come first, so each node has a greater id than those below it. */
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
    Graph *graph = ground->graph = graph_new(ground->pool, problem->bank);
    vec_reserve(ground->pool, graph->nodes, subterms.len + 1);
    vec_reserve(ground->pool, ground->vertices, subterms.len + 1);
    vec_resize(ground->pool, ground->vertices, 1);
    vec_each(term, subterms)
        add_node(ground, &marks, *term);
    ground->first_equation = (EdgeId)graph->edges.len;
    vec_each(equation, problem->equations) {
        task_tick(scratch->task);
        graph_add_edge(graph, (Edge){.kind = EDGE_REWRITE,
                                     .from = node_of(&marks, equation->sides.lhs),
                                     .to = node_of(&marks, equation->sides.rhs)});
    }
    pool_free(scratch);
    ground->outcome->stats.nodes = graph->node_count;
}

static bool is_known(const Ground *ground, NodeId node) {
    return ground_vertex(ground, node)->date == ground->date;
}

static void find_term(Ground *ground, NodeId node) {
    Graph *graph = ground->graph;
    Vertex *vertex = ground_vertex(ground, node);
    Node *record = graph_node(graph, node);
    bool changed = false;
    vec_reserve(ground->pool, ground->arguments, vertex->arity);
    for (uint32_t i = 0; i < vertex->arity; i++) {
        ground->arguments.at[i] = graph_node(graph, ground_arg(ground, node, i))->term;
        changed |= ground->arguments.at[i] != term_arg(graph->bank, record->term, i);
    }
    if (changed)
        record->term =
            term_apply(graph->bank, (Symbol)record->head, vertex->arity, ground->arguments.at);
    vertex->date = ground->date;
}

Term ground_term(Ground *ground, NodeId node) {
    NodeIds *stack = &ground->stack;
    stack->len = 0;
    vec_push(ground->pool, *stack, node);
    while (stack->len) {
        NodeId top = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(ground->pool->task);
        if (!is_known(ground, top)) {
            for (uint32_t i = 0; i < ground_vertex(ground, top)->arity; i++)
                if (!is_known(ground, ground_arg(ground, top, i)))
                    vec_push(ground->pool, *stack, ground_arg(ground, top, i));
            if (stack->len > height)
                continue;
            find_term(ground, top);
        }
        stack->len--;
    }
    return graph_node(ground->graph, node)->term;
}

Pair ground_sides(Ground *ground, EdgeId edge) {
    Term lhs = ground_term(ground, graph_edge(ground->graph, edge)->from);
    return (Pair){lhs, ground_term(ground, graph_edge(ground->graph, edge)->to)};
}
