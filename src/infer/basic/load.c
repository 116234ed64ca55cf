/* The graph of the input: one node for each distinct subterm. */
#include "infer/basic/state.h"

#include "term/walk.h"

static uint32_t count_variables(Problem *problem) {
    uint32_t count = 0;
    vec_each(equation, problem->equations) {
        uint32_t left = term_variable_bound(problem->bank, equation->sides.lhs);
        uint32_t right = term_variable_bound(problem->bank, equation->sides.rhs);
        count = left > count ? left : count;
        count = right > count ? right : count;
    }
    return count;
}

/* The node of a term is one more than its mark, its place among the subterms. */
static NodeId node_of(const TermMarks *marks, Term term) {
    return (NodeId)(marks_get(marks, term) + 1);
}

static void add_node(Basic *basic, const TermMarks *marks, Term term, uint32_t home) {
    Diagram *diagram = basic->diagram;
    NodeId node = graph_add_node(diagram->graph, term_head(diagram->bank, term), term);
    vec_push(basic->pool, basic->homes, home);
    for (uint32_t i = 0; i < term_arity(diagram->bank, term); i++) {
        NodeId child = node_of(marks, term_arg(diagram->bank, term, i));
        diagram_add(diagram,
                    (Edge){.kind = EDGE_SUBTERM, .index = (uint16_t)i, .from = node, .to = child},
                    (EdgeNote){0});
    }
    task_tick(basic->pool->task);
}

/* An R edge has no direction; it is stored from the greater side so that it runs beside its O
 * edge. */
static void add_equation(Basic *basic, const TermMarks *marks, uint32_t index) {
    Pair sides = basic->input.at[index];
    Comparison comparison = order_compare(basic->comparator, sides.lhs, sides.rhs);
    if (comparison == COMPARE_LESS)
        sides = (Pair){sides.rhs, sides.lhs};
    Edge edge = {
        .kind = EDGE_REWRITE, .from = node_of(marks, sides.lhs), .to = node_of(marks, sides.rhs)};
    EdgeNote note = {.number = index + 1};
    if (basic->settings->proof)
        note.lemma = proof_axiom(basic->settings->proof, basic->problem->equations.at[index].sides);
    diagram_add(basic->diagram, edge, note);
    edge.kind = EDGE_ORIENTATION;
    if (comparison == COMPARE_GREATER || comparison == COMPARE_LESS)
        diagram_add(basic->diagram, edge, (EdgeNote){0});
}

void basic_load(Basic *basic) {
    Pool *pool = basic->pool;
    Problem *problem = basic->problem;
    basic->diagram = diagram_new(pool, count_variables(problem), basic->settings->proof);
    Bank *bank = basic->diagram->bank;
    basic->comparator = comparator_new(pool, basic->settings->order, bank);
    basic->buckets = pool_array(pool, Bucket, (size_t)signature_size(problem->signature) + 1);
    vec_each(equation, problem->equations)
        vec_push(pool, basic->input, equation->sides);
    pairs_import(bank, problem->bank, basic->input.at, basic->input.len);

    TermMarks marks = {0};
    Terms stack = {0};
    Terms subterms = {0};
    marks_begin(pool, &marks, bank);
    vec_push(pool, basic->homes, 0);
    for (uint32_t i = 0; i < basic->input.len; i++) {
        uint32_t known = subterms.len;
        marks_collect(pool, &marks, bank, basic->input.at[i].lhs, &stack, &subterms);
        marks_collect(pool, &marks, bank, basic->input.at[i].rhs, &stack, &subterms);
        while (known < subterms.len)
            add_node(basic, &marks, subterms.at[known++], i);
        add_equation(basic, &marks, i);
    }
}
