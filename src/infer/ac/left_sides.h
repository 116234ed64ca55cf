/* The left sides of the rules that overlap, as paths in the graph: which nodes each goes through,
 * and for each such node the rules above it and its U edges.
 *
 * The rules are interreduced, so a node is either the root of one left side or lies inside some.
 * The sides of a postponed equation may be entered too, as *idle* rules: others overlap into them,
 * and they neither rewrite nor overlap into others. Their roots count as lying inside. */
#ifndef SOUR_INFER_AC_LEFT_SIDES_H
#define SOUR_INFER_AC_LEFT_SIDES_H

#include "infer/terms/store.h"
#include "rewrite/flat_rewriter.h"

#define NO_VARIABLE UINT32_MAX

/* The flat form of a term of the graph, for as long as the scratch bank is not cleared. */
typedef struct {
    Flat term;
    uint32_t generation;
} FlatCopy;

/* A subterm of a left side that is no variable. A part of a sum is no subterm. */
typedef struct {
    NodeId node;
    EdgeId edge;       /* an S edge that leads to it; NO_EDGE at the root */
    Renaming renaming; /* from the node's variables to the rule's */
    FlatCopy flat;     /* with the rule's variables */
} AcPosition;

typedef struct {
    VEC(AcPosition) positions; /* the root comes first; empty until the rule overlaps */
    uint32_t variables;
    /* A variable that is a summand of the left side and occurs nowhere else in it, or NO_VARIABLE.
     * It absorbs any further summands, so the rule overlaps without an extension. */
    uint32_t absorbing;
    bool extended;   /* the left side is a sum without such a variable */
    bool has_theory; /* some symbol in it has one, and so it may overlap itself at the root */
    Term apart;      /* the left side, with the numbers of its variables raised by `shift` */
    uint32_t shift;
} AcLeftSide;

typedef struct {
    RuleId rule;
    uint32_t position;
} AcOccurrence;

typedef struct {
    VEC(AcOccurrence) occurrences; /* oldest first */
    RuleIds u_edges;               /* the rules that it unifies with; some may have been deleted */
    uint32_t variables;
    uint32_t place; /* in the list for its head */
    FlatCopy flat;
} AcNodeInfo;

typedef struct {
    NodeIds nodes; /* those with occurrences */
    RuleIds rules; /* those that overlap */
} AcHeadInfo;

typedef struct {
    Pool *pool;
    EquationStore *store;
    FlatRewriter *rewriter;
    VEC(AcLeftSide) of_rule;
    VEC(AcNodeInfo) of_node;
    AcHeadInfo *of_head;
    Map seen; /* working space */
} AcLeftSides;

/* Finds the positions of a rule's left side, and gives their nodes the occurrences. */
void ac_left_sides_enter(AcLeftSides *sides, RuleId rule);
/* Takes them away again. It does nothing for a rule that was never entered. */
void ac_left_sides_remove(AcLeftSides *sides, RuleId rule);

/* These two give terms of the scratch bank. */
Flat ac_node_flat(AcLeftSides *sides, NodeId node);
Flat ac_position_flat(AcLeftSides *sides, AcOccurrence occurrence);

static inline AcLeftSide *ac_left_side(const AcLeftSides *sides, RuleId rule) {
    return &sides->of_rule.at[rule];
}

static inline AcPosition *ac_position(const AcLeftSides *sides, AcOccurrence occurrence) {
    return &ac_left_side(sides, occurrence.rule)->positions.at[occurrence.position];
}

static inline AcNodeInfo *ac_node_info(const AcLeftSides *sides, NodeId node) {
    return &sides->of_node.at[node];
}

static inline bool ac_is_idle(const AcLeftSides *sides, RuleId rule) {
    return sides->rewriter->rules.at[rule].idle;
}

/* The rule whose left side the node is, or NO_RULE if it lies inside left sides. */
static inline RuleId ac_rule_at_node(const AcLeftSides *sides, NodeId node) {
    AcOccurrence first = ac_node_info(sides, node)->occurrences.at[0];
    return first.position || ac_is_idle(sides, first.rule) ? NO_RULE : first.rule;
}

#endif
