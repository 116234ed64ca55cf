#include "term/sorts.h"

#include "term/walk.h"

#include <assert.h>

typedef struct {
    Pool *pool;
    const Signature *signature;
    Bank *bank;
    Sorts *variables;
    bool well_sorted;
} SortFinder;

/* Takes note that the term stands in a place of this sort. */
static void place(SortFinder *finder, Term term, Sort sort) {
    Sort own = term_sort(finder->signature, finder->bank, term);
    if (term_is_variable(finder->bank, term)) {
        uint32_t number = term_number(finder->bank, term);
        if (finder->variables->len <= number)
            vec_resize(finder->pool, *finder->variables, number + 1);
        if (!finder->variables->at[number])
            finder->variables->at[number] = sort;
        own = finder->variables->at[number];
    }
    finder->well_sorted &= !own || !sort || own == sort;
}

static void place_subterms(SortFinder *finder, Term root) {
    Bank *bank = finder->bank;
    term_walk(bank, root);
    vec_each(term, bank->order)
        for (uint32_t i = 0; i < term_arity(bank, *term); i++)
            place(finder, term_arg(bank, *term, i),
                  argument_sort(finder->signature, term_head(bank, *term), i));
}

static void place_sides(SortFinder *finder, Pair sides, Sort stated) {
    Sort sort = stated ? stated : pair_sort(finder->signature, finder->bank, sides, NO_SORT);
    place(finder, sides.lhs, sort);
    place(finder, sides.rhs, sort);
}

bool term_variable_sorts(Pool *pool, const Signature *signature, Bank *bank, Term term, Sort sort,
                         Sorts *out) {
    SortFinder finder = {
        .pool = pool, .signature = signature, .bank = bank, .variables = out, .well_sorted = true};
    out->len = 0;
    place(&finder, term, sort);
    place_subterms(&finder, term);
    return finder.well_sorted;
}

bool pair_variable_sorts(Pool *pool, const Signature *signature, Bank *bank, Pair sides,
                         Sort stated, Sorts *out) {
    SortFinder finder = {
        .pool = pool, .signature = signature, .bank = bank, .variables = out, .well_sorted = true};
    out->len = 0;
    place_subterms(&finder, sides.lhs);
    place_subterms(&finder, sides.rhs);
    if (term_head(bank, sides.lhs) != SYMBOL_TUPLE) {
        place_sides(&finder, sides, stated);
        return finder.well_sorted;
    }
    assert(term_arity(bank, sides.lhs) == term_arity(bank, sides.rhs));
    for (uint32_t i = 0; i < term_arity(bank, sides.lhs); i++)
        place_sides(&finder, (Pair){term_arg(bank, sides.lhs, i), term_arg(bank, sides.rhs, i)},
                    NO_SORT);
    return finder.well_sorted;
}

Symbol signature_fresh_constant(Signature *signature, const char *stem, Sort sort) {
    Symbol constant = signature_fresh(signature, stem, 0);
    if (sort)
        signature_set_sorts(signature, constant, &sort);
    return constant;
}

/* Adds to `filled` each sort that has a term over elements of the sorts that are there already.
 * Each symbol counts down the arguments that it still lacks. */
static void fill_sorts(Pool *parent, const Signature *signature, bool *filled) {
    Pool *pool = pool_child(parent);
    Symbols *waiting = pool_array(pool, Symbols, sort_bound(signature));
    uint32_t *lacking = pool_array(pool, uint32_t, signature_size(signature));
    Symbols ready = {0};
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        task_tick(pool->task);
        for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++) {
            Sort sort = argument_sort(signature, symbol, i);
            if (filled[sort])
                continue;
            vec_push(pool, waiting[sort], symbol);
            lacking[symbol]++;
        }
        if (!lacking[symbol])
            vec_push(pool, ready, symbol);
    }
    while (ready.len) {
        Sort sort = head_sort(signature, vec_pop(ready));
        if (filled[sort])
            continue;
        filled[sort] = true;
        vec_each(symbol, waiting[sort])
            if (!--lacking[*symbol])
                vec_push(pool, ready, *symbol);
    }
    pool_free(pool);
}

bool *sorts_with_ground_terms(Pool *pool, const Signature *signature) {
    bool *filled = pool_array(pool, bool, sort_bound(signature));
    fill_sorts(pool, signature, filled);
    return filled;
}

bool *parameter_sorts(Pool *pool, const Signature *signature) {
    uint32_t bound = sort_bound(signature);
    bool *parameter = pool_array(pool, bool, bound);
    bool *filled = pool_alloc(pool, bound, sizeof(bool));
    for (uint32_t sort = 1; sort < bound; sort++)
        parameter[sort] = filled[sort] = true;
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        parameter[head_sort(signature, symbol)] = filled[head_sort(signature, symbol)] = false;
    fill_sorts(pool, signature, filled);
    for (uint32_t sort = 1; sort < bound; sort++)
        parameter[sort] |= !filled[sort];
    pool_release(pool, filled);
    return parameter;
}
