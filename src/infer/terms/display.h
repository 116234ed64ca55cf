/* What observers see: each inference, and on request a View of the graph in which the packed U
 * edges and derived edges are spelt out. Without an observer nothing here has any effect. */
#ifndef SOUR_INFER_TERMS_DISPLAY_H
#define SOUR_INFER_TERMS_DISPLAY_H

#include "graph/observer.h"
#include "infer/terms/worklist.h"

typedef struct {
    Pool *pool;
    Observer *observer;
    const EquationStore *store;
    const Worklist *worklist;
    Inference inference;  /* the one that is under way */
    Reading in_hand;      /* is being fired or selected, and so is drawn though in no worklist */
    uint64_t last_number; /* equations and readings are numbered as they appear */
    Map numbers;          /* of the readings */
    Unifier *unifier;     /* working space, like `terms` */
    Terms terms;
} Display;

Mention display_equation(const Display *display, EquationId id);
/* Names a reading that has been taken out of the worklist. Its derived edge stays in the views
 * until it is deleted, oriented or postponed. */
Mention display_selected(Display *display, Reading reading);

/* These two enclose each change of the graph. `by` is the rule that reduces the premise. */
void display_before(Display *display, InferenceKind kind, Mention premise);
void display_before_reduction(Display *display, InferenceKind kind, EquationId id, RuleId by);
void display_after(Display *display, Mention conclusion);

/* Shows INFERENCE_START or INFERENCE_END. */
void display_graph(Display *display, InferenceKind kind);
/* Shows a derived edge arrive, and go again if its reading is redundant. It needs an observer. */
void display_firing(Display *display, InferenceKind kind, Reading reading, bool redundant);

#endif
