/* The left sides of the rules position by position, and the U edges into them.
 *
 * A position here stands for all occurrences of one subterm that is no variable. It has the number
 * of the operation that builds that subterm in the left side's Program, so the root comes last. A U
 * edge joins the node at some position to the root of a left side. It is packed as that rule's id
 * in a list of the node, and all left sides that contain the node share it. */
#ifndef SOUR_INFER_TERMS_LEFT_SIDES_H
#define SOUR_INFER_TERMS_LEFT_SIDES_H

#include "infer/terms/nodes.h"
#include "rewrite/rules.h"

/* The first_variable at a large node, whose variables have the numbers that the rule gives them. */
#define NOT_RENAMED UINT32_MAX

typedef struct {
    NodeId node;
    EdgeId edge;   /* the S edge that leads to the node; none at the root */
    uint32_t slot; /* the index of this position among the node's occurrences */
    uint32_t skip; /* so many operations just before this one serve only to build it */
    uint32_t first_variable, variable_count; /* the node's stretch of LeftSide.variables */
    bool first_use; /* no other left side went through `edge` when this one was entered */
} LeftPosition;

typedef struct {
    Term term;
    NodeId root;
    bool goal; /* nothing overlaps a goal at its root, and it overlaps nothing */
    Program program;
    LeftPosition *positions; /* NULL until the left side is entered */
    Numbers variables;       /* for each position, the rule's variables that its node's stand for */
} LeftSide;

typedef struct {
    RuleId rule;
    uint32_t position;
} Occurrence;

typedef struct {
    VEC(Occurrence) occurrences;
    RuleIds u_edges; /* may still list rules that have been deleted */
} NodeInfo;

typedef struct {
    uint32_t uses;         /* how many positions this S edge leads to */
    uint64_t last_pattern; /* the number of the last pattern that it fired in */
} SubtermEdgeInfo;

typedef struct {
    Pool *pool;
    const Graph *graph;
    VEC(LeftSide) of_rule;
    VEC(NodeInfo) of_node;
    VEC(SubtermEdgeInfo) of_edge;
    Index node_index, rule_index; /* the two ends of U edges: nodes that occur, and left sides */
    Numbers counts;               /* working space */
} LeftSides;

/* Finds the positions of a left side, and lists each as an occurrence of its node. This is put off
 * until the rule overlaps. overlap.c then adds to the two indexes as it asks them. */
void left_sides_enter(LeftSides *sides, RuleId rule);
void left_sides_remove(LeftSides *sides, RuleId rule);

static inline LeftSide *left_side(const LeftSides *sides, RuleId rule) {
    return &sides->of_rule.at[rule];
}

/* A node that is newer than every entered left side gets the empty slot 0. */
static inline NodeInfo *node_info(const LeftSides *sides, NodeId node) {
    return &sides->of_node.at[node < sides->of_node.len ? node : NO_NODE];
}

static inline bool is_root(const LeftSide *left, uint32_t position) {
    return position + 1 == left->program.length;
}

/* The positions below this number can be overlapped. */
static inline uint32_t position_count(const LeftSide *left) {
    return left->positions ? left->program.length - left->goal : 0;
}

#endif
