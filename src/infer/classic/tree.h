/* Plain trees, which share nothing. A tree is an array of cells in postfix order and is named by
 * its last cell, the root. Going backwards from there meets each symbol before its arguments. */
#ifndef SOUR_INFER_CLASSIC_TREE_H
#define SOUR_INFER_CLASSIC_TREE_H

#include "term/bank.h"

typedef struct {
    uint32_t head; /* as in a bank's Cell */
    uint32_t size; /* of the subtree whose root this is */
} TreeCell;

typedef const TreeCell *Tree;
typedef VEC(Tree) Trees;

/* A stack of trees under construction. Pointers into it are valid until it grows. */
typedef struct {
    Pool *pool;
    const Signature *signature;
    VEC(TreeCell) cells;
} TreeStack;

static inline bool tree_is_variable(Tree tree) {
    return tree->head >= HEAD_VARIABLE;
}

static inline uint32_t tree_number(Tree tree) {
    return tree->head & ~HEAD_VARIABLE;
}

static inline const TreeCell *tree_first(Tree tree) {
    return tree - (tree->size - 1);
}

static inline Tree trees_top(const TreeStack *trees) {
    return &vec_last(trees->cells);
}

/* Room for `more` cells. Fails with FAULT_SIZE past the largest tree. */
void trees_grow(TreeStack *trees, size_t more);

/* Replaces the topmost trees by the tree that has them as its arguments. */
static inline void trees_apply(TreeStack *trees, uint32_t head) {
    uint32_t size = 0;
    uint32_t arity = head < HEAD_VARIABLE ? symbol_arity(trees->signature, (Symbol)head) : 0;
    for (; arity; arity--)
        size += trees->cells.at[trees->cells.len - 1 - size].size;
    if (trees->cells.len == trees->cells.cap)
        trees_grow(trees, 1);
    trees->cells.at[trees->cells.len++] = (TreeCell){head, size + 1};
}

/* Pushes a copy of a tree that is not on this stack. */
void trees_copy(TreeStack *trees, Tree tree);
/* Pushes a shared term, unfolded. `stack` is working space. */
void trees_unfold(TreeStack *trees, const Bank *bank, Term term, Numbers *stack);

/* The same term in a bank. `stack` is working space. */
Term tree_share(const TreeStack *trees, Tree tree, Bank *bank, Terms *stack);

bool tree_equal(Task *task, Tree first, Tree second);

#endif
