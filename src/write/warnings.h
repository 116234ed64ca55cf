/* The reader's warnings as part of a result, so that a verdict that is saved or passed on still
 * says how its problem was read. */
#ifndef SOUR_WRITE_WARNINGS_H
#define SOUR_WRITE_WARNINGS_H

#include "write/result.h"

/* A comment line for each. */
void write_warnings(Text *out, Format format, const Warnings *warnings);

/* The member "warnings". */
void json_warnings(Json *json, const Warnings *warnings);

#endif
