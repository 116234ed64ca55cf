/* What the form of the equations says about each symbol: which are inverses, units and sums. The
 * guesser of orders ranks symbols by that. Names play no part. One pass over the shared terms. */
#ifndef SOUR_SEARCH_SHAPE_H
#define SOUR_SEARCH_SHAPE_H

#include "problem/problem.h"
#include "rewrite/rules.h"

/* Equations larger than this, as trees, are not looked into. */
enum {
    SHAPE_MAX_SIZE = 256
};

typedef struct {
    uint32_t uses; /* distinct subterms that it heads */
    bool inverse;  /* i in f(i(x), x) */
    bool unit;     /* a constant that an equation drops or yields: f(e, x) = x, f(i(x), x) = e */
    bool sum; /* binary, and with an inverse, or commutative by an equation and not by a theory */
    bool distributes; /* f in f(x, g(y, z)) = g(f(x, y), f(x, z)) */
    Symbol under;     /* for a unit: the symbol at the root of that equation */
    Symbol undoes;    /* b in a(b(x)) = x, or NO_SYMBOL */
} SymbolRole;

typedef struct {
    const Problem *problem;
    SymbolRole *roles; /* by symbol */
    bool words;        /* see problem_is_words */
    bool presentation; /* of a group or monoid: declared so, or each letter has an inverse */
    uint32_t ranked;   /* guesses rank the symbols below this one; the others come last, in turn */
} ProblemShape;

ProblemShape shape_of(Pool *pool, const Problem *problem);

/* The equation in the direction in which a programmer would read it, however it was written. */
Pair shape_direct(Pool *pool, Bank *bank, Pair equation);

/* Equal for two rules of one bank that are equal up to renaming. */
uint64_t rule_key(Bank *bank, Pair rule);

/* As trees. */
static inline uint64_t pair_size(const Bank *bank, Pair pair) {
    return (uint64_t)term_size(bank, pair.lhs) + term_size(bank, pair.rhs);
}

#endif
