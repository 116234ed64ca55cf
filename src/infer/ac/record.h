/* Records proofs, as infer/terms/record.h does: only an equation that is about to enter the graph,
 * or to change there, is normalised again step by step. Some steps are between terms that are equal
 * modulo the theories, and problem/certify.h spells those out. */
#ifndef SOUR_INFER_AC_RECORD_H
#define SOUR_INFER_AC_RECORD_H

#include "infer/ac/pair_builder.h"

typedef struct {
    Proof *proof; /* NULL if none is wanted */
    AcPairBuilder *builder;
    Steps steps, middle; /* working space, like `values` */
    Terms values;
} AcRecorder;

/* These two need a proof. Each returns normal forms in the graph's bank, and the lemma that they
 * are equal. The reading's solution must be the builder's present one. The left side of an oriented
 * equation stays as it is. */
ProvedEquation ac_record_reading(AcRecorder *recorder, AcOccurrence outer);
ProvedEquation ac_record_equation(AcRecorder *recorder, const GraphEquation *equation);

/* The equation with its variables numbered and its sums arranged, and with a lemma for that form if
 * there is a proof. */
ProvedEquation ac_arrange(AcRecorder *recorder, ProvedEquation equation);

#endif
