/* Subsumption. An equation is redundant if it has the form C[s] = C[t], where s = t is an instance
 * of an unoriented equation. The rewriter's tree of left sides finds the candidates. */
#include "infer/terms/pair_builder.h"

static bool is_instance(PairBuilder *builder, Pair sides) {
    const EquationStore *store = builder->store;
    const MatchTree *tree = &store->rules->guarded;
    MatchCursor *cursor = &builder->cursor;
    Matcher *matcher = &builder->matcher;
    cursor_begin(builder->pool, cursor, tree, sides.lhs);
    cursor->registers.at[0] = NO_TERM;
    for (RuleId id = NO_RULE; (id = (RuleId)cursor_next(cursor, tree, builder->bank, 0));) {
        const Rule *rule = rule_at(store, id);
        if (equation_of_rule(store, id)->rules[0] == builder->rewriter->banned[0])
            continue;
        matcher_begin(matcher);
        for (uint32_t v = 0; v < rule->right.variables; v++)
            vec_push(builder->pool, matcher->values, cursor->registers.at[rule->bindings[v]]);
        if (match(matcher, store->bank, rule_sides(store, id).rhs, builder->bank, sides.rhs))
            return true;
    }
    return false;
}

/* Goes down to the only pair of arguments that differ, if there is one. */
static bool descend(const Bank *bank, Pair *sides) {
    const Cell *left = term_cell(bank, sides->lhs);
    const Cell *right = term_cell(bank, sides->rhs);
    uint32_t differences = 0;
    for (uint32_t i = 0; left->head == right->head && i < left->arity; i++) {
        Pair args = {cell_args(bank, left)[i], cell_args(bank, right)[i]};
        if (args.lhs != args.rhs) {
            *sides = args;
            differences++;
        }
    }
    return differences == 1;
}

bool pair_is_redundant(PairBuilder *builder, Pair sides) {
    if (sides.lhs == sides.rhs || !builder->store->count[EQUATION_UNORIENTED])
        return sides.lhs == sides.rhs;
    do {
        if (is_instance(builder, sides))
            return true;
    } while (descend(builder->bank, &sides));
    return false;
}
