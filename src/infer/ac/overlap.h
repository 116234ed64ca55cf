/* Finds the U edges of a rule, fires SUR and RUR on them, and puts the readings that do not join in
 * the worklist.
 *
 * A constraint may have billions of solutions. So only the first few are read at once, and one
 * entry of the worklist stands for all the others. Each time that it is selected, as many more are
 * read as have been so far. If either rule is collapsed before that, they never are. */
#ifndef SOUR_INFER_AC_OVERLAP_H
#define SOUR_INFER_AC_OVERLAP_H

#include "infer/ac/display.h"
#include "infer/ac/vectors.h"

typedef struct {
    Pool *pool;
    AcLeftSides *left_sides;
    AcPairBuilder *builder;
    Worklist *worklist;
    ReadingNames *names;
    AcDisplay *display;
    Stats *stats;
    VectorFilter vectors;
    Map fired; /* the derived edges, by the serial of an S edge or R edge and the inner rule */
} AcOverlapFinder;

/* Of the overlaps into an idle rule, only those are kept that are lighter than its equation. */
void ac_overlap_rule(AcOverlapFinder *finder, RuleId rule);

/* Reads more solutions for an entry whose name is `onward`. */
void ac_overlap_onward(AcOverlapFinder *finder, Reading reading);

/* The weight in the worklist of a pair in normal form. */
static inline uint32_t ac_weight(const FlatBank *bank, FlatPair pair) {
    uint64_t size = (uint64_t)flat_cell(bank, pair.lhs)->size + flat_cell(bank, pair.rhs)->size;
    return size < INT32_MAX ? (uint32_t)size : INT32_MAX - 1;
}

#endif
