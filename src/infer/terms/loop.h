/* The engine as a whole, for the files that drive its loop (complete.c and select.c) and for the
 * check of its invariants (verify.c). Every other file sees only the parts that it works on. Each
 * part below uses only parts above it, and completion_new shows which. */
#ifndef SOUR_INFER_TERMS_LOOP_H
#define SOUR_INFER_TERMS_LOOP_H

#include "infer/terms/ground_join.h"
#include "infer/terms/interreduce.h"
#include "infer/terms/overlap.h"

struct Completion {
    Pool *pool;
    Problem *problem;
    Settings settings;
    Orienter orienter;
    Strategy strategy;
    Stats stats;
    bool started;
    Status verdict; /* is set once nothing can change it */
    LemmaId refutation;

    NodeTable nodes;
    LeftSides left_sides;
    EquationStore store;
    Worklist worklist;
    PairBuilder *builder; /* the calling thread's */
    ProofRecorder recorder;
    Display display;
    GroundJoiner joiner;
    Interreducer reducer;
    OverlapFinder finder;
};

/* Takes the lightest entry of the worklist and processes it. Returns false if it was redundant. */
bool completion_select(Completion *c);
/* Deletes a redundant equation, or with NO_EQUATION a reading, which observers know as `shown`. */
void completion_discard(Completion *c, EquationId id, Mention shown);

/* Returns NULL, or says which invariant is broken. Its time grows with the whole state. */
const char *completion_verify(Completion *c);

#endif
