/* The libFuzzer target for the reader FUZZ_READER, of the syntax FUZZ_SYNTAX.
 *
 * An input is a file, then perhaps the byte 1 and a text that is tried over the problem as terms,
 * as a goal, as a question and as each part of an order. A problem that is read must be
 * well-sorted, and come back from every writer.
 */
#include "read/formats.h"
#include "read/order_text.h"
#include "read/read.h"
#include "support/round_trip.h"
#include "term/sorts.h"
#include "write/printer.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    WORK_LIMIT = 300000,
    BRIEF_WIDTH = 20
};

typedef struct {
    Pool *pool;
    const char *file, *later;
    size_t length;
    Problem *problem;
    OrderText order;
} Trial;

static void require(bool holds, const char *message) {
    if (holds)
        return;
    (void)fprintf(stderr, "%s\n", message);
    abort();
}

static void read_file(void *state) {
    Trial *trial = state;
    Source *source = source_decode(trial->pool, "fuzz", 1, trial->file, trial->length);
    (void)detect_syntax(source);
    source_fold_signs(source, (Dialect){"", ""});
    /* An include must not lead out of the working directory. */
    if (FUZZ_SYNTAX == SYNTAX_TPTP && strstr(source->text, "include") && strchr(source->text, '/'))
        return;
    Problem *problem = problem_new(trial->pool);
    problem->syntax = FUZZ_SYNTAX;
    FUZZ_READER(builder_new(trial->pool, problem),
                source_decode(trial->pool, "fuzz", 1, trial->file, trial->length));
    trial->problem = problem;
}

/* This asks term/sorts.h, which shares no code with the readers' own checks. */
static void require_well_sorted(const Trial *trial, Pair sides, Sort sort, const Goal *goal) {
    const Problem *problem = trial->problem;
    Sorts sorts = {0};
    if (!signature_has_sorts(problem->signature))
        return;
    require(
        pair_variable_sorts(trial->pool, problem->signature, problem->bank, sides, sort, &sorts),
        "an ill-sorted equation was read");
    require(goal || sort, "an equation has no sort");
    for (uint32_t i = 0; goal && i < goal->variables.len; i++)
        require(goal->variables.at[i].sort &&
                    (i >= sorts.len || !sorts.at[i] || sorts.at[i] == goal->variables.at[i].sort),
                "a variable of a goal has the wrong sort");
}

/* The writers refuse the rest. */
static bool can_hold(const Problem *problem, Format format) {
    bool sorted = problem->signature->sort_names.len > 1;
    if (format == FORMAT_RWS)
        return !sorted && !signature_has_theory(problem->signature) &&
               (problem->presentation.presents || problem_is_words(problem));
    if (format == FORMAT_TPTP)
        return !sorted || !problem->tptp.first_object.file;
    vec_each(equation, problem->equations)
        if (sorted && pair_of_variables(problem->bank, equation->sides))
            return false;
    return true;
}

static void write_back(void *state) {
    Trial *trial = state;
    const Problem *problem = trial->problem;
    vec_each(equation, problem->equations)
        require_well_sorted(trial, equation->sides, equation->sort, NULL);
    vec_each(goal, problem->goals)
        require_well_sorted(trial, goal->sides, NO_SORT, goal);
    require(reads_back(trial->pool, problem, FORMAT_TEXT), "our format does not read back");
    (void)written_as(trial->pool, problem, FORMAT_JSON);
    vec_each(equation, problem->equations)
        if (term_size(problem->bank, equation->sides.lhs) > WORK_LIMIT ||
            term_size(problem->bank, equation->sides.rhs) > WORK_LIMIT)
            return;
    for (Format format = FORMAT_TRS; format <= FORMAT_RWS; format++)
        if (can_hold(problem, format))
            require(reads_back(trial->pool, problem, format), "a format does not read back");
}

static void read_terms(void *state) {
    Trial *trial = state;
    TermReader *reader = term_reader_new(trial->pool, trial->problem, UNKNOWN_IS_CONSTANT);
    Printer *printer = printer_new(trial->pool, trial->problem, trial->problem->bank);
    Text out = {.pool = trial->pool};
    term_reader_open(reader, "terms", 1, trial->later, strlen(trial->later));
    for (Term term; (term = term_reader_next(reader));) {
        print_term(printer, &out, term);
        print_term_brief(printer, &out, term, BRIEF_WIDTH);
    }
}

static void read_one_goal(void *state) {
    Trial *trial = state;
    Goal goal = read_goal(trial->problem, "goal", trial->later, UNKNOWN_IS_VARIABLE);
    require_well_sorted(trial, goal.sides, NO_SORT, &goal);
    read_question(trial->problem, "question", trial->later);
}

static void read_options(void *state) {
    Trial *trial = state;
    read_order(trial->pool, trial->problem, &trial->order);
}

static void try_later(Trial *trial, Task *task) {
    const OrderText orders[] = {{.precedence = trial->later},
                                {.weights = trial->later},
                                {.status = trial->later},
                                {.interpretation = trial->later}};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        trial->order = orders[i];
        task_try(task, read_options, trial);
    }
    task_try(task, read_one_goal, trial);
    task_try(task, read_terms, trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Budget budget = {0};
    Task task;
    task_init(&task, &budget);
    const uint8_t *cut = size ? memchr(data, 1, size) : NULL;
    Trial trial = {.pool = pool_root(&task),
                   .file = (const char *)data,
                   .length = cut ? (size_t)(cut - data) : size};
    if (cut)
        trial.later = pool_string(trial.pool, (const char *)cut + 1, size - trial.length - 1);
    task.work_limit = WORK_LIMIT;
    task_try(&task, read_file, &trial);
    if (trial.problem) {
        Fault fault = task_try(&task, write_back, &trial);
        require(!fault || fault_is_limit(fault), task.message);
        if (cut)
            try_later(&trial, &task);
    }
    pool_free(trial.pool);
    return 0;
}
