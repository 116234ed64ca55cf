/* Tries something with a share of work, which is the same on every run. */
#ifndef SOUR_TERMINATION_ATTEMPT_H
#define SOUR_TERMINATION_ATTEMPT_H

#include "util/task.h"

/* False if the body used up its ticks, or outgrew a structure. Other faults pass through. */
bool attempt(Task *task, uint64_t ticks, void (*body)(void *), void *argument);

#endif
