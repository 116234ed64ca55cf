/* The report of `sour compare`, in each format. */
#ifndef SOUR_WRITE_COMPARE_REPORT_H
#define SOUR_WRITE_COMPARE_REPORT_H

#include "compare/compare.h"
#include "util/text.h"

void write_compare_text(Text *out, const ComparedProblems *problems);
void write_compare_json(Text *out, const ComparedProblems *problems, Status status);
void write_compare_csv(Text *out, const ComparedProblems *problems);

/* The status, with the kind of a limit: "out of time". */
const char *engine_run_verdict(const EngineRun *run);

/* The text of one cell of the table. A measure has three digits and its unit. */
typedef struct {
    char text[32];
} Figure;

Figure figure_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The engine, and the one to which it handed the problem: "sour (terms)". */
Figure figure_of_engine(const EngineRun *run);
Figure figure_of_seconds(double seconds);
Figure figure_of_bytes(double bytes);

#endif
