/* Writes the constrained equations that a graph of the basic engine denotes, for --unfold. */
#ifndef SOUR_WRITE_UNFOLDED_H
#define SOUR_WRITE_UNFOLDED_H

#include "infer/basic/basic.h"
#include "write/result.h"

/* As comments of any format but JSON, to follow the result. */
void write_unfolded(Text *out, Format format, const Problem *problem, const Unfoldings *unfolded);

/* An array of objects with "lhs", "rhs", "constraint" (an array of such pairs) and "solved". */
void json_unfolded(Json *json, const char *key, const Bank *bank, const Unfoldings *unfolded);

#endif
