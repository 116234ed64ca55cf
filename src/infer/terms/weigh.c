/* The weight by which an equation is selected. By default it is the number of symbols in both
 * sides, which the bank knows already; a Strategy may ask for a walk over the terms. */
#include "infer/terms/pair_builder.h"

enum {
    WALK_LIMIT = 4096 /* Larger trees are weighed by their size alone. */
};

static uint64_t weigh_side(PairBuilder *builder, Term root) {
    const Strategy *strategy = builder->strategy;
    const Bank *bank = builder->bank;
    uint64_t size = term_size(bank, root);
    if (!strategy->symbol)
        return size;
    if (size > WALK_LIMIT)
        return size * strategy->symbol;
    if (strategy->repeat)
        marks_begin(builder->pool, &builder->marks, bank);
    vec_reserve(builder->pool, builder->stack, size);
    uint64_t weight = 0;
    Term *top = builder->stack.at;
    for (*top++ = root; top > builder->stack.at;) {
        Term term = *--top;
        const Cell *cell = term_cell(bank, term);
        if (strategy->repeat && cell->arity) {
            if (marks_has(&builder->marks, term)) {
                weight += strategy->repeat;
                continue;
            }
            marks_set(&builder->marks, term, 0);
        }
        weight += cell->head >= HEAD_VARIABLE ? strategy->variable : strategy->symbol;
        for (uint32_t i = 0; i < cell->arity; i++)
            *top++ = cell_args(bank, cell)[i];
    }
    return weight;
}

bool pair_is_solved_goal(PairBuilder *builder, Pair sides) {
    const Bank *bank = builder->bank;
    return term_symbol(bank, sides.lhs) == builder->store->goal &&
           unify_first(builder->unifier, bank, term_arg(bank, sides.lhs, 0), 0,
                       term_arg(bank, sides.lhs, 1), 0);
}

static uint32_t capped(uint64_t weight) {
    return weight < REDUNDANT ? (uint32_t)weight : REDUNDANT - 1;
}

uint32_t pair_weigh_sides(PairBuilder *builder, Pair sides) {
    const Strategy *strategy = builder->strategy;
    uint64_t left = weigh_side(builder, sides.lhs);
    uint64_t right = weigh_side(builder, sides.rhs);
    return capped(left > right ? strategy->larger * left + strategy->smaller * right
                               : strategy->larger * right + strategy->smaller * left);
}

uint32_t pair_weigh(PairBuilder *builder, Pair sides) {
    if (sides.lhs == sides.rhs)
        return REDUNDANT;
    if (term_symbol(builder->bank, sides.lhs) != builder->store->goal)
        return pair_is_redundant(builder, sides) ? REDUNDANT : pair_weigh_sides(builder, sides);
    if (pair_is_solved_goal(builder, sides))
        return 0;
    return capped(builder->strategy->goal * weigh_side(builder, sides.lhs));
}
