/* What the command says about itself. All of it comes from the tables of commands and options. The
 * caller checks the stream for errors afterwards. */
#ifndef SOUR_TOOL_HELP_H
#define SOUR_TOOL_HELP_H

#include "commands.h"

#include <stdio.h>

void print_help(FILE *stream);
void print_all_options(void);
void print_command_help(const Subcommand *command);

/* In roff. */
void print_manual(void);

/* The completion script for "bash", "zsh" or "fish"; false for another word. */
bool print_completion(const char *shell);

#endif
