/* The recursive path order on words, read from either end. */
#include "order/method.h"

/* For letters a > b, the word a u compares with b v as it does with v, except that b v is the
 * greater if a u equals v. So each step drops the smaller first letter, and `tie` remembers who
 * lost it. */
Comparison compare_ranks(const uint32_t *u, uint32_t u_length, const uint32_t *v, uint32_t v_length,
                         bool from_right) {
    Comparison tie = COMPARE_EQUAL;
    uint32_t i = 0;
    uint32_t j = 0;
    while (i < u_length && j < v_length) {
        uint32_t a = u[from_right ? u_length - 1 - i : i];
        uint32_t b = v[from_right ? v_length - 1 - j : j];
        if (a != b)
            tie = a > b ? COMPARE_LESS : COMPARE_GREATER;
        i += a <= b;
        j += b <= a;
    }
    if (i < u_length)
        return COMPARE_GREATER;
    return j < v_length ? COMPARE_LESS : tie;
}

/* Lists the ranks of the unary symbols at the top of a term, and returns the term below them. */
static Term spell(const Comparator *comparator, Term term, Numbers *ranks) {
    const Bank *bank = comparator->bank;
    ranks->len = 0;
    for (; term_arity(bank, term) == 1; term = term_arg(bank, term, 0)) {
        vec_push(comparator->pool, *ranks, comparator->order->rank[term_symbol(bank, term)]);
        task_tick(comparator->pool->task);
    }
    return term;
}

bool mirror_greater(Comparator *comparator, Term s, Term t) {
    if (!comparator->state)
        comparator->state = pool_array(comparator->pool, Numbers, 2);
    Numbers *u = comparator->state;
    Numbers *v = u + 1;
    return spell(comparator, s, u) == spell(comparator, t, v) &&
           compare_ranks(u->at, u->len, v->at, v->len, true) == COMPARE_GREATER;
}
