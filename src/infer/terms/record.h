/* Records proofs. Only an equation that is about to enter the graph, or to change there, is
 * normalised again step by step, so a proof costs little and a run without one pays nothing. */
#ifndef SOUR_INFER_TERMS_RECORD_H
#define SOUR_INFER_TERMS_RECORD_H

#include "infer/terms/pair_builder.h"

typedef struct {
    Proof *proof; /* NULL if none is wanted, and then nothing here may be called */
    PairBuilder *builder;
    Steps steps; /* working space */
} ProofRecorder;

/* Each returns normal forms in the scratch bank, and the lemma that they are equal. The reading's U
 * edge must be the last one solved. The left side of an oriented equation stays as it is. */
Pair record_reading(ProofRecorder *recorder, Reading reading, LemmaId *lemma);
Pair record_equation(ProofRecorder *recorder, const GraphEquation *equation, LemmaId *lemma);

/* The lemma of `general`, in the scratch bank, which differs from the equation `special` of the
 * lemma `known` in its left side, by one step with the lemma `collapse`. */
LemmaId record_generalization(ProofRecorder *recorder, Term general, Pair special, LemmaId known,
                              LemmaId collapse);

/* The lemma x = y, from an equation x = t in which t lacks x. */
LemmaId record_all_equal(ProofRecorder *recorder, const GraphEquation *equation);

#endif
