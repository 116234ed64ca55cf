#include "infer/ac/overlap.h"

enum {
    FIRST_SOLUTIONS = 64
};

/* A U edge, and the occurrences of its node under which it is to be read. */
typedef struct {
    NodeId node;
    RuleId inner;
    const AcOccurrence *occurrences;
    uint32_t count;
} AcPattern;

/* A derived edge is added once. Its further solutions, and further rules above its S edge, only
 * read it again, which observers see as INFERENCE_DEDUCE. */
static InferenceKind count_firing(AcOverlapFinder *finder, AcOccurrence outer, RuleId inner) {
    const EquationStore *store = finder->left_sides->store;
    EdgeId edge = ac_position(finder->left_sides, outer)->edge;
    bool ground = !finder->builder->node_values.len && !finder->builder->inner_values.len;
    if (!edge)
        edge = equation_of_rule(store, outer.rule)->r_edge;
    uint64_t key = map_key(graph_edge(store->nodes->graph, edge)->serial, inner);
    if (!ground && (*map_at(finder->pool, &finder->fired, key))++)
        return INFERENCE_DEDUCE;
    *(outer.position ? &finder->stats->sur : &finder->stats->rur) += 1;
    return outer.position ? INFERENCE_SUR : INFERENCE_RUR;
}

static Reading reading_of(AcOverlapFinder *finder, RuleId outer, RuleId inner, ReadingName name) {
    return (Reading){
        .outer = outer, .inner = inner, .position = reading_number(finder->names, name)};
}

static void read_solution(AcOverlapFinder *finder, const AcPattern *pattern, uint32_t solution) {
    FlatRewriter *rewriter = finder->builder->rewriter;
    for (uint32_t i = 0; i < pattern->count; i++) {
        AcOccurrence outer = pattern->occurrences[i];
        ReadingName name = {.position = outer.position, .solution = solution};
        FlatPair pair = ac_read(finder->builder, outer);
        InferenceKind kind = count_firing(finder, outer, pattern->inner);
        finder->stats->critical_pairs++;
        if (pair.lhs != pair.rhs) {
            pair.lhs = flat_normalize(rewriter, pair.lhs);
            pair.rhs = flat_normalize(rewriter, pair.rhs);
        }
        uint32_t weight = ac_weight(rewriter->bank, pair);
        bool kept = pair.lhs != pair.rhs &&
                    (!ac_is_idle(finder->left_sides, outer.rule) ||
                     weight < ac_weight(rewriter->bank, flat_rule_sides(rewriter, outer.rule)));
        if (finder->display->shared.observer)
            ac_display_firing(finder->display, kind,
                              reading_of(finder, outer.rule, pattern->inner, name), !kept);
        if (kept)
            worklist_add_reading(finder->worklist,
                                 reading_of(finder, outer.rule, pattern->inner, name), weight);
    }
}

/* The later solutions are larger, so they wait for the equations that are twice as large as the two
 * left sides, and longer each time. */
static void put_off(AcOverlapFinder *finder, const AcPattern *pattern, uint32_t solution) {
    FlatRewriter *rewriter = finder->builder->rewriter;
    for (uint32_t i = 0; i < pattern->count; i++) {
        AcOccurrence outer = pattern->occurrences[i];
        Flat lhs = flat_rule_sides(rewriter, outer.rule).lhs;
        FlatPair both = {lhs, flat_rule_sides(rewriter, pattern->inner).lhs};
        uint64_t rounds = 32 - (uint64_t)__builtin_clz(solution / FIRST_SOLUTIONS);
        uint64_t weight = ac_weight(rewriter->bank, both) * (3 + rounds) / 2;
        ReadingName name = {.position = outer.position, .solution = solution, .onward = true};
        worklist_add_reading(finder->worklist, reading_of(finder, outer.rule, pattern->inner, name),
                             weight < INT32_MAX ? (uint32_t)weight : INT32_MAX - 1);
    }
}

/* Reads the solutions from `first` on. If the U edge `is_new`, its first solution adds it. */
static void read_pattern(AcOverlapFinder *finder, const AcPattern *pattern, uint32_t first,
                         bool is_new) {
    if (first > UINT32_MAX / 4)
        task_fail(finder->pool->task, FAULT_SIZE, "an overlap has too many unifiers");
    uint32_t end = first ? 2 * first : FIRST_SOLUTIONS;
    for (uint32_t solution = first; solution <= end; solution++) {
        SolutionKind kind = ac_solve(finder->builder, pattern->node, pattern->inner, solution);
        if (kind == SOLUTION_NONE)
            return;
        if (is_new && !solution)
            vec_push(finder->pool, ac_node_info(finder->left_sides, pattern->node)->u_edges,
                     pattern->inner);
        if (solution == end)
            put_off(finder, pattern, solution);
        else if (kind == SOLUTION_PRIME)
            read_solution(finder, pattern, solution);
    }
}

/* The older rules, at a node inside the new rule. A node that older rules share has its U edges. */
static void overlap_into(AcOverlapFinder *finder, NodeId node, RuleId rule, uint32_t position) {
    const AcLeftSides *sides = finder->left_sides;
    const AcNodeInfo *info = ac_node_info(sides, node);
    uint32_t older = info->occurrences.len;
    while (older && info->occurrences.at[older - 1].rule == rule)
        older--;
    if (info->occurrences.at[older].position != position)
        return; /* The node has been seen at an earlier position. */
    AcPattern pattern = {.node = node,
                         .occurrences = info->occurrences.at + older,
                         .count = info->occurrences.len - older};
    uint32_t head = graph_node(sides->store->nodes->graph, node)->head;
    const RuleIds *candidates = older ? &info->u_edges : &sides->of_head[head].rules;
    for (uint32_t i = 0; i < candidates->len; i++) {
        pattern.inner = candidates->at[i];
        if (pattern.inner != rule && rule_exists(sides->store, pattern.inner) &&
            (older || ac_may_overlap(finder->builder, node, pattern.inner)))
            read_pattern(finder, &pattern, 0, !older);
    }
}

static void read_new_edge(AcOverlapFinder *finder, NodeId node, RuleId rule) {
    const AcNodeInfo *info = ac_node_info(finder->left_sides, node);
    AcPattern pattern = {.node = node,
                         .inner = rule,
                         .occurrences = info->occurrences.at,
                         .count = info->occurrences.len};
    read_pattern(finder, &pattern, 0, true);
}

/* The new rule, at the nodes of all left sides, its own among them. */
static void overlap_from(AcOverlapFinder *finder, RuleId rule) {
    AcLeftSides *sides = finder->left_sides;
    const FlatBank *bank = sides->rewriter->bank;
    Flat lhs = flat_rule_sides(sides->rewriter, rule).lhs;
    bool vector = is_ground_sum(bank, lhs);
    const NodeIds *nodes = &sides->of_head[flat_head(bank, lhs)].nodes;
    if (vector) {
        vectors_filter(&finder->vectors, rule);
        vec_each(overlap, finder->vectors.kept)
            read_new_edge(finder, overlap->node, rule);
    }
    vec_each(node, *nodes)
        if ((!vector || ac_node_info(sides, *node)->variables) &&
            ac_may_overlap(finder->builder, *node, rule))
            read_new_edge(finder, *node, rule);
}

void ac_overlap_rule(AcOverlapFinder *finder, RuleId rule) {
    AcLeftSides *sides = finder->left_sides;
    const Graph *graph = sides->store->nodes->graph;
    ac_left_sides_enter(sides, rule);
    const AcLeftSide *left = ac_left_side(sides, rule);
    NodeId root = left->positions.at[0].node;
    if (left->absorbing != NO_VARIABLE) {
        ac_solve(finder->builder, root, rule, COHERENCE);
        AcOccurrence own = {.rule = rule};
        vec_push(finder->pool, ac_node_info(sides, root)->u_edges, rule);
        read_solution(finder,
                      &(AcPattern){.node = root, .inner = rule, .occurrences = &own, .count = 1},
                      COHERENCE);
    }
    bool idle = ac_is_idle(sides, rule);
    for (uint32_t i = !idle; i < left->positions.len; i++)
        if (!term_is_ground(graph->bank, graph_node(graph, left->positions.at[i].node)->term))
            overlap_into(finder, left->positions.at[i].node, rule, i);
    if (!idle)
        overlap_from(finder, rule);
}

void ac_overlap_onward(AcOverlapFinder *finder, Reading reading) {
    ReadingName name = finder->names->all.at[reading.position];
    AcOccurrence outer = {.rule = reading.outer, .position = name.position};
    AcPattern pattern = {.node = ac_position(finder->left_sides, outer)->node,
                         .inner = reading.inner,
                         .occurrences = &outer,
                         .count = 1};
    read_pattern(finder, &pattern, name.solution, false);
}
