/* The active set: the rules, and the equations that were selected but could not be oriented.
 *
 * Each lists its own distinct subterms, and indexes over these lists find the overlaps of a rule
 * and the equations that it reduces. A subterm of n equations is listed, and tried, n times. */
#ifndef SOUR_INFER_INDEXED_ACTIVE_H
#define SOUR_INFER_INDEXED_ACTIVE_H

#include "constraints/match.h"
#include "graph/index.h"
#include "problem/engine.h"
#include "rewrite/rules.h"

/* Ids are not used again. */
typedef enum {
    NO_ACTIVE = 0,
    LAST_ACTIVE = 0x7fffffff
} ActiveId;

/* An equation with its lemma, and the number by which an observer knows it. */
typedef struct {
    Pair sides;
    LemmaId lemma;
    Sort sort; /* of its sides; the passive set does not keep it */
    uint64_t number;
} NumberedEquation;

/* A subterm, other than a variable, of one side of an active equation. */
typedef struct {
    Term term;
    ActiveId owner;
    uint32_t own_ops; /* in a left side: how many operations just before its own serve only it */
} ListedSubterm;

typedef struct {
    uint32_t first, count;
} SubtermRange;

typedef struct {
    NumberedEquation equation; /* its sides are NO_TERM once it has been removed */
    RuleId rule;               /* NO_RULE if it could not be oriented */
    Program left;
    SubtermRange in_left, in_right; /* the former has one subterm for each operation of `left` */
    bool overlapping;               /* its left side is in the indexes for overlaps */
    bool left_reducible;            /* set by active_find_reducible, */
    ActiveId reduced_by;            /* as is this */
} ActiveEquation;

/* The left side of the rule `inner` overlaps that of `outer` at the subterm that operation `op` of
 * the outer program builds. */
typedef struct {
    ActiveId outer, inner;
    uint32_t op;
} RuleOverlap;
typedef VEC(RuleOverlap) RuleOverlaps;

typedef struct {
    Pool *pool;
    Bank *bank;
    Rules *rules;
    VEC(ActiveEquation) equations; /* by id */
    VEC(ListedSubterm) subterms;   /* those of removed equations stay until active_collect */
    uint32_t live_subterms, peak_subterms;
    Index all_subterms;  /* for interreduction */
    Index left_subterms; /* the proper subterms of the left sides of overlapping rules */
    Index left_sides;    /* those left sides, by ActiveId */
    Map unoriented;      /* the sides of the equations that are no rules */
    size_t collect_at;
    /* Working space. */
    Numbers found;
    Terms terms;
    Matcher matcher;
} ActiveSet;

ActiveSet *active_new(Pool *pool);

/* The pointer is valid until the next equation is added. */
static inline ActiveEquation *active_at(const ActiveSet *set, ActiveId id) {
    return &set->equations.at[id];
}

static inline bool active_has(const ActiveSet *set, ActiveId id) {
    return active_at(set, id)->equation.sides.lhs != NO_TERM;
}

static inline const Program *active_right(const ActiveSet *set, ActiveId id) {
    return &set->rules->all.at[active_at(set, id)->rule].right;
}

/* The sides are in the set's bank. A rule rewrites from now on, but does not overlap yet. */
ActiveId active_add(ActiveSet *set, NumberedEquation equation, bool oriented);
void active_remove(ActiveSet *set, ActiveId id);
/* Gives a rule a new right side. It keeps its id, so its critical pairs do not become orphans. */
void active_compose(ActiveSet *set, ActiveId id, Term rhs, LemmaId lemma);

/* Whether the equation is there unoriented, up to renaming and either way round. */
bool active_has_unoriented(ActiveSet *set, Pair sides, Sort sort);

/* Sets `out` to the ids of the other equations that a new rule reduces. */
void active_find_reducible(ActiveSet *set, ActiveId rule, Numbers *out);

/* Lets a rule overlap, and sets `out` to its possible overlaps with all rules that do so. */
void active_find_overlaps(ActiveSet *set, ActiveId rule, RuleOverlaps *out);

/* Frees what removed equations have left behind, if the set has doubled since the last time. The
 * terms of the bank then have new ids. */
void active_collect(ActiveSet *set);

#endif
