#include "infer/ac/pair_builder.h"

#include "infer/ac/prime.h"
#include "infer/ac/vectors.h"
#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

enum {
    SCRATCH_TERMS = 1 << 14,
    TERMS_PER_NODE = 8,
    USUAL_SHIFT = 16 /* few nodes have more variables, so a rule is seldom renamed apart twice */
};

void ac_make_room(AcPairBuilder *builder) {
    uint32_t nodes = builder->left_sides->store->nodes->graph->node_count;
    flat_rewriter_make_room(builder->rewriter, SCRATCH_TERMS + TERMS_PER_NODE * nodes);
}

/* Left sides are irreducible, so a ground node overlaps only if it is a sum at the root. */
bool ac_may_overlap(AcPairBuilder *builder, NodeId node, RuleId inner) {
    AcLeftSides *sides = builder->left_sides;
    const FlatBank *bank = builder->rewriter->bank;
    Flat one = ac_node_flat(sides, node);
    Flat other = flat_rule_sides(builder->rewriter, inner).lhs;
    RuleId outer = ac_rule_at_node(sides, node);
    task_tick(builder->pool->task);
    if ((flat_is_ground(bank, one) && !outer) ||
        (outer == inner && !ac_left_side(sides, inner)->has_theory))
        return false;
    assert(!flat_is_ground(bank, one) || !is_ground_sum(bank, other));
    if (flat_is_ground(bank, one) && flat_is_ground(bank, other))
        return false;
    return flat_is_sum(bank, one) || flat_may_unify(bank, one, other);
}

static bool node_is_extended(const AcPairBuilder *builder) {
    RuleId outer = ac_rule_at_node(builder->left_sides, builder->node);
    return outer && ac_left_side(builder->left_sides, outer)->extended;
}

static bool first_solution(AcPairBuilder *builder) {
    const AcLeftSides *sides = builder->left_sides;
    Bank *bank = sides->store->bank;
    AcLeftSide *inner = ac_left_side(sides, builder->inner);
    uint32_t variables = ac_node_info(sides, builder->node)->variables;
    if (!inner->apart || inner->shift < variables) {
        inner->shift = variables > USUAL_SHIFT ? variables : USUAL_SHIFT;
        inner->apart = term_shift(bank, rule_sides(sides->store, builder->inner).lhs, inner->shift);
    }
    FlatBank *own = flat_unifier_begin(builder->unifier);
    FlatProblem problem = {.extended = {node_is_extended(builder), inner->extended},
                           .variables = inner->shift + inner->variables};
    problem.sides[0] =
        flatten(own, bank, graph_node(sides->store->nodes->graph, builder->node)->term);
    problem.sides[1] = flatten(own, bank, inner->apart);
    return flat_unify_first(builder->unifier, problem);
}

/* Moves the unifier to the solution with this number. */
static bool seek(AcPairBuilder *builder, uint32_t number) {
    uint32_t found = builder->found <= number + 1 ? builder->found : 0;
    builder->found = 0; /* The unifier is of no use if a limit stops it half way. */
    builder->unifications += !found;
    for (; found <= number; found++)
        if (found ? !flat_unify_next(builder->unifier) : !first_solution(builder))
            return false;
    builder->found = found;
    return true;
}

/* A variable that absorbs takes summands that have nothing to do with the overlap; see prime.h. */
static bool take_values(AcPairBuilder *builder, FlatSubstitution *solution, Flats *values,
                        uint32_t first, uint32_t absorbing) {
    const FlatBank *bank = builder->rewriter->bank;
    uint32_t head = flat_head(bank, flat_rule_sides(builder->rewriter, builder->inner).lhs);
    for (uint32_t v = 0; v < values->len; v++) {
        Flat value = flat_instance(solution, flat_variable(solution->from, first + v));
        values->at[v] = value;
        if (!flat_is_variable(bank, value) && (v != absorbing || flat_head(bank, value) != head) &&
            flat_reducible(builder->rewriter, value))
            return false;
    }
    return true;
}

/* The node's variable that is the outer rule's absorbing one, if the node is a left side. */
static uint32_t node_absorbing(const AcPairBuilder *builder) {
    const AcLeftSides *sides = builder->left_sides;
    RuleId outer = ac_rule_at_node(sides, builder->node);
    assert(!outer || !ac_position(sides, (AcOccurrence){outer, 0})->renaming);
    return outer ? ac_left_side(sides, outer)->absorbing : NO_VARIABLE;
}

static bool take_unifier(AcPairBuilder *builder) {
    FlatSubstitution solution =
        flat_unifier_substitution(builder->unifier, builder->rewriter->bank);
    const AcLeftSide *inner = ac_left_side(builder->left_sides, builder->inner);
    if (!take_values(builder, &solution, &builder->node_values, 0, node_absorbing(builder)) ||
        !take_values(builder, &solution, &builder->inner_values, inner->shift, inner->absorbing))
        return false;
    Flat rests[2] = {flat_unifier_rest(builder->unifier, 0),
                     flat_unifier_rest(builder->unifier, 1)};
    builder->node_rest = rests[0] ? flat_instance(&solution, rests[0]) : NO_FLAT;
    builder->inner_rest = rests[1] ? flat_instance(&solution, rests[1]) : NO_FLAT;
    builder->used = solution.used;
    return true;
}

/* Ground sums are vectors, and overlap in one way only: at their least common multiple. */
static bool take_common_multiple(AcPairBuilder *builder) {
    FlatBank *bank = builder->rewriter->bank;
    Flat one = ac_node_flat(builder->left_sides, builder->node);
    Flat other = flat_rule_sides(builder->rewriter, builder->inner).lhs;
    uint32_t head = flat_head(bank, one);
    const FlatArgs *parts = builder->parts;
    builder->unifications++;
    if (!flat_cancel(bank, head, one, other, builder->parts))
        return false;
    builder->node_rest = flat_sorted_sum(bank, head, parts[1].at, parts[1].len);
    builder->inner_rest = flat_sorted_sum(bank, head, parts[0].at, parts[0].len);
    builder->used = 0;
    return true;
}

static void take_coherence(AcPairBuilder *builder) {
    FlatBank *bank = builder->rewriter->bank;
    const AcLeftSide *rule = ac_left_side(builder->left_sides, builder->inner);
    uint32_t head = flat_head(bank, flat_rule_sides(builder->rewriter, builder->inner).lhs);
    for (uint32_t v = 0; v < rule->variables; v++)
        builder->node_values.at[v] = builder->inner_values.at[v] = flat_variable(bank, v);
    builder->node_rest = flat_variable(bank, rule->variables);
    builder->inner_rest = NO_FLAT;
    builder->inner_values.at[rule->absorbing] =
        flat_add(bank, head, builder->inner_values.at[rule->absorbing], builder->node_rest);
    builder->used = rule->variables + 1;
}

/* One side of the inner rule under the solution, with the rest. */
static Flat inner_instance(AcPairBuilder *builder, Flat side) {
    FlatBank *bank = builder->rewriter->bank;
    uint32_t head = flat_head(bank, flat_rule_sides(builder->rewriter, builder->inner).lhs);
    side = flat_substitute(bank, side, builder->inner_values.at, builder->inner_values.len);
    return flat_add(bank, head, side, builder->inner_rest);
}

SolutionKind ac_solve(AcPairBuilder *builder, NodeId node, RuleId inner, uint32_t number) {
    const AcLeftSides *sides = builder->left_sides;
    FlatRewriter *rewriter = builder->rewriter;
    uint32_t serial = graph_node(sides->store->nodes->graph, node)->serial;
    bool same_edge = builder->serial == serial && builder->inner == inner;
    ac_make_room(builder);
    builder->node = node;
    builder->serial = serial;
    builder->inner = inner;
    builder->found *= same_edge;
    builder->contractum = NO_FLAT;
    vec_resize(builder->pool, builder->node_values, ac_node_info(sides, node)->variables);
    vec_resize(builder->pool, builder->inner_values, ac_left_side(sides, inner)->variables);
    if (number == COHERENCE) {
        take_coherence(builder);
    } else if (!builder->node_values.len && !builder->inner_values.len) {
        if (number || !take_common_multiple(builder))
            return SOLUTION_NONE;
    } else if (!seek(builder, number)) {
        return SOLUTION_NONE;
    } else if (!take_unifier(builder)) {
        return SOLUTION_COMPOSITE;
    }
    builder->site = inner_instance(builder, flat_rule_sides(rewriter, inner).lhs);
    bool composite = number != COHERENCE && (flat_argument_reducible(rewriter, builder->site) ||
                                             (builder->node_rest && builder->inner_rest &&
                                              has_chain(rewriter, builder->site, builder->node_rest,
                                                        builder->inner_rest, builder->parts)));
    return composite ? SOLUTION_COMPOSITE : SOLUTION_PRIME;
}

/* The variables of the outer rule that the node lacks stay variables. */
static void take_outer_values(AcPairBuilder *builder, AcOccurrence occurrence) {
    const Bank *bank = builder->left_sides->store->bank;
    Renaming renaming = ac_position(builder->left_sides, occurrence)->renaming;
    Flats *values = &builder->outer_values;
    values->len = 0;
    vec_resize(builder->pool, *values,
               ac_left_side(builder->left_sides, occurrence.rule)->variables);
    for (uint32_t v = 0; v < builder->node_values.len; v++) {
        bool renamed = v < term_arity(bank, renaming);
        values->at[renamed ? term_number(bank, term_arg(bank, renaming, v)) : v] =
            builder->node_values.at[v];
    }
    uint32_t used = builder->used;
    vec_each(value, *values)
        *value = *value ? *value : flat_variable(builder->rewriter->bank, used++);
}

Flat ac_read_left(AcPairBuilder *builder, AcOccurrence occurrence, Flat replacement) {
    FlatBank *bank = builder->rewriter->bank;
    take_outer_values(builder, occurrence);
    if (!occurrence.position)
        return replacement;
    Flat lhs = flat_rule_sides(builder->rewriter, occurrence.rule).lhs;
    Flat subterm = ac_position_flat(builder->left_sides, occurrence);
    flat_walk_begin(bank);
    flat_set_image(bank, subterm, replacement);
    return flat_instance(&(FlatSubstitution){.from = bank,
                                             .to = bank,
                                             .values = builder->outer_values.at,
                                             .count = builder->outer_values.len},
                         lhs);
}

FlatPair ac_read(AcPairBuilder *builder, AcOccurrence occurrence) {
    FlatBank *bank = builder->rewriter->bank;
    if (!builder->contractum)
        builder->contractum =
            inner_instance(builder, flat_rule_sides(builder->rewriter, builder->inner).rhs);
    Flat left = ac_read_left(builder, occurrence, builder->contractum);
    FlatPair outer = flat_rule_sides(builder->rewriter, occurrence.rule);
    Flat right =
        flat_substitute(bank, outer.rhs, builder->outer_values.at, builder->outer_values.len);
    return (FlatPair){left, flat_add(bank, flat_head(bank, outer.lhs), right, builder->node_rest)};
}
