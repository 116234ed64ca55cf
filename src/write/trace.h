/* An observer that puts each inference of an engine into a line of words, for --trace. */
#ifndef SOUR_WRITE_TRACE_H
#define SOUR_WRITE_TRACE_H

#include "graph/observer.h"
#include "problem/problem.h"
#include "util/text.h"

/* "SUR", "Orient" and so on. */
const char *inference_name(InferenceKind kind);

/* Writes and flushes a line for each inference but START and END, numbered from 1. */
Observer *trace_new(Pool *pool, const Problem *problem, Text *out);

#endif
