/* The lexicographic path order. With s = f(s1, ...) and t = g(t1, ...), s > t when
 *
 *   f > g and s is above every tj; or
 *   f = g, si > ti at the first difference, and s is above every later tj; or
 *   some si is t or above t.
 *
 * Only one case needs to be tried for each pair. Long comparisons remember the pairs they have
 * decided, so none takes longer than the product of the shared sizes. */
#include "order/method.h"
#include "order/subterms.h"

enum {
    CARELESS_STEPS = 200
};

typedef enum {
    UNDECIDED,
    NO,
    YES
} Answer;

typedef enum {
    FIRST_DIFFERENCE, /* asks si > ti */
    ABOVE_ALL,        /* asks s > tj for each j */
    SOME_ABOVE,       /* asks si >= t for each i */
} Phase;

typedef struct {
    Term s, t;
    Phase phase;
    uint32_t next; /* the argument to ask about */
} Question;

typedef struct {
    VEC(Question) open;
    Map decided;
    SubtermCache subterms;
} Lpo;

/* Answers s > t at once, or opens a question. */
static Answer ask(Comparator *comparator, Lpo *lpo, Term s, Term t) {
    const Bank *bank = comparator->bank;
    const Cell *left = term_cell(bank, s);
    const Cell *right = term_cell(bank, t);
    const uint32_t *assumed = comparator->variable_rank;
    if (s == t || (!assumed && (right->variables & ~left->variables)))
        return NO;
    if (left->head >= HEAD_VARIABLE)
        return assumed && right->head >= HEAD_VARIABLE &&
                       assumed[term_number(bank, s)] > assumed[term_number(bank, t)]
                   ? YES
                   : NO;
    Answer known = lpo->decided.count ? (Answer)map_get(&lpo->decided, map_key(s, t)) : UNDECIDED;
    if (known)
        return known;
    Question question = {s, t, SOME_ABOVE, 0};
    if (left->head == right->head) {
        question.phase = FIRST_DIFFERENCE;
        while (cell_args(bank, left)[question.next] == cell_args(bank, right)[question.next])
            question.next++;
    } else if (right->head < HEAD_VARIABLE &&
               comparator->order->rank[left->head] > comparator->order->rank[right->head]) {
        question.phase = ABOVE_ALL;
    }
    vec_push(comparator->pool, lpo->open, question);
    return UNDECIDED;
}

/* The answer to a question, given the answer to the last thing it asked, if that settles it. */
static Answer conclude(const Bank *bank, Question *question, Answer last) {
    if (question->phase == FIRST_DIFFERENCE) {
        if (!last)
            return UNDECIDED;
        question->phase = last == YES ? ABOVE_ALL : SOME_ABOVE;
    }
    if (question->phase == ABOVE_ALL) {
        if (last == NO)
            return NO;
        return question->next == term_arity(bank, question->t) ? YES : UNDECIDED;
    }
    if (last == YES)
        return YES;
    if (question->next == term_arity(bank, question->s))
        return NO;
    return term_arg(bank, question->s, question->next) == question->t ? YES : UNDECIDED;
}

bool lpo_greater(Comparator *comparator, Term s, Term t) {
    if (!comparator->state)
        comparator->state = pool_new(comparator->pool, Lpo);
    Lpo *lpo = comparator->state;
    const Bank *bank = comparator->bank;
    lpo->open.len = 0;
    map_clear(&lpo->decided);
    lpo->subterms.of = NO_TERM;
    Answer answer = ask(comparator, lpo, s, t);
    for (uint64_t steps = 0; lpo->open.len; steps++) {
        Question *question = &vec_last(lpo->open);
        task_tick(comparator->pool->task);
        answer = conclude(bank, question, answer);
        if (answer) {
            if (steps > CARELESS_STEPS)
                map_put(comparator->pool, &lpo->decided, map_key(question->s, question->t), answer);
            lpo->open.len--;
            continue;
        }
        uint32_t i = question->next++;
        s = question->phase == ABOVE_ALL ? question->s : term_arg(bank, question->s, i);
        t = question->phase == SOME_ABOVE ? question->t : term_arg(bank, question->t, i);
        bool inside = steps > CARELESS_STEPS && question->phase == ABOVE_ALL &&
                      known_subterm(comparator->pool, &lpo->subterms, bank, s, t);
        answer = inside ? YES : ask(comparator, lpo, s, t);
    }
    return answer == YES;
}
