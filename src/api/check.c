/* `sour check`: the equations are taken as rules, from left to right. */
#include "api/run.h"
#include "problem/theory.h"
#include "read/order_text.h"
#include "write/check_report.h"

typedef struct {
    Run *run;
    Pairs rules;
    const Order *hint;
    const Termination *termination;
    Confluence confluence;
} CheckRun;

static bool terminates(const CheckRun *check) {
    return check->termination && check->termination->verdict == VERDICT_YES;
}

static void check_termination(CheckRun *check, Effort effort) {
    const Problem *problem = check->run->problem;
    check->termination = termination_prove(check->run->pool, problem->signature, problem->bank,
                                           check->rules.at, check->rules.len, check->hint, effort);
}

static void check_confluence(CheckRun *check) {
    const Problem *problem = check->run->problem;
    check->confluence =
        confluence_check_modulo(check->run->pool, problem->signature, problem->bank,
                                check->rules.at, check->rules.len, terminates(check));
}

/* What can be said of confluence comes before the long search, which a limit may end. */
static void decide(void *target) {
    CheckRun *check = target;
    check_termination(check, EFFORT_QUICK);
    bool open = check->termination->verdict == VERDICT_UNKNOWN;
    if (open)
        check->termination = NULL;
    check_confluence(check);
    if (!open)
        return;
    check_termination(check, EFFORT_FULL);
    if (terminates(check) && check->confluence.verdict == VERDICT_UNKNOWN)
        check_confluence(check);
}

static Status status_of(const CheckRun *check, Fault limit) {
    if (check->confluence.verdict == VERDICT_NO ||
        (check->termination && check->termination->verdict == VERDICT_NO))
        return STATUS_NOT_CONVERGENT;
    if (terminates(check) && check->confluence.verdict == VERDICT_YES)
        return signature_has_theory(check->run->problem->signature) ? STATUS_AC_CONVERGENT
                                                                    : STATUS_CONVERGENT;
    return limit ? STATUS_LIMIT : STATUS_UNKNOWN;
}

/* The laws that --modulo has taken from the equations are the theory, and no rules. */
static Pairs rules_of(Run *run) {
    const Problem *problem = run->problem;
    Pairs rules = {0};
    vec_each(equation, problem->equations)
        if (!run->options.modulo ||
            !is_law_of_theory(problem->signature, problem->bank, equation->sides))
            vec_push(run->pool, rules, equation->sides);
    return rules;
}

static void run_check(Run *run) {
    Problem *problem = run->problem;
    CheckRun *check = run->state = pool_new(run->pool, CheckRun);
    GivenOrder given = read_order(run->pool, problem, NULL);
    *check = (CheckRun){.run = run, .rules = rules_of(run), .hint = given.any ? given.order : NULL};
    vec_each(rule, check->rules)
        vec_push(problem->pool, run->outcome.rules, (ProvedEquation){.sides = *rule});
    run->outcome.limit = task_run_for(&run->task, 0, ALL_LIMITS, decide, check);
    run->outcome.status = status_of(check, run->outcome.limit);
    run->outcome.stats.rules = check->rules.len;
    run->outcome.stats.critical_pairs = check->confluence.critical_pairs;
}

static void write_check(Run *run, Text *out) {
    const CheckRun *check = run->state ? run->state : &(CheckRun){0};
    CheckReport report = {run->problem, &run->outcome, check->termination, check->confluence,
                          run_seconds(run)};
    (run->options.format == FORMAT_JSON ? write_check_json : write_check_text)(out, &report);
}

SourError sour_check(Sour *sour, SourResult **result) {
    static const Command command = {.name = "check",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
                                    .run = run_check,
                                    .write = write_check};
    return run_command(sour, &command, NULL, result);
}
