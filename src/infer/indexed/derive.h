/* Proofs. Only an equation that is about to become active is normalised step by step, and a
 * critical pair is formed again for that. Equations come and go in the rewriter's bank. */
#ifndef SOUR_INFER_INDEXED_DERIVE_H
#define SOUR_INFER_INDEXED_DERIVE_H

#include "infer/indexed/superpose.h"

/* The caller sets the first two fields. */
typedef struct {
    Proof *proof;
    Rewriter *rewriter;
    Steps steps;
    Terms terms;
} LemmaRecorder;

/* The normal form of the equation, with its lemma unless the sides join. With `right_only` the left
 * side stays as it is. */
ProvedEquation record_simplification(LemmaRecorder *recorder, ProvedEquation equation,
                                     bool right_only);

/* The same for the critical pair that `superpose` has just found. */
ProvedEquation record_critical_pair(LemmaRecorder *recorder, Superposition *superposition);

#endif
