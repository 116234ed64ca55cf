/* Matching and unification of plain trees. */
#ifndef SOUR_INFER_CLASSIC_ROBINSON_H
#define SOUR_INFER_CLASSIC_ROBINSON_H

#include "infer/classic/tree.h"

/* A tree on side 0 or side 1. The variables of the two sides are distinct. */
typedef struct {
    Tree tree;
    uint32_t side;
} Sided;

/* One with only its pool set is valid. */
typedef struct {
    Pool *pool;
    VEC(Sided) bindings; /* by twice the number of a variable, plus its side */
    VEC(Sided) problems, visits;
    VEC(struct Span) spans;
} Robinson;

/* `variables` is more than the number of any variable in the pattern. */
bool robinson_match(Robinson *robinson, Tree pattern, uint32_t variables, Tree subject);

/* Whether the trees agree wherever neither has a variable, as all that an index would offer do. */
bool robinson_may_unify(Task *task, Tree first, Tree second);

/* Unifies a tree on side 0 with one on side 1, starting from the empty substitution. */
bool robinson_unify(Robinson *robinson, Tree first, Tree second, uint32_t variables);

/* Pushes the instance of the cells from `first` to `last`, which may be any stretch of a tree. */
void robinson_instance(Robinson *robinson, Forest *out, const TreeCell *first, const TreeCell *last,
                       uint32_t side);

#endif
