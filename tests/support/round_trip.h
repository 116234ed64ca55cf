/* The law of the writers: what is written reads back. For tests and fuzz targets. */
#ifndef SOUR_TESTS_ROUND_TRIP_H
#define SOUR_TESTS_ROUND_TRIP_H

#include "write/result.h"

/* The problem's equations as a convergent system, under the order that the problem gives if it
 * gives one. */
const char *written_as(Pool *pool, const Problem *problem, Format format);

/* Whether `copy` ends in the equations of `original`, with symbols that correspond one to one. */
bool has_same_equations(Pool *pool, const Problem *original, const Problem *copy, bool same_names);

/* Whether the equations come back from the format, and from ours also the names and the order. */
bool reads_back(Pool *pool, const Problem *problem, Format format);

#endif
