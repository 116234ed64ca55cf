/* Builds the graph of the input, with one node for each distinct subterm. None is added later. */
#include "infer/basic/state.h"

#include "term/walk.h"

static uint32_t count_variables(Problem *problem) {
    uint32_t count = 0;
    vec_each(equation, problem->equations) {
        uint32_t bound = pair_variable_bound(problem->bank, equation->sides);
        count = bound > count ? bound : count;
    }
    return count;
}

/* The node of a term is one more than its mark, its index among the subterms. */
static NodeId node_of(const TermMarks *marks, Term term) {
    return (NodeId)(marks_get(marks, term) + 1);
}

static void add_node(Basic *basic, const TermMarks *marks, Term term, uint32_t equation) {
    LabelledGraph *labelled = basic->labelled;
    NodeId node = graph_add_node(labelled->graph, term_head(labelled->bank, term), term);
    vec_push(basic->pool, basic->equation_of, equation);
    for (uint32_t i = 0; i < term_arity(labelled->bank, term); i++) {
        NodeId child = node_of(marks, term_arg(labelled->bank, term, i));
        labelled_add(labelled,
                     (Edge){.kind = EDGE_SUBTERM, .index = (uint16_t)i, .from = node, .to = child},
                     (EdgeHistory){0});
    }
    task_tick(basic->pool->task);
}

/* An R edge has no direction; it is stored from the greater side so that it runs beside its O
 * edge. */
static void add_equation(Basic *basic, const TermMarks *marks, uint32_t index) {
    Pair sides = basic->input.at[index];
    Comparison comparison = order_compare(basic->comparator, sides.lhs, sides.rhs);
    if (comparison == COMPARE_LESS)
        sides = pair_reversed(sides);
    Edge edge = {
        .kind = EDGE_REWRITE, .from = node_of(marks, sides.lhs), .to = node_of(marks, sides.rhs)};
    const Problem *problem = basic->problem;
    const Equation *input = &problem->equations.at[index];
    EdgeHistory history = {
        .number = index + 1,
        .lemma = proved_input(basic->settings->proof, input).lemma,
        .sort = pair_sort(problem->signature, problem->bank, input->sides, input->sort)};
    labelled_add(basic->labelled, edge, history);
    edge.kind = EDGE_ORIENTATION;
    if (comparison == COMPARE_GREATER || comparison == COMPARE_LESS)
        labelled_add(basic->labelled, edge, (EdgeHistory){0});
}

void basic_load(Basic *basic) {
    Pool *pool = basic->pool;
    Problem *problem = basic->problem;
    basic->labelled = labelled_new(pool, count_variables(problem), basic->settings->proof);
    Bank *bank = basic->labelled->bank;
    basic->comparator = comparator_new(pool, basic->settings->order, bank);
    basic->buckets = pool_array(pool, HalvesByHead, (size_t)signature_size(problem->signature) + 1);
    basic->input = problem_sides(pool, problem);
    pairs_import(bank, problem->bank, basic->input.at, basic->input.len);

    TermMarks marks = {0};
    Terms stack = {0};
    Terms subterms = {0};
    marks_begin(pool, &marks, bank);
    vec_push(pool, basic->equation_of, 0);
    for (uint32_t i = 0; i < basic->input.len; i++) {
        uint32_t known = subterms.len;
        marks_collect(pool, &marks, bank, basic->input.at[i].lhs, &stack, &subterms);
        marks_collect(pool, &marks, bank, basic->input.at[i].rhs, &stack, &subterms);
        while (known < subterms.len)
            add_node(basic, &marks, subterms.at[known++], i);
        add_equation(basic, &marks, i);
    }
}
