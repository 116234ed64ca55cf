/* The process's side of a run: standard output and error, the progress line, and signals. */
#ifndef SOUR_TOOL_TERMINAL_H
#define SOUR_TOOL_TERMINAL_H

#include <sour/sour.h>
#include <stdbool.h>

/* Makes a closed pipe or a file size limit an error of the write instead of the process's end. */
void terminal_begin(void);

/* Gives the Sour a log and, on a terminal, a progress line. Ctrl-C and SIGTERM interrupt it. Once
 * `timeout` seconds have passed, if that is not 0, a write that would block fails. */
void terminal_attach(Sour *sour, double timeout, bool progress);
/* Before the Sour is freed. */
void terminal_detach(void);

/* A SourWriter that needs no target. */
int to_standard_output(void *target, const char *bytes, size_t length);
/* Whether such a write failed because the time was up. */
bool terminal_timed_out(void);

bool terminal_interrupted(void);

/* A line on standard error. Nothing is said once a write has met a closed pipe: a reader such as
 * `head` leaves on purpose, and the exit code tells that the output was not all written. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
