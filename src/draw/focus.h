/* Chooses the part of a scene that is shown: all of it if it is small, and otherwise a focused view
 * of one rule, of the surroundings of the step, or of the smallest equations. */
#ifndef SOUR_DRAW_FOCUS_H
#define SOUR_DRAW_FOCUS_H

#include "draw/scene.h"

#define HIDE_KIND(kind) (1U << (kind))
#define HIDE_DERIVED (1U << 4)

typedef struct {
    uint32_t hidden;    /* HIDE bits */
    bool pattern;       /* only the surroundings of the pattern, or else only the rules */
    Term rule;          /* only the rule with this left side, in the problem's bank; or NO_TERM */
    uint64_t max_edges; /* a scene with more edges to show, or more nodes, gets the focused view */
} FocusOptions;

/* The bits for a list such as "U,O,derived". Fails with FAULT_INPUT for another word. */
uint32_t hidden_kinds(Task *task, const char *list);

/* Sets `shown` and the note. False if the scene lacks the rule; it is then shown as without one. */
bool scene_focus(Scene *scene, const FocusOptions *options);

#endif
