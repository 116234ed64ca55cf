/* Finds the critical pairs of a new rule, as firings of SUR and RUR.
 *
 * The indexes offer candidates for U edges, and each candidate makes a pattern. Pair builders solve
 * and read the patterns, on several threads if the run is long. The patterns then fire in a fixed
 * order, so the threads do not change the order of the worklist. */
#ifndef SOUR_INFER_TERMS_OVERLAP_H
#define SOUR_INFER_TERMS_OVERLAP_H

#include "infer/terms/display.h"
#include "infer/terms/pair_builder.h"
#include "infer/terms/path_filter.h"
#include "util/thread_pool.h"

/* A U edge from `node` to the left side of `inner`, with the S edges and R edges at its ends. */
typedef struct {
    NodeId node;
    RuleId inner;
    uint32_t first_occurrence; /* 0 for a new U edge; else the earlier ones have met it before */
    bool prime;                /* the two unify, and the overlap is prime */
    uint32_t thread, first_reading, reading_count; /* where a builder has left its readings */
} Pattern;

typedef struct {
    Pool *pool;
    const EquationStore *store;
    LeftSides *left_sides;
    Worklist *worklist;
    Display *display;
    Stats *stats;
    PathFilter filter;
    Numbers candidates;
    VEC(Pattern) patterns; /* of the present rule */
    uint64_t patterns_fired;
    uint32_t most_threads;
    uint64_t first_tick;         /* of the run; threads start only once it has proved long */
    PairBuilder **builders;      /* by thread; all but the first are made when they are needed, */
    struct PatternRange *ranges; /* and so are these two */
    ThreadPool *threads;
} OverlapFinder;

/* Overlaps a rule with itself and with all rules that overlap already, in both directions. */
void overlap_rule(OverlapFinder *finder, RuleId rule);
/* Adds the U edge and the derived edges of a prime pattern to the graph. It is in fire.c. */
void fire_pattern(OverlapFinder *finder, const Pattern *pattern);

#endif
