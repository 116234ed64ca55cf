/* The one list of options. Parsing, --help, the manual and shell completion all come from it. */
#ifndef SOUR_API_OPTION_TABLE_H
#define SOUR_API_OPTION_TABLE_H

#include "api/options.h"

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

/* Ends with an option without a name. */
extern const Option option_table[];

#endif
