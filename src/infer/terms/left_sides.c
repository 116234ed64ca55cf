#include "infer/terms/left_sides.h"

#include <assert.h>

/* The position of the i-th argument at a position, or NULL if that argument is a variable. */
static LeftPosition *argument_at(const LeftSide *left, uint32_t position, uint32_t i) {
    assert(left->positions && i < left->program.ops[position].arity);
    uint32_t reg = op_args(&left->program, &left->program.ops[position])[i];
    uint32_t first = program_first(&left->program);
    return reg < first ? NULL : &left->positions[reg - first];
}

/* Follows the S edges down from the root, and counts the parents of each position. */
static void find_nodes(const LeftSides *sides, LeftSide *left, uint32_t *parents) {
    left->positions[left->program.length - 1].node = left->root;
    for (uint32_t p = left->program.length; p-- > 0;) {
        for (EdgeId id = graph_node(sides->graph, left->positions[p].node)->out; id;) {
            const Edge *edge = graph_edge(sides->graph, id);
            LeftPosition *below =
                edge->kind == EDGE_SUBTERM ? argument_at(left, p, edge->index) : NULL;
            if (below) {
                below->node = edge->to;
                below->edge = id;
                parents[below - left->positions]++;
            }
            task_tick(sides->pool->task);
            id = edge->next_out;
        }
    }
}

/* A reading replaces the subterm at its position, and so need not build what is below it, provided
 * that nothing else uses that. Constants come first in a program and are always built. */
static void find_skips(LeftSide *left, uint32_t *parents) {
    const Op *ops = left->program.ops;
    for (uint32_t p = 0; p < left->program.length; p++) {
        uint32_t skip = 0;
        bool shared = false;
        for (uint32_t i = 0; i < ops[p].arity; i++) {
            const LeftPosition *below = argument_at(left, p, i);
            if (below && ops[below - left->positions].arity) {
                shared |= parents[below - left->positions] != 1;
                skip += below->skip + 1;
            }
        }
        left->positions[p].skip = shared ? 0 : skip;
        parents[p] += shared; /* Then the parents of this position cannot skip anything either. */
    }
}

/* A variable of the rule has passed through position p if last_seen has p + 1 for it. */
static void add_variable(LeftSides *sides, LeftSide *left, uint32_t p, uint32_t variable) {
    uint32_t *last_seen = &sides->counts.at[variable];
    LeftPosition *position = &left->positions[p];
    if (position->first_variable == NOT_RENAMED) {
        if (variable >= position->variable_count)
            position->variable_count = variable + 1;
    } else if (*last_seen != p + 1) {
        *last_seen = p + 1;
        vec_push(sides->pool, left->variables, variable);
        position->variable_count++;
    }
}

/* Composes the renamings of the S edges above each position. A node numbers its variables in order
 * of first appearance, unless it is large; then only the greatest number matters. */
static void find_variables(LeftSides *sides, LeftSide *left) {
    for (uint32_t p = 0; p < left->program.length; p++) {
        const Op *op = &left->program.ops[p];
        LeftPosition *position = &left->positions[p];
        bool large = is_large(sides->graph->bank, graph_node(sides->graph, position->node)->term);
        position->first_variable = large ? NOT_RENAMED : left->variables.len;
        for (uint32_t i = 0; i < op->arity; i++) {
            const LeftPosition *below = argument_at(left, p, i);
            if (!below)
                add_variable(sides, left, p, op_args(&left->program, op)[i] - 1);
            else if (below->first_variable != NOT_RENAMED)
                for (uint32_t j = 0; j < below->variable_count; j++)
                    add_variable(sides, left, p, left->variables.at[below->first_variable + j]);
            else if (below->variable_count)
                add_variable(sides, left, p, below->variable_count - 1);
            task_spend(sides->pool->task, large);
        }
        task_spend(sides->pool->task, large ? 0 : 1 + position->variable_count / 8);
    }
}

static uint32_t *zeroed_counts(LeftSides *sides, uint32_t count) {
    sides->counts.len = 0;
    vec_resize(sides->pool, sides->counts, count);
    return sides->counts.at;
}

void left_sides_enter(LeftSides *sides, RuleId rule) {
    LeftSide *left = left_side(sides, rule);
    assert(left->program.length > 0 && !left->positions);
    vec_resize(sides->pool, sides->of_node, sides->graph->nodes.len);
    vec_resize(sides->pool, sides->of_edge, sides->graph->edges.len);
    left->positions = pool_alloc(sides->pool, left->program.length, sizeof(LeftPosition));
    uint32_t *parents = zeroed_counts(sides, left->program.length);
    find_nodes(sides, left, parents);
    find_skips(left, parents);
    zeroed_counts(sides, left->program.variables);
    find_variables(sides, left);
    for (uint32_t p = 0; p < position_count(left); p++) {
        LeftPosition *position = &left->positions[p];
        assert(position->node && (position->edge == NO_EDGE) == is_root(left, p));
        NodeInfo *info = node_info(sides, position->node);
        position->slot = info->occurrences.len;
        position->first_use = sides->of_edge.at[position->edge].uses++ == 0;
        vec_push(sides->pool, info->occurrences, (Occurrence){.rule = rule, .position = p});
    }
}

/* A node that occurs in no left side any more loses its U edges. */
static void remove_occurrence(LeftSides *sides, const LeftPosition *position) {
    NodeInfo *info = node_info(sides, position->node);
    assert(position->slot < info->occurrences.len && sides->of_edge.at[position->edge].uses);
    Occurrence last = vec_pop(info->occurrences);
    info->occurrences.at[position->slot] = last;
    left_side(sides, last.rule)->positions[last.position].slot = position->slot;
    sides->of_edge.at[position->edge].uses--;
    if (info->occurrences.len)
        return;
    vec_free(sides->pool, info->occurrences);
    vec_free(sides->pool, info->u_edges);
    index_remove(&sides->node_index, position->node);
}

void left_sides_remove(LeftSides *sides, RuleId rule) {
    LeftSide *left = left_side(sides, rule);
    if (index_has(&sides->rule_index, rule))
        index_remove(&sides->rule_index, rule);
    for (uint32_t p = 0; p < position_count(left); p++)
        remove_occurrence(sides, &left->positions[p]);
    program_free(sides->pool, &left->program);
    pool_release(sides->pool, left->positions);
    vec_free(sides->pool, left->variables);
    *left = (LeftSide){0};
}
