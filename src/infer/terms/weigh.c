/* The weight by which an equation is selected. */
#include "infer/terms/state.h"

enum {
    WALK_LIMIT = 4096
}; /* larger trees are weighed by their size alone */

static uint64_t weigh_side(Reader *reader, Term root) {
    const Strategy *strategy = &reader->completion->strategy;
    const Bank *bank = reader->bank;
    uint64_t size = term_size(bank, root);
    if (!strategy->symbol)
        return size;
    if (size > WALK_LIMIT)
        return size * strategy->symbol;
    if (strategy->repeat)
        marks_begin(reader->pool, &reader->marks, bank);
    vec_reserve(reader->pool, reader->stack, size);
    uint64_t weight = 0;
    Term *top = reader->stack.at;
    for (*top++ = root; top > reader->stack.at;) {
        Term term = *--top;
        const Cell *cell = term_cell(bank, term);
        if (strategy->repeat && cell->arity) {
            if (marks_has(&reader->marks, term)) {
                weight += strategy->repeat;
                continue;
            }
            marks_set(&reader->marks, term, 0);
        }
        weight += cell->head >= HEAD_VARIABLE ? strategy->variable : strategy->symbol;
        for (uint32_t i = 0; i < cell->arity; i++)
            *top++ = cell_args(bank, cell)[i];
    }
    return weight;
}

bool goal_is_solved(Reader *reader, Pair sides) {
    const Bank *bank = reader->bank;
    if (term_symbol(bank, sides.lhs) != reader->completion->goal)
        return false;
    unifier_begin(reader->unifier, bank);
    return unify(reader->unifier, term_arg(bank, sides.lhs, 0), 0, term_arg(bank, sides.lhs, 1), 0);
}

static uint32_t capped(uint64_t weight) {
    return weight < JOINS ? (uint32_t)weight : JOINS - 1;
}

uint32_t weigh_sides(Reader *reader, Pair sides) {
    const Strategy *strategy = &reader->completion->strategy;
    uint64_t left = weigh_side(reader, sides.lhs);
    uint64_t right = weigh_side(reader, sides.rhs);
    return capped(left > right ? strategy->larger * left + strategy->smaller * right
                               : strategy->larger * right + strategy->smaller * left);
}

uint32_t weigh(Reader *reader, Pair sides) {
    const Completion *c = reader->completion;
    if (sides.lhs == sides.rhs)
        return JOINS;
    if (term_symbol(reader->bank, sides.lhs) != c->goal)
        return subsumed(reader, sides) ? JOINS : weigh_sides(reader, sides);
    if (goal_is_solved(reader, sides))
        return 0;
    return capped(c->strategy.goal * weigh_side(reader, sides.lhs));
}
