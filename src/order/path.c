/* The path orders: LPO, and RPO with status. With s = f(s1, ...) and t = g(t1, ...), s > t when
 *
 *   f > g and s is above every tj; or
 *   f = g, si > ti at the first difference, and s is above every later tj; or
 *   some si is t or above t.
 *
 * Only one case needs to be tried for each pair. Long comparisons
 * remember the pairs they have decided, so none takes longer than the product of the shared sizes.
 *
 * RPO first arranges the terms in a private bank: arguments stand in order of significance, or
 * sorted under a multiset status. There equivalent terms are equal, and only the multisets need a
 * case of their own. */
#include "order/method.h"
#include "term/walk.h"
#include "util/sort.h"

enum {
    SHORT_COMPARISON = 200, /* steps, before which remembering costs more than it saves */
    SMALL_TERM = 64,        /* symbols, up to which searching a term is faster than marking it */
    QUESTIONS_TO_MARK = 8,
    MOST_KEPT = 1 << 16 /* arranged terms, or decided pairs, that outlive a comparison */
};

typedef enum {
    UNDECIDED,
    NO,
    YES
} PathAnswer;

typedef enum {
    FIRST_DIFFERENCE, /* asks si > ti */
    ABOVE_ALL,        /* asks s > tj for each j */
    SOME_ABOVE,       /* asks si >= t for each i */
} PathPhase;

/* A comparison s > t that waits for the answers to smaller ones. */
typedef struct {
    Term s, t;
    PathPhase phase;
    uint32_t next; /* the argument to ask about */
} PathQuestion;

typedef struct {
    Pool *pool;
    const Order *order;
    const Bank *bank;
    const uint32_t *variable_rank;
    VEC(PathQuestion) open;
    Map decided;
    Term last_asked;      /* the s of the last call of known_subterm, */
    uint32_t times_asked; /* and how many calls in a row were about it */
    TermMarks marks;
    Terms stack, walk;
    /* For RPO only. */
    Bank *arranged;      /* the same as `bank` */
    uint32_t generation; /* of the caller's bank */
    Map images;          /* by the caller's term: the arranged one */
    Terms arguments;
} PathOrder;

/* Marks the distinct subterms of `root`, and lists them in `walk`, arguments first. */
static void mark_subterms(PathOrder *path, const Bank *bank, Term root) {
    path->walk.len = 0;
    marks_begin(path->pool, &path->marks, bank);
    marks_collect(path->pool, &path->marks, bank, root, &path->stack, &path->walk);
}

/* True only if t is a proper subterm of s; false says nothing. Finding each argument of a wide term
 * in s would take a search of s, so an s that is asked about again and again is marked once. */
static bool known_subterm(PathOrder *path, Term s, Term t) {
    if (term_size(path->bank, s) <= SMALL_TERM)
        return false;
    path->times_asked = path->last_asked == s ? path->times_asked + 1 : 1;
    path->last_asked = s;
    if (path->times_asked == QUESTIONS_TO_MARK)
        mark_subterms(path, path->bank, s);
    return path->times_asked >= QUESTIONS_TO_MARK && t < s && marks_has(&path->marks, t);
}

/* The tuple of the arguments of s that are left when those of t are taken away. Both are sorted. */
static Term difference(PathOrder *path, Term s, Term t) {
    uint32_t arity = term_arity(path->bank, s);
    const Term *left = term_args(path->bank, s);
    const Term *right = term_args(path->bank, t);
    path->arguments.len = 0;
    task_spend(path->pool->task, arity / 8);
    for (uint32_t i = 0, j = 0; i < arity; i++) {
        while (j < arity && right[j] < left[i])
            j++;
        if (j < arity && right[j] == left[i])
            j++;
        else
            vec_push(path->pool, path->arguments, left[i]);
    }
    return term_apply(path->arranged, SYMBOL_TUPLE, path->arguments.len, path->arguments.at);
}

/* Answers s > t at once, or opens a question.
 *
 * One multiset is greater than another if, without what they have in common, each element of the
 * second is below some element of the first. So the two rests become tuples, the first must be
 * above all elements of the second, and a tuple is above a term only through one of its elements.
 */
static PathAnswer ask(PathOrder *path, Term s, Term t) {
    const Bank *bank = path->bank;
    const Cell *left = term_cell(bank, s);
    const Cell *right = term_cell(bank, t);
    const uint32_t *assumed = path->variable_rank;
    if (s == t || (!assumed && (right->variables & ~left->variables)))
        return NO;
    if (left->head >= HEAD_VARIABLE) {
        bool above = assumed && right->head >= HEAD_VARIABLE &&
                     assumed[term_number(bank, s)] > assumed[term_number(bank, t)];
        return above ? YES : NO;
    }
    PathQuestion question = {.s = s, .t = t, .phase = SOME_ABOVE};
    if (left->head != right->head) {
        if (right->head < HEAD_VARIABLE && left->head != SYMBOL_TUPLE &&
            path->order->rank[left->head] > path->order->rank[right->head])
            question.phase = ABOVE_ALL;
    } else if (path->arranged && path->order->status[left->head].multiset) {
        question.s = difference(path, s, t);
        question.t = difference(path, t, s);
        question.phase = ABOVE_ALL;
    } else {
        question.phase = FIRST_DIFFERENCE;
        question.next = first_differing_argument(bank, s, t);
    }
    uint32_t known =
        path->decided.count ? map_get(&path->decided, map_key(question.s, question.t)) : UNDECIDED;
    if (!known)
        vec_push(path->pool, path->open, question);
    return (PathAnswer)known;
}

/* The answer to a question, given the answer to the last thing it asked, if that settles it. */
static PathAnswer conclude(const Bank *bank, PathQuestion *question, PathAnswer last) {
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

static bool is_greater(PathOrder *path, Term s, Term t) {
    const Bank *bank = path->bank;
    path->open.len = 0;
    path->last_asked = NO_TERM;
    PathAnswer answer = ask(path, s, t);
    for (uint64_t steps = 0; path->open.len; steps++) {
        PathQuestion *question = &vec_last(path->open);
        task_tick(path->pool->task);
        answer = conclude(bank, question, answer);
        if (answer) {
            if (steps > SHORT_COMPARISON)
                map_put(path->pool, &path->decided, map_key(question->s, question->t), answer);
            path->open.len--;
            continue;
        }
        uint32_t i = question->next++;
        s = question->phase == ABOVE_ALL ? question->s : term_arg(bank, question->s, i);
        t = question->phase == SOME_ABOVE ? question->t : term_arg(bank, question->t, i);
        bool inside =
            steps > SHORT_COMPARISON && question->phase == ABOVE_ALL && known_subterm(path, s, t);
        answer = inside ? YES : ask(path, s, t);
    }
    return answer == YES;
}

static PathOrder *state_of(Comparator *comparator) {
    if (!comparator->state) {
        PathOrder *path = comparator->state = pool_new(comparator->pool, PathOrder);
        *path = (PathOrder){
            .pool = comparator->pool, .order = comparator->order, .bank = comparator->bank};
    }
    return comparator->state;
}

bool lpo_greater(Comparator *comparator, Term s, Term t) {
    PathOrder *path = state_of(comparator);
    path->variable_rank = comparator->variable_rank;
    map_clear(&path->decided);
    return is_greater(path, s, t);
}

/* The arguments have been arranged. */
static Term arrange_root(PathOrder *path, const Bank *from, Term term) {
    if (term_is_variable(from, term))
        return term_variable(path->arranged, term_number(from, term));
    ArgumentStatus status = path->order->status[term_symbol(from, term)];
    uint32_t arity = term_arity(from, term);
    vec_reserve(path->pool, path->arguments, arity);
    for (uint32_t i = 0; i < arity; i++) {
        Term arg = term_arg(from, term, status.permutation ? status.permutation[i] : i);
        path->arguments.at[i] = (Term)map_get(&path->images, arg);
    }
    if (status.multiset)
        sort_numbers(path->arguments.at, arity);
    return term_apply(path->arranged, term_symbol(from, term), arity, path->arguments.at);
}

static Term arrange(PathOrder *path, const Bank *from, Term root) {
    mark_subterms(path, from, root);
    vec_each(term, path->walk) {
        task_tick(path->pool->task);
        if (!map_get(&path->images, *term))
            map_put(path->pool, &path->images, *term, arrange_root(path, from, *term));
    }
    return (Term)map_get(&path->images, root);
}

bool rpo_greater(Comparator *comparator, Term s, Term t) {
    PathOrder *path = state_of(comparator);
    if (!path->arranged)
        path->bank = path->arranged = bank_new(path->pool);
    if (path->generation != comparator->bank->generation || path->images.count > MOST_KEPT ||
        path->decided.count > MOST_KEPT || bank_size(path->arranged) > 2 * MOST_KEPT) {
        path->generation = comparator->bank->generation;
        map_clear(&path->images);
        map_clear(&path->decided);
        bank_clear(path->arranged);
    }
    s = arrange(path, comparator->bank, s);
    return is_greater(path, s, arrange(path, comparator->bank, t));
}
