/* --help and the manual page. */
#include "help.h"

#include <string.h>

enum {
    WIDTH = 80,
    HELP_COLUMN = 26,
    ENTRY_SIZE = 512
};

static const char ABOUT_FILE[] =
    "FILE, or '-' for standard input, holds equations such as 'i(x) * x = e', a presentation such "
    "as '< a, b | a^2, b^3, (a*b)^5 >', or TRS, ARI, TPTP or KBMAG.";

static const char ABOUT_VARIABLES[] =
    "The variables are u to z, with an optional s or digits (x, ys, z1), until a 'vars' line names "
    "others. Every other name is a constant or a function.";

static const char ABOUT_DECLARATIONS[] =
    "The line 'ac + *' declares symbols associative and commutative, and 'commutative f' only "
    "commutative. After a line such as 'sorts Nat List', the line 'cons : Nat List -> List' gives "
    "a symbol its sorts.";

/* The other ways to read a file. Each is an option, and also a line in the file. */
static const struct {
    const char *option, *line, *meaning;
} READINGS[] = {
    {.option = "--vars 'a b'", .line = "vars a b", .meaning = "These are the variables."},
    {.option = "--words", .line = "words", .meaning = "Sides are words in single letters."},
    {.option = "--juxtapose",
     .line = "juxtapose",
     .meaning = "'x y' is a product or an application."},
    {.option = "--modulo ac",
     .line = "ac + *",
     .meaning = "Work modulo associativity and commutativity."},
};

static const char *const EXIT_CODES[] = {
    "Convergent, ground-convergent, ac-convergent, proved or solved.",
    "A definite no: failed, disproved, no solution or not convergent.",
    "Bad usage or input, or the output could not be written.",
    "A limit, an interrupt or an unknown answer. What was found so far is still printed.",
    "An internal check failed.",
};

/* Goes on from `column`, and starts further lines at `indent`. */
static void wrap(FILE *stream, int column, int indent, const char *text) {
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " ");
        if (first ? column >= indent && column : column + 1 + length > WIDTH) {
            (void)fputc('\n', stream);
            column = 0;
        }
        int gap = column < indent ? indent - column : column > 0;
        column += fprintf(stream, "%*s%.*s", gap, "", length, text);
        text += length + (text[length] != '\0');
    }
    (void)fputc('\n', stream);
}

static const char *short_form(const char *name) {
    if (!strcmp(name, "output"))
        return "-o, ";
    return strcmp(name, "quiet") ? "" : "-q, ";
}

static void describe(const Subcommand *command, size_t option, char entry[ENTRY_SIZE]) {
    const char *choices = subcommand_choices(command, option);
    const char *fallback = sour_option(option, "default");
    if (*choices && !strstr(choices, fallback))
        fallback = "the ending of the output file";
    (void)snprintf(entry, ENTRY_SIZE, "%s%s%s%s%s%s%s", sour_option(option, "help"),
                   *choices ? " One of: " : "", choices, *choices ? "." : "",
                   *fallback ? " Default: " : "", fallback, *fallback ? "." : "");
}

/* Calls `print` with each choice of the option that has a meaning, and with that meaning. */
static void each_meaning(FILE *stream, size_t option,
                         void (*print)(FILE *stream, const char *choice, const char *meaning)) {
    for (const char *rest = sour_option(option, "choices"); *rest; rest += *rest == ' ') {
        char choice[WIDTH];
        (void)snprintf(choice, sizeof choice, "%.*s", (int)strcspn(rest, " "), rest);
        if (sour_option(option, choice))
            print(stream, choice, sour_option(option, choice));
        rest += strlen(choice);
    }
}

static void print_meaning(FILE *stream, const char *choice, const char *meaning) {
    wrap(stream, fprintf(stream, "      %s", choice), HELP_COLUMN, meaning);
}

/* All of them, if there is no command. */
static void print_options(FILE *stream, const Subcommand *command) {
    (void)fputs("Options:\n", stream);
    for (size_t i = 0; sour_option(i, "name"); i++) {
        if (command && !subcommand_takes(command, i))
            continue;
        const char *name = sour_option(i, "name");
        const char *value = sour_option(i, "value");
        char entry[ENTRY_SIZE];
        describe(command, i, entry);
        wrap(stream,
             fprintf(stream, "  %s--%s%s%s", short_form(name), name, *value ? " " : "", value),
             HELP_COLUMN, entry);
        each_meaning(stream, i, print_meaning);
    }
}

static void print_exit_codes(void) {
    (void)puts("\nExit codes:");
    for (size_t i = 0; i < sizeof EXIT_CODES / sizeof *EXIT_CODES; i++)
        wrap(stdout, printf("  %zu", i), 5, EXIT_CODES[i]);
}

static void print_readings(FILE *stream) {
    (void)fprintf(stream, "  %-15s%-15s%s\n", "Option", "Line in FILE", "Reading");
    for (size_t i = 0; i < sizeof READINGS / sizeof *READINGS; i++)
        (void)fprintf(stream, "  %-15s%-15s%s\n", READINGS[i].option, READINGS[i].line,
                      READINGS[i].meaning);
}

/* This must fit a screen of 24 lines, with one left for the prompt. */
void print_help(FILE *stream) {
    (void)fputs(
        "usage: sour COMMAND FILE [OPTION...]     Knuth-Bendix completion on SOUR graphs\n\n",
        stream);
    for (const Subcommand *command = subcommands; command->name; command++)
        wrap(stream, fprintf(stream, "  %s %s", command->name, command->usage), HELP_COLUMN + 2,
             command->brief);
    (void)fputc('\n', stream);
    wrap(stream, 0, 0, ABOUT_FILE);
    wrap(stream, 0, 0, ABOUT_VARIABLES);
    (void)fputc('\n', stream);
    print_readings(stream);
    (void)fputs("\nA run need not end: give --timeout SECONDS, or press Ctrl-C.\n"
                "For all options, see 'sour COMMAND --help', 'sour help options' or 'man sour'.\n",
                stream);
}

void print_all_options(void) {
    print_options(stdout, NULL);
    print_exit_codes();
}

void print_command_help(const Subcommand *command) {
    (void)printf("usage: sour %s %s [OPTION...]\n\n", command->name, command->usage);
    wrap(stdout, 0, 0, command->summary);
    (void)putchar('\n');
    wrap(stdout, 0, 0, ABOUT_VARIABLES);
    wrap(stdout, 0, 0, ABOUT_DECLARATIONS);
    (void)putchar('\n');
    print_options(stdout, command);
    print_exit_codes();
    (void)printf("\nExample:\n  sour %s %s\n", command->name, command->example);
}

/* A line of roff that shows as it is typed. */
static void print_roff(const char *before, const char *text, const char *after) {
    (void)fputs(before, stdout);
    for (; *text; text++)
        if (*text == '-')
            (void)fputs("\\-", stdout);
        else if (*text == '\'')
            (void)fputs("\\(aq", stdout);
        else if (*text == '^')
            (void)fputs("\\(ha", stdout);
        else
            (void)putchar(*text);
    (void)fputs(after, stdout);
}

static void print_manual_input(void) {
    print_roff(".SH INPUT\n", ABOUT_FILE, "\nThe format is told from the content.\n");
    print_roff(".PP\n", ABOUT_VARIABLES, "\n");
    (void)puts("Where a reading is doubtful, a warning says what was assumed.\n"
               "These give the other readings:");
    for (size_t i = 0; i < sizeof READINGS / sizeof *READINGS; i++) {
        print_roff(".TP\n\\fB", READINGS[i].option, "\\fR, or the line ");
        print_roff("\\fB", READINGS[i].line, "\\fR in the file\n");
        print_roff("\\&", READINGS[i].meaning, "\n");
    }
    print_roff(".PP\n", ABOUT_DECLARATIONS, "\n");
}

static void print_manual_meaning(FILE *stream, const char *choice, const char *meaning) {
    (void)stream; /* the manual always goes to standard output */
    print_roff(".br\n\\fB", choice, "\\fR: ");
    print_roff("", meaning, "\n");
}

static void print_manual_options(void) {
    (void)puts(".SH OPTIONS\nA value follows its option as the next argument or after \\fB=\\fR.\n"
               "After \\fB\\-\\-\\fR, no argument is an option.");
    for (size_t i = 0; sour_option(i, "name"); i++) {
        char entry[ENTRY_SIZE];
        describe(NULL, i, entry);
        print_roff(".TP\n\\fB", short_form(sour_option(i, "name")), "");
        print_roff("\\-\\-", sour_option(i, "name"), "\\fR");
        print_roff(" \\fI", sour_option(i, "value"), "\\fR\n");
        print_roff("", entry, "\n");
        print_roff("For: ", sour_option(i, "commands"), ".\n");
        each_meaning(stdout, i, print_manual_meaning);
    }
    (void)puts(".TP\n\\fB\\-h, \\-\\-help\\fR\nPrint the help.\n"
               ".TP\n\\fB\\-V, \\-\\-version\\fR\nPrint the version.");
}

void print_manual(void) {
    (void)printf(".TH SOUR 1 \"\" \"sour %s\" \"User Commands\"\n", sour_version());
    (void)puts(".SH NAME\nsour \\- Knuth\\-Bendix completion on SOUR graphs\n"
               ".SH SYNOPSIS\n\\fBsour\\fR \\fICOMMAND FILE\\fR [\\fIOPTION\\fR...]\n"
               ".SH DESCRIPTION\n\\fBsour\\fR turns equations into rewrite rules that decide "
               "them.\nResults go to standard output, progress and messages to standard error.\n"
               "An interrupt ends a run as a limit does.");
    print_manual_input();
    (void)puts(".SH COMMANDS");
    for (const Subcommand *command = subcommands; command->name; command++) {
        print_roff(".TP\n\\fB", command->name, "\\fR ");
        print_roff("\\fI", command->usage, "\\fR\n");
        print_roff("", command->summary, "\n");
    }
    (void)puts(
        ".TP\n\\fBhelp\\fR [\\fICOMMAND\\fR | \\fBoptions\\fR | \\fBman\\fR | \\fBbash\\fR | "
        "\\fBzsh\\fR | "
        "\\fBfish\\fR]\nPrint the help, all options, this page, or a shell's completion script.");
    print_manual_options();
    (void)puts(".SH EXIT STATUS");
    for (size_t i = 0; i < sizeof EXIT_CODES / sizeof *EXIT_CODES; i++)
        (void)printf(".TP\n%zu\n%s\n", i, EXIT_CODES[i]);
    (void)puts(".SH ENVIRONMENT\n.TP\n.B TPTP\nWhere the includes of a TPTP file are sought.\n"
               ".SH EXAMPLES\n.nf");
    for (const Subcommand *command = subcommands; command->name; command++) {
        print_roff("sour ", command->name, " ");
        print_roff("", command->example, "\n");
    }
    (void)puts(".fi\n.SH SEE ALSO\nThe manual and the examples, in \\fIshare/doc/sour\\fR.");
}
