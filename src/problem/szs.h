/* The line in which TPTP's tools say what became of a problem. */
#ifndef SOUR_PROBLEM_SZS_H
#define SOUR_PROBLEM_SZS_H

#include "util/text.h"

#define SZS_LINE_START "% SZS status "

/* Without a newline. The problem's name is that of its file, without folder and ending. */
void szs_line(Text *out, const char *status, const char *file);

#endif
