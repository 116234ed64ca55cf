#include "termination/places.h"

#include <assert.h>

void places_list(Places *places, const Bank *bank, Term small) {
    assert(term_is_small(bank, small));
    places->len = term_size(bank, small);
    places->at[0] = (Place){.term = small};
    task_spend(bank->pool->task, 1 + places->len / 4);
    for (uint32_t place = 0; place < places->len; place++) {
        Term term = places->at[place].term;
        for (uint32_t i = 0, next = place + 1; i < term_arity(bank, term); i++) {
            places->at[next] = (Place){term_arg(bank, term, i), place, i};
            next += term_size(bank, places->at[next].term);
        }
    }
}

Term places_replace(const Places *places, Bank *bank, uint32_t place, Term term) {
    Term args[SMALL_TERM];
    for (; place; place = places->at[place].parent) {
        Term parent = places->at[places->at[place].parent].term;
        task_tick(bank->pool->task);
        for (uint32_t i = 0; i < term_arity(bank, parent); i++)
            args[i] = i == places->at[place].index ? term : term_arg(bank, parent, i);
        term = term_apply(bank, term_symbol(bank, parent), term_arity(bank, parent), args);
    }
    return term;
}

void places_path(const Places *places, uint32_t place, Pool *pool, Numbers *path) {
    uint32_t reversed[SMALL_TERM];
    uint32_t length = 0;
    for (; place; place = places->at[place].parent)
        reversed[length++] = places->at[place].index;
    while (length)
        vec_push(pool, *path, reversed[--length]);
}
