/* The Knuth-Bendix order: s > t when no variable occurs more often in t, and s is heavier, or as
 * heavy with a greater head, or with the same head and greater at the first difference.
 *
 * It takes linear time: go down the path of first differences, then come up again with one running
 * balance of weights and variables, so that each symbol is counted once. */
#include "order/balance.h"

/* Terms are walked as trees up to SMALL_TREE symbols, and beyond that if the trees are at most
 * SHARING times as large as the graph. Otherwise balance.c weighs them as graphs. */
enum {
    SMALL_TREE = 512,
    SHARING = 8
};

typedef struct {
    Pairs path;
    Terms stack;
    VEC(int64_t) excess; /* by variable number or assumed rank: occurrences in s less those in t */
    uint32_t lacking;    /* how many of these are negative */
    int64_t weight;
    Balance big;
} Kbo;

static inline void count_variable(Comparator *comparator, Kbo *kbo, uint32_t number, int64_t sign) {
    uint32_t slot = comparator->variable_rank ? comparator->variable_rank[number] : number;
    while (kbo->excess.len <= slot)
        vec_push(comparator->pool, kbo->excess, 0);
    kbo->lacking -= kbo->excess.at[slot] < 0;
    kbo->excess.at[slot] += sign;
    kbo->lacking += kbo->excess.at[slot] < 0;
    kbo->weight += sign;
}

static void count(Comparator *comparator, Kbo *kbo, Term term, int64_t sign) {
    const Bank *bank = comparator->bank;
    const uint32_t *weights = comparator->order->weight;
    uint32_t size = term_size(bank, term);
    task_spend(comparator->pool->task, 1 + size / 8);
    vec_reserve(comparator->pool, kbo->stack, size);
    Term *top = kbo->stack.at;
    for (*top++ = term; top > kbo->stack.at;) {
        const Cell *cell = term_cell(bank, *--top);
        if (cell->head >= HEAD_VARIABLE) {
            count_variable(comparator, kbo, cell->head & ~HEAD_VARIABLE, sign);
            continue;
        }
        kbo->weight += sign * weights[cell->head];
        const Term *args = cell_args(bank, cell);
        for (uint32_t i = 0; i < cell->arity; i++)
            *top++ = args[i];
    }
}

/* With assumed ranks, a greater variable makes up for the lack of a smaller one. */
static bool covered(const Comparator *comparator, const Kbo *kbo) {
    if (!kbo->lacking || !comparator->variable_rank)
        return !kbo->lacking;
    int64_t spare = 0;
    for (uint32_t rank = kbo->excess.len; rank-- > 0 && spare >= 0;)
        spare += kbo->excess.at[rank];
    return spare >= 0;
}

/* Decides between different heads, given that weights are equal and variables covered. */
static bool head_greater(const Comparator *comparator, Term s, Term t) {
    const Bank *bank = comparator->bank;
    if (term_is_variable(bank, t))
        return true; /* s is t, or a variable assumed greater, below symbols that weigh nothing */
    return !term_is_variable(bank, s) && comparator->order->rank[term_head(bank, s)] >
                                             comparator->order->rank[term_head(bank, t)];
}

static bool greater_as_trees(Comparator *comparator, Kbo *kbo, Term s, Term t) {
    const Bank *bank = comparator->bank;
    kbo->path.len = kbo->excess.len = kbo->lacking = 0;
    kbo->weight = 0;
    while (term_head(bank, s) == term_head(bank, t)) {
        uint32_t i = first_differing_argument(bank, s, t);
        vec_push(comparator->pool, kbo->path, (Pair){s, t});
        s = term_arg(bank, s, i);
        t = term_arg(bank, t, i);
    }
    count(comparator, kbo, s, 1);
    count(comparator, kbo, t, -1);
    bool greater = head_greater(comparator, s, t);
    for (;;) {
        greater = (kbo->weight > 0 || (kbo->weight == 0 && greater)) && covered(comparator, kbo);
        if (!kbo->path.len)
            return greater;
        Pair above = vec_pop(kbo->path);
        uint32_t arity = term_arity(bank, above.lhs);
        for (uint32_t i = first_differing_argument(bank, above.lhs, above.rhs) + 1; i < arity;
             i++) {
            s = term_arg(bank, above.lhs, i);
            t = term_arg(bank, above.rhs, i);
            if (s != t) {
                count(comparator, kbo, s, 1);
                count(comparator, kbo, t, -1);
            }
        }
    }
}

static bool differ_after(const Bank *bank, Term s, Term t, uint32_t i) {
    while (++i < term_arity(bank, s))
        if (term_arg(bank, s, i) != term_arg(bank, t, i))
            return true;
    return false;
}

static bool greater_as_graphs(Comparator *comparator, Kbo *kbo, Term s, Term t) {
    const Bank *bank = comparator->bank;
    for (bool changed = true;;) {
        Comparison weights = changed ? balance_weigh(comparator, &kbo->big, s, t) : COMPARE_EQUAL;
        if (weights != COMPARE_EQUAL)
            return weights == COMPARE_GREATER;
        if (term_head(bank, s) != term_head(bank, t))
            return head_greater(comparator, s, t);
        uint32_t i = first_differing_argument(bank, s, t);
        changed = differ_after(bank, s, t, i);
        s = term_arg(bank, s, i);
        t = term_arg(bank, t, i);
    }
}

static Kbo *state_of(Comparator *comparator) {
    if (!comparator->state)
        comparator->state = pool_new(comparator->pool, Kbo);
    return comparator->state;
}

Comparison kbo_weigh(Comparator *comparator, Term s, Term t) {
    Kbo *kbo = state_of(comparator);
    if ((uint64_t)term_size(comparator->bank, s) + term_size(comparator->bank, t) > SMALL_TREE)
        return balance_weigh(comparator, &kbo->big, s, t);
    kbo->excess.len = kbo->lacking = 0;
    kbo->weight = 0;
    count(comparator, kbo, s, 1);
    count(comparator, kbo, t, -1);
    if (kbo->lacking)
        return COMPARE_NONE;
    if (!kbo->weight)
        return COMPARE_EQUAL;
    return kbo->weight > 0 ? COMPARE_GREATER : COMPARE_LESS;
}

bool kbo_greater(Comparator *comparator, Term s, Term t) {
    const Cell *left = term_cell(comparator->bank, s);
    const Cell *right = term_cell(comparator->bank, t);
    if (!comparator->variable_rank && (right->variables & ~left->variables))
        return false;
    Kbo *kbo = state_of(comparator);
    uint64_t size = (uint64_t)left->size + right->size;
    if (size <= SMALL_TREE ||
        (size < SIZE_HUGE && size / SHARING <= balance_collect(comparator, &kbo->big, s, t)))
        return greater_as_trees(comparator, kbo, s, t);
    return greater_as_graphs(comparator, kbo, s, t);
}
