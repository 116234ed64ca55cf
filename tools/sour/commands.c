#include "commands.h"

#include <string.h>

const Subcommand subcommands[] = {
    {"complete", "FILE", "Turn equations into a reduced convergent rewrite system.",
     "group.eq --order kbo --precedence 'i > * > e' --weights i=0", "text json trs ari tptp rws",
     TAKES_NOTHING_MORE, sour_complete},
    {"normalize", "FILE [TERM...]",
     "Complete, then print the normal form of each term, or of each line of standard input.",
     "group.eq 'i(a * b) * a'", "text json", TAKES_TERMS, sour_complete},
    {"compare", "FILE...", "Run several engines under one order, side by side.",
     "group.eq --engines sour,classic", "text json csv svg", TAKES_FILES, sour_compare},
    {"draw", "FILE -o OUT", "Draw the graph, as .dot, .svg, .png, .pdf, .graphml or .html.",
     "group.eq -o group.html", "dot svg png pdf graphml html", TAKES_NOTHING_MORE, sour_draw},
    {"check", "FILE", "Take the rules as oriented: do they terminate, are they confluent?",
     "rules.trs --timeout 5", "text json", TAKES_NOTHING_MORE, sour_check},
    {"prove", "FILE", "Prove or disprove the file's goals, or the one given with --goal.",
     "group.eq --goal 'x * e = x' --proof", "text json tptp", TAKES_NOTHING_MORE, sour_prove},
    {"solve", "FILE 'S = T'", "Find values of the variables that make both sides equal.",
     "peano.eq 'x + y = s(s(0))'", "text json", TAKES_EQUATION, NULL},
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
