/* Writes what `sour check` found: the verdicts on termination and confluence, and their reasons. */
#ifndef SOUR_WRITE_CHECK_REPORT_H
#define SOUR_WRITE_CHECK_REPORT_H

#include "termination/confluence.h"
#include "write/json.h"

typedef struct {
    const Problem *problem;
    const Outcome *outcome;         /* its rules are those that were checked */
    const Termination *termination; /* NULL if a limit came first */
    Confluence confluence;
    double seconds;
} CheckReport;

void write_check_text(Text *out, const CheckReport *report);
void write_check_json(Text *out, const CheckReport *report);

#endif
