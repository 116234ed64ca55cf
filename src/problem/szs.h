/* The line in which TPTP's tools say what became of a problem. */
#ifndef SOUR_PROBLEM_SZS_H
#define SOUR_PROBLEM_SZS_H

#include "util/text.h"

#define SZS_LINE_START "% SZS status "

/* Without a newline. The problem's name is that of its file, without its folder, and without
 * its ending unless that is asked for. */
void szs_line(Text *out, const char *status, const char *file, bool with_ending);

#endif
