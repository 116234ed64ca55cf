/* Reads derived edges, that is, builds their critical pairs in normal form, and weighs them.
 *
 * The constraint of a U edge is solved once, and then the edge is read under each R edge above it.
 * Overlaps that are not prime are skipped (Kapur, Musser and Narendran). A builder makes its terms
 * in a scratch bank of its own and changes nothing else, so each thread can run one. */
#ifndef SOUR_INFER_TERMS_PAIR_BUILDER_H
#define SOUR_INFER_TERMS_PAIR_BUILDER_H

#include "constraints/match.h"
#include "constraints/unify.h"
#include "infer/terms/store.h"
#include "infer/terms/strategy.h"
#include "rewrite/rewriter.h"
#include "term/walk.h"

enum {
    REDUNDANT = INT32_MAX /* in place of a weight: the equation is trivial or subsumed */
};

typedef struct {
    Reading reading;
    uint32_t weight;
} WeighedReading;

typedef struct {
    Pool *pool;
    const EquationStore *store;
    const LeftSides *left_sides;
    const Strategy *strategy;
    Bank *bank; /* the scratch bank, whose terms remember their normal forms */
    Rewriter *rewriter;
    Unifier *unifier;
    uint64_t unifications;
    /* The solution of the last U edge. */
    Terms inner;                  /* the registers of the inner rule's programs */
    Terms values;                 /* of the variables of the overlapped node */
    Term contractum;              /* the normal form of the inner rule's right side */
    uint32_t fresh;               /* the first variable that these leave unused */
    VEC(WeighedReading) readings; /* what overlap.c has read with this builder and not yet fired */
    /* Working space. */
    Terms outer, stack, subterms;
    Map images;
    TermMarks marks;
    Matcher matcher;
    MatchCursor cursor;
} PairBuilder;

PairBuilder *pair_builder_new(Pool *pool, const EquationStore *store, const Strategy *strategy);
/* Forgets all scratch terms; the second does so only if they have become too many. */
void pair_builder_clear(PairBuilder *builder);
void pair_builder_make_room(PairBuilder *builder);

/* Solves the U edge from a node to the left side of `inner`. Returns false if there is no solution,
 * if the overlap is not prime, or if the order shows that the inner step does not decrease. */
bool pair_builder_solve(PairBuilder *builder, NodeId node, RuleId inner);
/* These two need the reading's U edge to be the last one solved. The first gives the normal forms
 * of the critical pair, or false if the order shows that the outer step does not decrease. The
 * second gives the pair before any rewriting, and the term that both its sides come from. */
bool pair_builder_read(PairBuilder *builder, Reading reading, Pair *sides);
Pair pair_builder_read_unreduced(PairBuilder *builder, Reading reading, Term *peak);

/* The rest take scratch terms, and are in subsume.c and weigh.c. */
bool pair_is_redundant(PairBuilder *builder, Pair sides);
/* Whether the equation is a goal whose two terms unify. */
bool pair_is_solved_goal(PairBuilder *builder, Pair sides);
/* The weight by which the worklist orders an equation or a goal, or REDUNDANT. */
uint32_t pair_weigh(PairBuilder *builder, Pair sides);
/* The strategy's weight for two sides, with no regard for goals or redundancy. */
uint32_t pair_weigh_sides(PairBuilder *builder, Pair sides);

#endif
