/* A stable order for results. */
#include "problem/engine.h"

#include "term/walk.h"

#include <string.h>

/* Follows one path down, so it is fast on terms that are huge as trees. */
static int compare_terms(const Problem *problem, Term s, Term t) {
    const Bank *bank = problem->bank;
    while (s != t) {
        const Cell *left = term_cell(bank, s);
        const Cell *right = term_cell(bank, t);
        task_tick(problem->pool->task);
        if (left->size != right->size)
            return left->size < right->size ? -1 : 1;
        if (left->head != right->head) {
            if (left->head < HEAD_VARIABLE && right->head < HEAD_VARIABLE)
                return strcmp(symbol_name(problem->signature, (Symbol)left->head),
                              symbol_name(problem->signature, (Symbol)right->head));
            return left->head < right->head ? -1 : 1;
        }
        uint32_t i = 0;
        while (cell_args(bank, left)[i] == cell_args(bank, right)[i])
            i++;
        s = cell_args(bank, left)[i];
        t = cell_args(bank, right)[i];
    }
    return 0;
}

static bool precedes(const Problem *problem, Pair a, Pair b) {
    int sign = compare_terms(problem, a.lhs, b.lhs);
    return (sign ? sign : compare_terms(problem, a.rhs, b.rhs)) < 0;
}

static void merge(const Problem *problem, const Fact *from, Fact *to, size_t middle, size_t end) {
    size_t i = 0;
    size_t j = middle;
    for (size_t k = 0; k < end; k++) {
        bool second = i == middle || (j < end && precedes(problem, from[j].sides, from[i].sides));
        to[k] = from[second ? j++ : i++];
    }
}

static void tidy(Problem *problem, Facts *facts) {
    size_t count = facts->len;
    vec_each(fact, *facts)
        fact->sides = pair_canonical(problem->bank, fact->sides);
    Fact *merged = pool_alloc(problem->pool, count, sizeof(Fact));
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            size_t left = count - start;
            merge(problem, facts->at + start, merged + start, run < left ? run : left,
                  2 * run < left ? 2 * run : left);
        }
        memcpy(facts->at, merged, count * sizeof(Fact));
    }
    pool_release(problem->pool, merged);
}

void outcome_tidy(Problem *problem, Outcome *outcome) {
    tidy(problem, &outcome->rules);
    tidy(problem, &outcome->equations);
}
