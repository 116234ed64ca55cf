#include "term/flat_walk.h"

void flat_walk_begin(FlatBank *bank) {
    if (++bank->round)
        return;
    vec_each(cell, bank->cells)
        cell->round = 0;
    bank->round = 1;
}

void flat_collect(Pool *pool, FlatBank *bank, Flat root, Flats *out) {
    Flats *stack = &bank->stack;
    stack->len = 0;
    vec_push(bank->pool, *stack, root);
    while (stack->len) {
        Flat term = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(pool->task);
        if (!flat_has_image(bank, term)) {
            const FlatArg *args = flat_args(bank, term);
            for (uint32_t i = flat_arity(bank, term); i-- > 0;)
                if (!flat_has_image(bank, args[i].term))
                    vec_push(bank->pool, *stack, args[i].term);
            if (stack->len > height)
                continue;
            flat_set_image(bank, term, out->len);
            vec_push(pool, *out, term);
        }
        stack->len--;
    }
}

static inline Flat value_of(const FlatSubstitution *substitution, const FlatCell *variable) {
    uint32_t number = variable->head & ~HEAD_VARIABLE;
    return number < substitution->count ? substitution->values[number] : NO_FLAT;
}

/* The image of a term if it needs no work on other terms, or else NO_FLAT. */
static inline Flat known_image(const FlatSubstitution *substitution, Flat term) {
    const FlatCell *cell = flat_cell(substitution->from, term);
    if (cell->round == substitution->from->round)
        return (Flat)cell->image;
    if (cell->head >= HEAD_VARIABLE && !substitution->triangular)
        return value_of(substitution, cell);
    return NO_FLAT;
}

/* These two give the image, or push what it waits for and return NO_FLAT. */
static Flat variable_image(FlatSubstitution *substitution, Flat term) {
    FlatBank *from = substitution->from;
    Flat value = value_of(substitution, flat_cell(from, term));
    if (!value) {
        uint32_t number = substitution->renumber ? substitution->used++ : flat_number(from, term);
        return flat_variable(substitution->to, number);
    }
    Flat image = known_image(substitution, value);
    if (!image)
        vec_push(from->pool, from->stack, value);
    return image;
}

static inline Flat application_image(FlatSubstitution *substitution, Flat term) {
    FlatBank *from = substitution->from;
    uint32_t arity = flat_arity(from, term);
    vec_reserve(from->pool, from->parts, arity);
    vec_reserve(from->pool, from->stack, (size_t)from->stack.len + arity);
    const FlatArg *args = flat_args(from, term);
    uint32_t height = from->stack.len;
    bool changed = from != substitution->to;
    for (uint32_t i = arity; i-- > 0;) {
        Flat image = known_image(substitution, args[i].term);
        if (!image)
            from->stack.at[from->stack.len++] = args[i].term;
        from->parts.at[i] = (FlatArg){image, args[i].count};
        changed |= image != args[i].term;
    }
    if (from->stack.len > height)
        return NO_FLAT;
    if (changed)
        return flat_apply(substitution->to, flat_head(from, term), from->parts.at, arity);
    task_tick(from->pool->task);
    return term;
}

Flat flat_instance(FlatSubstitution *substitution, Flat term) {
    FlatBank *from = substitution->from;
    Flats *stack = &from->stack;
    Flat image = NO_FLAT;
    stack->len = 0;
    vec_push(from->pool, *stack, term);
    while (stack->len) {
        term = vec_last(*stack);
        image = known_image(substitution, term);
        if (!image)
            image = flat_is_variable(from, term) ? variable_image(substitution, term)
                                                 : application_image(substitution, term);
        if (image) {
            flat_set_image(from, term, image);
            stack->len--;
        }
    }
    return image;
}

Flat flat_substitute(FlatBank *bank, Flat term, const Flat *values, uint32_t count) {
    if (flat_is_ground(bank, term))
        return term;
    flat_walk_begin(bank);
    return flat_instance(
        &(FlatSubstitution){.from = bank, .to = bank, .values = values, .count = count}, term);
}
