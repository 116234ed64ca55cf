#include "infer/ac/prime.h"

/* Both are sorted. */
static bool share_summand(const FlatBank *bank, uint32_t head, const FlatArgs *summands, Flat sum) {
    bool single = flat_head(bank, sum) != head;
    FlatArg only = {sum, 1};
    const FlatArg *next = single ? &only : flat_args(bank, sum);
    const FlatArg *end = next + (single ? 1 : flat_arity(bank, sum));
    vec_each(summand, *summands) {
        while (next < end && next->term < summand->term)
            next++;
        if (next < end && next->term == summand->term)
            return true;
    }
    return false;
}

bool has_chain(FlatRewriter *rewriter, Flat sum, Flat one_rest, Flat other_rest, FlatArgs *work) {
    const FlatBank *bank = rewriter->bank;
    uint32_t head = flat_head(bank, sum);
    FlatIndexSearch search = flat_index_search(&rewriter->index, flat_cell(bank, sum), NO_RULE);
    for (RuleId rule; (rule = (RuleId)flat_index_next(&search));) {
        Flat lhs = flat_rule_sides(rewriter, rule).lhs;
        if (!flat_match_first(rewriter->matcher, lhs, sum, (MatchScope){.extended = true}))
            continue;
        work->len = 0;
        flat_match_rest(rewriter->matcher, work);
        if (share_summand(bank, head, work, one_rest) &&
            share_summand(bank, head, work, other_rest))
            return true;
    }
    return false;
}
