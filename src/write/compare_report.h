/* The report of `sour compare`, in each format. */
#ifndef SOUR_WRITE_COMPARE_REPORT_H
#define SOUR_WRITE_COMPARE_REPORT_H

#include "compare/compare.h"
#include "util/text.h"

void write_compare_text(Text *out, const Contests *contests);
void write_compare_json(Text *out, const Contests *contests, Status status);
void write_compare_csv(Text *out, const Contests *contests);

/* The status, with the kind of a limit: "out of time". */
const char *trial_verdict(const Trial *trial);

/* A figure in three digits, with its unit. */
typedef struct {
    char text[32];
} Figure;

Figure figure_of_seconds(double seconds);
Figure figure_of_bytes(double bytes);

#endif
