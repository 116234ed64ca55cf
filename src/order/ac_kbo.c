/* ACKBO, the Knuth-Bendix order modulo AC of Yamada, Winkler, Hirokawa and Middeldorp. It is KBO on
 * flat terms, but that two sums with one symbol and one weight compare by the rank of their
 * summands (ac_summands), and the arguments of a commutative symbol compare as multisets.
 *
 * Each pair of subterms is weighed at most once, in time linear in its shared size. */
#include "order/modulo.h"
#include "term/flat_walk.h"

/* As balance_weigh. Each subterm's balance is its occurrences in s less those in t. */
static Comparison weigh(AcComparator *ac, Flat s, Flat t) {
    FlatBank *bank = ac->bank;
    bool huge = flat_cell(bank, s)->size == SIZE_HUGE || flat_cell(bank, t)->size == SIZE_HUGE;
    if (huge || !ac->integers) {
        Pool *fresh = pool_child(ac->pool);
        pool_free(ac->integers);
        ac->integers = fresh;
    }
    Pool *pool = ac->integers;
    ac->subterms.len = ac->balance.len = 0;
    flat_walk_begin(bank);
    flat_collect(ac->pool, bank, s, &ac->subterms);
    flat_collect(ac->pool, bank, t, &ac->subterms);
    vec_resize(ac->pool, ac->balance, ac->subterms.len);
    ac->balance.at[flat_cell(bank, s)->image] = integer_of(1);
    ac->balance.at[flat_cell(bank, t)->image] = integer_of(-1);
    Integer weight = {0};
    for (uint32_t i = ac->subterms.len; i-- > 0;) {
        const FlatCell *cell = flat_cell(bank, ac->subterms.at[i]);
        Integer own = ac->balance.at[i];
        bool variable = cell->head >= HEAD_VARIABLE;
        if (variable && integer_sign(own) < 0)
            return COMPARE_NONE;
        int64_t summands = 0;
        for (uint32_t j = 0; j < cell->arity; j++) {
            FlatArg arg = bank->args.at[cell->first + j];
            Integer *below = &ac->balance.at[flat_cell(bank, arg.term)->image];
            *below =
                integer_add(pool, *below, integer_multiply(pool, own, (Integer){arg.count, NULL}));
            summands += arg.count;
        }
        if (cell->theory == THEORY_AC)
            own = integer_multiply(pool, own, (Integer){summands - 1, NULL});
        Integer each = {variable ? 1 : ac->order->weight[cell->head], NULL};
        weight = integer_add(pool, weight, integer_multiply(pool, own, each));
    }
    if (!integer_sign(weight))
        return COMPARE_EQUAL;
    return integer_sign(weight) > 0 ? COMPARE_GREATER : COMPARE_LESS;
}

static bool differ_after(const FlatBank *bank, Flat s, Flat t, uint32_t i) {
    while (++i < flat_arity(bank, s))
        if (flat_args(bank, s)[i].term != flat_args(bank, t)[i].term)
            return true;
    return false;
}

AcQuestion ac_kbo_step(AcComparator *ac, AcQuestion *question) {
    const FlatBank *bank = ac->bank;
    Flat s = question->s;
    Flat t = question->t;
    uint32_t head = flat_head(bank, s);
    Theory theory = flat_cell(bank, s)->theory;
    bool same_head = head == flat_head(bank, t);
    AcQuestion arguments = {0};
    if (same_head && !theory) {
        uint32_t i = ac_first_difference(ac, s, t);
        arguments =
            ac_question(ASK_GREATER, flat_args(bank, s)[i].term, flat_args(bank, t)[i].term);
        /* If no others differ, these two have the balance of the whole terms. */
        if (!differ_after(bank, s, t, i))
            return ac_conclude(question, arguments);
    }
    Comparison weights = weigh(ac, s, t);
    if (weights != COMPARE_EQUAL)
        return ac_conclude(question, ac_answer(weights == COMPARE_GREATER));
    if (!same_head)
        return ac_conclude(question, ac_answer(flat_is_variable(bank, t) ||
                                               ac_head_above(ac, s, flat_head(bank, t))));
    if (theory != THEORY_AC)
        return ac_conclude(question, theory ? ac_multisets(ac, s, t) : arguments);
    ac_cancel(ac, s, t);
    return ac_conclude(question, ac_summands(ac, head));
}
