/* Reports the inferences on words to an observer. */
#ifndef SOUR_INFER_WORDS_SHOW_H
#define SOUR_INFER_WORDS_SHOW_H

#include "infer/words/state.h"

/* What a run keeps only because it is observed: terms for its words, and lasting names. */
typedef struct Stage {
    Bank *bank;
    VEC(Mention) forms; /* an equation keeps its number, but takes a new form when rewritten */
    uint64_t numbers;
    Map firings;         /* by outer left side and peak: the form of the critical pair */
    Map names;           /* of the U edges and derived S edges */
    Derived unified;     /* about to fire: its U edge is in the graph; or all zero */
    Inference inference; /* the one under way */
    uint32_t subject;    /* the form of the record that it changes, or 0 */
} Stage;

/* Reports the start, once the input is in the store. */
void words_show_start(Words *words);
void words_show_end(Words *words);

/* An inference on a derived edge, or on the record `subject.inner`, with the rule `by` or 0. */
void words_show_before(Words *words, InferenceKind kind, Derived subject, uint32_t by);
/* `result` is the record that it gave, or 0. */
void words_show_after(Words *words, uint32_t result);

/* A SUR firing, and then the deletion of its edge if that joins. */
void words_show_firing(Words *words, Derived edge, bool joins);

/* Whether the draft is another equation than the one that is held. */
bool words_show_differs(Words *words);

/* view.c */
/* An Inference's `look`. */
void words_look(void *engine, View *view);
/* The S, U and R edges that a firing starts from. */
void view_pattern(Words *words, Derived edge, ViewId pattern[PATTERN_SIZE]);
ViewId view_derived(Words *words, Derived edge);
ViewId view_equation(const Words *words, uint32_t record);
/* The suffix of the outer left side equals the inner left side, which has variable 1. */
Constraint derived_constraint(const Words *words, Bank *bank, Derived edge);

#endif
