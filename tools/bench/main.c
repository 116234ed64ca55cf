/* sour-bench: runs sour beside its peers, checks every answer, and reports the ratios. */
#include "bench.h"

#include "util/file.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char USAGE[] =
    "usage: sour-bench complete FOLDER  complete under given orders, beside Waldmeister, E, "
    "kbprog\n"
    "       sour-bench prove FOLDER     prove goals automatically, beside Waldmeister and E\n"
    "       sour-bench normalize        normalise random group terms, beside Maude\n"
    "       sour-bench polynomials      multiply polynomials out modulo AC, beside Maude\n"
    "\n"
    "  --table FILE     tab-separated rows with the columns file, order, precedence, weights,\n"
    "                   fingerprint, status (default: FOLDER/reference.tsv or FOLDER/tptp.tsv;\n"
    "                   without one, every problem in FOLDER)\n"
    "  --hard           only the rows that have a value in a column named ..._s\n"
    "  --match TEXT     only the files with TEXT in their names\n"
    "  --engine NAME    a further column: sour with this engine; may be repeated\n"
    "  --threads N      a further column: sour with N threads; may be repeated\n"
    "  --peers LIST     which of waldmeister,eprover,kbprog,maude to look for on the PATH, or "
    "none\n"
    "  --sour PROGRAM   default: the sour beside this program\n"
    "  --repeats N      runs of each solver, until it has used the timeout in all (default 5)\n"
    "  --timeout S      seconds for each run (default 10)\n"
    "  --plot FILE      a cactus plot, as SVG\n"
    "  --terms N, --size N  how many terms to normalise, of how many symbols (100000, or\n"
    "                   10000 polynomials; 50)\n"
    "\n"
    "The exit code is 1 if an answer is wrong, and 2 if the benchmark could not be run.\n";

enum {
    EXIT_WRONG = 1,
    EXIT_TROUBLE = 2,
    MOST_COLUMNS = 32
};

typedef struct {
    const char *name, *table, *peers;
    void (*measure)(RowTrial *trial);
    void (*make_rows)(Bench *bench); /* in place of a table */
    uint32_t terms;
} Mode;

static const Mode MODES[] = {
    {.name = "complete",
     .table = "reference.tsv",
     .peers = "waldmeister,eprover,kbprog",
     .measure = bench_complete},
    {.name = "prove", .table = "tptp.tsv", .peers = "waldmeister,eprover", .measure = bench_prove},
    {.name = "normalize",
     .peers = "maude",
     .measure = bench_normalize,
     .make_rows = bench_group_term_rows,
     .terms = 100000},
    {.name = "polynomials",
     .peers = "maude",
     .measure = bench_polynomials,
     .make_rows = bench_polynomial_rows,
     .terms = 10000},
};

static const BenchSolver PEERS[] = {
    {.kind = SOLVER_WALDMEISTER, .label = "Waldmeister", .program = "waldmeister"},
    {.kind = SOLVER_E, .label = "E", .program = "eprover"},
    {.kind = SOLVER_KBPROG, .label = "kbprog", .program = "kbprog"},
    {.kind = SOLVER_MAUDE, .label = "Maude", .program = "maude"},
};

typedef struct {
    Bench bench;
    char **arguments;
    const Mode *mode;
    const char *sour, *peers;
    RowTrial trial;
    bool wrong;
} Session;

static atomic_bool interrupted;

static void interrupt(int number) {
    (void)number;
    atomic_store(&interrupted, true);
}

static double number_of(const Bench *bench, const char *option, const char *value, double least) {
    char *end = NULL;
    double number = strtod(value, &end);
    if (*end || !(number >= least && number <= 1e9))
        task_fail(bench->pool->task, FAULT_INPUT, "%s takes a number from %g, not \"%s\"", option,
                  least, value);
    return number;
}

static void take_option(Session *session, const char *option, const char *value) {
    Bench *bench = &session->bench;
    assert(bench);
    const struct {
        const char *name;
        const char **text;
        uint32_t *count;
    } options[] = {
        {.name = "--table", .text = &bench->table},
        {.name = "--match", .text = &bench->match},
        {.name = "--plot", .text = &bench->plot},
        {.name = "--peers", .text = &session->peers},
        {.name = "--sour", .text = &session->sour},
        {.name = "--repeats", .count = &bench->repeats},
        {.name = "--terms", .count = &bench->terms},
        {.name = "--size", .count = &bench->term_size},
    };
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (strcmp(option, options[i].name) != 0)
            continue;
        if (options[i].text)
            *options[i].text = value;
        else
            *options[i].count = (uint32_t)number_of(bench, option, value, 1);
        return;
    }
    if (strcmp(option, "--timeout") == 0)
        bench->timeout = number_of(bench, option, value, 0.001);
    else if (strcmp(option, "--engine") != 0 && strcmp(option, "--threads") != 0)
        task_fail(bench->pool->task, FAULT_INPUT, "unknown option %s; see --help", option);
    else if (bench->solvers.len == MOST_COLUMNS)
        task_fail(bench->pool->task, FAULT_INPUT, "there are too many columns");
    else
        vec_push(bench->pool, bench->solvers,
                 (BenchSolver){.label = pool_format(bench->pool, "sour %s %s", option, value),
                               .option = option,
                               .value = value});
}

static void take_arguments(Session *session) {
    Bench *bench = &session->bench;
    Task *task = bench->pool->task;
    for (size_t i = 0; i < sizeof MODES / sizeof *MODES; i++)
        if (strcmp(session->arguments[1], MODES[i].name) == 0)
            session->mode = &MODES[i];
    if (!session->mode)
        task_fail(task, FAULT_INPUT, "unknown benchmark %s; see --help", session->arguments[1]);
    bench->terms = session->mode->terms;
    vec_push(bench->pool, bench->solvers, (BenchSolver){.label = "sour"});
    for (char **next = session->arguments + 2; *next; next++) {
        if (strcmp(*next, "--hard") == 0) {
            bench->hard_only = true;
        } else if (**next != '-' && !bench->folder && session->mode->table) {
            bench->folder = *next;
        } else if (**next == '-' && next[1]) {
            take_option(session, next[0], next[1]);
            next++;
        } else {
            task_fail(task, FAULT_INPUT, "unexpected or incomplete %s; see --help", *next);
        }
    }
    if (session->mode->table && !bench->folder)
        task_fail(task, FAULT_INPUT, "%s takes a folder of problems", session->mode->name);
}

static const char *need_program(Pool *pool, const char *name) {
    const char *program = find_program(pool, name);
    if (!program)
        task_fail(pool->task, FAULT_IO, "cannot find the program %s", name);
    return program;
}

static void find_solvers(Session *session) {
    Bench *bench = &session->bench;
    const char *self = bench->self = need_program(bench->pool, session->arguments[0]);
    if (!session->sour)
        session->sour =
            pool_format(bench->pool, "%.*s/sour", (int)(strrchr(self, '/') - self), self);
    vec_each(solver, bench->solvers)
        solver->program = need_program(bench->pool, session->sour);
    for (size_t i = 0; i < sizeof PEERS / sizeof *PEERS; i++) {
        BenchSolver peer = PEERS[i];
        if (!strstr(session->mode->peers, peer.program) ||
            (session->peers && !strstr(session->peers, peer.program)))
            continue;
        peer.program = find_program(bench->pool, peer.program);
        if (peer.program)
            vec_push(bench->pool, bench->solvers, peer);
        else
            (void)fprintf(stderr, "sour-bench: %s is not on the PATH\n", PEERS[i].program);
    }
}

static void remove_scratch(void *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}

static const char *make_scratch(Pool *pool) {
    const char *parent = getenv("TMPDIR");
    char *path = (char *)pool_format(pool, "%s/sour-bench-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(path))
        file_fail(pool->task, path, "make", errno);
    pool_defer(pool, remove_scratch, path);
    return path;
}

static int to_stdout(void *target, const char *bytes, size_t length) {
    (void)target;
    return fwrite(bytes, 1, length, stdout) == length && fflush(stdout) == 0 ? 0 : errno;
}

static void measure(void *argument) {
    Session *session = argument;
    session->mode->measure(&session->trial);
}

/* A problem that cannot be read or translated is left out, with a note. */
static void measure_row(Session *session, BenchRow *row, Text *out) {
    Bench *bench = &session->bench;
    Task *task = bench->pool->task;
    session->trial = (RowTrial){.pool = pool_child(bench->pool), .bench = bench, .row = row};
    Fault fault = task_try(task, measure, session);
    pool_free(session->trial.pool);
    if (fault == FAULT_INPUT) {
        (void)fprintf(stderr, "sour-bench: %s is left out: %s\n", row->name, task->message);
        return;
    }
    if (fault)
        task_rethrow(task);
    report_row(bench, row, out);
    text_flush(out);
    for (uint32_t i = 0; i < bench->solvers.len; i++)
        session->wrong |= row->scores[i].mark == MARK_WRONG;
}

static void run(void *argument) {
    Session *session = argument;
    Bench *bench = &session->bench;
    take_arguments(session);
    find_solvers(session);
    if (session->mode->table)
        bench_find_rows(bench, session->mode->table);
    else
        session->mode->make_rows(bench);
    bench->scratch = make_scratch(bench->pool);
    Text out = {.pool = bench->pool, .sink = to_stdout};
    report_heading(bench, &out);
    vec_each(row, bench->rows)
        measure_row(session, row, &out);
    report_summary(bench, &out);
    text_flush(&out);
    if (bench->plot)
        file_write(bench->pool, bench->plot, write_cactus, bench);
}

int main(int count, char **arguments) {
    if (count < 2 || strcmp(arguments[count - 1], "--help") == 0) {
        (void)fputs(USAGE, count < 2 ? stderr : stdout);
        return count < 2 ? EXIT_TROUBLE : EXIT_SUCCESS;
    }
    if (strcmp(arguments[1], LAUNCHER_FLAG) == 0)
        return launcher_main(arguments + 2);
    Budget budget = {.interrupt = &interrupted};
    Task task;
    task_init(&task, &budget);
    struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    Session session = {
        .bench = {.timeout = 10, .repeats = 5, .term_size = 50},
        .arguments = arguments,
    };
    session.bench.pool = pool_root(&task);
    if (!session.bench.pool)
        return EXIT_TROUBLE;
    Fault fault = task_try(&task, run, &session);
    pool_free(session.bench.pool);
    if (fault) {
        (void)fprintf(stderr, "sour-bench: %s\n", task.message);
        return EXIT_TROUBLE;
    }
    return session.wrong ? EXIT_WRONG : EXIT_SUCCESS;
}
