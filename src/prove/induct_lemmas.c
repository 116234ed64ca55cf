#include "prove/induct_lemmas.h"

#include "term/walk.h"
#include "util/sort.h"

#include <assert.h>

LemmaBase *lemma_base_new(Pool *pool, const Problem *problem, const Order *order,
                          const ProvedEquations *rules) {
    Bank *bank = problem->bank;
    Comparator *comparator = comparator_new(pool, order, bank);
    vec_each(rule, *rules)
        if (!order_greater(comparator, rule->sides.lhs, rule->sides.rhs))
            return NULL;
    LemmaBase *base = pool_new(pool, LemmaBase);
    *base = (LemmaBase){.pool = pool,
                        .bank = bank,
                        .order = order,
                        .modulo = signature_has_theory(problem->signature),
                        .comparator = comparator,
                        .system = system_new(pool, bank, order),
                        .sides.pool = pool};
    system_use_theory(base->system, problem->signature);
    system_use_sorts(base->system, problem->signature);
    system_add_rules(base->system, rules);
    return base;
}

Pair lemma_base_assume(LemmaBase *base, Pair sides) {
    Comparison comparison = order_compare(base->comparator, sides.lhs, sides.rhs);
    if (comparison == COMPARE_LESS)
        sides = pair_reversed(sides);
    sides = pair_canonical(base->bank, sides);
    if (comparison == COMPARE_NONE) {
        if (!base->modulo)
            system_add_equation(base->system, sides, NO_LEMMA);
        return sides;
    }
    if (comparison != COMPARE_EQUAL)
        system_add_rule(base->system, sides, NO_LEMMA);
    return (Pair){0};
}

void lemma_base_update(LemmaBase *base, const Pairs *lemmas) {
    assert(base->taken <= lemmas->len);
    for (; base->taken < lemmas->len; base->taken++) {
        Pair sides = lemma_base_assume(base, lemmas->at[base->taken]);
        if (!sides.lhs)
            continue;
        vec_push(base->pool, base->unoriented, sides);
        match_tree_add(&base->sides, base->bank, sides.lhs, base->unoriented.len, 1, NULL);
        match_tree_add(&base->sides, base->bank, sides.rhs, base->unoriented.len, 1, NULL);
    }
}

void lemma_base_find(LemmaBase *base, const Term *terms, uint32_t count, Pool *pool, Pairs *out) {
    Numbers *found = &base->found;
    found->len = out->len = 0;
    for (uint32_t i = 0; i < count; i++) {
        cursor_begin(base->pool, &base->cursor, &base->sides, terms[i]);
        for (uint32_t item; (item = cursor_next(&base->cursor, &base->sides, base->bank, 0));)
            vec_push(base->pool, *found, item);
    }
    sort_numbers(found->at, found->len);
    for (uint32_t i = 0; i < found->len; i++)
        if (!i || found->at[i] != found->at[i - 1])
            vec_push(pool, *out, base->unoriented.at[found->at[i] - 1]);
}
