/* Subsumption. An equation is redundant if it has the form C[s] = C[t], where s = t is an instance
 * of an unoriented equation. The rewriter's tree of left sides finds the candidates. */
#include "infer/terms/one_element.h"

static bool is_instance(PairBuilder *builder, Pair sides) {
    const EquationStore *store = builder->store;
    const MatchTree *tree = &store->rules->guarded;
    MatchCursor *cursor = &builder->cursor;
    Matcher *matcher = &builder->matcher;
    cursor_begin(builder->pool, cursor, tree, sides.lhs);
    cursor->registers.at[0] = NO_TERM;
    for (RuleId id = NO_RULE; (id = (RuleId)cursor_next(cursor, tree, builder->bank, 0));) {
        const Rule *rule = rule_at(store, id);
        const GraphEquation *equation = equation_of_rule(store, id);
        if (equation->rules[0] == builder->rewriter->banned[0] ||
            sort_has_collapsed(store, equation->sort)) /* x = y would match in any sort */
            continue;
        matcher_begin(matcher);
        for (uint32_t v = 0; v < rule->right.variables; v++)
            vec_push(builder->pool, matcher->values, cursor->registers.at[rule->bindings[v]]);
        if (match(matcher, store->bank, rule_sides(store, id).rhs, builder->bank, sides.rhs))
            return true;
    }
    return false;
}

bool pair_is_redundant(PairBuilder *builder, Pair sides) {
    if (sides.lhs == sides.rhs || !builder->store->count[EQUATION_UNORIENTED])
        return sides.lhs == sides.rhs;
    if (builder->store->collapse_count && equal_by_collapses(builder, sides))
        return true;
    for (; sides.lhs; sides = pair_difference(builder->bank, sides))
        if (is_instance(builder, sides))
            return true;
    return false;
}
