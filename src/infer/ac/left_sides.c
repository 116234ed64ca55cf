#include "infer/ac/left_sides.h"

#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>
#include <string.h>

static uint32_t absorbing_variable(const FlatBank *bank, Flat lhs) {
    for (uint32_t i = 0; flat_is_sum(bank, lhs) && i < flat_arity(bank, lhs); i++) {
        const FlatCell *summand = flat_cell(bank, flat_args(bank, lhs)[i].term);
        if (summand->head >= HEAD_VARIABLE &&
            !(summand->variables & flat_cell(bank, lhs)->repeated))
            return summand->head & ~HEAD_VARIABLE;
    }
    return NO_VARIABLE;
}

/* The renaming of an S edge, followed by that of the position above it. */
static Renaming renaming_below(AcLeftSides *sides, const Edge *edge, Renaming above) {
    if (!edge->to_renaming || !above)
        return above ? above : edge->to_renaming;
    Bank *bank = sides->store->bank;
    Term term = graph_node(sides->store->nodes->graph, edge->to)->term;
    Term variables = tuple_of_variables(sides->pool, bank, term_variable_bound(bank, term));
    return renaming_apply(bank, above, renaming_apply(bank, edge->to_renaming, variables));
}

static void find_positions(AcLeftSides *sides, RuleId rule) {
    const Graph *graph = sides->store->nodes->graph;
    const GraphEquation *equation = equation_of_rule(sides->store, rule);
    const Edge *r_edge = graph_edge(graph, equation->r_edge);
    AcPosition root = {.node = r_edge->from, .renaming = r_edge->from_renaming};
    if (rule == equation->rules[1])
        root = (AcPosition){.node = r_edge->to, .renaming = r_edge->to_renaming};
    AcLeftSide *left = ac_left_side(sides, rule);
    map_clear(&sides->seen);
    vec_push(sides->pool, left->positions, root);
    for (uint32_t i = 0; i < left->positions.len; i++) {
        AcPosition above = left->positions.at[i];
        for (EdgeId id = graph_node(graph, above.node)->out; id;) {
            const Edge *edge = graph_edge(graph, id);
            AcPosition below = {.node = edge->to, .edge = id};
            Term term = graph_node(graph, edge->to)->term;
            task_tick(sides->pool->task);
            id = edge->next_out;
            if (edge->kind != EDGE_SUBTERM || term_is_variable(graph->bank, term))
                continue;
            if (!term_is_ground(graph->bank, term))
                below.renaming = renaming_below(sides, edge, above.renaming);
            if (!(*map_at(sides->pool, &sides->seen, map_key(below.node, below.renaming)))++)
                vec_push(sides->pool, left->positions, below);
        }
    }
}

void ac_left_sides_enter(AcLeftSides *sides, RuleId rule) {
    const Graph *graph = sides->store->nodes->graph;
    FlatBank *flats = sides->rewriter->bank;
    Flat lhs = flat_rule_sides(sides->rewriter, rule).lhs;
    AcLeftSide *left = ac_left_side(sides, rule);
    left->variables = pair_variable_bound(graph->bank, rule_sides(sides->store, rule));
    bool idle = ac_is_idle(sides, rule);
    left->absorbing = idle ? NO_VARIABLE : absorbing_variable(flats, lhs);
    left->extended = !idle && flat_is_sum(flats, lhs) && left->absorbing == NO_VARIABLE;
    find_positions(sides, rule);
    vec_resize(sides->pool, sides->of_node, graph->nodes.len);
    if (!idle)
        vec_push(sides->pool, sides->of_head[flat_head(flats, lhs)].rules, rule);
    for (uint32_t i = 0; i < left->positions.len; i++) {
        NodeId id = left->positions.at[i].node;
        const Node *node = graph_node(graph, id);
        AcNodeInfo *info = ac_node_info(sides, id);
        left->has_theory |= head_theory(flats->signature, node->head) != THEORY_NONE;
        if (!info->occurrences.len) {
            info->variables = term_variable_bound(graph->bank, node->term);
            info->place = sides->of_head[node->head].nodes.len;
            vec_push(sides->pool, sides->of_head[node->head].nodes, id);
        }
        assert(!info->occurrences.len || ((i || idle) && !ac_rule_at_node(sides, id)));
        vec_push(sides->pool, info->occurrences, (AcOccurrence){.rule = rule, .position = i});
    }
}

static void remove_occurrences(AcLeftSides *sides, NodeId id, RuleId rule) {
    AcNodeInfo *info = ac_node_info(sides, id);
    uint32_t kept = 0;
    vec_each(occurrence, info->occurrences)
        if (occurrence->rule != rule)
            info->occurrences.at[kept++] = *occurrence;
    bool was_last = info->occurrences.len && !kept;
    info->occurrences.len = kept;
    if (!was_last)
        return;
    NodeIds *nodes = &sides->of_head[graph_node(sides->store->nodes->graph, id)->head].nodes;
    NodeId moved = vec_pop(*nodes);
    nodes->at[info->place] = moved;
    ac_node_info(sides, moved)->place = info->place;
    info->u_edges.len = 0;
    info->flat = (FlatCopy){0};
}

void ac_left_sides_remove(AcLeftSides *sides, RuleId rule) {
    AcLeftSide *left = ac_left_side(sides, rule);
    if (!left->positions.len)
        return;
    vec_each(position, left->positions)
        remove_occurrences(sides, position->node, rule);
    vec_free(sides->pool, left->positions);
    if (ac_is_idle(sides, rule))
        return;
    Term lhs = rule_sides(sides->store, rule).lhs;
    RuleIds *rules = &sides->of_head[term_head(sides->store->bank, lhs)].rules;
    uint32_t place = 0;
    while (rules->at[place] != rule)
        place++;
    memmove(rules->at + place, rules->at + place + 1, (--rules->len - place) * sizeof(RuleId));
}

Flat ac_node_flat(AcLeftSides *sides, NodeId node) {
    FlatRewriter *rewriter = sides->rewriter;
    FlatCopy *copy = &ac_node_info(sides, node)->flat;
    if (copy->generation != rewriter->generation) {
        Term term = graph_node(sides->store->nodes->graph, node)->term;
        *copy = (FlatCopy){flatten(rewriter->bank, rewriter->source, term), rewriter->generation};
    }
    return copy->term;
}

Flat ac_position_flat(AcLeftSides *sides, AcOccurrence occurrence) {
    FlatRewriter *rewriter = sides->rewriter;
    AcPosition *position = ac_position(sides, occurrence);
    if (position->flat.generation != rewriter->generation) {
        Bank *bank = sides->store->bank;
        Term term = graph_node(sides->store->nodes->graph, position->node)->term;
        term = renaming_apply(bank, position->renaming, term);
        position->flat = (FlatCopy){flatten(rewriter->bank, bank, term), rewriter->generation};
    }
    return position->flat.term;
}
