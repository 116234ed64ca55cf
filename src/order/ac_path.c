/* AC-RPO, Rubio's fully syntactic path order modulo AC. It is RPO on flat terms, but for two sums
 * with one symbol f. A summand is *small* if its symbol is below f, and an *embedding* of a sum
 * puts an argument of a small summand in the place of that summand. Then s > t when
 *
 *   some embedding of s is t or above t; or
 *   the summands of s outrank those of t (ac_summands), and s is above every embedding of t.
 *
 * Three facts save work, and leave the order as it is. Summands that both sums have may be dropped.
 * The second case alone decides if the summands outrank, and the first alone if they do not. An
 * embedding that leaves a small summand only lowers the rank of the summands, so embeddings may go
 * at once to the *exits* of a small summand: its outermost subterms that are not small.
 *
 * The time is polynomial in the shared sizes unless sums have small summands with exits. It can be
 * exponential in the number of those, and linear in how often one is repeated. */
#include "order/modulo.h"
#include "term/flat_walk.h"

typedef enum {
    STAGE_START,
    STAGE_FIRST_DIFFERENCE, /* has asked si > ti */
    STAGE_SUMMANDS,         /* has asked whether the summands outrank */
    STAGE_COVERS,           /* has asked whether s covers t */
    STAGE_COVERED,          /* has asked whether t covers s */
    STAGE_ABOVE_ALL,        /* has asked whether s is above all summands of t */
} PathStage;

static bool is_small(const AcComparator *ac, Flat term, uint32_t head) {
    return !flat_is_variable(ac->bank, term) &&
           ac->order->rank[flat_head(ac->bank, term)] < ac->order->rank[head];
}

/* The tuple of the exits of a summand, or NO_FLAT if it has none. */
static Flat exits_of(AcComparator *ac, Flat summand, uint32_t head) {
    FlatBank *bank = ac->bank;
    if (!flat_arity(bank, summand) || !is_small(ac, summand, head))
        return NO_FLAT;
    Flat exits = (Flat)map_get(&ac->exits, map_key(head, summand));
    if (!exits) {
        ac->arguments.len = ac->subterms.len = 0;
        flat_walk_begin(bank);
        vec_push(ac->pool, ac->subterms, summand);
        while (ac->subterms.len) {
            Flat term = vec_pop(ac->subterms);
            task_tick(ac->pool->task);
            if (flat_has_image(bank, term))
                continue;
            flat_set_image(bank, term, term);
            if (!is_small(ac, term, head))
                vec_push(ac->pool, ac->arguments, (FlatArg){term, 1});
            else
                for (uint32_t i = 0; i < flat_arity(bank, term); i++)
                    vec_push(ac->pool, ac->subterms, flat_args(bank, term)[i].term);
        }
        exits = flat_apply(bank, SYMBOL_TUPLE, ac->arguments.at, ac->arguments.len);
        map_put(ac->pool, &ac->exits, map_key(head, summand), exits);
    }
    return flat_arity(bank, exits) ? exits : NO_FLAT;
}

static bool has_embedding(AcComparator *ac, Flat sum) {
    for (uint32_t i = 0; i < flat_arity(ac->bank, sum); i++)
        if (exits_of(ac, flat_args(ac->bank, sum)[i].term, flat_head(ac->bank, sum)))
            return true;
    return false;
}

/* The sum with `exit` in the place of so many copies of a summand. */
static Flat embed(AcComparator *ac, Flat sum, uint32_t index, FlatArg exit) {
    ac->arguments.len = 0;
    for (uint32_t i = 0; i < flat_arity(ac->bank, sum); i++)
        vec_push(ac->pool, ac->arguments, flat_args(ac->bank, sum)[i]);
    ac->arguments.at[index].count -= exit.count;
    vec_push(ac->pool, ac->arguments, exit);
    return flat_apply(ac->bank, flat_head(ac->bank, sum), ac->arguments.at, ac->arguments.len);
}

/* NO_FLAT after the last. For a summand that is repeated it first embeds all copies at once, which
 * often settles the question in one step. */
static Flat next_embedding(AcComparator *ac, AcQuestion *question, Flat sum) {
    for (; question->next < flat_arity(ac->bank, sum); question->next++, question->inner = 0) {
        FlatArg summand = flat_args(ac->bank, sum)[question->next];
        Flat exits = exits_of(ac, summand.term, flat_head(ac->bank, sum));
        uint32_t count = flat_arity(ac->bank, exits);
        if (question->inner == (summand.count > 1 ? 2 * count : count))
            continue;
        uint32_t i = question->inner++;
        FlatArg exit = {flat_args(ac->bank, exits)[i % count].term, i < count ? summand.count : 1};
        return embed(ac, sum, question->next, exit);
    }
    return NO_FLAT;
}

AcQuestion ac_embedding_step(AcComparator *ac, AcQuestion *question, bool answer) {
    bool decisive = question->kind == ASK_EMBEDDING_ABOVE;
    if (question->started && answer == decisive)
        return ac_conclude(question, ac_answer(decisive));
    Flat embedding = next_embedding(ac, question, decisive ? question->s : question->t);
    if (!embedding)
        return ac_conclude(question, ac_answer(!decisive));
    if (!decisive)
        return ac_question(ASK_GREATER, question->s, embedding);
    return embedding == question->t ? ac_answer(true)
                                    : ac_question(ASK_GREATER, embedding, question->t);
}

static AcQuestion start_sums(AcComparator *ac, AcQuestion *question) {
    uint32_t head = flat_head(ac->bank, question->s);
    if (!ac_cancel(ac, question->s, question->t)) {
        question->inner = STAGE_SUMMANDS;
        return ac_summands(ac, head);
    }
    if (!ac->only_s.len || !ac->only_t.len)
        return ac_conclude(question, ac_answer(ac->only_s.len > 0));
    Flat s = flat_sorted_sum(ac->bank, head, ac->only_s.at, ac->only_s.len);
    Flat t = flat_sorted_sum(ac->bank, head, ac->only_t.at, ac->only_t.len);
    return ac_conclude(question, ac_question(ASK_GREATER, s, t));
}

static AcQuestion start(AcComparator *ac, AcQuestion *question) {
    Flat s = question->s;
    Flat t = question->t;
    uint32_t head = flat_head(ac->bank, s);
    if (head != flat_head(ac->bank, t))
        return ac_conclude(
            question, ac_question(is_small(ac, t, head) ? ASK_ABOVE_ALL : ASK_SOME_ABOVE, s, t));
    if (flat_is_sum(ac->bank, s))
        return start_sums(ac, question);
    if (order_status(ac->order, (Symbol)head).multiset)
        return ac_conclude(question, ac_multisets(ac, s, t));
    uint32_t i = question->next = ac_first_difference(ac, s, t);
    question->inner = STAGE_FIRST_DIFFERENCE;
    return ac_question(ASK_GREATER, flat_args(ac->bank, s)[i].term, flat_args(ac->bank, t)[i].term);
}

static AcQuestion covers(Flat s, Flat t, uint32_t head) {
    return (AcQuestion){.kind = ASK_COVERS, .s = s, .t = t, .inner = head};
}

/* The tuple of the arguments of a term, less so many copies of one. */
static Flat without(AcComparator *ac, Flat term, uint32_t index, uint32_t copies) {
    ac->arguments.len = 0;
    for (uint32_t i = 0; i < flat_arity(ac->bank, term); i++) {
        FlatArg arg = flat_args(ac->bank, term)[i];
        arg.count -= i == index ? copies : 0;
        if (arg.count)
            vec_push(ac->pool, ac->arguments, arg);
    }
    return flat_apply(ac->bank, SYMBOL_TUPLE, ac->arguments.at, ac->arguments.len);
}

/* A big summand is above any sum of terms below it, so it is never used up. */
AcQuestion ac_covers_step(AcComparator *ac, AcQuestion *question, bool answer) {
    Flat s = question->s;
    Flat t = question->t;
    question->next += question->started && !answer;
    if (!flat_arity(ac->bank, t) || question->next == flat_arity(ac->bank, s))
        return ac_conclude(question, ac_answer(!flat_arity(ac->bank, t)));
    FlatArg above = flat_args(ac->bank, s)[question->next];
    FlatArg below = flat_args(ac->bank, t)[0];
    if (!question->started || !answer)
        return ac_question(ASK_GREATER, above.term, below.term);
    if (!ac_head_above(ac, above.term, question->inner)) {
        below.count = above.count < below.count ? above.count : below.count;
        s = without(ac, s, question->next, below.count);
    }
    return ac_conclude(question, covers(s, without(ac, t, 0, below.count), question->inner));
}

/* Before a search through embeddings, it asks cheaper questions that may make that needless. */
static AcQuestion continue_sums(AcComparator *ac, AcQuestion *question, bool answer) {
    Flat s = question->s;
    Flat t = question->t;
    uint32_t head = flat_head(ac->bank, s);
    switch ((PathStage)question->inner++) {
    case STAGE_SUMMANDS:
        question->outrank = answer;
        return has_embedding(ac, answer ? t : s) ? covers(s, t, head)
                                                 : ac_conclude(question, ac_answer(answer));
    case STAGE_COVERS:
        return answer ? ac_conclude(question, ac_answer(true)) : covers(t, s, head);
    case STAGE_COVERED:
        return answer ? ac_conclude(question, ac_answer(false)) : ac_question(ASK_ABOVE_ALL, s, t);
    default:
        if (!answer)
            return ac_conclude(question, ac_answer(false));
        return ac_conclude(
            question,
            ac_question(question->outrank ? ASK_ABOVE_EMBEDDINGS : ASK_EMBEDDING_ABOVE, s, t));
    }
}

AcQuestion ac_path_step(AcComparator *ac, AcQuestion *question, bool answer) {
    if (question->inner == STAGE_START)
        return start(ac, question);
    if (question->inner != STAGE_FIRST_DIFFERENCE)
        return continue_sums(ac, question, answer);
    return ac_conclude(question, (AcQuestion){.kind = answer ? ASK_ABOVE_ALL : ASK_SOME_ABOVE,
                                              .s = question->s,
                                              .t = question->t,
                                              .next = question->next + 1});
}
