#include "infer/ac/vectors.h"

enum {
    ROUNDS = 4 /* overlaps that are so many summands larger, or more, are not told apart */
};

static void spread(const FlatBank *bank, Flat sum, Numbers *counts, bool present) {
    const FlatArg *args = flat_args(bank, sum);
    for (uint32_t i = 0; i < flat_arity(bank, sum); i++)
        counts->at[args[i].term] = present ? args[i].count : 0;
}

/* Lists the left sides that have a summand in common with the new one. */
static void measure(VectorFilter *filter, Flat own) {
    const FlatBank *bank = filter->left_sides->rewriter->bank;
    uint32_t kept = 0;
    vec_each(overlap, filter->all) {
        const FlatArg *args = flat_args(bank, overlap->sum);
        uint32_t common = 0;
        for (uint32_t i = 0; i < flat_arity(bank, overlap->sum); i++) {
            uint32_t count = filter->own.at[args[i].term];
            bool more = args[i].count > count;
            common |= count;
            overlap->beyond += more ? args[i].count - count : 0;
            overlap->bits |= (uint64_t)more << args[i].term % 64;
        }
        if (common && overlap->sum != own)
            filter->all.at[kept++] = *overlap;
    }
    filter->all.len = kept;
}

/* Whether `third` is within the least common multiple of the two sums that are spread out, and has
 * a smaller one with the other sum. That it has with the new one is for the caller to know. */
static bool is_chain(const VectorFilter *filter, Flat own, Flat third) {
    const FlatBank *bank = filter->left_sides->rewriter->bank;
    const FlatArg *next = flat_args(bank, third);
    const FlatArg *end = next + flat_arity(bank, third);
    for (const FlatArg *arg = next; arg < end; arg++)
        if (arg->count > filter->own.at[arg->term] && arg->count > filter->other.at[arg->term])
            return false;
    for (uint32_t i = 0; i < flat_arity(bank, own); i++) {
        FlatArg arg = flat_args(bank, own)[i];
        while (next < end && next->term < arg.term)
            next++;
        bool covered = next < end && next->term == arg.term && next->count >= arg.count;
        if (!covered && arg.count > filter->other.at[arg.term])
            return true;
    }
    return false;
}

static bool falls_to_chain(VectorFilter *filter, Flat own, const VectorOverlap *overlap) {
    const FlatBank *bank = filter->left_sides->rewriter->bank;
    bool found = false;
    spread(bank, overlap->sum, &filter->other, true);
    for (uint32_t i = 0; i < filter->kept.len && !found; i++) {
        const VectorOverlap *third = &filter->kept.at[i];
        found = !(third->bits & ~overlap->bits) && third->beyond < overlap->beyond &&
                is_chain(filter, own, third->sum);
    }
    spread(bank, overlap->sum, &filter->other, false);
    return found;
}

void vectors_filter(VectorFilter *filter, RuleId rule) {
    AcLeftSides *sides = filter->left_sides;
    const FlatBank *bank = sides->rewriter->bank;
    Flat own = flat_rule_sides(sides->rewriter, rule).lhs;
    filter->all.len = filter->kept.len = 0;
    vec_each(node, sides->of_head[flat_head(bank, own)].nodes) {
        Flat sum = ac_node_flat(sides, *node);
        if (flat_is_ground(bank, sum) && ac_rule_at_node(sides, *node))
            vec_push(sides->pool, filter->all, (VectorOverlap){.node = *node, .sum = sum});
    }
    vec_resize(sides->pool, filter->own, flat_bank_size(bank));
    vec_resize(sides->pool, filter->other, flat_bank_size(bank));
    vec_reserve(sides->pool, filter->kept, filter->all.len);
    task_spend(sides->pool->task, 3 * (uint64_t)filter->all.len);
    spread(bank, own, &filter->own, true);
    measure(filter, own);
    for (uint64_t round = 1; round <= ROUNDS; round++)
        vec_each(overlap, filter->all)
            if ((overlap->beyond < ROUNDS ? overlap->beyond : ROUNDS) == round &&
                !falls_to_chain(filter, own, overlap))
                filter->kept.at[filter->kept.len++] = *overlap;
    spread(bank, own, &filter->own, false);
}
