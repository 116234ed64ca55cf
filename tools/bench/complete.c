/* Completion under a given order. A reduced convergent system is unique for its order, so every
 * right answer has the same fingerprint. */
#include "bench.h"

#include "constraints/match.h"
#include "read/order_text.h"
#include "read/read.h"
#include "rewrite/system.h"
#include "search/search.h"
#include "term/walk.h"
#include "terms.h"
#include "translate.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Translation source;
    const char *kbmag_result;
    const Signature *kbmag_names;
} CompletionJob;

static void prepare_sour(RowTrial *trial, const Translation *source, Launch *launch) {
    Text file = {.pool = trial->pool};
    Text precedence = {.pool = trial->pool};
    Text weights = {.pool = trial->pool};
    bool kbo = source->order->kind == ORDER_KBO;
    put_trs(&file, source);
    put_precedence(&precedence, source, " > ");
    put_weights(&weights, source, '=');
    trial_arguments(trial, launch, "complete", trial_file(trial, "problem.trs", &file), "--format",
                    "trs", "--order", kbo ? "kbo" : "lpo", "--precedence", text_string(&precedence),
                    kbo ? "--weights" : NULL, text_string(&weights), NULL);
}

static void prepare_e(RowTrial *trial, const Translation *source, Launch *launch) {
    Text file = {.pool = trial->pool};
    Text precedence = {.pool = trial->pool};
    Text weights = {.pool = trial->pool};
    bool kbo = source->order->kind == ORDER_KBO;
    put_tptp(&file, source);
    text_put(&precedence, "--precedence=");
    put_precedence(&precedence, source, ">");
    text_put(&weights, "--order-weights=");
    put_weights(&weights, source, ':');
    trial_arguments(trial, launch, trial_file(trial, "problem.p", &file), "-s", "--no-eq-unfolding",
                    "-H(10*Clauseweight(ConstPrio,1,1,1),1*FIFOWeight(ConstPrio))",
                    "--print-saturated=e", "-t", kbo ? "KBO6" : "LPO4", text_string(&precedence),
                    kbo ? text_string(&weights) : NULL, NULL);
}

/* A problem's own .rws file is preferred: it may hold settings that make kbprog faster. */
static void prepare_kbprog(RowTrial *trial, CompletionJob *job, Launch *launch) {
    const char *path = trial->row->path;
    const char *dot = strrchr(path, '.');
    const char *own = pool_format(trial->pool, "%.*s.rws", dot ? (int)(dot - path) : 0, path);
    Text file = {.pool = trial->pool};
    if (access(own, R_OK) == 0) {
        size_t length = 0;
        text_put(&file, read_bytes(trial->pool, own, &length));
        job->kbmag_names = job->source.problem->signature;
    } else {
        put_kbmag(&file, &job->source);
        job->kbmag_names = job->source.names;
    }
    const char *copy = trial_file(trial, "problem.rws", &file);
    job->kbmag_result = pool_format(trial->pool, "%s.kbprog", copy);
    trial_arguments(trial, launch, "-silent", copy, NULL);
}

static bool prepare(RowTrial *trial, const BenchSolver *solver, Launch *launch) {
    CompletionJob *job = trial->state;
    Text file = {.pool = trial->pool};
    if (solver->kind == SOLVER_SOUR) {
        prepare_sour(trial, &job->source, launch);
    } else if (solver->kind == SOLVER_E) {
        prepare_e(trial, &job->source, launch);
    } else if (solver->kind == SOLVER_WALDMEISTER) {
        put_waldmeister(&file, &job->source, NULL);
        /* -pcl turns off the record of its derivation. */
        trial_arguments(trial, launch, "-pcl", "-a", "0", trial_file(trial, "problem.pr", &file),
                        NULL);
    } else if (fits_kbmag(&job->source)) {
        prepare_kbprog(trial, job, launch);
    } else {
        return false;
    }
    return true;
}

/* Moves to the first rule, and returns false if the solver did not finish. */
static bool find_rules(OutputScanner *scanner, SolverKind kind, int code) {
    switch (kind) {
    case SOLVER_WALDMEISTER:
        return strstr(scanner->at, "states: System completed");
    case SOLVER_E:
        return scan_past(scanner, "SZS status Satisfiable");
    case SOLVER_KBPROG:
        return scan_past(scanner, "isConfluent := true") && scan_past(scanner, "equations := [");
    default:
        return code == 0 && scan_past(scanner, "(RULES");
    }
}

static bool find_next_rule(OutputScanner *scanner, SolverKind kind) {
    switch (kind) {
    case SOLVER_WALDMEISTER:
        if (!scan_past(scanner, "No. "))
            return false;
        scanner->at += strspn(scanner->at, " 0123456789");
        return true;
    case SOLVER_E:
        return scan_past(scanner, "\ncnf(") && scan_past(scanner, "(");
    case SOLVER_KBPROG:
        return scan_past(scanner, "[");
    default:
        return !scan_token(scanner, ")");
    }
}

static int compare_lines(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* The digest of the sorted lines "lhs rhs", with variables numbered from X0 in each. */
static const char *fingerprint(RowTrial *trial, const Problem *problem, const Pairs *rules) {
    Pool *pool = pool_child(trial->pool);
    Strings lines = {0};
    vec_each(rule, *rules) {
        Pair sides = pair_canonical(problem->bank, *rule);
        Text line = {.pool = pool};
        put_term(&line, problem->signature, problem->bank, sides.lhs, 'X');
        text_char(&line, ' ');
        put_term(&line, problem->signature, problem->bank, sides.rhs, 'X');
        vec_push(pool, lines, text_string(&line));
    }
    if (lines.len)
        qsort((void *)lines.at, lines.len, sizeof(const char *), compare_lines);
    Text all = {.pool = pool};
    for (uint32_t i = 0; i < lines.len; i++)
        text_printf(&all, "%s%s", i ? "\n" : "", lines.at[i]);
    const char *digest = trial_digest(trial, &all);
    pool_free(pool);
    return digest;
}

static bool has_reducible_lhs(System *system, Bank *bank, const Pairs *rules, const Pair *rule) {
    for (uint32_t i = 0; i < term_arity(bank, rule->lhs); i++)
        if (system_reducible(system, term_arg(bank, rule->lhs, i)))
            return true;
    Matcher matcher = {.pool = bank->pool};
    vec_each(other, *rules) {
        matcher_begin(&matcher);
        if (other != rule && match(&matcher, bank, other->lhs, bank, rule->lhs))
            return true;
    }
    return false;
}

/* E and Waldmeister stop at a convergent system that need not be reduced. What does not decrease is
 * left as it is, and so makes the answer wrong. */
static Pairs interreduced(Pool *pool, const Translation *source, Pairs rules) {
    Bank *bank = source->problem->bank;
    Comparator *comparator = comparator_new(pool, source->order, bank);
    System *system = system_new(pool, bank, NULL);
    vec_each(rule, rules) {
        *rule = pair_canonical(bank, *rule);
        if (!order_greater(comparator, rule->lhs, rule->rhs))
            return rules;
        system_add_rule(system, *rule, NO_LEMMA);
    }
    Pairs reduced = {0};
    vec_each(rule, rules)
        if (!has_reducible_lhs(system, bank, &rules, rule))
            vec_push(pool, reduced, (Pair){rule->lhs, system_normalize(system, rule->rhs)});
    return reduced;
}

static const char *answer(RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code) {
    const CompletionJob *job = trial->state;
    const Problem *problem = job->source.problem;
    bool kbmag = solver->kind == SOLVER_KBPROG;
    size_t length = 0;
    if (kbmag && code == 0)
        output = read_bytes(trial->pool, job->kbmag_result, &length);
    OutputScanner scanner =
        scanner_new(problem->bank, kbmag ? job->kbmag_names : job->source.names, output);
    if (!find_rules(&scanner, solver->kind, code))
        return NULL;
    Term (*scan)(OutputScanner *) = kbmag ? scan_word : scan_term;
    Pairs rules = {0};
    while (find_next_rule(&scanner, solver->kind)) {
        Term lhs = scan(&scanner);
        bool sign =
            scan_token(&scanner, "->") || scan_token(&scanner, "=") || scan_token(&scanner, ",");
        Term rhs = scan(&scanner);
        if (!lhs || !sign || !rhs)
            return "unreadable";
        vec_push(trial->pool, rules, (Pair){lhs, rhs});
    }
    if (solver->kind == SOLVER_E || solver->kind == SOLVER_WALDMEISTER)
        rules = interreduced(trial->pool, &job->source, rules);
    return fingerprint(trial, problem, &rules);
}

/* The order of the table or of the file; failing that, one that sour finds, untimed. */
static const Order *choose_order(RowTrial *trial, Problem *problem) {
    GivenOrder given = read_order(trial->pool, problem, &trial->row->order);
    if (given.any || problem->presentation.presents != PRESENTS_NOTHING)
        return given.order;
    Task *task = trial->pool->task;
    Outcome outcome = {0};
    FoundOrder found_order = {0};
    task->deadline = clock_seconds() + trial->bench->timeout;
    search_complete(problem, &(Settings){0}, &(OrderConstraints){0}, &outcome, &found_order);
    task->deadline = 0;
    return outcome.status == STATUS_CONVERGENT ? found_order.order : NULL;
}

void bench_complete(RowTrial *trial) {
    Problem *problem = read_problem_as(trial->pool, trial->row->path, NULL, 0, &(ReadOptions){0});
    const Order *order = choose_order(trial, problem);
    if (!order || (order->kind != ORDER_LPO && order->kind != ORDER_KBO) || order->from_right)
        task_fail(trial->pool->task, FAULT_INPUT, "no plain LPO or KBO was given or found");
    CompletionJob job = {.source = {problem, plain_names(trial->pool, problem->signature), order}};
    trial->row->words = problem_is_words(problem);
    trial->prepare = prepare;
    trial->answer = answer;
    trial->state = &job;
    trial_measure(trial);
}
