#include "search/dispatch.h"

#include "ground/ground.h"
#include "infer/complete.h"
#include "words/complete.h"

#include <assert.h>

/* Whether any two ground terms, or any two words, compare. */
static bool is_total(const Order *order) {
    if (order->kind == ORDER_POLY)
        return false;
    for (uint32_t symbol = 0; order->kind == ORDER_RPO && symbol < order->symbol_count; symbol++)
        if (order->status[symbol].multiset)
            return false;
    return true;
}

void complete_default(Problem *problem, const Settings *settings, Outcome *outcome) {
    assert(settings->order);
    /* Only the engine for terms can go on with an equation that has no direction. */
    bool may_fail = !settings->ordered || is_total(settings->order);
    if (may_fail && problem_is_ground(problem))
        complete_ground(problem, settings, outcome);
    else if (may_fail && problem_is_words(problem))
        complete_words(problem, settings, outcome);
    else
        complete_terms(problem, settings, outcome);
}
