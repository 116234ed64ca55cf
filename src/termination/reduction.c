#include "termination/reduction.h"

#include "order/poly.h"
#include "term/walk.h"
#include "util/sort.h"

struct ReductionComparator {
    Pool *pool;
    ReductionPair pair;
    Bank *bank, *filtered; /* the second is NULL when terms are compared as they are */
    Comparator *inner;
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
        (pair->filters && (monotone || !is_path || order->theory)) ||
        !are_distinct_below(pool, order->rank, order->symbol_count, order->symbol_count) ||
        order_inadmissible(order, signature) != NO_SYMBOL)
        return false;
    if (order->kind == ORDER_POLY && (order->interpretation->symbol_count != order->symbol_count ||
                                      (monotone && order->interpretation->clipped)))
        return false;
    if (monotone && order_disrespected(pool, order, signature) != NO_SYMBOL)
        return false;
    for (uint32_t f = 0; f < order->symbol_count; f++)
        if (!symbol_is_valid(pool, pair, (Symbol)f, symbol_arity(signature, (Symbol)f), monotone))
            return false;
    return true;
}

ReductionComparator *reduction_comparator_new(Pool *pool, const ReductionPair *pair, Bank *bank) {
    ReductionComparator *comparator = pool_new(pool, ReductionComparator);
    *comparator = (ReductionComparator){.pool = pool, .pair = *pair, .bank = bank};
    if (pair->filters || (pair->order->kind == ORDER_RPO && !pair->order->theory))
        comparator->filtered = bank_new(pool);
    comparator->inner =
        comparator_new(pool, pair->order, comparator->filtered ? comparator->filtered : bank);
    return comparator;
}

/* Multisets are sorted, so that equivalent terms have one image. */
static Term filter_root(ReductionComparator *comparator, Term term) {
    const Bank *bank = comparator->bank;
    if (term_is_variable(bank, term))
        return term_variable(comparator->filtered, term_number(bank, term));
    Symbol symbol = term_symbol(bank, term);
    Filter filter = comparator->pair.filters ? comparator->pair.filters[symbol]
                                             : (Filter){.count = term_arity(bank, term)};
    vec_reserve(comparator->pool, comparator->arguments, filter.count + 1);
    Term *args = comparator->arguments.at;
    for (uint32_t i = 0; i < filter.count; i++)
        args[i] = (Term)map_get(&comparator->images,
                                term_arg(bank, term, filter.kept ? filter.kept[i] : i));
    if (filter.collapses)
        return args[0];
    if (comparator->pair.order->kind == ORDER_RPO &&
        comparator->pair.order->status[symbol].multiset)
        sort_numbers(args, filter.count);
    return term_apply(comparator->filtered, symbol, filter.count, args);
}

Comparison reduction_compare(ReductionComparator *comparator, Pair rule) {
    if (comparator->pair.order->kind == ORDER_POLY)
        return poly_compare(comparator->inner, rule.lhs, rule.rhs);
    if (comparator->pair.order->theory) {
        Comparison comparison = order_compare(comparator->inner, rule.lhs, rule.rhs);
        return comparison == COMPARE_LESS ? COMPARE_NONE : comparison;
    }
    if (comparator->filtered) {
        term_subterms(comparator->pool, comparator->bank, (Term[]){rule.lhs, rule.rhs}, 2,
                      &comparator->subterms);
        vec_each(term, comparator->subterms)
            map_put(comparator->pool, &comparator->images, *term, filter_root(comparator, *term));
        rule = (Pair){(Term)map_get(&comparator->images, rule.lhs),
                      (Term)map_get(&comparator->images, rule.rhs)};
    }
    if (rule.lhs == rule.rhs)
        return COMPARE_EQUAL;
    return order_greater(comparator->inner, rule.lhs, rule.rhs) ? COMPARE_GREATER : COMPARE_NONE;
}
