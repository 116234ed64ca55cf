/* Inferences in words. */
#ifndef SOUR_WRITE_TRACE_H
#define SOUR_WRITE_TRACE_H

#include "graph/observer.h"
#include "write/printer.h"

/* "SUR", "Orient" and so on. */
const char *inference_name(InferenceKind kind);

/* One line without its number and newline, name first. The printer is for inference->bank. */
void write_inference(Printer *printer, Text *out, const Inference *inference);

/* Writes and flushes a line for each inference but START and END, numbered from 1. */
Observer *trace_new(Pool *pool, const Problem *problem, Text *out);

#endif
