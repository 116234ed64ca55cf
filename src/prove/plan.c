#include "prove/plan.h"

#include "term/walk.h"
#include "util/heap.h"

/* A strategy is: larger, smaller, variable, symbol, repeat, goal, input first, thorough. */
const Plan plans[] = {
    {ORDER_KBO, RANK_BY_RARITY, .names = true, .strategy = {4, 1, 6, 7, 7, 3, true}, .share = 3},
    {ORDER_KBO, RANK_BY_ARITY, .weightless = true, .strategy = {2, 2, 1, 2, 2, 4}, .share = 3},
    {.forward = true, .share = 2},
    {ORDER_LPO, RANK_FOR_SUMS, .strategy = {2, 1, 1, 2, 0, 1, true, true}, .share = 1},
    {.ranking = RANK_AS_SURVEYED, .strategy = {1, 1, 0, 0, 0, 1, true, true}, .share = 3},
};

const uint32_t plan_count = sizeof plans / sizeof *plans;

typedef struct {
    uint32_t count; /* of distinct subterms of the equations that have it as their head */
    bool lawful;    /* it is in an equation with variables */
} Usage;

static Usage *find_usage(Pool *pool, const Problem *problem) {
    Bank *bank = problem->bank;
    Usage *usage = pool_array(pool, Usage, signature_size(problem->signature));
    Terms parts = {0};
    vec_each(equation, problem->equations) {
        Term sides[] = {equation->sides.lhs, equation->sides.rhs};
        term_subterms(pool, bank, sides, 2, &parts);
        vec_each(part, parts) {
            if (term_is_variable(bank, *part))
                continue;
            usage[term_head(bank, *part)].count++;
            usage[term_head(bank, *part)].lawful |=
                !term_is_ground(bank, sides[0]) || !term_is_ground(bank, sides[1]);
        }
    }
    vec_free(pool, parts);
    return usage;
}

/* Lower for symbols that are to be greater. */
static uint32_t class_of(Ranking ranking, uint32_t arity, Usage usage) {
    enum {
        LAST = MAX_ARITY + 2
    };
    if (ranking == RANK_FOR_SUMS && !usage.lawful)
        return 0;
    if (arity == 0)
        return LAST;
    return ranking == RANK_BY_RARITY || arity == 1 ? 1 : LAST - arity;
}

Order *plan_order(Pool *pool, const Plan *plan, const Problem *problem, uint32_t named) {
    const Signature *signature = problem->signature;
    const Usage *usage = find_usage(pool, problem);
    uint32_t count = signature_size(signature);
    Heap queue = {0};
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        uint32_t arity = symbol_arity(signature, (Symbol)symbol);
        uint64_t key = map_key(class_of(plan->ranking, arity, usage[symbol]), usage[symbol].count);
        heap_push(pool, &queue, symbol < named ? key : map_key(UINT32_MAX, symbol), symbol);
    }
    Symbol *precedence = pool_array(pool, Symbol, count);
    for (uint32_t i = 0; i < count; i++)
        precedence[i] = (Symbol)heap_pop(&queue).value;
    Order *order = order_new(pool, plan->kind, signature);
    order_set_precedence(pool, order, signature, precedence, count);
    if (plan->weightless && count && symbol_arity(signature, precedence[0]) == 1)
        order->weight[precedence[0]] = 0;
    return order;
}
