/* The one iterator over overlaps and narrowings.
 *
 * An overlap of a subject s with a rule l -> r, renamed apart, is a position p of s and a unifier u
 * of s|p and l. It takes su to s[r]_p u. That is a narrowing step, and it gives a critical pair if
 * s is a left side. The iterator goes through the positions, at each through the rules in their
 * order, and for each through a complete set of unifiers. An index passes over most rules that do
 * not unify, and no term is built until the caller asks for it.
 *
 * Modulo a theory, the unifiers are those modulo the theory, and a bracket within a sum is no
 * position. Instead, at a sum each rule is followed by its extension (extension.h), which covers
 * the parts of the sum. The terms that are built are right modulo the theory, but not arranged. */
#ifndef SOUR_REWRITE_OVERLAP_H
#define SOUR_REWRITE_OVERLAP_H

#include "constraints/unify.h"
#include "graph/index.h"
#include "rewrite/position.h"

/* All zero asks for every rule at each distinct subterm that is no variable, outermost first. */
typedef struct {
    bool each_occurrence; /* every position is visited, so the subject must be small */
    bool innermost_first;
    bool only_root, skip_root, skip_ground, at_variables;
    const bool *only_rules; /* by rule */
    Bank *target;           /* takes the terms that are built, if not the bank of the rules */
} OverlapScope;

typedef struct {
    Pool *pool;
    Bank *bank; /* of the rules and the subjects */
    Pairs rules;
    uint64_t unifications; /* how many problems it has tried to solve */
    /* The present overlap. The unifier has the subject on side 0 and the rule on side 1. */
    Positions positions;
    uint32_t position, rule;
    bool extended; /* the overlap is with the extension of that rule */
    Unifier *unifier;
    /* The rest is private. */
    Index left_sides; /* rule i is item i + 1 */
    OverlapScope scope;
    uint32_t visited;   /* how many positions */
    Numbers candidates; /* the items for this position, */
    uint32_t tried;     /* and how many of them have been taken */
    bool unified;
    Terms arguments;
    const Signature *signature; /* NULL without a theory */
    Pairs extensions;           /* by rule */
    Map outside_sums;           /* has the subterms of the subject that are not just brackets */
} Overlaps;

/* The rules are not copied. Any pair may be one, also an equation turned round. */
Overlaps *overlaps_new(Pool *pool, Bank *bank, Pairs rules);

/* From now on works modulo the signature's theory, if it has one. */
void overlaps_use_theory(Overlaps *overlaps, const Signature *signature);

/* The extension of a rule, or zero if it needs none. The critical pairs of a rule modulo a theory
 * are the overlaps of its left side, and those at the root of its extension's left side. */
static inline Pair overlaps_extension(const Overlaps *overlaps, uint32_t rule) {
    return overlaps->signature ? overlaps->extensions.at[rule] : (Pair){0};
}

/* Starts before the first overlap of a subject. An earlier iteration need not have ended. */
void overlaps_begin(Overlaps *overlaps, Term subject, OverlapScope scope);
/* Moves on to the next overlap, or returns false if there is none. */
bool overlaps_next(Overlaps *overlaps);

static inline const Position *overlap_position(const Overlaps *overlaps) {
    return &overlaps->positions.at[overlaps->position];
}

/* The rule of the present overlap, or its extension. */
static inline Pair overlap_rule(const Overlaps *overlaps) {
    return (overlaps->extended ? overlaps->extensions : overlaps->rules).at[overlaps->rule];
}

/* The instance of a term that shares its variables with the subject. The variables that remain are
 * numbered from 0, in the order in which this function and the two below meet them. */
Term overlap_instance(Overlaps *overlaps, Term term);
/* The instance of the subject, rewritten by the rule at the one position. */
Term overlap_rewrite(Overlaps *overlaps);
/* The instance of a term, rewritten at all occurrences of the redex at once. The step at any one
 * occurrence leads on to this result, and so it can stand for them all. */
Term overlap_rewrite_all(Overlaps *overlaps, Term term);

#endif
