/* The state of the engine `ac`. Each part uses only those before it. Only the loop (complete.c,
 * select.c) and interreduction (interreduce.c) see all of them. */
#ifndef SOUR_INFER_AC_LOOP_H
#define SOUR_INFER_AC_LOOP_H

#include "infer/ac/complete.h"
#include "infer/ac/overlap.h"
#include "infer/ac/record.h"

/* What may match somewhere in a term: its size, and the fingerprints of its subterms together. */
typedef struct {
    Fingerprint bits;
    uint32_t size;
} SideSummary;

/* An oriented or a postponed equation. */
typedef struct {
    EquationId id;
    SideSummary sides[2];
} SettledEquation;

struct AcCompletion {
    Pool *pool;
    Problem *problem;
    Settings settings;
    Orienter orienter; /* all zero if there is an order */
    Stats stats;
    bool started;

    NodeTable nodes;        /* the nodes and S edges */
    EquationStore store;    /* the R edges and O edges; its rules are the rewriter's */
    FlatRewriter *rewriter; /* the rules, and the scratch bank */
    AcLeftSides left_sides;
    Worklist worklist;
    ReadingNames names;
    AcPairBuilder builder;
    AcRecorder recorder;
    AcDisplay display;
    AcOverlapFinder finder;

    VEC(SettledEquation) settled; /* oldest first */
    Flats subterms;               /* working space */
};

/* Takes the lightest entry of the worklist, and says whether it changed the graph. */
bool ac_select(AcCompletion *completion);

/* The last resort before failure: has the rules overlap into the postponed equations that they have
 * not yet, and says whether there were any. From a + x = b + g(a) and x + 0 -> x comes b + g(a) ->
 * a, after which the equation has a direction. */
bool ac_overlap_postponed(AcCompletion *completion);

/* The normal forms of an equation of the graph, in the graph's bank. The left side of a rule stays.
 */
ProvedEquation ac_simplify(AcCompletion *completion, EquationId id);

SettledEquation ac_summarize(AcCompletion *completion, EquationId id);

/* Collapses and composes the equations that a new rule reduces. */
void ac_interreduce(AcCompletion *completion, RuleId rule);

#endif
