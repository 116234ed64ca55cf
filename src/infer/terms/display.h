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
    /* The `look` of an engine whose packed edges are of another kind; or NULL. */
    void (*look)(void *display, View *view);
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

/* The rest is for such another engine: the parts of the above that do not depend on the packing. */

/* A packed edge has no serial, so its id is a hash of what it is made of, with the top bit set. */
static inline ViewId packed_id(uint64_t first, uint64_t second) {
    return (ViewId)1 << 63 | hash_mix(hash_mix(first) + second);
}

ViewEdge display_u_edge(const Node *from, const Node *to, Constraint constraint);
/* The node of a rule's right side, and its renaming with all variables moved up by `shift`. */
ViewId display_right_node(Display *display, RuleId rule, uint32_t shift, Renaming *renaming);
/* Many readings may share one derived edge, which is added only if `seen` lacks it. */
void display_add_edge(Display *display, View *view, Map *seen, ViewEdge edge);
uint64_t display_reading_number(Display *display, Reading reading);

typedef struct {
    InferenceKind kind;
    Reading reading;
    EdgeId s_edge; /* NO_EDGE at the root */
    ViewId u_edge;
    Constraint constraint;
    Term peak;
    Mention pair;
    bool redundant;
} ShownFiring;

void display_show_firing(Display *display, const ShownFiring *firing);

#endif
