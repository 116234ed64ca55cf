#include "rewrite/position.h"

#include "term/walk.h"

#include <assert.h>

void positions_all(Pool *pool, const Bank *bank, Term small, Positions *out) {
    assert(term_is_small(bank, small));
    vec_resize(pool, *out, term_size(bank, small));
    out->at[ROOT_POSITION] = (Position){.term = small};
    task_spend(pool->task, 1 + out->len / 4);
    for (uint32_t parent = 0; parent < out->len; parent++) {
        Term term = out->at[parent].term;
        for (uint32_t i = 0, next = parent + 1; i < term_arity(bank, term); i++) {
            out->at[next] =
                (Position){.term = term_arg(bank, term, i), .parent = parent, .index = i};
            next += term_size(bank, out->at[next].term);
        }
    }
}

void positions_distinct(Pool *pool, Bank *bank, Term term, Positions *out) {
    term_walk(bank, term);
    out->len = 0;
    vec_resize(pool, *out, bank->order.len);
    assert(out->at && vec_last(bank->order) == term);
    out->at[ROOT_POSITION].term = term;
    for (uint32_t parent = 0; parent < out->len; parent++) {
        Position above = out->at[parent];
        for (uint32_t i = 0; i < term_arity(bank, above.term); i++) {
            Term argument = term_arg(bank, above.term, i);
            Position *below = &out->at[out->len - 1 - marks_get(&bank->marks, argument)];
            bool repeated = above.repeated || below->term;
            *below =
                (Position){.term = argument, .parent = parent, .index = i, .repeated = repeated};
        }
    }
}

/* The copy is in the bank's working space, where making a term does not move it. */
static Term *copy_arguments(Bank *bank, Term term) {
    vec_reserve(bank->pool, bank->arguments, term_arity(bank, term));
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        bank->arguments.at[i] = term_arg(bank, term, i);
    return bank->arguments.at;
}

Term term_with_argument(Bank *bank, Term term, uint32_t index, Term argument) {
    assert(index < term_arity(bank, term));
    task_tick(bank->pool->task);
    copy_arguments(bank, term)[index] = argument;
    return term_apply(bank, term_symbol(bank, term), term_arity(bank, term), bank->arguments.at);
}

Term term_with_head(Bank *bank, Term term, Symbol head) {
    return term_apply(bank, head, term_arity(bank, term), copy_arguments(bank, term));
}

Term positions_replace(const Positions *positions, Bank *bank, uint32_t position, Term term) {
    const Position *at = positions->at;
    for (; position != ROOT_POSITION; position = at[position].parent)
        term = term_with_argument(bank, at[at[position].parent].term, at[position].index, term);
    return term;
}

bool term_is_linear(Pool *pool, Bank *bank, Term term) {
    Positions positions = {0};
    bool linear = true;
    positions_distinct(pool, bank, term, &positions);
    vec_each(position, positions)
        linear &= !position->repeated || !term_is_variable(bank, position->term);
    vec_free(pool, positions);
    return linear;
}
