/* Where a run's files go and in which format, settled before the run and not after it. */
#ifndef SOUR_API_DESTINATION_H
#define SOUR_API_DESTINATION_H

#include "api/run.h"

/* Sets the format: the one given, or else the one that the output file's ending names. Fails if
 * the file's ending and its content would disagree. */
void run_choose_format(Run *run);

/* The format that the ending of --chart names, or SVG if it names none. Fails for one that is no
 * picture. */
Format run_chart_format(Run *run);

/* Fails unless the inputs exist, and each output can be written and replaces nothing needed. */
void run_check_paths(Run *run);

/* Fails if an output would replace this file. */
void run_protect(Run *run, const char *path);

/* Warns if the name of the output promises another content than it gets. */
void run_warn_of_ending(Run *run);

#endif
