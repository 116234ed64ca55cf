/* The observers that the options of any command ask for: --trace and --snapshots. */
#ifndef SOUR_API_OBSERVERS_H
#define SOUR_API_OBSERVERS_H

#include "api/run.h"
#include "draw/focus.h"

/* Adds the trace and the snapshots to the run's settings, if the options ask for them. */
void run_add_observers(Run *run);
void run_observe(Run *run, Observer *observer);

/* What a picture in this format is to show, by --hide, --focus and --max-edges. Fails if the engine
 * has no graph. */
FocusOptions run_read_focus(Run *run, Format format);

/* Reads the value of an option that names a rule, as "l" or "l -> r". */
Term run_read_left_side(Run *run, const char *option, const char *text);

#endif
