/* Runs a program as a whole process, and measures it. */
#ifndef SOUR_BENCH_LAUNCH_H
#define SOUR_BENCH_LAUNCH_H

#include "util/vec.h"

typedef VEC(const char *) Strings;

typedef struct {
    Strings arguments; /* the program first */
    const char *input; /* a file for standard input, or NULL */
    const char *output, *errors;
    double timeout;
} Launch;

typedef struct {
    double seconds; /* wall time */
    long peak_kib;  /* resident */
    int code;       /* the exit code, or -1 if it was killed or did not start */
    bool timed_out;
} ProcessUsage;

/* Linux charges a process with the peak memory of the one that started it. So a fresh copy of this
 * program, `self`, which is still small, does the starting. */
ProcessUsage launch(Pool *pool, const char *self, const Launch *what);

/* The first argument of that copy, and its main function. */
#define LAUNCHER_FLAG "--launcher"
int launcher_main(char **arguments);

/* The executable of that name on the PATH, or NULL. A name with a slash is taken as it is. */
const char *find_program(Pool *pool, const char *name);

#endif
