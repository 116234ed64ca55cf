/* Deduce: the critical pairs of a new rule. */
#include "infer/classic/state.h"

static void instantiate(Classic *classic, Forest *out, Tree tree, uint32_t side) {
    robinson_instance(&classic->robinson, out, tree_first(tree), tree, side);
}

/* Pushes the instance of the outer left side, with the inner right side in the place of `at`. */
static void replace(Classic *classic, Forest *out, Tree outer, Tree at, Tree inner) {
    if (tree_first(at) > tree_first(outer))
        robinson_instance(&classic->robinson, out, tree_first(outer), tree_first(at) - 1, 0);
    instantiate(classic, out, inner, 1);
    robinson_instance(&classic->robinson, out, at + 1, outer, 0);
}

/* Gives a critical pair its lemma, and shows it. */
static void account(Classic *classic, Claim outer, Claim inner, Claim *pair) {
    Forest *stage = &classic->stages[0];
    stage->cells.len = 0;
    instantiate(classic, stage, outer.lhs, 0);
    if (classic->settings->proof) {
        Bank *bank = classic->problem->bank;
        Pair sides = claim_share(classic, *pair, bank);
        Step steps[] = {{tree_share(stage, forest_top(stage), bank, &classic->terms), inner.lemma},
                        {sides.rhs, outer.lemma}};
        pair->lemma = proof_chain(classic->settings->proof, sides.lhs, steps, 2);
    }
    classic_tell(classic, INFERENCE_DEDUCE, outer, inner, *pair, forest_top(stage));
}

/* An overlap on a ground left side would reduce it, and the system is reduced. */
static void overlap(Classic *classic, uint32_t outer_id, uint32_t inner_id, bool at_root) {
    const Entry *outer = classic->rules.at[outer_id];
    const Entry *inner = classic->rules.at[inner_id];
    Task *task = classic->pool->task;
    Stats *stats = &classic->outcome->stats;
    uint32_t variables = outer->variables > inner->variables ? outer->variables : inner->variables;
    task_tick(task);
    if (!outer->variables)
        return;
    task_spend(task, outer->claim.lhs->size / 8);
    for (Tree at = outer->cells; at < outer->claim.lhs + at_root; at++) {
        if (at->head != inner->claim.lhs->head || !robinson_may_unify(task, at, inner->claim.lhs))
            continue;
        stats->unifications++;
        if (!robinson_unify(&classic->robinson, at, inner->claim.lhs, variables))
            continue;
        stats->critical_pairs++;
        classic->overlap.cells.len = 0;
        replace(classic, &classic->overlap, outer->claim.lhs, at, inner->claim.rhs);
        instantiate(classic, &classic->overlap, outer->claim.rhs, 0);
        Claim pair = claim_on(&classic->overlap);
        pair.number = ++classic->last_number;
        if (classic->settings->proof || classic->settings->observer)
            account(classic, outer->claim, inner->claim, &pair);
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
