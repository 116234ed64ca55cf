/* Sorts the rules and equations of an outcome, so that equal systems are printed alike. It is a
 * merge sort that ticks, since a result may have millions of rules. */
#include "problem/engine.h"

#include "term/walk.h"

#include <string.h>

enum {
    KEY_WORDS = 2,
    SIZE_BITS = 4,
    LARGE = (1 << SIZE_BITS) - 1,
    WIDE_BITS = 31,
    MOST_CELLS = 64 * KEY_WORDS / SIZE_BITS
};

/* An equation or a symbol, with the start of what it is compared by. Most comparisons end there and
 * so need not follow pointers, which is what a long sort would spend its time on. */
typedef struct {
    uint64_t key[KEY_WORDS];
    uint32_t index;
} SortItem;

typedef struct {
    Problem *problem;
    uint32_t *rank; /* of each symbol, among the sorted names */
    uint32_t head_bits;
    const ProvedEquations *equations; /* NULL while the symbols are sorted */
} Sorter;

static uint32_t head_rank(const Sorter *sorter, uint32_t head) {
    return head < HEAD_VARIABLE ? sorter->rank[head] : head;
}

/* Follows one path down, so it is fast on terms that are huge as trees. */
static int compare_terms(const Sorter *sorter, Term s, Term t) {
    const Bank *bank = sorter->problem->bank;
    while (s != t) {
        const Cell *left = term_cell(bank, s);
        const Cell *right = term_cell(bank, t);
        task_tick(sorter->problem->pool->task);
        if (left->size != right->size)
            return left->size < right->size ? -1 : 1;
        if (left->head != right->head)
            return head_rank(sorter, left->head) < head_rank(sorter, right->head) ? -1 : 1;
        uint32_t i = first_differing_argument(bank, s, t);
        s = cell_args(bank, left)[i];
        t = cell_args(bank, right)[i];
    }
    return 0;
}

static bool precedes(const Sorter *sorter, const SortItem *a, const SortItem *b) {
    for (int i = 0; i < KEY_WORDS; i++)
        if (a->key[i] != b->key[i])
            return a->key[i] < b->key[i];
    const Signature *signature = sorter->problem->signature;
    if (!sorter->equations)
        return strcmp(symbol_name(signature, (Symbol)a->index),
                      symbol_name(signature, (Symbol)b->index)) < 0;
    const ProvedEquation *one = &sorter->equations->at[a->index];
    const ProvedEquation *other = &sorter->equations->at[b->index];
    int sign = compare_terms(sorter, one->sides.lhs, other->sides.lhs);
    sign = sign ? sign : compare_terms(sorter, one->sides.rhs, other->sides.rhs);
    return sign ? sign < 0 : one->sort < other->sort;
}

static void merge(const Sorter *sorter, const SortItem *from, SortItem *to, size_t middle,
                  size_t end) {
    size_t i = 0;
    size_t j = middle;
    for (size_t k = 0; k < end; k++) {
        task_tick(sorter->problem->pool->task);
        bool second = i == middle || (j < end && precedes(sorter, &from[j], &from[i]));
        to[k] = from[second ? j++ : i++];
    }
}

/* `items` has room for twice the count. Returns the half that has the result. */
static SortItem *sort(const Sorter *sorter, SortItem *items, size_t count) {
    SortItem *spare = items + count;
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            size_t left = count - start;
            merge(sorter, items + start, spare + start, run < left ? run : left,
                  2 * run < left ? 2 * run : left);
        }
        SortItem *merged = spare;
        spare = items;
        items = merged;
    }
    return items;
}

/* Appends up to 32 bits to a key, or returns false if there is no room. */
static bool pack(SortItem *item, uint32_t *used, uint64_t value, uint32_t bits) {
    if (*used + bits > 64 * KEY_WORDS)
        return false;
    uint32_t offset = *used % 64;
    item->key[*used / 64] |= value << (64 - bits) >> offset;
    if (offset + bits > 64)
        item->key[*used / 64 + 1] |= value << (128 - offset - bits);
    *used += bits;
    return true;
}

static void rank_symbols(Sorter *sorter, Pool *pool) {
    const Signature *signature = sorter->problem->signature;
    uint32_t count = signature_size(signature);
    SortItem *items = pool_alloc(pool, 2 * (size_t)count, sizeof(SortItem));
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        uint32_t used = 0;
        const char *name = symbol_name(signature, (Symbol)symbol);
        while (*name && pack(&items[symbol], &used, (unsigned char)*name, 8))
            name++;
        items[symbol].index = symbol;
    }
    const SortItem *sorted = sort(sorter, items, count);
    sorter->rank = pool_array(pool, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        sorter->rank[sorted[i].index] = i;
    sorter->head_bits = 32 - (uint32_t)__builtin_clz(count | 1);
    pool_release(pool, items);
}

/* The sizes and heads of the term in prefix order, as far as they fit or up to a variable. Two such
 * keys that are equal so far also end at the same place, so no key contradicts compare_terms. */
static void pack_term(const Sorter *sorter, SortItem *item, Term term) {
    const Bank *bank = sorter->problem->bank;
    struct {
        const Term *next;
        uint32_t left;
        bool only; /* the size of an only argument says nothing new */
    } stack[MOST_CELLS + 1] = {{&term, 1, false}};
    uint32_t used = 0;
    for (uint32_t height = 1; height;) {
        const Cell *cell = term_cell(bank, *stack[height - 1].next++);
        bool variable = cell->head >= HEAD_VARIABLE;
        uint32_t head =
            variable ? signature_size(sorter->problem->signature) : sorter->rank[cell->head];
        bool sized = !stack[height - 1].only;
        if (!--stack[height - 1].left)
            height--;
        if ((sized && !pack(item, &used, cell->size < LARGE ? cell->size : LARGE, SIZE_BITS)) ||
            (sized && cell->size >= LARGE && !pack(item, &used, cell->size, WIDE_BITS)) ||
            !pack(item, &used, head, sorter->head_bits) || variable)
            return;
        stack[height].next = cell_args(bank, cell);
        stack[height].left = cell->arity;
        stack[height].only = cell->arity == 1 && cell->size < SIZE_HUGE;
        height += cell->arity > 0;
    }
}

static void tidy(Sorter *sorter, Pool *pool, ProvedEquations *equations) {
    size_t count = equations->len;
    SortItem *items = pool_alloc(pool, 2 * count, sizeof(SortItem));
    for (uint32_t i = 0; i < count; i++) {
        task_spend(pool->task, 4);
        equations->at[i].sides = pair_canonical(sorter->problem->bank, equations->at[i].sides);
        pack_term(sorter, &items[i], equations->at[i].sides.lhs);
        items[i].index = i;
    }
    sorter->equations = equations;
    const SortItem *sorted = sort(sorter, items, count);
    ProvedEquation *moved = pool_alloc(pool, count, sizeof(ProvedEquation));
    for (size_t i = 0; i < count; i++)
        moved[i] = equations->at[sorted[i].index];
    for (size_t i = 0; i < count; i++)
        equations->at[i] = moved[i];
}

void outcome_tidy(Problem *problem, Outcome *outcome) {
    Pool *pool = pool_child(problem->pool);
    Sorter sorter = {.problem = problem};
    rank_symbols(&sorter, pool);
    tidy(&sorter, pool, &outcome->rules);
    tidy(&sorter, pool, &outcome->equations);
    pool_free(pool);
}
