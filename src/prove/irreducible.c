#include "prove/irreducible.h"

#include <assert.h>

enum {
    TUPLES_IN_A_ROUND = 256, /* so that a symbol with many arguments does not hold up the others */
    PARAMETER_ELEMENTS = 3
};

static void list_term(Pool *pool, SortedList *list, Term term, Sort sort) {
    uint32_t index = list->terms.len;
    vec_push(pool, list->terms, (ListedTerm){.term = term, .sort = sort, .next = NO_INDEX});
    if (list->first[sort] == NO_INDEX)
        list->first[sort] = index;
    else
        list->terms.at[list->last[sort]].next = index;
    list->last[sort] = index;
}

Tuples tuples_new(Pool *pool, uint32_t width, const Sort *sorts) {
    return (Tuples){.width = width,
                    .sorts = sorts,
                    .indexes = pool_array(pool, uint32_t, width),
                    .terms = pool_array(pool, Term, width)};
}

static Sort place_sort(const Tuples *tuples, uint32_t place) {
    return tuples->sorts ? tuples->sorts[place] : NO_SORT;
}

/* The indexes before the pivot stay below the greatest one, and those after it may equal it. */
static bool set_index(Tuples *tuples, uint32_t place, uint32_t index) {
    tuples->indexes[place] = index;
    return index < tuples->greatest + (place > tuples->pivot);
}

static void move_pivot(Tuples *tuples) {
    tuples->placed = false;
    if (++tuples->pivot == tuples->width) {
        tuples->greatest++;
        tuples->pivot = 0;
    }
}

/* Sets the first tuple that has this greatest index and this pivot, if there is one. */
static bool place_first(Tuples *tuples, const SortedList *list) {
    if (list->terms.at[tuples->greatest].sort != place_sort(tuples, tuples->pivot))
        return false;
    for (uint32_t i = 0; i < tuples->width; i++)
        if (i != tuples->pivot && !set_index(tuples, i, list->first[place_sort(tuples, i)]))
            return false;
    tuples->indexes[tuples->pivot] = tuples->greatest;
    return true;
}

bool tuples_within(Tuples *tuples, const SortedList *list, uint32_t length) {
    assert(length <= list->terms.len);
    if (!tuples->width)
        return !tuples->spent;
    while (!tuples->placed && tuples->greatest < length) {
        tuples->placed = place_first(tuples, list);
        if (!tuples->placed)
            move_pivot(tuples);
    }
    return tuples->greatest < length;
}

const Term *tuples_pick(Tuples *tuples, const SortedList *list) {
    assert(tuples->placed || !tuples->width);
    for (uint32_t i = 0; i < tuples->width; i++)
        tuples->terms[i] = list->terms.at[tuples->indexes[i]].term;
    return tuples->terms;
}

void tuples_advance(Tuples *tuples, const SortedList *list) {
    tuples->spent = true;
    if (!tuples->width)
        return;
    assert(tuples->placed);
    for (uint32_t i = tuples->width; i-- > 0;) {
        if (i == tuples->pivot)
            continue;
        if (set_index(tuples, i, list->terms.at[tuples->indexes[i]].next))
            return;
        tuples->indexes[i] = list->first[place_sort(tuples, i)];
    }
    move_pivot(tuples);
}

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system) {
    const Signature *signature = problem->signature;
    uint32_t sorts = sort_bound(signature);
    Irreducibles irreducibles = {.pool = pool,
                                 .problem = problem,
                                 .system = system,
                                 .parameter = parameter_sorts(pool, signature),
                                 .found = {.first = pool_array(pool, uint32_t, sorts),
                                           .last = pool_array(pool, uint32_t, sorts)},
                                 .arguments = pool_array(pool, Tuples, signature_size(signature)),
                                 .growing = pool_array(pool, bool, sorts)};
    for (uint32_t i = 0; i < signature_size(signature); i++)
        irreducibles.arguments[i] =
            tuples_new(pool, signature->symbols.at[i].arity, signature->symbols.at[i].sorts);
    for (Sort sort = 0; sort < sorts; sort++) {
        irreducibles.found.first[sort] = NO_INDEX;
        for (uint32_t i = 0; irreducibles.parameter[sort] && i < PARAMETER_ELEMENTS; i++)
            list_term(pool, &irreducibles.found,
                      term_variable(problem->bank, irreducibles.found.terms.len), sort);
    }
    return irreducibles;
}

/* Lists the term if it is irreducible, and modulo a theory also the first of its class. */
static bool list_if_new(Irreducibles *irreducibles, Term term) {
    const Problem *problem = irreducibles->problem;
    SortedList *found = &irreducibles->found;
    if (system_reducible(irreducibles->system, term))
        return false;
    vec_reserve(irreducibles->pool, found->terms, found->terms.len + 1); /* no fault in between */
    if (signature_has_theory(problem->signature)) {
        term = system_normalize(irreducibles->system, term);
        if ((*map_at(irreducibles->pool, &irreducibles->classes, term))++)
            return false;
    }
    list_term(irreducibles->pool, found, term, term_sort(problem->signature, problem->bank, term));
    return true;
}

/* In each round, each symbol takes tuples of the first `usable` terms that it has not had. Round 0
 * gives the constants. */
bool irreducibles_grow(Irreducibles *irreducibles) {
    const Problem *problem = irreducibles->problem;
    const SortedList *found = &irreducibles->found;
    for (;;) {
        task_tick(problem->pool->task);
        if (irreducibles->symbol == signature_size(problem->signature)) {
            if (irreducibles->usable == found->terms.len && !irreducibles->left_over)
                return false;
            irreducibles->usable += irreducibles->usable < found->terms.len;
            irreducibles->symbol = 0;
            irreducibles->left_over = false;
        }
        Tuples *arguments = &irreducibles->arguments[irreducibles->symbol];
        bool has_more = tuples_within(arguments, found, irreducibles->usable);
        if (!has_more || irreducibles->taken == TUPLES_IN_A_ROUND) {
            irreducibles->left_over |= has_more;
            irreducibles->symbol++;
            irreducibles->taken = 0;
            continue;
        }
        Term term = term_apply(problem->bank, (Symbol)irreducibles->symbol, arguments->width,
                               tuples_pick(arguments, found));
        bool listed = list_if_new(irreducibles, term);
        tuples_advance(arguments, found);
        irreducibles->taken++;
        if (listed)
            return true;
    }
}

/* A sort may gain terms if one of its symbols has a tuple left, or an argument of such a sort. */
bool irreducibles_have_all(Irreducibles *irreducibles, const Sort *sorts, uint32_t count) {
    const Signature *signature = irreducibles->problem->signature;
    const SortedList *found = &irreducibles->found;
    bool *growing = irreducibles->growing;
    assert(signature_has_sorts(signature));
    for (Sort sort = 0; sort < sort_bound(signature); sort++)
        growing[sort] = irreducibles->parameter[sort];
    for (bool changed = true; changed;) {
        changed = false;
        for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
            Sort sort = head_sort(signature, symbol);
            task_tick(irreducibles->pool->task);
            if (growing[sort])
                continue;
            growing[sort] =
                tuples_within(&irreducibles->arguments[symbol], found, found->terms.len);
            for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++)
                growing[sort] |= growing[argument_sort(signature, symbol, i)];
            changed |= growing[sort];
        }
    }
    for (uint32_t i = 0; i < count; i++)
        if (growing[sorts[i]])
            return false;
    return true;
}
