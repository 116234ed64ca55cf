/* Deduce: the critical pairs of a new rule. */
#include "infer/classic/state.h"

static void instantiate(Classic *classic, TreeStack *out, Tree tree, uint32_t side) {
    tree_instance(&classic->unifier, out, tree_first(tree), tree, side);
}

/* Pushes the instance of the outer left side, with the inner right side in the place of `at`. */
static void replace(Classic *classic, TreeStack *out, Tree outer, Tree at, Tree inner) {
    if (tree_first(at) > tree_first(outer))
        tree_instance(&classic->unifier, out, tree_first(outer), tree_first(at) - 1, 0);
    instantiate(classic, out, inner, 1);
    tree_instance(&classic->unifier, out, at + 1, outer, 0);
}

/* Gives a critical pair its lemma, and shows it. */
static void record_pair(Classic *classic, TreeEquation outer, TreeEquation inner,
                        TreeEquation *pair) {
    TreeStack *stage = &classic->stages[0];
    stage->cells.len = 0;
    instantiate(classic, stage, outer.lhs, 0);
    if (classic->settings->proof) {
        Bank *bank = classic->problem->bank;
        Pair sides = equation_share(classic, *pair, bank);
        Step steps[] = {{tree_share(stage, trees_top(stage), bank, &classic->terms), inner.lemma},
                        {sides.rhs, outer.lemma}};
        pair->lemma = proof_chain(classic->settings->proof, sides.lhs, steps, 2);
    }
    classic_observe(classic, (TreeInference){.kind = INFERENCE_DEDUCE,
                                             .premise = outer,
                                             .rule = inner,
                                             .conclusion = *pair,
                                             .peak = trees_top(stage)});
}

/* A ground left side is skipped: an overlap on it would reduce it, and the system is reduced. */
static void overlap(Classic *classic, uint32_t outer_id, uint32_t inner_id, bool at_root) {
    const StoredEquation *outer = classic->rules.at[outer_id];
    const StoredEquation *inner = classic->rules.at[inner_id];
    Task *task = classic->pool->task;
    Stats *stats = &classic->outcome->stats;
    uint32_t variables = outer->variables > inner->variables ? outer->variables : inner->variables;
    task_tick(task);
    if (!outer->variables)
        return;
    task_spend(task, outer->equation.lhs->size / 8);
    for (Tree at = outer->cells; at < outer->equation.lhs + at_root; at++) {
        if (at->head != inner->equation.lhs->head || !tree_may_unify(task, at, inner->equation.lhs))
            continue;
        stats->unifications++;
        if (!tree_unify(&classic->unifier, at, inner->equation.lhs, variables))
            continue;
        stats->critical_pairs++;
        classic->overlap.cells.len = 0;
        replace(classic, &classic->overlap, outer->equation.lhs, at, inner->equation.rhs);
        instantiate(classic, &classic->overlap, outer->equation.rhs, 0);
        TreeEquation pair = top_equation(&classic->overlap);
        pair.sort = outer->equation.sort;
        pair.number = ++classic->last_number;
        if (classic->settings->proof || classic->settings->observer)
            record_pair(classic, outer->equation, inner->equation, &pair);
        classic_queue(classic, pair, outer_id, inner_id);
    }
}

void classic_deduce(Classic *classic, uint32_t rule) {
    vec_each(other, classic->active) {
        overlap(classic, rule, *other, *other != rule);
        if (*other != rule)
            overlap(classic, *other, rule, false);
    }
}
