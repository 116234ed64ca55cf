/* The reader's warnings as the few short lines that a picture has room for. */
#ifndef SOUR_WRITE_WARNING_LINES_H
#define SOUR_WRITE_WARNING_LINES_H

#include "problem/problem.h"

/* The first warnings, and how many others there are, in lines of at most `width` bytes that each
 * end in a newline. Empty if there is no warning. */
const char *warnings_wrapped(Pool *pool, const Warnings *warnings, uint32_t width);

/* All of them, as in a result's comments: one to a line, each line after `prefix`. */
const char *warnings_listed(Pool *pool, const Warnings *warnings, const char *prefix);

#endif
