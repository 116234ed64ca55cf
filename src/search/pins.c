#include "search/pins.h"

#include "search/search.h"
#include "search/shape.h"
#include "term/walk.h"
#include "termination/termination.h"

bool has_pins(const Problem *problem) {
    vec_each(equation, problem->equations)
        if (equation->pinned)
            return true;
    return false;
}

const Equation *pin_against(Pool *pool, const Problem *problem, const Order *order) {
    if (!has_pins(problem))
        return NULL;
    Pool *scratch = pool_child(pool);
    Comparator *comparator = comparator_new(scratch, order, problem->bank);
    const Equation *against = NULL;
    vec_each(equation, problem->equations)
        if (!against && equation->pinned &&
            !order_greater(comparator, equation->sides.lhs, equation->sides.rhs))
            against = equation;
    pool_free(scratch);
    return against;
}

static _Noreturn void refuse(const Problem *problem, const Equation *pin, const char *reason) {
    const char *name = pin->name;
    task_fail(problem->pool->task, FAULT_INPUT, "%s: equation %td%s%s%s is pinned, but %s",
              problem->file, pin - problem->equations.at + 1, name ? " (" : "", name ? name : "",
              name ? ")" : "", reason);
}

void search_check_pins(const Problem *problem, const Order *order) {
    const Equation *against = pin_against(problem->pool, problem, order);
    if (against)
        refuse(problem, against,
               "its left side is not the greater in this order; change the order, or leave it out "
               "to have one found");
}

static const Equation *pin_of(const Problem *problem, Pool *pool, const Termination *termination) {
    Bank *bank = bank_new(pool);
    Pair rule = termination->loop.steps.at[0].rule;
    rule = pair_canonical(bank, pair_import(bank, termination->bank, rule));
    const Equation *found = NULL;
    vec_each(equation, problem->equations) {
        Pair sides = pair_canonical(bank, pair_import(bank, problem->bank, equation->sides));
        if (equation->pinned && (!found || pair_equal(sides, rule)))
            found = equation;
    }
    return found;
}

void pins_check_possible(const Problem *problem) {
    Pool *pool = pool_child(problem->pool);
    Pairs pins = {0};
    vec_each(equation, problem->equations) {
        if (!equation->pinned)
            continue;
        if (term_is_variable(problem->bank, equation->sides.lhs))
            refuse(problem, equation, "its left side is a variable, so it is no rewrite rule");
        if (!is_rewrite_rule(problem->bank, equation->sides))
            refuse(problem, equation,
                   "its right side has a variable that its left side lacks, so it is no rewrite "
                   "rule");
        vec_push(pool, pins, equation->sides);
    }
    if (pins.len && pin_against(pool, problem, search_guess(pool, problem, ORDER_LPO))) {
        const Termination *termination = termination_prove(pool, problem->signature, problem->bank,
                                                           pins.at, pins.len, NULL, EFFORT_QUICK);
        if (termination->verdict == VERDICT_NO)
            refuse(problem, pin_of(problem, pool, termination),
                   "rewriting with the pinned equations as written would never end");
    }
    pool_free(pool);
}
