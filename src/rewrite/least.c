#include "rewrite/least.h"

#include <assert.h>

/* The symbol applied to the least terms so far, or NO_TERM if one of them is missing. */
static Term apply_to_least(Pool *pool, const Signature *signature, Bank *bank, Symbol symbol,
                           Terms least, Terms *arguments) {
    arguments->len = 0;
    for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++) {
        vec_push(pool, *arguments, least.at[argument_sort(signature, symbol, i)]);
        if (!vec_last(*arguments))
            return NO_TERM;
    }
    return term_apply(bank, symbol, arguments->len, arguments->at);
}

Terms least_ground_terms(Pool *pool, const Order *order, const Signature *signature, Bank *bank,
                         Symbol functions_end) {
    Terms least = {0};
    vec_resize(pool, least, sort_bound(signature));
    assert(least.at);
    Pool *work = pool_child(pool);
    Comparator *comparator = comparator_new(work, order, bank);
    Terms arguments = {0};
    for (bool improved = true; improved;) {
        improved = false;
        for (Symbol symbol = 0; symbol < order->symbol_count; symbol++) {
            Sort sort = head_sort(signature, symbol);
            task_tick(work->task);
            if (!sort || (symbol >= functions_end && symbol_arity(signature, symbol)))
                continue;
            Term term = apply_to_least(work, signature, bank, symbol, least, &arguments);
            if (term && (!least.at[sort] || order_greater(comparator, least.at[sort], term))) {
                least.at[sort] = term;
                improved = true;
            }
        }
    }
    pool_free(work);
    return least;
}
