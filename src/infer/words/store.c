#include "infer/words/store.h"

enum {
    LEAST_WASTE = 2048
};

void store_init(WordStore *store, Pool *pool, uint32_t letters) {
    store->pool = pool;
    vec_resize(pool, store->equations, 1);
    vec_resize(pool, store->letters, STORE_BLOCK);
    automaton_reset(&store->automaton, pool, letters);
}

static uint32_t append(Pool *pool, Letters *letters, Word word) {
    uint32_t place = letters->len;
    letters_append(pool, letters, word);
    return place;
}

uint32_t store_add(WordStore *store, Word lhs, Word rhs, WordEquation equation) {
    if (store->equations.len >= STATE_MATCH)
        task_fail(store->pool->task, FAULT_SIZE, "there are too many equations");
    equation.lhs = append(store->pool, &store->letters, lhs);
    equation.rhs = append(store->pool, &store->letters, rhs);
    equation.lhs_length = lhs.len;
    equation.rhs_length = rhs.len;
    vec_push(store->pool, store->equations, equation);
    return store->equations.len - 1;
}

void store_set_rhs(WordStore *store, uint32_t equation, Word rhs) {
    WordEquation *at = store_equation(store, equation);
    if (rhs.len > at->rhs_length)
        at->rhs = append(store->pool, &store->letters, rhs);
    else if (rhs.len)
        memcpy(store->letters.at + at->rhs, rhs.at, rhs.len * sizeof(Letter));
    at->rhs_length = rhs.len;
}

static size_t live_letters(const WordStore *store) {
    size_t live = STORE_BLOCK;
    vec_each(equation, store->equations)
        if (equation->stage != STAGE_DELETED)
            live += (size_t)equation->lhs_length + equation->rhs_length;
    return live;
}

bool store_wasteful(const WordStore *store) {
    return store->letters.len > 2 * live_letters(store) + LEAST_WASTE + store->automaton.letters;
}

/* It allocates before it moves anything, so the equations are whole at any fault. */
static void compact(WordStore *store, Numbers *places) {
    Letters letters = {0};
    vec_resize(store->pool, *places, store->equations.len);
    vec_reserve(store->pool, letters, live_letters(store));
    vec_resize(store->pool, letters, STORE_BLOCK);
    uint32_t kept = 1;
    for (uint32_t old = 1; old < store->equations.len; old++) {
        WordEquation equation = *store_equation(store, old);
        places->at[old] = equation.stage == STAGE_DELETED ? 0 : kept;
        if (equation.stage == STAGE_DELETED)
            continue;
        equation.lhs = append(store->pool, &letters, store_lhs(store, old));
        equation.rhs = append(store->pool, &letters, store_rhs(store, old));
        *store_equation(store, kept++) = equation;
    }
    store->equations.len = kept;
    vec_free(store->pool, store->letters);
    store->letters = letters;
}

void store_collect(WordStore *store, Numbers *places) {
    compact(store, places);
    automaton_reset(&store->automaton, store->pool, store->automaton.letters);
    for (uint32_t equation = 1; equation < store->equations.len; equation++)
        if (store_is_rule(store, equation))
            automaton_plant(&store->automaton, store_lhs(store, equation), equation);
    automaton_link(&store->automaton);
}
