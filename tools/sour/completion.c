/* Completion scripts for bash, zsh and fish. */
#include "help.h"

#include <string.h>

static bool takes_path(size_t option) {
    const char *value = sour_option(option, "value");
    return !strcmp(value, "FILE") || !strcmp(value, "DIR");
}

static void print_command_names(void) {
    for (const Subcommand *command = subcommands; command->name; command++)
        (void)printf("%s ", command->name);
    (void)fputs("help", stdout);
}

/* Shell code, the same in bash and zsh, that sets `offer` from the command, the previous word and
 * the current one. With nothing to offer, the shell offers files. */
static void print_offer(const char *is_first) {
    (void)puts("    case $previous in");
    for (size_t i = 0; sour_option(i, "name"); i++) {
        const char *choices = sour_option(i, "choices");
        if (*choices)
            (void)printf("    --%s) offer='%s' ;;\n", sour_option(i, "name"), choices);
        else if (*sour_option(i, "value") && !takes_path(i))
            (void)printf("    --%s) return ;;\n", sour_option(i, "name"));
    }
    (void)puts("    esac\n    case $command:$current in");
    for (const Subcommand *command = subcommands; command->name; command++) {
        (void)printf("    %s:-*) offer='--help", command->name);
        for (size_t i = 0; sour_option(i, "name"); i++)
            if (subcommand_takes(command, i))
                (void)printf(" --%s", sour_option(i, "name"));
        (void)puts("' ;;");
    }
    (void)printf("    esac\n    if ((%s)); then\n        offer='", is_first);
    print_command_names();
    (void)puts(" --help --version'\n    fi");
}

static void print_bash(void) {
    (void)puts("# shellcheck shell=bash\n_sour() {\n"
               "    local command=${COMP_WORDS[1]} current=$2 previous=$3 offer=");
    print_offer("COMP_CWORD == 1");
    (void)puts("    if [[ $offer ]]; then\n"
               "        mapfile -t COMPREPLY < <(compgen -W \"$offer\" -- \"$current\")\n"
               "    else\n        compopt -o default\n    fi\n}\ncomplete -F _sour sour");
}

static void print_zsh(void) {
    (void)puts("#compdef sour\n_sour() {\n"
               "    local command=$words[2] current=$words[CURRENT] previous=$words[CURRENT-1]\n"
               "    local offer=");
    print_offer("CURRENT == 2");
    (void)puts("    if [[ -n $offer ]]; then\n        compadd -- ${=offer}\n"
               "    else\n        _files\n    fi\n}\n_sour \"$@\"");
}

static void print_fish(void) {
    (void)fputs("complete -c sour -n __fish_use_subcommand -f -a '", stdout);
    print_command_names();
    (void)puts("'");
    for (size_t i = 0; sour_option(i, "name"); i++) {
        (void)printf("complete -c sour -n '__fish_seen_subcommand_from %s' -l %s -d \"%s\"",
                     sour_option(i, "commands"), sour_option(i, "name"), sour_option(i, "help"));
        if (takes_path(i))
            (void)fputs(" -r", stdout);
        else if (*sour_option(i, "value"))
            (void)printf(" -x -a '%s'", sour_option(i, "choices"));
        (void)putchar('\n');
    }
}

bool print_completion(const char *shell) {
    if (!strcmp(shell, "bash"))
        print_bash();
    else if (!strcmp(shell, "zsh"))
        print_zsh();
    else if (!strcmp(shell, "fish"))
        print_fish();
    else
        return false;
    return true;
}
