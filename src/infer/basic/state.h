/* The state of the basic engine, and the steps that its files offer to the loop in basic.c. */
#ifndef SOUR_INFER_BASIC_STATE_H
#define SOUR_INFER_BASIC_STATE_H

#include "infer/basic/basic.h"
#include "infer/basic/unfold.h"

/* An end of an S or R edge with a term of its node: a choice for an argument, or one side of an
 * equation. Two of these whose terms unify make a pattern. */
typedef struct {
    EdgeId edge;
    EdgeEnd end;
    uint32_t constrained; /* the term at that end */
    Pair solved;          /* that term, and for an equation its other side */
    uint32_t cost;
    bool oriented; /* `solved` decreases */
} PatternHalf;

/* A pattern: SUR if `into` is on an S edge, else RUR. */
typedef struct {
    uint32_t into, from; /* halves */
} Firing;

/* A new half is paired with the earlier halves of one list in turn, and has got as far as `at`. */
typedef struct {
    uint32_t half;
    const Numbers *list;
    uint32_t at, end;
} Pairing;

/* The halves whose terms have one head. */
typedef struct {
    Numbers arguments, sides;
} HalvesByHead;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    uint32_t wanted;      /* how many equations of the final graph to list, */
    Unfoldings *unfolded; /* and where */
    LabelledGraph *labelled;
    Comparator *comparator;
    Pairs input;         /* in the graph's bank */
    Numbers equation_of; /* by node: an input equation that has its origin */
    Unfolder *unfolder;

    uint32_t terms_seen, choices_seen;
    VEC(PatternHalf) halves;
    HalvesByHead *buckets; /* by symbol; the last is for variables */
    Map unifications;      /* from two nodes to their U edge */
    VEC(Pairing) pairings;
    Heap worklist; /* of pairings, by the cost of their next pattern */
    uint32_t clock;

    ProvedEquations rules, equations; /* the solved equations that were unfolded, oriented or not */
    Map solved;
    bool started; /* the observer has seen the input */
} Basic;

/* Builds the nodes and the S, R and O edges of the input. */
void basic_load(Basic *basic);

/* Notes the equations that have been unfolded since the last call. With `overlap`, also puts on the
 * worklist each pattern that they and the new choices complete. */
void basic_notice(Basic *basic, bool overlap);

/* Takes the cheapest two halves from the worklist, and tells whether they make an inference. */
bool basic_select(Basic *basic, Firing *firing);

static inline uint32_t basic_next_cost(const Basic *basic) {
    return (uint32_t)(basic->worklist.at[0].key >> 32);
}

/* The U edge of a pattern. The input's are there from the start; this adds any other. */
EdgeId basic_unification(Basic *basic, Firing firing);

/* The edge that a pattern adds. */
typedef struct {
    Edge edge;
    uint32_t own;
} NewEdge;

/* Works out that edge, and leaves the graph as it is. */
NewEdge basic_derive(Basic *basic, Firing firing);

/* The lemma of that edge. */
LemmaId basic_explain(Basic *basic, Firing firing);

/* What an S or R edge equates under its constraint, in terms of the origins of its ends. */
Pair basic_origins(const Basic *basic, const Edge *edge);

/* A firing as the observer sees it; `number` is that of the new edge. */
Inference basic_inference(Basic *basic, Firing firing, const Edge *added, uint32_t number);

/* Shows START or END to the observer. */
void basic_show(Basic *basic, InferenceKind kind);

/* Replaces the rules and equations with reduced ones, and tells whether these rules are a
 * convergent system for the input. */
bool basic_conclude(Basic *basic);

#endif
