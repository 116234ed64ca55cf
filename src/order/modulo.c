#include "order/modulo.h"

#include "term/flat_convert.h"
#include "term/flat_walk.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MOST_KEPT = 1 << 12 /* flat terms, or decided pairs, that outlive a comparison */
};

uint32_t ac_first_difference(const AcComparator *ac, Flat s, Flat t) {
    assert(s != t && flat_head(ac->bank, s) == flat_head(ac->bank, t));
    const FlatArg *left = flat_args(ac->bank, s);
    const FlatArg *right = flat_args(ac->bank, t);
    uint32_t i = 0;
    while (left[i].term == right[i].term)
        i++;
    return i;
}

bool ac_cancel(AcComparator *ac, Flat s, Flat t) {
    const FlatArg *left = flat_args(ac->bank, s);
    const FlatArg *right = flat_args(ac->bank, t);
    const FlatArg *left_end = left + flat_arity(ac->bank, s);
    const FlatArg *right_end = right + flat_arity(ac->bank, t);
    bool common = false;
    ac->only_s.len = ac->only_t.len = 0;
    task_spend(ac->pool->task, (uint64_t)(left_end - left + (right_end - right)) / 8);
    while (left < left_end || right < right_end) {
        if (right == right_end || (left < left_end && left->term < right->term)) {
            vec_push(ac->pool, ac->only_s, *left++);
        } else if (left == left_end || right->term < left->term) {
            vec_push(ac->pool, ac->only_t, *right++);
        } else {
            if (left->count > right->count)
                vec_push(ac->pool, ac->only_s, (FlatArg){left->term, left->count - right->count});
            if (left->count < right->count)
                vec_push(ac->pool, ac->only_t, (FlatArg){left->term, right->count - left->count});
            common = true;
            left++;
            right++;
        }
    }
    return common;
}

static Flat tuple_of(AcComparator *ac, FlatArgs terms) {
    return flat_apply(ac->bank, SYMBOL_TUPLE, terms.at, terms.len);
}

static AcQuestion rests_dominate(AcComparator *ac) {
    Flat greater = tuple_of(ac, ac->only_s);
    return ac_question(ASK_DOMINATES, greater, tuple_of(ac, ac->only_t));
}

AcQuestion ac_multisets(AcComparator *ac, Flat s, Flat t) {
    ac_cancel(ac, s, t);
    assert(ac->only_s.len && ac->only_t.len);
    return rests_dominate(ac);
}

Flat ac_big_summands(AcComparator *ac, FlatArgs summands, uint32_t head, bool with_variables) {
    ac->arguments.len = 0;
    vec_each(summand, summands)
        if (ac_head_above(ac, summand->term, head) ||
            (with_variables && flat_is_variable(ac->bank, summand->term)))
            vec_push(ac->pool, ac->arguments, (FlatArg){summand->term, 1});
    return tuple_of(ac, ac->arguments);
}

static uint64_t count_of(FlatArgs summands) {
    uint64_t count = 0;
    vec_each(summand, summands)
        count += summand->count;
    return count;
}

AcQuestion ac_summands(AcComparator *ac, uint32_t head) {
    Flat big_s = ac_big_summands(ac, ac->only_s, head, false);
    Flat big_t = ac_big_summands(ac, ac->only_t, head, true);
    if (flat_arity(ac->bank, big_s) || flat_arity(ac->bank, big_t))
        return ac_question(ASK_DOMINATES, big_s, big_t);
    uint64_t count_s = count_of(ac->only_s);
    uint64_t count_t = count_of(ac->only_t);
    return count_s == count_t ? rests_dominate(ac) : ac_answer(count_s > count_t);
}

/* Asks about one argument after the other, until an answer is `decisive`. */
static AcQuestion list_step(const AcComparator *ac, AcQuestion *question, bool answer) {
    bool decisive = question->kind == ASK_SOME_ABOVE;
    Flat list = decisive ? question->s : question->t;
    if (question->started && answer == decisive)
        return ac_conclude(question, ac_answer(decisive));
    if (question->next == flat_arity(ac->bank, list))
        return ac_conclude(question, ac_answer(!decisive));
    Flat argument = flat_args(ac->bank, list)[question->next++].term;
    if (!decisive)
        return ac_question(ASK_GREATER, question->s, argument);
    return argument == question->t ? ac_answer(true)
                                   : ac_question(ASK_GREATER, argument, question->t);
}

/* The search for each tj goes round the arguments of s, and starts with the one that has served
 * last. So long multisets of comparable terms take about linear time. `inner` counts the failures
 * for the present tj. */
static AcQuestion dominates_step(const AcComparator *ac, AcQuestion *question, bool answer) {
    uint32_t count = flat_arity(ac->bank, question->s);
    if (!count)
        return ac_conclude(question, ac_answer(!flat_arity(ac->bank, question->t)));
    if (question->started && answer) {
        question->next++;
        question->turn = (question->turn + question->inner) % count;
        question->inner = 0;
    } else if (question->started) {
        question->inner++;
    }
    bool done = question->next == flat_arity(ac->bank, question->t);
    if (done || question->inner == count)
        return ac_conclude(question, ac_answer(done));
    return ac_question(
        ASK_GREATER,
        flat_args(ac->bank, question->s)[(question->turn + question->inner) % count].term,
        flat_args(ac->bank, question->t)[question->next].term);
}

static AcQuestion step(AcComparator *ac, AcQuestion *question, bool answer) {
    switch (question->kind) {
    case ASK_GREATER:
        return ac->order->kind == ORDER_KBO ? ac_kbo_step(ac, question)
                                            : ac_path_step(ac, question, answer);
    case ASK_DOMINATES:
        return dominates_step(ac, question, answer);
    case ASK_COVERS:
        return ac_covers_step(ac, question, answer);
    case ASK_ABOVE_EMBEDDINGS:
    case ASK_EMBEDDING_ABOVE:
        return ac_embedding_step(ac, question, answer);
    default:
        return list_step(ac, question, answer);
    }
}

/* The answer, if s > t is plain to see or has been decided; otherwise ASK_GREATER. */
static AcQuestionKind known(const AcComparator *ac, Flat s, Flat t) {
    const FlatCell *left = flat_cell(ac->bank, s);
    const FlatCell *right = flat_cell(ac->bank, t);
    if (s == t || left->head >= HEAD_VARIABLE || (right->variables & ~left->variables))
        return ASK_FALSE;
    if (!left->arity && !right->arity && right->head < HEAD_VARIABLE) {
        const uint32_t *weight = ac->order->weight;
        bool by_weight = ac->order->kind == ORDER_KBO && weight[left->head] != weight[right->head];
        return ac_answer(by_weight ? weight[left->head] > weight[right->head]
                                   : ac_head_above(ac, s, right->head))
            .kind;
    }
    uint32_t decided = map_get(&ac->decided, map_key(s, t));
    return decided ? (AcQuestionKind)(decided - 1) : ASK_GREATER;
}

static bool decide(AcComparator *ac, AcQuestion asked) {
    ac->open.len = 0;
    for (;;) {
        task_tick(ac->pool->task);
        if (asked.kind == ASK_GREATER)
            asked.kind = known(ac, asked.s, asked.t);
        if (asked.kind != ASK_FALSE && asked.kind != ASK_TRUE)
            vec_push(ac->pool, ac->open, asked);
        for (; ac->open.len && vec_last(ac->open).last; ac->open.len--) {
            const AcQuestion *closed = &vec_last(ac->open);
            if (closed->kind == ASK_GREATER)
                map_put(ac->pool, &ac->decided, map_key(closed->s, closed->t), asked.kind + 1);
        }
        if (!ac->open.len)
            return asked.kind == ASK_TRUE;
        AcQuestion *question = &vec_last(ac->open);
        asked = step(ac, question, asked.kind == ASK_TRUE);
        question->started = true;
    }
}

static int by_term(const void *one, const void *other) {
    Flat a = ((const FlatArg *)one)->term;
    Flat b = ((const FlatArg *)other)->term;
    return (a > b) - (a < b);
}

/* Puts the arguments in order of significance, or sorts them under a multiset status. The images of
 * the arguments have been made. */
static Flat apply_status(AcComparator *ac, Flat term) {
    FlatBank *bank = ac->bank;
    uint32_t arity = flat_arity(bank, term);
    if (!arity)
        return term;
    uint32_t head = flat_head(bank, term);
    ArgumentStatus status = order_status(ac->order, (Symbol)head);
    ac->arguments.len = 0;
    for (uint32_t i = 0; i < arity; i++) {
        FlatArg arg = flat_args(bank, term)[status.permutation ? status.permutation[i] : i];
        arg.term = (Flat)flat_cell(bank, arg.term)->image;
        vec_push(ac->pool, ac->arguments, arg);
    }
    if (status.multiset && !order_theory(ac->order, (Symbol)head))
        qsort(ac->arguments.at, arity, sizeof(FlatArg), by_term);
    return flat_apply(bank, head, ac->arguments.at, arity);
}

static Flat image_of(AcComparator *ac, const Bank *from, Term term) {
    Flat image = (Flat)map_get(&ac->images, term);
    if (image)
        return image;
    image = flatten(ac->bank, from, term);
    if (ac->has_statuses) {
        ac->subterms.len = 0;
        flat_walk_begin(ac->bank);
        flat_collect(ac->pool, ac->bank, image, &ac->subterms);
        vec_each(subterm, ac->subterms)
            flat_set_image(ac->bank, *subterm, apply_status(ac, *subterm));
        image = (Flat)flat_cell(ac->bank, image)->image;
    }
    map_put(ac->pool, &ac->images, term, image);
    return image;
}

static AcComparator *ac_comparator_new(Pool *pool, const Order *order) {
    /* An order may outlive its signature, and a flat bank reads nothing of one but the theories. */
    Signature *theories = signature_new(pool);
    AcComparator *ac = pool_new(pool, AcComparator);
    vec_resize(pool, theories->symbols, order->symbol_count);
    for (Symbol symbol = 0; symbol < order->symbol_count; symbol++) {
        ArgumentStatus status = order_status(order, symbol);
        theories->symbols.at[symbol].theory = order->theory[symbol];
        ac->has_statuses |= !order->theory[symbol] && (status.multiset || status.permutation);
    }
    ac->pool = pool;
    ac->order = order;
    ac->bank = flat_bank_new(pool, theories);
    return ac;
}

static AcComparator *prepare(Comparator *comparator) {
    if (!comparator->modulo)
        comparator->modulo = ac_comparator_new(comparator->pool, comparator->order);
    AcComparator *ac = comparator->modulo;
    bool full = flat_bank_size(ac->bank) > MOST_KEPT || ac->decided.count > MOST_KEPT ||
                ac->bank->args.len > 16 * MOST_KEPT;
    if (full || ac->images.count > MOST_KEPT || ac->generation != comparator->bank->generation)
        map_clear(&ac->images);
    ac->generation = comparator->bank->generation;
    if (full) {
        map_clear(&ac->decided);
        map_clear(&ac->exits);
        flat_bank_truncate(ac->bank, 1);
    }
    return ac;
}

Comparison modulo_compare(Comparator *comparator, Term s, Term t, bool both_ways) {
    AcComparator *ac = prepare(comparator);
    Flat left = image_of(ac, comparator->bank, s);
    Flat right = image_of(ac, comparator->bank, t);
    if (left == right)
        return COMPARE_EQUAL;
    if (decide(ac, ac_question(ASK_GREATER, left, right)))
        return COMPARE_GREATER;
    return both_ways && decide(ac, ac_question(ASK_GREATER, right, left)) ? COMPARE_LESS
                                                                          : COMPARE_NONE;
}
