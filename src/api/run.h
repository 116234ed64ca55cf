/* One run of a command. Each command is a file with a Command and its public function, which is
 * `return run_command(sour, &command, NULL, result);`.
 *
 * The files of this folder call one another in one direction only, as tools/checks/calls checks: a
 * command calls completion.c and the frame in command.c; those call observers.c, input.c and
 * destination.c; and all may call run.c. */
#ifndef SOUR_API_RUN_H
#define SOUR_API_RUN_H

#include "api/options.h"
#include "problem/engine.h"
#include "util/text.h"

#include <sour/sour.h>

typedef struct {
    char *name;
    char *text; /* NULL for a file */
    size_t length;
} Input;

/* What a Sour holds for all its runs. */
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

typedef struct SourResult Run;

#define MEBIBYTE 1048576.0
#define FORMAT_BIT(format) (1U << (format))

/* Both functions may fail the task. A limit that escapes from `run` becomes STATUS_LIMIT, and
 * `write` is still called, so it must cope with `state` as it was at any tick, or NULL. When a
 * limit ends the reading, neither is called. */
typedef struct {
    const char *name;
    /* FORMAT_BIT of each that `write` knows. Without FORMAT_TEXT, the default one is told from the
     * ending of the output file. */
    uint32_t formats;
    bool many_inputs;   /* `problem` is then empty, and `run` calls run_read for each input */
    bool decides_goals; /* the goals of its input count, and a TPTP input gets an SZS status */
    void (*run)(Run *run);
    void (*write)(Run *run, Text *out);
} Command;

struct SourResult {
    Budget budget;
    Task task;  /* under the limits of the options */
    Pool *pool; /* lives as long as the result */
    Sour *owner;
    const Command *command;
    Options options;
    const char *argument; /* what run_command was given */
    uint32_t input_count;
    const char **input_names;
    Problem *problem; /* its order and pins are those of the file, overridden by the options */
    /* As the options ask, with the trace, the snapshots and an empty proof. No order is set. */
    Settings settings;
    Outcome outcome;     /* `run` sets the status, and the rules and stats where it has any */
    const char *message; /* see run_explain */
    void *state;         /* the command's own */
    Text log;            /* standard error of the command line; see run_note */
    double started, seconds;

    /* The rest is private to command.c, completion.c, output.c and normalize.c. */
    bool loaded;
    Fault save_fault; /* kept until the result has been written */
    char save_message[TASK_MESSAGE_SIZE];
    double next_report;
    double slowdown; /* wall time for each second of processor time, during the command */
    const Stats *live;
    struct Completed *completed;
    struct Normalizer *normalizer;
};

/* The argument of a function that writes a result under task_try. */
typedef struct {
    Run *run;
    Text *out;
} RunText;

SourError run_command(Sour *sour, const Command *command, const char *argument,
                      SourResult **result);

/* The error for a fault of `task`, whose message it keeps for sour_error. */
SourError handle_error(Sour *sour, const Task *task, Fault fault);

/* Sends what `fill` writes to the output file of the options, or else to the writer. */
SourError run_output(Run *run, void (*fill)(void *state, Text *out), void *state, SourWriter writer,
                     void *target);

/* Reads an input into `pool`, under that pool's task, and applies the options to it. */
Problem *run_read(Run *run, Pool *pool, uint32_t input);

/* A line for the log now, unless the options ask for quiet. */
void run_note(Run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds a line to the result's message, which the command line prints on standard error at the end.
 * For STATUS_LIMIT the frame itself says which limit it was, from outcome.limit. */
void run_explain(Run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Logs those of the problem's warnings that have not been logged yet. */
void run_warn(Run *run, Problem *problem);

/* task_try with an earlier deadline, which leaves `seconds` to write the result. The body gets at
 * least half of the time that is left. */
Fault run_try_leaving(Run *run, double seconds, void (*body)(void *), void *argument);

/* The time since the run began; once it is over, the time that it took. */
double run_seconds(const Run *run);

#endif
