/* A bounded turn for a search that need not end. */
#ifndef SOUR_PROVE_TURN_H
#define SOUR_PROVE_TURN_H

#include "util/task.h"

/* Runs `body` for at most `work` ticks, or 0 for any. Returns FAULT_WORK or FAULT_STEPS if that
 * ended it; the caller's own limits pass through. */
Fault take_turn(Task *task, uint64_t work, void (*body)(void *), void *argument);

#endif
