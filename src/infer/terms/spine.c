/* A test that rules out most U edges between large terms in constant time.
 *
 * The indexes see only the top of a term, so they offer each subterm of a long list as a partner
 * for the whole list, and unification would go all the way down each of them. The spine of a term
 * is the path that takes one fixed argument of each symbol. If it ends in a constant, it has the
 * same length in every instance; if it ends in a variable, it can only grow. */
#include "infer/terms/state.h"

/* A spine is packed as twice its number of symbols, plus 1 if it ends in a variable. */
enum {
    ENDS_IN_VARIABLE = 1,
    ONE_SYMBOL = 2
};

/* The argument is chosen when the symbol is first met, as the largest one that it has there. */
static Term spine_argument(Completion *c, Term term) {
    uint32_t *chosen = map_at(c->pool, &c->spines.arguments, term_head(c->bank, term));
    if (!*chosen) {
        const Term *args = term_args(c->bank, term);
        uint32_t largest = 0;
        for (uint32_t i = 1; i < term_arity(c->bank, term); i++)
            if (term_size(c->bank, args[i]) > term_size(c->bank, args[largest]))
                largest = i;
        *chosen = largest + 1;
    }
    return term_arg(c->bank, term, *chosen - 1);
}

static uint32_t spine_of(Completion *c, Term term) {
    Spines *spines = &c->spines;
    if (spines->generation != c->bank->generation)
        map_clear(&spines->known);
    spines->generation = c->bank->generation;
    spines->path.len = 0;
    for (; term_arity(c->bank, term) && !map_get(&spines->known, term);
         term = spine_argument(c, term)) {
        task_tick(c->pool->task);
        vec_push(c->pool, spines->path, term);
    }
    uint32_t spine = term_is_variable(c->bank, term) ? ENDS_IN_VARIABLE : ONE_SYMBOL;
    if (term_arity(c->bank, term))
        spine = map_get(&spines->known, term);
    while (spines->path.len) {
        spine += ONE_SYMBOL;
        map_put(c->pool, &spines->known, vec_pop(spines->path), spine);
    }
    return spine;
}

bool spines_clash(Completion *c, Term s, Term t) {
    uint32_t one = spine_of(c, s);
    uint32_t other = spine_of(c, t);
    uint32_t shorter = one < other ? one : other;
    return one != other && !(shorter & ENDS_IN_VARIABLE);
}
