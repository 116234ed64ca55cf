/* What a Sour holds, and how a public call turns a fault into an error. */
#ifndef SOUR_API_HANDLE_H
#define SOUR_API_HANDLE_H

#include "api/run.h"

typedef struct Input {
    char *name;
    char *text; /* NULL for a file */
    size_t length;
} Input;

struct Sour {
    Budget budget;
    Task task; /* without limits; its message is sour_error */
    Pool *pool;
    uint32_t holders; /* the caller, until sour_free, and each result */
    OptionValues values;
    VEC(Input) inputs;
    SourWriter log;
    void *log_target;
    SourProgress report;
    void *report_target;
    atomic_bool interrupt;
};

/* The error for a fault of `task`, whose message it keeps for sour_error. */
SourError handle_error(Sour *sour, const Task *task, Fault fault);

/* Sends what `fill` writes to the output file of the options, or else to the writer. */
SourError run_output(Run *run, void (*fill)(void *state, Text *out), void *state, SourWriter writer,
                     void *target);

#endif
