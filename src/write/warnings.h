/* The reader's warnings as part of a result or a picture, so that a verdict that is saved or passed
 * on still says how its problem was read. */
#ifndef SOUR_WRITE_WARNINGS_H
#define SOUR_WRITE_WARNINGS_H

#include "write/result.h"

/* The first warnings, and how many others there are, in lines of at most `width` bytes that each
 * end in a newline. Empty if there is no warning. */
const char *warnings_wrapped(Pool *pool, const Warnings *warnings, uint32_t width);

/* All of them, as in a result's comments: one to a line, each line after `prefix`. */
const char *warnings_listed(Pool *pool, const Warnings *warnings, const char *prefix);

/* A comment line for each. */
void write_warnings(Text *out, Format format, const Warnings *warnings);

/* The member "warnings". */
void json_warnings(Json *json, const Warnings *warnings);

#endif
