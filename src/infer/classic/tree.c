#include "infer/classic/tree.h"

#include <string.h>

enum {
    MOST_CELLS = 1 << 24,
    CELLS_PER_TICK = 8
};

#define EXPANDED 0x80000000U

void trees_grow(TreeStack *trees, size_t more) {
    size_t wanted = trees->cells.len + more;
    if (wanted > MOST_CELLS)
        task_fail(trees->pool->task, FAULT_SIZE,
                  "an equation has more than %d symbols as a plain tree", MOST_CELLS);
    vec_reserve(trees->pool, trees->cells, wanted);
}

void trees_copy(TreeStack *trees, Tree tree) {
    if (tree->size > trees->cells.cap - trees->cells.len)
        trees_grow(trees, tree->size);
    task_spend(trees->pool->task, tree->size / CELLS_PER_TICK);
    memcpy(trees->cells.at + trees->cells.len, tree_first(tree), tree->size * sizeof *tree);
    trees->cells.len += tree->size;
}

void trees_unfold(TreeStack *trees, const Bank *bank, Term term, Numbers *stack) {
    trees_grow(trees, term_size(bank, term));
    stack->len = 0;
    vec_push(trees->pool, *stack, term);
    while (stack->len) {
        task_tick(trees->pool->task);
        if (vec_last(*stack) & EXPANDED) {
            trees_apply(trees, term_head(bank, (Term)(vec_pop(*stack) & ~EXPANDED)));
            continue;
        }
        Term top = (Term)vec_last(*stack);
        vec_last(*stack) |= EXPANDED;
        for (uint32_t i = term_arity(bank, top); i-- > 0;)
            vec_push(trees->pool, *stack, term_arg(bank, top, i));
    }
}

Term tree_share(const TreeStack *trees, Tree tree, Bank *bank, Terms *stack) {
    stack->len = 0;
    vec_reserve(trees->pool, *stack, 1);
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++) {
        task_tick(trees->pool->task);
        Term term = NO_TERM;
        if (tree_is_variable(cell)) {
            term = term_variable(bank, tree_number(cell));
        } else {
            uint32_t arity = symbol_arity(trees->signature, (Symbol)cell->head);
            stack->len -= arity;
            term = term_apply(bank, (Symbol)cell->head, arity, stack->at + stack->len);
        }
        vec_push(trees->pool, *stack, term);
    }
    return vec_pop(*stack);
}

bool tree_equal(Task *task, Tree first, Tree second) {
    if (first->size != second->size || first->head != second->head)
        return false;
    task_spend(task, first->size / CELLS_PER_TICK);
    return memcmp(tree_first(first), tree_first(second), first->size * sizeof *first) == 0;
}
