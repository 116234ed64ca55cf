/* The options of a run, parsed, and the table that gives each its name, range and help. */
#ifndef SOUR_API_OPTIONS_H
#define SOUR_API_OPTIONS_H

#include "infer/engines.h"
#include "write/format.h"

/* A string that was not given is NULL, and a number without a default is 0. */
typedef struct {
    ReadOptions reading;

    const EngineInfo *engine;
    OrderText order;
    const char *pin;
    bool ordered;
    const char *modulo; /* "ac" */

    double timeout, memory;
    uint64_t steps, threads;

    Format format;
    bool format_given;
    const char *output;
    bool proof, trace, stats, quiet;
    uint64_t unfold, max_rules;
    const char *snapshots;
    uint64_t every, max_snapshots, max_edges;
    const char *save, *resume;

    const char *step; /* "input", "final" or a number */
    const char *hide, *focus, *ancestry;
    const char *engines, *chart;
    const char *goal;
    bool induction;
    uint64_t answers;
} Options;

typedef enum {
    OPTION_SWITCH, /* a bool */
    OPTION_COUNT,  /* a uint64_t */
    OPTION_AMOUNT, /* a double */
    OPTION_CHOICE, /* an enumeration, in the order of the choices */
    OPTION_ENGINE, /* a row of the table of engines, which gives the choices */
    OPTION_WORD,   /* a string that is one of the choices */
    OPTION_TEXT,   /* any string */
} OptionKind;

typedef struct {
    const char *name;
    const char *value; /* the word for it in the help */
    OptionKind kind;
    size_t offset;        /* in Options */
    const char *commands; /* those that take it; lists are separated by spaces */
    const char *help;
    const char *fallback; /* the default, or NULL */
    const char *choices;
    double least, most;
} Option;

/* It ends with an option without a name. */
extern const Option option_table[];

enum {
    MAX_OPTIONS = 64
};

/* The options as they were given, by their place in the table; NULL for the default. */
typedef struct {
    char *at[MAX_OPTIONS];
} OptionValues;

/* The place of an option in the table. Fails for an unknown name, with the nearest known one. */
size_t option_find(Task *task, const char *name);

/* Sets one field from its text. A string is not copied. Fails for a value out of range. */
void option_parse(Task *task, size_t index, const char *value, Options *options);

/* All fields, with copies of the strings. Those that `command` does not take keep the default. */
void options_parse(Pool *pool, const OptionValues *values, const char *command, Options *options);

const char *format_name(Format format);

#endif
