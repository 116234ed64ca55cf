#include "arguments.h"

#include "help.h"
#include "terminal.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char RULES_ON_A_TERMINAL[] = "20";

enum {
    NAME_SIZE = 64
};

typedef struct {
    Sour *sour;
    Request *request;
    char **words;  /* those not yet read; ends with NULL */
    char **plain;  /* the words that are no options, gathered at the front of argv */
    size_t count;  /* of those */
    uint64_t seen; /* a bit for each option given */
    bool help, version;
} ArgumentParser;

/* Whether the first line has ":LINE:COLUMN:", by which editors find the place. */
static bool has_place(const char *message) {
    for (const char *at = message; *at && *at != '\n'; at++) {
        size_t line = *at == ':' ? strspn(at + 1, "0123456789") : 0;
        if (line && at[line + 1] == ':' && isdigit((unsigned char)at[line + 2]))
            return true;
    }
    return false;
}

int report_error(const Sour *sour, SourError error) {
    const char *message = sour_error(sour);
    if (error == SOUR_ERROR_INTERNAL) {
        say("sour: internal error: %s", message);
        return EXIT_DEFECT;
    }
    if (error == SOUR_ERROR_IO && terminal_timed_out())
        message = "the time limit was reached while the output waited to be read";
    say("%s%s", has_place(message) ? "" : "sour: ", message);
    return error == SOUR_ERROR_LIMIT ? EXIT_NO_ANSWER : EXIT_BAD_INPUT;
}

static int passed(const Sour *sour, SourError error) {
    return error ? report_error(sour, error) : GO_ON;
}

static bool find_option(const char *name, size_t *index) {
    for (*index = 0; sour_option(*index, "name"); ++*index)
        if (!strcmp(sour_option(*index, "name"), name))
            return true;
    return false;
}

/* `value` is what was attached to the name, or NULL. */
static int take_option(ArgumentParser *parser, const char *name, const char *value) {
    size_t index = 0;
    if (!find_option(name, &index))
        return report_error(parser->sour, sour_set(parser->sour, name, ""));
    const char *wanted = sour_option(index, "value");
    if (!value && *wanted && !*parser->words) {
        say("sour: --%s needs a value: --%s %s", name, name, wanted);
        return EXIT_BAD_INPUT;
    }
    if (!value)
        value = *wanted ? *parser->words++ : "yes";
    if (parser->seen >> index & 1 && !strcmp(name, "goal")) {
        say("sour: --goal is given twice; put several goals in the file");
        return EXIT_BAD_INPUT;
    }
    parser->seen |= (uint64_t)1 << index;
    if (!strcmp(name, "timeout"))
        parser->request->timeout = strtod(value, NULL);
    if (!strcmp(name, "memory"))
        parser->request->memory = strtod(value, NULL);
    if (!strcmp(name, "output") || (!strcmp(name, "format") && strcmp(value, "text") != 0))
        parser->request->collects = true;
    if (!strcmp(name, "trace"))
        parser->request->trace = !strcmp(value, "yes");
    if (!strcmp(name, "quiet"))
        parser->request->quiet = !strcmp(value, "yes");
    return passed(parser->sour, sour_set(parser->sour, name, value));
}

static int take_long_option(ArgumentParser *parser, const char *word) {
    char name[NAME_SIZE];
    size_t length = strcspn(word, "=");
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);
    return take_option(parser, name, word[length] ? word + length + 1 : NULL);
}

/* A term may start with a minus sign, so only where no term is due is such a word a mistake. */
static bool term_is_due(const ArgumentParser *parser) {
    const Subcommand *command = parser->count >= 2 ? subcommand_named(parser->plain[0]) : NULL;
    return command && (command->operands == TAKES_TERMS || command->operands == TAKES_EQUATION);
}

static bool is_either(const char *word, const char *brief, const char *full) {
    return !strcmp(word, brief) || !strcmp(word, full);
}

/* What follows the dash that a word processor makes of "--", or NULL. */
static const char *after_long_dash(const char *word) {
    static const char dashes[][4] = {"\u2013", "\u2014"};
    for (size_t i = 0; i < sizeof dashes / sizeof *dashes; i++)
        if (!strncmp(word, dashes[i], strlen(dashes[i])))
            return word + strlen(dashes[i]);
    return NULL;
}

static int take_word(ArgumentParser *parser, char *word) {
    size_t index = 0;
    const char *name = word[0] == '-' ? word + 1 : after_long_dash(word);
    if (is_either(word, "-h", "--help")) {
        parser->help = true;
    } else if (is_either(word, "-V", "--version")) {
        parser->version = true;
    } else if (is_either(word, "-o", "-q")) {
        return take_option(parser, word[1] == 'o' ? "output" : "quiet", NULL);
    } else if (!strncmp(word, "--", 2) && isalpha((unsigned char)word[2])) {
        return take_long_option(parser, word + 2);
    } else if (name && find_option(name, &index)) {
        say("sour: unknown option %s; did you mean --%s?", word, name);
        return EXIT_BAD_INPUT;
    } else if (word[0] == '-' && word[1] && !term_is_due(parser)) {
        say("sour: unknown option %s; see 'sour --help'", word);
        return EXIT_BAD_INPUT;
    } else {
        parser->plain[parser->count++] = word;
    }
    return GO_ON;
}

static int take_words(ArgumentParser *parser) {
    bool options = true;
    while (*parser->words) {
        char *word = *parser->words++;
        int code = GO_ON;
        if (!options)
            parser->plain[parser->count++] = word;
        else if (!strcmp(word, "--"))
            options = false;
        else
            code = take_word(parser, word);
        if (code != GO_ON)
            return code;
    }
    return GO_ON;
}

static int printed(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_YES;
    say("sour: cannot write the output: %s", strerror(errno));
    return EXIT_BAD_INPUT;
}

static int unknown_command(const char *word) {
    say("sour: unknown command '%s'; the commands are:", word);
    for (const Subcommand *command = subcommands; command->name; command++)
        say("  sour %s %s", command->name, command->usage);
    return EXIT_BAD_INPUT;
}

static int give_help(const char *topic) {
    const Subcommand *command = topic ? subcommand_named(topic) : NULL;
    if (command)
        print_command_help(command);
    else if (!topic)
        print_help(stdout);
    else if (!strcmp(topic, "options"))
        print_all_options();
    else if (!strcmp(topic, "man"))
        print_manual();
    else if (!print_completion(topic))
        return unknown_command(topic);
    return printed();
}

static bool was_given(const ArgumentParser *parser, const char *name) {
    size_t index = 0;
    return find_option(name, &index) && parser->seen >> index & 1;
}

/* Outside draw, snapshots are the only pictures. */
static int check_picture_options(const ArgumentParser *parser, const Subcommand *command) {
    static const char *const names[] = {"max-snapshots", "every", "max-edges", "hide", "focus"};
    size_t count = command->run == sour_draw ? 1 : sizeof names / sizeof *names;
    for (size_t i = 0; i < count; i++)
        if (was_given(parser, names[i]) && !was_given(parser, "snapshots")) {
            say("sour: --%s needs --snapshots", names[i]);
            return EXIT_BAD_INPUT;
        }
    return GO_ON;
}

static int check_options(const ArgumentParser *parser, const Subcommand *command) {
    for (size_t i = 0; sour_option(i, "name"); i++)
        if (parser->seen >> i & 1 && !subcommand_takes(command, i)) {
            say("sour: %s does not take --%s; it is for: %s", command->name, sour_option(i, "name"),
                sour_option(i, "commands"));
            return EXIT_BAD_INPUT;
        }
    return check_picture_options(parser, command);
}

static int take_operands(const ArgumentParser *parser, const Subcommand *command) {
    char **operands = parser->plain + 1;
    size_t count = parser->count - 1;
    size_t least = command->operands == TAKES_EQUATION ? 2 : 1;
    bool open_ended = command->operands == TAKES_FILES || command->operands == TAKES_TERMS;
    if (count < least || (count > least && !open_ended)) {
        if (count > least)
            say("sour: '%s' is one argument too many; %s", operands[least],
                command->run == sour_prove && strchr(operands[least], '=')
                    ? "a goal is given with --goal"
                    : "quote an argument that has spaces");
        say("usage: sour %s %s [OPTION...]", command->name, command->usage);
        return EXIT_BAD_INPUT;
    }
    if (command->operands == TAKES_TERMS && count == 1 && !strcmp(operands[0], "-")) {
        say("sour: the equations and the terms cannot both come from standard input");
        return EXIT_BAD_INPUT;
    }
    size_t files = command->operands == TAKES_FILES ? count : 1;
    parser->request->command = command;
    parser->request->terms = (const char *const *)operands + files;
    parser->request->term_count = count - files;
    SourError error = SOUR_OK;
    for (size_t i = 0; i < files && !error; i++)
        error = sour_add_file(parser->sour, operands[i]);
    return passed(parser->sour, error);
}

/* A limit may leave thousands of rules, which nobody reads on a screen. A proof is about them all.
 */
static int spare_the_screen(const ArgumentParser *parser) {
    if (parser->request->collects || was_given(parser, "max-rules") || was_given(parser, "proof") ||
        !isatty(STDOUT_FILENO))
        return GO_ON;
    return passed(parser->sour, sour_set(parser->sour, "max-rules", RULES_ON_A_TERMINAL));
}

int read_arguments(Sour *sour, int argc, char **argv, Request *request) {
    ArgumentParser parser = {sour, request, .words = argv + (argc > 0), .plain = argv};
    int code = take_words(&parser);
    if (code != GO_ON)
        return code;
    const char *first = parser.count ? parser.plain[0] : NULL;
    if (parser.version) {
        (void)printf("sour %s\n", sour_version());
        return printed();
    }
    if (first && !strcmp(first, "help"))
        return give_help(parser.count > 1 ? parser.plain[1] : NULL);
    if (parser.help)
        return give_help(first);
    if (!first) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    const Subcommand *command = subcommand_named(first);
    if (!command)
        return unknown_command(first);
    code = check_options(&parser, command);
    if (code == GO_ON)
        code = spare_the_screen(&parser);
    return code == GO_ON ? take_operands(&parser, command) : code;
}
