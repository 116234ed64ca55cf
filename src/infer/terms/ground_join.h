/* Two tests for ordered completion that show that every ground instance of an equation joins, so
 * that the equation is redundant. Both follow Martin and Nipkow's ordered rewriting.
 *
 * The first goes by cases. In a ground instance the values of the variables stand in some order,
 * perhaps with ties, and it is enough that the sides join under each such order. The second, in
 * ground_join_sums.c, compares the sides as sums. All terms passed in are in the graph's bank. */
#ifndef SOUR_INFER_TERMS_GROUND_JOIN_H
#define SOUR_INFER_TERMS_GROUND_JOIN_H

#include "infer/terms/pair_builder.h"

/* A commutative symbol. The other two are NO_SYMBOL unless it may be the sum of an abelian group.
 */
typedef struct {
    Symbol sum, inverse, zero;
} SumTheory;

typedef struct {
    Pool *pool;
    const EquationStore *store;
    const Signature *signature;
    PairBuilder *builder;      /* lends its scratch bank and working space to the test for sums */
    PairBuilder *case_builder; /* compares variables too; NULL until the first test by cases */
    VEC(SumTheory) sums;
    Map sum_of;      /* by symbol: its index in `sums`, counted from 1 */
    uint32_t group;  /* likewise for the one sum that has an inverse, or 0 */
    Numbers numbers; /* working space, like `subterms` */
    Terms subterms;
} GroundJoiner;

/* Tests an equation that is not in the store. */
bool ground_joinable(GroundJoiner *joiner, Pair sides);
/* Tests an equation of the store, without the help of its own rules. */
bool ground_joinable_by_others(GroundJoiner *joiner, const GraphEquation *equation);

/* Takes note of a new equation if it says that a symbol is commutative. */
void sums_note(GroundJoiner *joiner, Pair sides);
bool sums_join(GroundJoiner *joiner, Pair sides);
/* Whether sums_join relies on this equation, which must therefore be kept. */
bool sums_require(GroundJoiner *joiner, Pair sides);

#endif
