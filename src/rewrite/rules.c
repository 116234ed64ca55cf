#include "rewrite/rules.h"

#include <assert.h>

bool *defined_symbols(Pool *pool, const Bank *bank, Pairs rules, uint32_t symbol_count) {
    bool *defined = pool_array(pool, bool, symbol_count);
    vec_each(rule, rules)
        if (!term_is_variable(bank, rule->lhs))
            defined[term_head(bank, rule->lhs)] = true;
    return defined;
}

Rules *rules_new(Pool *pool) {
    Rules *rules = pool_new(pool, Rules);
    *rules = (Rules){
        .pool = pool, .plain.pool = pool, .guarded.pool = pool, .chained.pool = pool, .date = 1};
    vec_resize(pool, rules->all, 1);
    return rules;
}

static MatchTree *tree_for(Rules *rules, const Bank *bank, Term lhs, bool guarded) {
    if (guarded)
        return &rules->guarded;
    return rules->filter && starts_with_long_chain(bank, lhs) ? &rules->chained : &rules->plain;
}

RuleId rules_add(Rules *rules, Bank *bank, Pair sides, bool guarded, LemmaId lemma) {
    return rules_add_sorted(rules, bank, sides, NO_SORT, guarded, lemma);
}

RuleId rules_add_sorted(Rules *rules, Bank *bank, Pair sides, Sort sort, bool guarded,
                        LemmaId lemma) {
    assert(guarded || !term_is_variable(bank, sides.lhs));
    uint32_t variables =
        guarded ? pair_variable_bound(bank, sides) : term_variable_bound(bank, sides.lhs);
    Rule rule = {.right = program_new(rules->pool, bank, sides.rhs, variables),
                 .bindings = pool_alloc(rules->pool, variables, sizeof(uint32_t)),
                 .guarded = guarded,
                 .open = guarded && !term_covers(bank, sides.lhs, sides.rhs),
                 .lemma = lemma};
    if (guarded && rules->signature) {
        Sorts sorts = {0};
        (void)pair_variable_sorts(rules->pool, rules->signature, bank, sides, sort, &sorts);
        rule.sorts = sorts.at;
    }
    RuleId id = (RuleId)rules->all.len;
    vec_push(rules->pool, rules->all, rule);
    MatchTree *tree = tree_for(rules, bank, sides.lhs, guarded);
    if (tree == &rules->chained)
        chain_filter_add(rules->filter, bank, sides.lhs);
    match_tree_add(tree, bank, sides.lhs, id, ++rules->date, rule.bindings);
    return id;
}

void rules_remove(Rules *rules, Bank *bank, RuleId id, Term lhs) {
    Rule *rule = &rules->all.at[id];
    assert(rule->bindings);
    match_tree_remove(tree_for(rules, bank, lhs, rule->guarded), bank, lhs, id);
    program_free(rules->pool, &rule->right);
    pool_release(rules->pool, rule->bindings);
    pool_release(rules->pool, rule->sorts);
    rule->bindings = NULL;
    rule->sorts = NULL;
}

void rules_compose(Rules *rules, Bank *bank, RuleId id, Term rhs, LemmaId lemma) {
    Rule *rule = &rules->all.at[id];
    assert(!rule->guarded);
    Program right = program_new(rules->pool, bank, rhs, rule->right.variables);
    program_free(rules->pool, &rule->right);
    rule->right = right;
    rule->lemma = lemma;
}
