/* Dependency pairs (Arts and Giesl): the pairs of a system, the estimate of which can follow which,
 * and the rules that can be used between two of them. The search and the checker both rest on these
 * definitions.
 *
 * Modulo a theory they follow Yamada, Sternagel, Thiemann and Kusakari. The laws count as rules
 * that may be used between two pairs, and their own pairs may be used there too (law_pairs). A rule
 * whose left side is a sum also has the pair of its extension. The orders then know no theory: it
 * is enough that the laws do not increase. */
#ifndef SOUR_TERMINATION_DEPENDENCY_H
#define SOUR_TERMINATION_DEPENDENCY_H

#include "rewrite/overlap.h"
#include "termination/termination.h"
#include "termination/trs.h"
#include "util/digraph.h"

typedef struct {
    Trs *trs; /* the rules, and after them the laws */
    Pairs rules;
    const Signature *signature;
    Overlaps *overlaps; /* with the same rules, for narrowing; the checker does not rest on it */
    uint32_t unmarked;  /* see Termination */
    Map caps, edges, inverse_numbers; /* by pair: answers that have been found before */
    VEC(Trs *) inverses;
} Dependencies;

Dependencies *dependencies_new(Pool *pool, const Termination *proof, Pairs rules);

/* Whether the marked form of a symbol with a theory heads the left side of one of these pairs. */
bool has_commutative_root(const Dependencies *dependencies, Pairs pairs);

/* The dependency pairs of the laws of those symbols, in `pool`. None of them may increase in a
 * reduction pair. */
Pairs law_pairs(Dependencies *dependencies, Pool *pool, Pairs pairs);

/* All dependency pairs of the rules, each once, in `pool`. */
Pairs dependency_pairs(Dependencies *dependencies, Pool *pool);

/* A term that matches all that an instance of the pair's right side rewrites to. It shares
 * variables with the pair where their values are known to stay. */
Term cap_forwards(Dependencies *dependencies, Pair pair);
/* A term that matches each instance of the right side that rewrites to an instance of `target`. */
Term cap_backwards(Dependencies *dependencies, Pair pair, Term target);

/* False only if `next` never follows `pair` in a chain. */
bool may_follow(Dependencies *dependencies, Pair pair, Pair next);
/* The vertices are the indexes of the pairs, and the arcs lead to those that may follow. */
Digraph dependency_graph(Dependencies *dependencies, Pool *pool, Pairs pairs);

/* Sets `out` to the rules that may apply at the root of this subterm of the right side of a rule or
 * pair, sooner or later. */
void rules_called(Dependencies *dependencies, Pair pair, Term subterm, Numbers *out);

/* The rules called by the pairs, by those rules and so on, in their order and in `pool`. Arguments
 * that the order disregards call none; `order` may be NULL.
 *
 * The usual proof that the other rules do not matter replaces each subterm whose root has no usable
 * rule by the list of all that it rewrites to. That needs the subterm to terminate. In a minimal
 * chain modulo AC the summands below a marked sum terminate, but a part of that sum need not. So
 * the pairs of the laws call rules too: they make all rules of the sum's symbol usable, and then no
 * part of the sum is ever replaced. */
Pairs usable_rules(Dependencies *dependencies, Pool *pool, Pairs pairs, const ReductionPair *order);

#endif
