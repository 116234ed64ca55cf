/* From a file to a problem. */
#include "read/read.h"

#include "read/formats.h"
#include "read/parser.h"
#include "util/file.h"

enum {
    PIECE = 1 << 16
};

char *read_bytes(Pool *pool, const char *path, size_t *length) {
    Pool *file = pool_child(pool);
    Stream *stream = stream_open(file, path);
    VEC(char) bytes = {0};
    uint64_t expected = stream_size(stream);
    for (size_t count = 1; count; bytes.len += (uint32_t)count) {
        if (bytes.len > MAX_INPUT_BYTES || expected > MAX_INPUT_BYTES)
            task_fail(pool->task, FAULT_INPUT, "%s: error: larger than the limit of %d MiB", path,
                      MAX_INPUT_BYTES >> 20);
        vec_reserve(pool, bytes, (bytes.len > expected ? bytes.len : expected) + PIECE);
        count = stream_read(stream, bytes.at + bytes.len, PIECE);
    }
    pool_free(file);
    bytes.at[bytes.len] = '\0';
    *length = bytes.len;
    return bytes.at;
}

static void refuse_own_output(const Source *source) {
    const char *at = skip_space(source, source->text, "");
    if (starts_with(at, "sour saved run\n"))
        source_fail(source, at,
                    "this is a saved run; give it to --resume, with the file of its equations");
    if (*at == '{' && *skip_space(source, at + 1, "") == '"')
        source_fail(source, at, "JSON is only written; a result in any other format reads back");
}

/* The other formats leave no doubt about words and products, and only TRS about variables. */
static void refuse_misplaced_options(const Source *source, Syntax syntax,
                                     const ReadOptions *reading) {
    const char *option = reading->words ? "words" : reading->juxtapose ? "juxtapose" : NULL;
    if (!option && reading->variables && syntax != SYNTAX_TRS)
        option = "vars";
    if (option && syntax != SYNTAX_NATIVE)
        source_fail(source, skip_space(source, source->text, "#%;"),
                    "--%s is for sour's own format, and this file is in that of another tool",
                    option);
}

Problem *read_problem_as(Pool *pool, const char *file, const char *bytes, size_t length,
                         const ReadOptions *reading) {
    static void (*const readers[])(Builder *, Source *) = {[SYNTAX_NATIVE] = read_native,
                                                           [SYNTAX_TRS] = read_trs,
                                                           [SYNTAX_ARI] = read_ari,
                                                           [SYNTAX_TPTP] = read_tptp,
                                                           [SYNTAX_RWS] = read_rws};
    Pool *work = pool_child(pool);
    char *loaded = bytes ? NULL : read_bytes(work, file, &length);
    Source *source = source_decode(work, file, 1, bytes ? bytes : loaded, length);
    pool_release(work, loaded);
    if (!*skip_space(source, source->text, ""))
        source_fail(source, source->text,
                    "the file is empty; write an equation on each line, such as x * e = x");
    if (!*skip_space(source, source->text, "#%;"))
        source_fail(source, source->text, "the file has only comments, and so is empty");
    refuse_own_output(source);
    Problem *problem = problem_new(pool);
    problem->file = pool_string(pool, source->name, strlen(source->name));
    problem->syntax = detect_syntax(source);
    Builder *builder = builder_new(work, problem);
    builder->reading = *reading;
    refuse_misplaced_options(source, problem->syntax, reading);
    if (reading->variables)
        declare_given_variables(builder);
    readers[problem->syntax](builder, source);
    pool_free(work);
    return problem;
}
