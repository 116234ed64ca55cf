/* Completion on the SOUR graph for equations without variables, in time near n log n. */
#ifndef SOUR_INFER_GROUND_GROUND_H
#define SOUR_INFER_GROUND_GROUND_H

#include "problem/engine.h"

/* The Engine, for a problem that is ground. An order that is not total on its terms may give
 * STATUS_FAILED. */
void complete_ground(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
