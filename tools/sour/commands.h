/* The commands, as the command line, the help and the manual name them. */
#ifndef SOUR_TOOL_COMMANDS_H
#define SOUR_TOOL_COMMANDS_H

#include <sour/sour.h>
#include <stdbool.h>

typedef enum {
    TAKES_NOTHING_MORE, /* than its file */
    TAKES_FILES,
    TAKES_TERMS,
    TAKES_EQUATION,
} Operands;

typedef struct {
    const char *name, *usage, *summary, *example;
    const char *brief;   /* what fits beside the usage on one line of `sour --help` */
    const char *formats; /* the choices of --format that it knows */
    Operands operands;
    SourError (*run)(Sour *sour, SourResult **result); /* NULL with TAKES_EQUATION */
} Subcommand;

/* Ends with one without a name. */
extern const Subcommand subcommands[];

/* Or NULL. */
const Subcommand *subcommand_named(const char *name);

/* Whether the command takes the option at this index of sour_option. */
bool subcommand_takes(const Subcommand *command, size_t option);

/* The option's choices, or those that apply to `command` if that is not NULL. */
const char *subcommand_choices(const Subcommand *command, size_t option);

#endif
