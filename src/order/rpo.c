/* The recursive path order with status.
 *
 * Terms are first arranged in a private bank: arguments stand in order of significance, or sorted
 * under a multiset status. There equivalent terms are equal and every lexicographic status is left
 * to right. Each pair of subterms is then decided once, on a stack of our own. */
#include "order/method.h"
#include "order/subterms.h"
#include "term/walk.h"
#include "util/sort.h"

enum {
    MOST_KEPT = 1 << 16 /* terms or answers that outlive a comparison */
};

typedef enum {
    UNDECIDED,
    NOT_GREATER,
    GREATER,
} Answer;

typedef enum {
    SOME_ARGUMENT,    /* an argument of s, from the i-th on, is t or greater */
    ALL_ARGUMENTS,    /* s is greater than the arguments of t, from the i-th on */
    FIRST_DIFFERENCE, /* at argument i */
    MULTISETS,        /* rest[j..end) must each be below one of rest[base..middle) */
} Case;

typedef struct {
    Term s, t;
    Case kind;
    uint32_t i, j, base, middle, end;
} Question;

typedef struct {
    Pool *pool;
    const Order *order;
    Bank *bank;
    uint32_t generation; /* of the caller's bank */
    Map arranged, answers;
    TermMarks marks;
    SubtermCache inside;
    Terms stack, subterms, arguments, rest;
    VEC(Question) questions;
} Rpo;

/* The arguments have been arranged. */
static Term arrange_root(Rpo *rpo, const Bank *from, Term term) {
    if (term_is_variable(from, term))
        return term_variable(rpo->bank, term_number(from, term));
    ArgumentStatus status = rpo->order->status[term_symbol(from, term)];
    uint32_t arity = term_arity(from, term);
    vec_reserve(rpo->pool, rpo->arguments, arity);
    for (uint32_t i = 0; i < arity; i++) {
        Term arg = term_arg(from, term, status.permutation ? status.permutation[i] : i);
        rpo->arguments.at[i] = (Term)map_get(&rpo->arranged, arg);
    }
    if (status.multiset)
        sort_numbers(rpo->arguments.at, arity);
    return term_apply(rpo->bank, term_symbol(from, term), arity, rpo->arguments.at);
}

static Term arrange(Rpo *rpo, const Bank *from, Term root) {
    rpo->subterms.len = 0;
    marks_begin(rpo->pool, &rpo->marks, from);
    marks_collect(rpo->pool, &rpo->marks, from, root, &rpo->stack, &rpo->subterms);
    vec_each(term, rpo->subterms) {
        task_tick(rpo->pool->task);
        if (!map_get(&rpo->arranged, *term))
            map_put(rpo->pool, &rpo->arranged, *term, arrange_root(rpo, from, *term));
    }
    return (Term)map_get(&rpo->arranged, root);
}

/* Appends the arguments of s that are left when those of t are taken away. Both are sorted. */
static void push_difference(Rpo *rpo, Term s, Term t) {
    uint32_t arity = term_arity(rpo->bank, s);
    const Term *left = term_args(rpo->bank, s);
    const Term *right = term_args(rpo->bank, t);
    for (uint32_t i = 0, j = 0; i < arity; i++) {
        while (j < arity && right[j] < left[i])
            j++;
        if (j < arity && right[j] == left[i])
            j++;
        else
            vec_push(rpo->pool, rpo->rest, left[i]);
    }
}

static void pose(Rpo *rpo, Term s, Term t) {
    const Bank *bank = rpo->bank;
    Question question = {.s = s, .t = t, .base = rpo->rest.len};
    Symbol f = term_symbol(bank, s);
    Symbol g = term_symbol(bank, t);
    if (term_is_variable(bank, t) || rpo->order->rank[f] < rpo->order->rank[g]) {
        question.kind = SOME_ARGUMENT;
    } else if (f != g) {
        question.kind = ALL_ARGUMENTS;
    } else if (rpo->order->status[f].multiset) {
        question.kind = MULTISETS;
        question.i = question.base;
        push_difference(rpo, s, t);
        question.j = question.middle = rpo->rest.len;
        push_difference(rpo, t, s);
        question.end = rpo->rest.len;
    } else {
        question.kind = FIRST_DIFFERENCE;
        while (term_arg(bank, s, question.i) == term_arg(bank, t, question.i))
            question.i++;
    }
    vec_push(rpo->pool, rpo->questions, question);
}

/* The answer if it is known; otherwise the question is posed. */
static Answer ask(Rpo *rpo, Term s, Term t) {
    const Bank *bank = rpo->bank;
    task_tick(rpo->pool->task);
    if (s == t || term_is_variable(bank, s) ||
        term_cell(bank, t)->variables & ~term_cell(bank, s)->variables)
        return NOT_GREATER;
    Answer answer = (Answer)map_get(&rpo->answers, map_key(s, t));
    if (answer == UNDECIDED)
        pose(rpo, s, t);
    return answer;
}

static Answer some_argument(Rpo *rpo, Question *q) {
    for (; q->i < term_arity(rpo->bank, q->s); q->i++) {
        Term arg = term_arg(rpo->bank, q->s, q->i);
        Answer answer = arg == q->t ? GREATER : ask(rpo, arg, q->t);
        if (answer != NOT_GREATER)
            return answer;
    }
    return NOT_GREATER;
}

static Answer all_arguments(Rpo *rpo, Question *q) {
    for (; q->i < term_arity(rpo->bank, q->t); q->i++) {
        Term arg = term_arg(rpo->bank, q->t, q->i);
        if (known_subterm(rpo->pool, &rpo->inside, rpo->bank, q->s, arg))
            continue;
        Answer answer = ask(rpo, q->s, arg);
        if (answer != GREATER)
            return answer;
    }
    return GREATER;
}

static Answer multisets(Rpo *rpo, Question *q) {
    while (q->j < q->end) {
        if (q->i == q->middle)
            return NOT_GREATER;
        Answer answer = ask(rpo, rpo->rest.at[q->i], rpo->rest.at[q->j]);
        if (answer == UNDECIDED)
            return UNDECIDED;
        q->i = answer == GREATER ? q->base : q->i + 1;
        q->j += answer == GREATER;
    }
    return GREATER;
}

/* Goes on with a question until it is answered or waits for another. */
static Answer resume(Rpo *rpo, Question *q) {
    if (q->kind == FIRST_DIFFERENCE) {
        Answer answer = ask(rpo, term_arg(rpo->bank, q->s, q->i), term_arg(rpo->bank, q->t, q->i));
        if (answer == UNDECIDED)
            return UNDECIDED;
        q->kind = answer == GREATER ? ALL_ARGUMENTS : SOME_ARGUMENT;
        q->i++;
    }
    if (q->kind == MULTISETS)
        return multisets(rpo, q);
    return q->kind == ALL_ARGUMENTS ? all_arguments(rpo, q) : some_argument(rpo, q);
}

static Rpo *prepare(Comparator *comparator) {
    Rpo *rpo = comparator->state;
    if (!rpo) {
        rpo = pool_new(comparator->pool, Rpo);
        *rpo = (Rpo){.pool = comparator->pool, .order = comparator->order};
        rpo->bank = bank_new(rpo->pool);
        comparator->state = rpo;
    }
    if (rpo->generation != comparator->bank->generation || rpo->arranged.count > MOST_KEPT ||
        rpo->answers.count > MOST_KEPT) {
        rpo->generation = comparator->bank->generation;
        map_clear(&rpo->arranged);
        map_clear(&rpo->answers);
        bank_clear(rpo->bank);
    }
    rpo->questions.len = rpo->rest.len = 0;
    rpo->inside.of = NO_TERM;
    return rpo;
}

bool rpo_greater(Comparator *comparator, Term s, Term t) {
    Rpo *rpo = prepare(comparator);
    s = arrange(rpo, comparator->bank, s);
    t = arrange(rpo, comparator->bank, t);
    Answer answer = ask(rpo, s, t);
    while (rpo->questions.len) {
        uint32_t top = rpo->questions.len - 1;
        Question question = rpo->questions.at[top];
        answer = resume(rpo, &question);
        rpo->questions.at[top] = question;
        if (answer != UNDECIDED) {
            map_put(rpo->pool, &rpo->answers, map_key(question.s, question.t), answer);
            rpo->rest.len = question.base;
            rpo->questions.len--;
        }
    }
    return answer == GREATER;
}
