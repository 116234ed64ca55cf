#include "commands.h"

#include <string.h>

const Subcommand subcommands[] = {
    {.name = "complete",
     .usage = "FILE",
     .brief = "Turn equations into a convergent rewrite system.",
     .summary = "Turn equations into a reduced convergent rewrite system.",
     .example = "group.eq --order kbo --precedence 'i > * > e' --weights i=0",
     .formats = "text json trs ari tptp rws",
     .operands = TAKES_NOTHING_MORE,
     .run = sour_complete},
    {.name = "normalize",
     .usage = "FILE [TERM...]",
     .brief = "Complete, then print each term's normal form.",
     .summary =
         "Complete, then print the normal form of each term, or of each line of standard input.",
     .example = "group.eq 'i(a * b) * a'",
     .formats = "text json",
     .operands = TAKES_TERMS,
     .run = sour_complete},
    {.name = "compare",
     .usage = "FILE...",
     .brief = "Run several engines under one order, side by side.",
     .summary = "Run several engines under one order, side by side.",
     .example = "group.eq --engines sour,classic",
     .formats = "text json csv svg png pdf",
     .operands = TAKES_FILES,
     .run = sour_compare},
    {.name = "draw",
     .usage = "FILE -o OUT",
     .brief = "Draw the graph: .svg .png .pdf .html .dot .graphml",
     .summary = "Draw the graph, as .dot, .svg, .png, .pdf, .graphml or .html.",
     .example = "group.eq -o group.html",
     .formats = "dot svg png pdf graphml html",
     .operands = TAKES_NOTHING_MORE,
     .run = sour_draw},
    {.name = "check",
     .usage = "FILE",
     .brief = "Do the rules terminate, and are they confluent?",
     .summary = "Take the rules as oriented: do they terminate, are they confluent?",
     .example = "rules.trs --timeout 5",
     .formats = "text json",
     .operands = TAKES_NOTHING_MORE,
     .run = sour_check},
    {.name = "prove",
     .usage = "FILE",
     .brief = "Prove or disprove its goals, or --goal 'S = T'.",
     .summary = "Prove or disprove the file's goals, or the one given with --goal.",
     .example = "group.eq --goal 'x * e = x' --proof",
     .formats = "text json tptp",
     .operands = TAKES_NOTHING_MORE,
     .run = sour_prove},
    {.name = "solve",
     .usage = "FILE 'S = T'",
     .brief = "Find values that make both sides equal.",
     .summary = "Find values of the variables that make both sides equal.",
     .example = "peano.eq 'x + y = s(s(0))'",
     .formats = "text json",
     .operands = TAKES_EQUATION,
     .run = NULL},
    {0},
};

const Subcommand *subcommand_named(const char *name) {
    for (const Subcommand *command = subcommands; command->name; command++)
        if (!strcmp(command->name, name))
            return command;
    return NULL;
}

/* No command's name is part of another's. */
bool subcommand_takes(const Subcommand *command, size_t option) {
    return strstr(sour_option(option, "commands"), command->name);
}

const char *subcommand_choices(const Subcommand *command, size_t option) {
    bool is_format = !strcmp(sour_option(option, "name"), "format");
    return command && is_format ? command->formats : sour_option(option, "choices");
}
