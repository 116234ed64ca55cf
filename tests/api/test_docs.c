/* Runs every `$ ` line in the console blocks of the README and the docs, and compares what it
 * prints with the lines below it. There a line "..." stands for any lines. */
#include "api/client.h"

#include <stdlib.h>
#include <string.h>

static const char *next_line(const char *at) {
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

static bool starts(const char *at, const char *start) {
    return !strncmp(at, start, strlen(start));
}

static size_t trimmed_length(const char *line) {
    size_t length = strcspn(line, "\n");
    while (length && line[length - 1] == ' ')
        length--;
    return length;
}

static bool matches(const char *shown, const char *end, const char *printed) {
    for (; shown < end && !starts(shown, "...\n"); shown = next_line(shown)) {
        size_t length = trimmed_length(shown);
        if (!*printed || length != trimmed_length(printed) || memcmp(shown, printed, length) != 0)
            return false;
        printed = next_line(printed);
    }
    if (shown >= end)
        return !*printed;
    for (; !matches(next_line(shown), end, printed); printed = next_line(printed))
        if (!*printed)
            return false;
    return true;
}

typedef struct {
    const char *prelude; /* shell code that runs before each command */
    int commands, faults;
} Tally;

/* Returns the line after the output. */
static const char *check_command(const char *page, const char *at, Tally *tally) {
    const char *shown = next_line(at);
    while (*shown && shown[-2] == '\\')
        shown = next_line(shown);
    const char *end = shown;
    while (*end && !starts(end, "$ ") && !starts(end, "```"))
        end = next_line(end);
    Buffer line = {0};
    assert_int_equal(to_buffer(&line, tally->prelude, strlen(tally->prelude)), 0);
    assert_int_equal(to_buffer(&line, at + 1, (size_t)(shown - at - 1)), 0);
    Ended ended = shell(line.bytes);
    free(line.bytes);
    tally->commands++;
    if (!matches(shown, end, ended.out) || (ended.code > 3 && ended.code != 141)) {
        print_error("%s: %.*s", page, (int)(shown - at), at);
        print_error("exit code %d, and it printed:\n%.900s\n", ended.code, ended.out);
        tally->faults++;
    }
    return end;
}

static void check_page(const char *page, Tally *tally) {
    bool inside = false;
    for (const char *at = contents_of(page); *at;) {
        if (starts(at, "```"))
            inside = starts(at, "```console");
        at = inside && starts(at, "$ ") ? check_command(page, at, tally) : next_line(at);
    }
}

static void the_docs_show_what_the_command_prints(void **state) {
    (void)state;
    Tally tally = {.prelude = "exec 2>&1;"};
    Ended pages = shell("mkdir -p docs/images && ls \"$ROOT\"/docs/*.md");
    assert_int_equal(pages.code, 0);
    for (const char *at = pages.out; *at; at = next_line(at)) {
        char *page = strndup(at, strcspn(at, "\n"));
        check_page(page, &tally);
        free(page);
    }
    assert_true(tally.commands >= 10);
    assert_int_equal(tally.faults, 0);
}

/* A checkout with the real tools/run, in which nothing is built and no `sour` is on the PATH. The
 * packages are taken as installed, and a stand-in for CMake "builds" the command under test. */
static void the_readme_works_as_typed_in_a_fresh_checkout(void **state) {
    (void)state;
    Ended made = shell("mkdir tools ../bin && cp \"$ROOT/tools/run\" tools && cd ../bin &&"
                       "ln -s \"$(type -P true)\" ../work/tools/packages &&"
                       "printf '#!/bin/sh\\ntest $1 != --build || ln -sf \"%s\" \"$2\"\\n' "
                       "\"$(type -P sour)\" > cmake && printf '#!/bin/sh\\nexit 127\\n' > sour &&"
                       "chmod +x cmake sour && echo -n \"$ROOT/README.md\"");
    assert_int_equal(made.code, 0);
    Tally tally = {.prelude = "exec 2>&1; PATH=$PWD/../bin:$PATH;"};
    check_page(made.out, &tally);
    assert_true(tally.commands >= 3);
    assert_int_equal(tally.faults, 0);
    Ended screen = shell("head -24 \"$ROOT/README.md\"");
    assert_contains(screen.out, contents_of("examples/group.eq"));
    assert_contains(screen.out, "$ tools/run complete examples/group.eq");
    assert_null(strstr(contents_of(made.out), "```sh")); /* which nothing would run */
}

static void links_lead_somewhere(void **state) {
    (void)state;
    Ended ended =
        shell("cd \"$ROOT\" && grep -oHE '\\]\\([^):#]+\\.[a-z]+[)#]' README.md docs/*.md |"
              "while IFS=: read -r page link; do link=${link:2:-1};"
              "test -e \"$(dirname \"$page\")/$link\" || echo \"$page: $link\"; done;"
              "for page in docs/*.md; do grep -qF \"$page\" README.md ||"
              "echo \"the README lacks $page\"; done");
    assert_string_equal(ended.out, "");
    assert_int_equal(ended.code, 0);
}

static void the_comparison_can_fail(void **state) {
    (void)state;
    const char *shown = "a\n...\nd\n";
    const char *end = shown + strlen(shown);
    assert_true(matches(shown, end, "a\nb\nc\nd\n") && matches(shown, end, "a \nd\n"));
    assert_false(matches(shown, end, "a\nb\n") || matches(shown, end, "a\nd\ne\n") ||
                 matches(shown, end, "ab\nd\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_docs_show_what_the_command_prints),
        client_test(the_readme_works_as_typed_in_a_fresh_checkout),
        client_test(links_lead_somewhere),
        cmocka_unit_test(the_comparison_can_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
