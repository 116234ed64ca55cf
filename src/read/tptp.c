/* TPTP files: annotated formulas in cnf and fof, and includes. */
#include "read/tptp.h"

#include "read/formats.h"
#include "read/near.h"
#include "read/notation.h"
#include "read/read.h"
#include "util/text.h"

#include <stdlib.h>
#include <sys/stat.h>

/* A file that is being read, within those that include it. */
typedef struct File {
    const struct File *outer;
    uint32_t depth;
    uint32_t *includes; /* so far, in all files */
    bool on_disk;       /* and so `status` tells it from others */
    struct stat status;
    Signature *selected;  /* the names of the formulas to take, or NULL for all */
    const char **missing; /* by selected name: its place, until the formula is found */
} File;

static void read_file(Builder *builder, Source *source, const File *file);

/* Up to the parenthesis that closes the entry. */
static void skip_rest(Scanner *in, const char *start) {
    for (uint32_t depth = 0; depth || *in->at != ')';) {
        const char *end = in->at;
        if (!*end)
            builder_unclosed(in->builder, end, start, "')'");
        depth += *end == '(';
        depth -= *end == ')';
        if (*end == '\'' || *end == '"')
            quoted_name(in->source, &end);
        else
            end++;
        scanner_move_to(in, end);
    }
}

static bool is_selected(const File *file, Name name) {
    for (; file; file = file->outer) {
        if (!file->selected)
            continue;
        Symbol entry = signature_find(file->selected, name.text, name.length);
        if (entry == NO_SYMBOL)
            return false;
        file->missing[entry] = NULL;
    }
    return true;
}

static bool read_is_conjecture(Scanner *in) {
    static const char *const roles[] = {
        "conjecture", "question",   "axiom", "hypothesis", "negated_conjecture",
        "definition", "assumption", "lemma", "theorem",    "corollary",
        "plain",      NULL};
    Name role = tptp_name(in, "a role such as axiom");
    for (size_t i = 0; roles[i]; i++)
        if (name_is(role, roles[i]))
            return i < 2;
    source_fail(in->source, role.at, "the role '%.*s' is not supported%s", SHOWN(role),
                suggest_word(in->source->pool, roles, role));
}

static void read_annotated(Scanner *in, const File *file, const char *start) {
    Name name = tptp_name(in, "the name of the formula");
    scanner_expect(in, ",");
    if (is_selected(file, name)) {
        bool conjecture = read_is_conjecture(in);
        scanner_expect(in, ",");
        tptp_formula(in, name, conjecture);
        if (*in->at != ',')
            return;
    }
    skip_rest(in, start);
}

static void read_selection(Scanner *in, File *file) {
    Pool *pool = in->builder->pool;
    VEC(const char *) places = {0};
    file->selected = signature_new(pool);
    scanner_expect(in, "[");
    do {
        Name name = tptp_name(in, "the name of a formula");
        if (signature_find(file->selected, name.text, name.length) == NO_SYMBOL) {
            signature_add(file->selected, name.text, name.length, 0);
            vec_push(pool, places, name.at);
        }
    } while (scanner_accept(in, ","));
    scanner_expect(in, "]");
    file->missing = places.at;
}

/* The path of the named file in the first `length` bytes of `directory`, if it is there. */
static const char *find_in(Pool *pool, const char *directory, size_t length, Name name,
                           File *file) {
    Text path = {.pool = pool};
    if (*name.text != '/') {
        text_bytes(&path, directory, length);
        if (length ? directory[length - 1] != '/' : name_is(name, "-"))
            text_put(&path, length ? "/" : "./");
    }
    text_bytes(&path, name.text, name.length);
    file->on_disk = stat(text_string(&path), &file->status) == 0 && S_ISREG(file->status.st_mode);
    return file->on_disk ? text_string(&path) : NULL;
}

static const char *find_include(const Scanner *in, Name name, File *file) {
    Pool *pool = in->builder->pool;
    const char *here = in->source->name;
    const char *slash = strrchr(here, '/');
    const char *root = getenv("TPTP"); // NOLINT(concurrency-mt-unsafe): nothing here sets it
    const char *path = find_in(pool, here, slash ? (size_t)(slash - here) + 1 : 0, name, file);
    if (!path && root)
        path = find_in(pool, root, strlen(root), name, file);
    if (!path)
        source_fail(in->source, name.at, "cannot find the include '%.*s' beside this file%s%s",
                    SHOWN(name), root ? " or under $TPTP, which is " : "",
                    root ? root : "; set TPTP to the folder that holds it");
    for (const File *outer = file->outer; outer; outer = outer->outer)
        if (outer->on_disk && outer->status.st_dev == file->status.st_dev &&
            outer->status.st_ino == file->status.st_ino)
            source_fail(in->source, name.at, "circular include: '%.*s' is being read already",
                        SHOWN(name));
    return path;
}

// NOLINTBEGIN(misc-no-recursion): at most MAX_INCLUDE_DEPTH deep
static void read_include(Scanner *in, const File *outer) {
    Builder *builder = in->builder;
    File file = {.outer = outer, .depth = outer->depth + 1, .includes = outer->includes};
    if (*in->at != '\'')
        source_expected(in->source, in->at, "a file name in single quotes");
    Name name = tptp_name(in, "a file name");
    if (scanner_accept(in, ","))
        read_selection(in, &file);
    if (file.depth > MAX_INCLUDE_DEPTH || ++*file.includes > MAX_INCLUDES)
        source_fail(in->source, name.at, "past the limit of %d includes, or of %d in one another",
                    MAX_INCLUDES, MAX_INCLUDE_DEPTH);
    const char *path = find_include(in, name, &file);
    const char *kept = pool_string(builder->problem->pool, path, strlen(path));
    vec_push(builder->problem->pool, builder->problem->includes, kept);
    size_t length = 0;
    char *bytes = read_bytes(builder->pool, path, &length);
    Source *source = source_decode(builder->pool, path, 1, bytes, length);
    pool_release(builder->pool, bytes);
    read_file(builder, source, &file);
    builder->source = in->source;
    for (uint32_t i = 0; file.selected && i < signature_size(file.selected); i++)
        if (file.missing[i])
            source_fail(in->source, file.missing[i], "'%.*s' has no formula of this name",
                        SHOWN(name));
}

static void read_entry(Scanner *in, const File *file) {
    static const char *const heads[] = {"cnf", "fof", "include", NULL};
    Name head = tptp_name(in, "cnf(...), fof(...) or include(...)");
    if (name_is(head, "tff") || name_is(head, "tcf") || name_is(head, "thf"))
        source_fail(in->source, head.at,
                    "%.*s formulas (sorts, higher order) are not supported, only cnf and fof",
                    SHOWN(head));
    bool include = name_is(head, "include");
    if (!include && !name_is(head, "cnf") && !name_is(head, "fof"))
        source_fail(in->source, head.at, "'%.*s' is not supported, only cnf, fof and include%s",
                    SHOWN(head), suggest_word(in->source->pool, heads, head));
    scanner_expect(in, "(");
    if (include)
        read_include(in, file);
    else
        read_annotated(in, file, head.at);
    if (!scanner_accept(in, ")"))
        builder_unclosed(in->builder, in->at, head.at, "')'");
    scanner_expect(in, ".");
}

static void read_file(Builder *builder, Source *source, const File *file) {
    Scanner in = scanner_start(builder, source, (Dialect){"'\"", "%#"}, true);
    while (*in.at)
        read_entry(&in, file);
}
// NOLINTEND(misc-no-recursion)

void read_tptp(Builder *builder, Source *source) {
    uint32_t includes = 0;
    File file = {.includes = &includes};
    file.on_disk = strcmp(source->name, "-") != 0 && stat(source->name, &file.status) == 0;
    read_file(builder, source, &file);
    if (!builder->variables.len)
        warn_of_likely_variables(builder, looks_like_variable,
                                 "a variable in TPTP starts with a capital");
}
