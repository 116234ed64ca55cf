/* Runs a function in a child process. It is for libraries that have global state, print, exit, or
 * cannot be stopped. */
#ifndef SOUR_DRAW_ISOLATE_H
#define SOUR_DRAW_ISOLATE_H

#include "util/text.h"

#include <stdio.h>

/* Runs in the child, on a copy of our memory. It may fail the task. */
typedef void (*ChildFunction)(Task *task, const void *argument, FILE *output);

/* Appends what the function writes to `out`. Its faults and the task's limits fail the task here,
 * and the child never outlives the call. False, with nothing appended, if it crashed, exited, or
 * was not done after `patience` seconds (0 for no such bound). */
bool isolate(ChildFunction function, const void *argument, double patience, Text *out);

#endif
