/* From the words of a command line to the options and inputs of a Sour. */
#ifndef SOUR_TOOL_ARGUMENTS_H
#define SOUR_TOOL_ARGUMENTS_H

#include "commands.h"

enum {
    EXIT_YES = 0,
    EXIT_NO = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_NO_ANSWER = 3,
    EXIT_DEFECT = 4,
    GO_ON = -1
};

typedef struct {
    const Subcommand *command;
    const char *const *terms; /* or the equation */
    size_t term_count;
    double timeout, memory;
    bool trace, quiet;
    bool collects; /* the answers make one document, and do not come a line at a time */
} Request;

/* Returns GO_ON, or an exit code once it has printed the help or what is wrong. It reorders argv.
 */
int read_arguments(Sour *sour, int argc, char **argv, Request *request);

/* Prints sour_error, and returns the exit code for it. */
int report_error(const Sour *sour, SourError error);

#endif
