/* TPTP files: annotated formulas in cnf, fof, tff and tcf, their roles, and includes. */
#include "read/tptp.h"

#include "problem/szs.h"
#include "read/formats.h"
#include "read/read.h"
#include "read/suggest.h"

#include <stdlib.h>
#include <sys/stat.h>

/* A file that is being read, within those that include it. */
typedef struct TptpFile {
    const struct TptpFile *outer;
    uint32_t depth;
    uint16_t number; /* as in an Origin */
    bool on_disk;    /* and so `status` tells it from others */
    struct stat status;
    Signature *selected;  /* the names of the formulas to take, or NULL for all */
    const char **missing; /* by selected name: its place, until the formula is found */
} TptpFile;

static void read_file(Tptp *tptp, Source *source, const TptpFile *file);

Name tptp_name(Scanner *in, const char *what) {
    return *in->at == '\'' ? scanner_take_quoted(in) : scanner_take(in, word_end(in->at), what);
}

/* A formula may also be named by an integer, with a sign. */
static Name formula_name(Scanner *in, bool *numbered) {
    NumberKind kind = NUMBER_INTEGER;
    const char *end = tptp_number_end(in->at, &kind);
    *numbered = end > in->at && kind == NUMBER_INTEGER;
    return *numbered ? scanner_take(in, end, NULL) : tptp_name(in, "the name of a formula");
}

/* Up to one of `ends`, outside quotes and brackets. */
static void skip_to(Scanner *in, const char *ends, const char *start) {
    for (uint32_t depth = 0, lists = 0; depth || !is_one_of(*in->at, lists ? ")" : ends);) {
        const char *end = in->at;
        if (!*end)
            builder_unclosed(in->builder, end, start, "')'");
        depth += *end == '(';
        depth -= *end == ')';
        lists += *end == '[';
        lists -= lists && *end == ']';
        if (*end == '\'' || *end == '"')
            scanner_take_quoted(in);
        else
            scanner_move_to(in, end + 1);
    }
}

static bool is_selected(const TptpFile *file, Name name) {
    for (; file; file = file->outer) {
        if (!file->selected)
            continue;
        Symbol entry = name_find(file->selected, name);
        if (entry == NO_SYMBOL)
            return false;
        file->missing[entry] = NULL;
    }
    return true;
}

/* The roles after "type" say nothing about the truth of a formula. Other provers assume it. */
static const char *const roles[] = {"conjecture",  "question",       "negated_conjecture",
                                    "axiom",       "hypothesis",     "definition",
                                    "assumption",  "lemma",          "theorem",
                                    "corollary",   "plain",          "type",
                                    "unknown",     "interpretation", "fi_domain",
                                    "fi_functors", "fi_predicates",  NULL};

static TptpRole meaning_of(Tptp *tptp, Name role) {
    if (name_is(role, "axiom"))
        return ROLE_AXIOM;
    if (name_is(role, "conjecture") || name_is(role, "question"))
        return ROLE_CONJECTURE;
    if (name_is(role, "negated_conjecture"))
        return ROLE_NEGATED_CONJECTURE;
    if (name_is(role, "logic"))
        tptp_refuse(tptp, role.at, "non-classical logics are not supported");
    uint32_t index = name_index(role, roles);
    if (!roles[index])
        tptp_fail(tptp, TPTP_INPUT_ERROR, role.at, "TPTP has no role '%.*s'%s", SHOWN(role),
                  suggest_word(tptp->builder->pool, roles, role));
    if (index > name_index(name_of("type"), roles))
        source_warn(tptp->builder->problem, (Location){tptp->in.source, role.at},
                    "a formula of the role '%.*s' is read as an axiom; to prove it, write "
                    "'conjecture'",
                    SHOWN(role));
    return ROLE_AXIOM;
}

static void read_role_and_formula(Tptp *tptp, const char *start) {
    Scanner *in = &tptp->in;
    Name word = tptp_name(in, "a role such as axiom");
    TptpRole role = meaning_of(tptp, word);
    if (scanner_accept(in, "-")) /* a subrole, which changes nothing in classical logic */
        skip_to(in, ",)", start);
    scanner_expect(in, ",");
    tptp->start = in->at;
    if (name_is(word, "type")) {
        tptp_read_declaration(tptp);
        return;
    }
    Formula formula = tptp_formula(tptp);
    if (is_one_of(*in->at, ",)"))
        tptp_clausify(tptp, formula, role);
}

static void read_annotated(Tptp *tptp, const TptpFile *file, const char *start) {
    Scanner *in = &tptp->in;
    tptp->origin = (Origin){.include = file->number};
    Name name = formula_name(in, &tptp->origin.numbered);
    scanner_expect(in, ",");
    if (is_selected(file, name)) {
        tptp->name = name_copy(tptp->builder->problem->pool, name);
        read_role_and_formula(tptp, start);
        if (*in->at != ',')
            return;
    }
    skip_to(in, ")", start);
}

static void read_selection(Scanner *in, TptpFile *file) {
    Pool *pool = in->builder->pool;
    VEC(const char *) places = {0};
    file->selected = signature_new(pool);
    scanner_expect(in, "[");
    do {
        bool numbered = false;
        Name name = formula_name(in, &numbered);
        if (name_intern(file->selected, name) == places.len)
            vec_push(pool, places, name.at);
    } while (scanner_accept(in, ","));
    scanner_expect(in, "]");
    file->missing = places.at;
}

/* The path of the named file in the first `length` bytes of `directory`, if it is there. */
static const char *find_in(Pool *pool, const char *directory, size_t length, Name name,
                           TptpFile *file) {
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

static const char *find_include(const Scanner *in, Name name, TptpFile *file) {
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
    for (const TptpFile *outer = file->outer; outer; outer = outer->outer)
        if (outer->on_disk && outer->status.st_dev == file->status.st_dev &&
            outer->status.st_ino == file->status.st_ino)
            source_fail(in->source, name.at, "circular include: '%.*s' is being read already",
                        SHOWN(name));
    return path;
}

// NOLINTBEGIN(misc-no-recursion): at most MAX_INCLUDE_DEPTH deep
static void read_include(Tptp *tptp, const TptpFile *outer) {
    Scanner *in = &tptp->in;
    Builder *builder = tptp->builder;
    Problem *problem = builder->problem;
    TptpFile file = {.outer = outer, .depth = outer->depth + 1};
    if (*in->at != '\'')
        source_expected(in->source, in->at, "a file name in single quotes");
    Name name = tptp_name(in, "a file name");
    if (scanner_accept(in, ",") && !scanner_accept(in, "*"))
        read_selection(in, &file);
    tptp->fault = TPTP_INPUT_ERROR;
    if (file.depth > MAX_INCLUDE_DEPTH || problem->includes.len == MAX_INCLUDES)
        source_fail(in->source, name.at, "past the limit of %d includes, or of %d in one another",
                    MAX_INCLUDES, MAX_INCLUDE_DEPTH);
    const char *path = find_include(in, name, &file);
    vec_push(problem->pool, problem->includes, name_copy(problem->pool, name_of(path)));
    file.number = (uint16_t)problem->includes.len;
    size_t length = 0;
    char *bytes = read_bytes(builder->pool, path, &length);
    Source *source = source_decode(builder->pool, path, 1, bytes, length);
    pool_release(builder->pool, bytes);
    Scanner resumed = *in;
    read_file(tptp, source, &file);
    *in = resumed;
    builder->source = in->source;
    for (uint32_t i = 0; file.selected && i < signature_size(file.selected); i++)
        if (file.missing[i])
            tptp_fail(tptp, TPTP_INPUT_ERROR, file.missing[i], "'%.*s' has no formula of this name",
                      SHOWN(name));
}

static void read_entry(Tptp *tptp, const TptpFile *file) {
    static const char *const heads[] = {"cnf", "fof", "tff", "tcf", "include", NULL};
    Scanner *in = &tptp->in;
    Name head = tptp_name(in, "cnf(...), fof(...) or include(...)");
    bool include = name_is(head, "include");
    tptp->typed = name_is(head, "tff") || name_is(head, "tcf");
    if (!include && !tptp->typed && !name_is(head, "cnf") && !name_is(head, "fof")) {
        if (name_is(head, "thf"))
            tptp_refuse(
                tptp, head.at,
                "thf formulas (higher order) are not supported, only cnf, fof, tff and tcf");
        bool known = name_is(head, "tpi") || starts_with(head.at, "input_");
        tptp_fail(tptp, known ? TPTP_INAPPROPRIATE : TPTP_SYNTAX_ERROR, head.at,
                  "'%.*s' is not supported, only cnf, fof, tff, tcf and include%s", SHOWN(head),
                  known ? "" : suggest_word(in->source->pool, heads, head));
    }
    scanner_expect(in, "(");
    if (include)
        read_include(tptp, file);
    else
        read_annotated(tptp, file, head.at);
    scanner_close(in, head.at);
    scanner_expect(in, ".");
}

static void read_file(Tptp *tptp, Source *source, const TptpFile *file) {
    tptp->fault = TPTP_SYNTAX_ERROR;
    tptp->in = scanner_start(tptp->builder, source, (Dialect){"'\"", "%#"}, true);
    while (*tptp->in.at)
        read_entry(tptp, file);
}
// NOLINTEND(misc-no-recursion)

static void read_all(void *argument) {
    Tptp *tptp = argument;
    Source *source = tptp->root;
    TptpFile file = {0};
    file.on_disk = strcmp(source->name, "-") != 0 && stat(source->name, &file.status) == 0;
    read_file(tptp, source, &file);
    tptp_check_sorts(tptp);
    tptp_name_symbols(tptp);
    tptp_finish_goals(tptp);
    if (!tptp->builder->local_values.len)
        warn_of_likely_variables(tptp->builder, "a variable in TPTP starts with a capital");
}

/* Passes the fault on, with the SZS status as the last line of its message. */
static _Noreturn void refuse(const Tptp *tptp, Fault fault) {
    static const char *const statuses[] = {[TPTP_SYNTAX_ERROR] = "SyntaxError",
                                           [TPTP_INPUT_ERROR] = "InputError",
                                           [TPTP_INAPPROPRIATE] = "Inappropriate"};
    Pool *pool = tptp->builder->pool;
    Text line = {.pool = pool};
    szs_line(&line, statuses[tptp->fault], tptp->root->name, false);
    const char *message = pool_string(pool, pool->task->message, strlen(pool->task->message));
    int kept = line.bytes.len < TASK_MESSAGE_SIZE / 2 ? (int)line.bytes.len : TASK_MESSAGE_SIZE / 2;
    task_fail(pool->task, fault, "%.*s\n%.*s", TASK_MESSAGE_SIZE - 2 - kept, message, kept,
              line.bytes.at);
}

void read_tptp(Builder *builder, Source *source) {
    Pool *pool = builder->pool;
    Tptp tptp = {.root = source,
                 .builder = builder,
                 .symbols = tptp_symbols_new(pool),
                 .sorts = tptp_sorts_new(pool),
                 .clausifier = tptp_clausifier_new(pool, builder->problem)};
    Fault fault = task_try(pool->task, read_all, &tptp);
    if (fault == FAULT_INPUT || fault == FAULT_IO)
        refuse(&tptp, fault);
    if (fault)
        task_rethrow(pool->task);
}
