#include "termination/reduction.h"

#include "order/poly.h"
#include "term/walk.h"
#include "util/sort.h"

struct Scale {
    Pool *pool;
    ReductionPair pair;
    Bank *bank, *filtered; /* the second is NULL when terms are compared as they are */
    Comparator *comparator;
    Map images;
    Terms subterms, arguments;
};

bool reduction_regards(const ReductionPair *pair, Symbol symbol, uint32_t index) {
    if (pair->order->kind == ORDER_POLY)
        return interpretation_regards(pair->order->interpretation, symbol, index);
    for (uint32_t i = 0; pair->filters && i < pair->filters[symbol].count; i++)
        if (pair->filters[symbol].kept[i] == index)
            return true;
    return !pair->filters;
}

static bool are_distinct_below(Pool *pool, const uint32_t *numbers, uint32_t count,
                               uint32_t bound) {
    bool *seen = pool_alloc(pool, bound, sizeof(bool));
    uint32_t i = 0;
    for (; i < count && numbers[i] < bound && !seen[numbers[i]]; i++)
        seen[numbers[i]] = true;
    pool_release(pool, seen);
    return i == count;
}

static bool symbol_is_valid(Pool *pool, const ReductionPair *pair, Symbol symbol, uint32_t arity,
                            bool monotone) {
    const Order *order = pair->order;
    task_tick(pool->task);
    if (order->kind == ORDER_POLY) {
        for (uint32_t i = 0; monotone && i < arity; i++)
            if (!interpretation_is_strict(order->interpretation, symbol, i))
                return false;
        return interpretation_is_monotone(order->interpretation, symbol);
    }
    const uint32_t *permutation = order->status[symbol].permutation;
    if (!pair->filters)
        return !permutation || are_distinct_below(pool, permutation, arity, arity);
    Filter filter = pair->filters[symbol];
    return !permutation && (!filter.collapses || filter.count == 1) &&
           are_distinct_below(pool, filter.kept, filter.count, arity);
}

bool reduction_is_valid(Pool *pool, const ReductionPair *pair, const Signature *signature,
                        bool monotone) {
    const Order *order = pair->order;
    bool is_path = order->kind == ORDER_LPO || order->kind == ORDER_RPO;
    if (order->symbol_count != signature_size(signature) ||
        (pair->filters && (monotone || !is_path)) ||
        !are_distinct_below(pool, order->rank, order->symbol_count, order->symbol_count) ||
        order_inadmissible(order, signature) != NO_SYMBOL)
        return false;
    if (order->kind == ORDER_POLY && (order->interpretation->symbol_count != order->symbol_count ||
                                      (monotone && order->interpretation->clipped)))
        return false;
    for (uint32_t f = 0; f < order->symbol_count; f++)
        if (!symbol_is_valid(pool, pair, (Symbol)f, symbol_arity(signature, (Symbol)f), monotone))
            return false;
    return true;
}

Scale *scale_new(Pool *pool, const ReductionPair *pair, Bank *bank) {
    Scale *scale = pool_new(pool, Scale);
    *scale = (Scale){.pool = pool, .pair = *pair, .bank = bank};
    if (pair->filters || pair->order->kind == ORDER_RPO)
        scale->filtered = bank_new(pool);
    scale->comparator = comparator_new(pool, pair->order, scale->filtered ? scale->filtered : bank);
    return scale;
}

/* Multisets are sorted, so that equivalent terms have one image. */
static Term filter_root(Scale *scale, Term term) {
    const Bank *bank = scale->bank;
    if (term_is_variable(bank, term))
        return term_variable(scale->filtered, term_number(bank, term));
    Symbol symbol = term_symbol(bank, term);
    Filter filter = scale->pair.filters ? scale->pair.filters[symbol]
                                        : (Filter){.count = term_arity(bank, term)};
    vec_reserve(scale->pool, scale->arguments, filter.count + 1);
    Term *args = scale->arguments.at;
    for (uint32_t i = 0; i < filter.count; i++)
        args[i] =
            (Term)map_get(&scale->images, term_arg(bank, term, filter.kept ? filter.kept[i] : i));
    if (filter.collapses)
        return args[0];
    if (scale->pair.order->kind == ORDER_RPO && scale->pair.order->status[symbol].multiset)
        sort_numbers(args, filter.count);
    return term_apply(scale->filtered, symbol, filter.count, args);
}

Comparison scale_weigh(Scale *scale, Pair rule) {
    if (scale->pair.order->kind == ORDER_POLY)
        return poly_compare(scale->comparator, rule.lhs, rule.rhs);
    if (scale->filtered) {
        term_subterms(scale->pool, scale->bank, (Term[]){rule.lhs, rule.rhs}, 2, &scale->subterms);
        vec_each(term, scale->subterms)
            map_put(scale->pool, &scale->images, *term, filter_root(scale, *term));
        rule = (Pair){(Term)map_get(&scale->images, rule.lhs),
                      (Term)map_get(&scale->images, rule.rhs)};
    }
    if (rule.lhs == rule.rhs)
        return COMPARE_EQUAL;
    return order_greater(scale->comparator, rule.lhs, rule.rhs) ? COMPARE_GREATER : COMPARE_NONE;
}
