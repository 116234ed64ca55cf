#include "infer/classic/tree.h"

#include <string.h>

enum {
    LARGEST_FOREST = 1 << 24,
    CELLS_PER_TICK = 8
};

#define EXPANDED 0x80000000U

void forest_grow(Forest *forest, size_t more) {
    size_t wanted = forest->cells.len + more;
    if (wanted > LARGEST_FOREST)
        task_fail(forest->pool->task, FAULT_SIZE,
                  "an equation has more than %d symbols as a plain tree", LARGEST_FOREST);
    vec_reserve(forest->pool, forest->cells, wanted);
}

void forest_copy(Forest *forest, Tree tree) {
    if (tree->size > forest->cells.cap - forest->cells.len)
        forest_grow(forest, tree->size);
    task_spend(forest->pool->task, tree->size / CELLS_PER_TICK);
    memcpy(forest->cells.at + forest->cells.len, tree_first(tree), tree->size * sizeof *tree);
    forest->cells.len += tree->size;
}

void forest_unfold(Forest *forest, const Bank *bank, Term term, Numbers *stack) {
    forest_grow(forest, term_size(bank, term));
    stack->len = 0;
    vec_push(forest->pool, *stack, term);
    while (stack->len) {
        task_tick(forest->pool->task);
        if (vec_last(*stack) & EXPANDED) {
            forest_apply(forest, term_head(bank, (Term)(vec_pop(*stack) & ~EXPANDED)));
            continue;
        }
        Term top = (Term)vec_last(*stack);
        vec_last(*stack) |= EXPANDED;
        for (uint32_t i = term_arity(bank, top); i-- > 0;)
            vec_push(forest->pool, *stack, term_arg(bank, top, i));
    }
}

Term tree_share(const Forest *forest, Tree tree, Bank *bank, Terms *stack) {
    stack->len = 0;
    vec_reserve(forest->pool, *stack, 1);
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++) {
        task_tick(forest->pool->task);
        Term term = NO_TERM;
        if (tree_is_variable(cell)) {
            term = term_variable(bank, tree_number(cell));
        } else {
            uint32_t arity = symbol_arity(forest->signature, (Symbol)cell->head);
            stack->len -= arity;
            term = term_apply(bank, (Symbol)cell->head, arity, stack->at + stack->len);
        }
        vec_push(forest->pool, *stack, term);
    }
    return vec_pop(*stack);
}

bool tree_equal(Task *task, Tree first, Tree second) {
    if (first->size != second->size || first->head != second->head)
        return false;
    task_spend(task, first->size / CELLS_PER_TICK);
    return memcmp(tree_first(first), tree_first(second), first->size * sizeof *first) == 0;
}
