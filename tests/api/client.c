#include "api/client.h"

#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    MOST_KEPT = 4096
};

static char root[PATH_MAX], scratch[PATH_MAX];
static char *kept[MOST_KEPT];
static size_t kept_count;

static const char *keep(Buffer buffer) {
    assert_true(kept_count < MOST_KEPT);
    kept[kept_count++] = buffer.bytes;
    return buffer.bytes ? buffer.bytes : "";
}

int to_buffer(void *buffer, const char *bytes, size_t length) {
    Buffer *to = buffer;
    char *grown = realloc(to->bytes, to->length + length + 1);
    if (!grown)
        return ENOMEM;
    memcpy(grown + to->length, bytes, length);
    *to = (Buffer){grown, to->length + length};
    grown[to->length] = '\0';
    return 0;
}

/* Runs `script` with $1 and $2. */
static int bash(const char *script, const char *first, const char *second) {
    const char *arguments[] = {"bash", "-c", script, "bash", first, second, NULL};
    pid_t child = 0;
    int status = 0;
    assert_int_equal(posix_spawnp(&child, "bash", NULL, NULL, (char **)arguments, environ), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int client_open(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    (void)snprintf(scratch, sizeof scratch, "%s/sour-XXXXXX", temporary ? temporary : "/tmp");
    if (!getcwd(root, sizeof root) || !mkdtemp(scratch) || setenv("ROOT", root, 1) ||
        bash("mkdir \"$1/work\" && ln -s \"$2/examples\" \"$2/tests\" \"$1/work\"", scratch, root))
        return -1;
    return chdir(scratch) || chdir("work");
}

int client_close(void **state) {
    (void)state;
    while (kept_count)
        free(kept[--kept_count]);
    return chdir(root) || bash("rm -r -- \"$1\"", scratch, NULL);
}

Sour *sour_with(const char *text, const char *const *options) {
    Sour *sour = sour_new();
    assert_non_null(sour);
    assert_int_equal(sour_add_text(sour, "input", text, strlen(text)), SOUR_OK);
    for (; options && *options; options += 2)
        assert_int_equal(sour_set(sour, options[0], options[1]), SOUR_OK);
    return sour;
}

const char *written(SourResult *result) {
    Buffer buffer = {0};
    assert_int_equal(sour_write(result, to_buffer, &buffer), SOUR_OK);
    return keep(buffer);
}

static void add_side(SourResult *result, SourTerm term, const char *after, Buffer *buffer) {
    assert_int_equal(sour_term_write(result, term, to_buffer, buffer), SOUR_OK);
    assert_int_equal(to_buffer(buffer, after, strlen(after)), 0);
}

const char *system_of(SourResult *result) {
    Buffer buffer = {0};
    for (size_t i = 0; i < sour_rule_count(result); i++) {
        add_side(result, sour_rule(result, i, SOUR_LEFT), " -> ", &buffer);
        add_side(result, sour_rule(result, i, SOUR_RIGHT), "\n", &buffer);
    }
    for (size_t i = 0; i < sour_equation_count(result); i++) {
        add_side(result, sour_equation(result, i, SOUR_LEFT), " = ", &buffer);
        add_side(result, sour_equation(result, i, SOUR_RIGHT), "\n", &buffer);
    }
    return keep(buffer);
}

const char *contents_of(const char *path) {
    Buffer buffer = {0};
    char piece[1 << 16];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    for (size_t length; (length = fread(piece, 1, sizeof piece, file));)
        assert_int_equal(to_buffer(&buffer, piece, length), 0);
    assert_int_equal(fclose(file), 0);
    return keep(buffer);
}

void put_file(const char *path, const char *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
}

/* A sanitizer's usual exit code is also the command's for "no". */
Ended shell(const char *line) {
    int code = bash("exec </dev/null >../out 2>../err; set -o pipefail; PATH=$1:$PATH\n"
                    "export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99; eval \"$2\"",
                    SOUR_COMMAND_FOLDER, line);
    return (Ended){code, contents_of("../out"), contents_of("../err")};
}

void assert_contains_at(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part))
        return;
    print_error("\"%s\" is not in:\n%.900s\n", part, text);
    _fail(file, line);
}
