/* What observers see of the engine `ac`. It adds to infer/terms/display.h what a theory changes:
 * the S edges of a sum have counts, a constraint may give a sum a rest, and a reading has a
 * solution.
 */
#ifndef SOUR_INFER_AC_DISPLAY_H
#define SOUR_INFER_AC_DISPLAY_H

#include "infer/ac/pair_builder.h"
#include "infer/ac/readings.h"
#include "infer/terms/display.h"

typedef struct {
    Display shared;
    const AcLeftSides *left_sides;
    const ReadingNames *names;
    AcPairBuilder *builder;
    Pairs pairs; /* by number: each reading as it was first shown */
} AcDisplay;

/* The `look` of an Inference, for an AcDisplay. */
void ac_display_look(void *engine, View *view);

/* As display_selected and display_firing. In a firing, the reading's solution must be the builder's
 * present one. */
Mention ac_display_selected(AcDisplay *display, Reading reading);
void ac_display_firing(AcDisplay *display, InferenceKind kind, Reading reading, bool redundant);

#endif
