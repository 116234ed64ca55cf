/* Matching and Robinson's unification on plain trees. Unifying may take exponential time. */
#ifndef SOUR_INFER_CLASSIC_UNIFY_H
#define SOUR_INFER_CLASSIC_UNIFY_H

#include "infer/classic/tree.h"

/* A tree on side 0 or side 1. The variables of the two sides are distinct. */
typedef struct {
    Tree tree;
    uint32_t side;
} SidedTree;

/* The substitution, and working space. One with only its pool set is valid. */
typedef struct {
    Pool *pool;
    VEC(SidedTree) bindings; /* by twice the number of a variable, plus its side */
    VEC(SidedTree) problems, visits;
    VEC(struct CellSpan) spans;
} TreeUnifier;

/* `variables` is more than the number of any variable in the pattern. */
bool tree_match(TreeUnifier *unifier, Tree pattern, uint32_t variables, Tree subject);

/* Whether the trees agree wherever neither has a variable. An index would offer just such pairs. */
bool tree_may_unify(Task *task, Tree first, Tree second);

/* Unifies a tree on side 0 with one on side 1, starting from the empty substitution. */
bool tree_unify(TreeUnifier *unifier, Tree first, Tree second, uint32_t variables);

/* Pushes the instance of the cells from `first` to `last`, which may be any stretch of a tree. */
void tree_instance(TreeUnifier *unifier, TreeStack *out, const TreeCell *first,
                   const TreeCell *last, uint32_t side);

#endif
