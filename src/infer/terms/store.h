/* The equations that are plain R edges of the graph, and the rules that are compiled from them.
 *
 * A rule is an equation in one direction. Its RuleId names both the Rule that the rewriter runs and
 * the LeftSide that is overlapped. Ids are not used again, so a greater id means a newer rule. All
 * terms here are in the graph's bank. */
#ifndef SOUR_INFER_TERMS_STORE_H
#define SOUR_INFER_TERMS_STORE_H

#include "infer/terms/left_sides.h"
#include "problem/engine.h"

typedef enum {
    NO_EQUATION = 0,
    LAST_EQUATION = 0x7fffffff
} EquationId;
typedef VEC(EquationId) EquationIds;

typedef enum {
    EQUATION_DELETED,
    EQUATION_WAITING,    /* is in the worklist, as part of the input or as a collapsed rule */
    EQUATION_POSTPONED,  /* cannot be oriented, and is left alone until a rule reduces it */
    EQUATION_ORIENTED,   /* has an O edge, and a rule from left to right */
    EQUATION_UNORIENTED, /* has a rule each way, which applies where the instance decreases */
    EQUATION_STATES
} EquationState;

typedef struct {
    EdgeId r_edge, o_edge;
    Pair sides; /* what the R edge denotes, with variables numbered in order of first appearance */
    EquationState state;
    LemmaId lemma;
    Sort sort;       /* of its sides */
    RuleId rules[2]; /* from left to right, and from right to left */
    uint64_t number; /* by which observers know it */
} GraphEquation;

/* A derived edge as it is read under one R edge: the critical pair in which the rule `inner`
 * overlaps the left side of `outer` at a position. */
typedef struct {
    RuleId outer, inner;
    uint32_t position;
} Reading;

typedef struct {
    Pool *pool;
    Bank *bank;
    NodeTable *nodes;
    LeftSides *left_sides;
    Rules *rules;
    const Order *order;     /* NULL if an Orienter stands in for it, */
    Comparator *comparator; /* and then so is this */
    Symbol least; /* the least constant, for variables that only the right side of a rule has */
    Symbol goal;  /* see completion_seek; both may be NO_SYMBOL */
    /* For a signature with sorts, which `rules` then has. */
    Bank *least_bank;
    Terms least_by_sort;   /* these take the place of `least`, and have that bank to themselves */
    EquationIds collapses; /* by sort: its equation x = y, once that is known; see one_element.h */
    uint32_t collapse_count;
    VEC(GraphEquation) equations;
    EquationIds of_edge, of_rule;    /* for each R edge, and for each rule until it is deleted */
    uint32_t count[EQUATION_STATES]; /* of the equations in each state */
    uint32_t compact_at;             /* see equations_compact */
} EquationStore;

/* Adds a waiting equation, with its nodes and its R edge. */
EquationId equation_add(EquationStore *store, Pair sides, Sort sort, LemmaId lemma,
                        uint64_t number);
/* Moves the R edge, and the O edge if there is one, to the nodes of new sides. */
void equation_set_sides(EquationStore *store, EquationId id, Pair sides, LemmaId lemma);
/* Deletes the equation's rules, and adds or removes its O edge as the new state asks. */
void equation_set_state(EquationStore *store, EquationId id, EquationState state);
void equation_delete(EquationStore *store, EquationId id);
/* Finds an oriented equation only in its direction, and any other in both. */
EquationId equation_find(const EquationStore *store, Pair sides, EquationState state);
/* Compiles one direction of an equation. The rule rewrites from now on, but does not overlap. */
RuleId equation_add_rule(EquationStore *store, EquationId id, bool reversed);
/* Sets the outcome's rules and equations. Waiting equations are listed too, so that the outcome is
 * always equivalent to the input. */
void equations_gather(const EquationStore *store, Problem *problem, Outcome *outcome);
/* Frees the terms of deleted nodes if the bank has doubled. All terms then have new ids. */
void equations_compact(EquationStore *store);

static inline GraphEquation *equation_at(const EquationStore *store, EquationId id) {
    return &store->equations.at[id];
}

static inline GraphEquation *equation_of_rule(const EquationStore *store, RuleId rule) {
    return equation_at(store, store->of_rule.at[rule]);
}

static inline const Rule *rule_at(const EquationStore *store, RuleId rule) {
    return &store->rules->all.at[rule];
}

static inline bool rule_exists(const EquationStore *store, RuleId rule) {
    return store->of_rule.at[rule] != NO_EQUATION;
}

static inline Pair rule_sides(const EquationStore *store, RuleId rule) {
    const GraphEquation *equation = equation_of_rule(store, rule);
    return equation->rules[0] == rule ? equation->sides : pair_reversed(equation->sides);
}

static inline bool sort_has_collapsed(const EquationStore *store, Sort sort) {
    return store->collapse_count && store->collapses.at[sort];
}

/* Whether this is the equation x = y of a sort that has collapsed. */
static inline bool is_collapse(const EquationStore *store, EquationId id) {
    return store->collapse_count && store->collapses.at[equation_at(store, id)->sort] == id;
}

static inline bool is_orphan(const EquationStore *store, Reading reading) {
    return !rule_exists(store, reading.outer) || !rule_exists(store, reading.inner);
}

#endif
