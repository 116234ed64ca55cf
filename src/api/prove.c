/* `sour prove`: by ordered completion, or with --induction by consistency. */
#include "api/completion.h"
#include "prove/axiom_race.h"
#include "prove/induct.h"
#include "read/order_text.h"
#include "read/read.h"
#include "write/goals.h"

/* To print and free the goals, which a run does even if it decides none. */
static const double SECONDS_PER_GOAL = 5e-7;
static const double SECONDS_PER_CELL = 1e-7;

static void find_goals(Run *run, GoalReport *report) {
    Problem *problem = run->problem;
    if (run->options.goal) {
        Goal *goal = pool_new(run->pool, Goal);
        *goal = read_goal(problem, "--goal", run->options.goal,
                          run->options.induction ? UNKNOWN_IS_VARIABLE : UNKNOWN_IS_CONSTANT);
        run_warn(run, problem);
        report->goals = goal;
        report->count = 1;
        return;
    }
    /* Without a goal, TPTP asks whether the axioms have a model, and equations always have. */
    if (!problem->goals.len && (problem->syntax != SYNTAX_TPTP || run->options.induction))
        task_fail(&run->task, FAULT_INPUT,
                  "%s has no goal: add a line such as 'goal x * e = x', or give --goal 'S = T'",
                  problem->file);
    report->goals = problem->goals.at;
    report->count = problem->goals.len;
}

static Status status_of(const GoalReport *report) {
    Tally tally = {0};
    for (uint32_t i = 0; i < report->count; i++)
        tally_add(&tally, &report->goals[i], goal_status(report, i));
    Status status = tally_status(&tally);
    return !status && report->outcome->limit ? STATUS_LIMIT : status;
}

/* The goals for the prover. `settings` gets the order that was given, if any. */
static GoalQuery query_of(Run *run, const GoalReport *report, Settings *settings) {
    GivenOrder given = read_order(run->pool, run->problem, NULL);
    *settings = run->settings;
    settings->order = given.any ? given.order : NULL;
    return (GoalQuery){.problem = run->problem,
                       .goals = report->goals,
                       .count = report->count,
                       .only_kind = given.any && !run_order_is_whole(run->problem, given.order),
                       .verdicts_only = !run->options.proof && run->options.format != FORMAT_TPTP};
}

/* A law of the numbers, say, is false in the models that have other elements too. */
static void suggest_induction(Run *run, const GoalReport *report) {
    bool law_disproved = false;
    for (uint32_t i = 0; i < report->count; i++) {
        const Goal *goal = &report->goals[i];
        law_disproved |= goal_status(report, i) == STATUS_DISPROVED && goal->variables.len &&
                         !goal->negated && !goal_is_existential(goal);
    }
    if (law_disproved && !run->outcome.limit && looks_like_program(run->problem))
        run_note(run, "note: 'disproved' is about all models of the equations, which may have "
                      "values that no term denotes. These equations look like a program: to ask "
                      "about its data alone, add --induction");
}

static void prove_by_completion(void *argument) {
    Run *run = argument;
    GoalReport *report = run->state;
    const Options *options = &run->options;
    if (options->engine != DEFAULT_ENGINE || options->pin || options->save || options->resume)
        task_fail(&run->task, FAULT_INPUT,
                  "prove chooses its own engines and directions: --engine and --pin are only for "
                  "the completion that --induction begins with");
    Judgement *judgements = pool_array(run->pool, Judgement, report->count);
    report->judgements = judgements;
    Settings settings;
    GoalQuery query = query_of(run, report, &settings);
    query.judgements = judgements;
    prove_query(&query, &settings, &run->outcome);
    suggest_induction(run, report);
}

/* Completion that is not soon over may never be, so then the goals are tried without it first. An
 * option that is about the completion itself gets its run in any case. */
static bool may_not_complete(const Run *run, const GoalQuery *query, const Settings *settings) {
    const Options *options = &run->options;
    if (options->save || options->resume || settings->max_steps || settings->observer)
        return false;
    return !axioms_complete_soon(query, settings->order);
}

static void induct_on_all(Run *run, const GoalReport *report, Induction *inductions) {
    Inducer *inducer = inducer_new(run->pool, run->problem, &run->settings, &run->outcome.rules);
    Fault *limit = &run->outcome.limit;
    for (uint32_t i = 0; i < report->count && *limit != FAULT_TIME && *limit != FAULT_INTERRUPT;
         i++) {
        Induction induction;
        induct(inducer, &report->goals[i], &induction);
        if (inductions[i].status == STATUS_PROVED && induction.status != STATUS_PROVED)
            continue;
        inductions[i] = induction;
        if (induction.status == STATUS_LIMIT)
            *limit = induction.limit;
    }
}

static void prove_by_induction(void *argument) {
    Run *run = argument;
    GoalReport *report = run->state;
    Induction *inductions = pool_array(run->pool, Induction, report->count);
    report->inductions = inductions;
    run->settings.proof = NULL;
    Settings settings;
    GoalQuery query = query_of(run, report, &settings);
    bool equations_first = may_not_complete(run, &query, &settings);
    if (equations_first)
        run->outcome.limit = induct_equationally(&query, &settings, false, inductions);
    if (run->outcome.limit || status_of(report) == STATUS_PROVED)
        return;
    run_complete(run);
    report->order = run->settings.order;
    bool convergent = status_is_convergent(run->outcome.status);
    if (convergent)
        induct_on_all(run, report, inductions);
    for (uint32_t i = 0; !convergent && i < report->count; i++)
        if (inductions[i].status == STATUS_UNKNOWN)
            inductions[i].reason = "induction needs a convergent system, and none was found";
    if (!equations_first && (!run->outcome.limit || run->outcome.limit == FAULT_STEPS)) {
        Fault limit = induct_equationally(&query, &settings, convergent, inductions);
        run->outcome.limit = limit ? limit : run->outcome.limit;
    }
    if (!convergent && status_of(report) == STATUS_PROVED)
        run->message = NULL; /* how completion failed no longer matters */
}

static void run_prove(Run *run) {
    GoalReport *report = run->state = pool_new(run->pool, GoalReport);
    *report = (GoalReport){
        .problem = run->problem, .outcome = &run->outcome, .with_proofs = run->options.proof};
    uint32_t known = signature_size(run->problem->signature);
    find_goals(run, report);
    bool strange = signature_size(run->problem->signature) > known;
    double owed =
        SECONDS_PER_GOAL * report->count + SECONDS_PER_CELL * bank_size(run->problem->bank);
    if (run_try_leaving(run, owed,
                        run->options.induction ? prove_by_induction : prove_by_completion, run))
        task_rethrow(&run->task);
    run->outcome.status = status_of(report);
    if (strange && run->outcome.status != STATUS_PROVED)
        run_note(run, "note: the problem has no symbol '%s', so no equation defines it",
                 symbol_name(run->problem->signature, (Symbol)known));
}

static void write_prove(Run *run, Text *out) {
    GoalReport report = {.problem = run->problem, .outcome = &run->outcome};
    const GoalReport *begun = run->state;
    if (begun && (begun->judgements || begun->inductions))
        report = *begun;
    report.seconds = run_seconds(run);
    if (run->options.format == FORMAT_JSON)
        write_goals_json(out, &report);
    else
        write_goals(out, run->options.format, &report);
}

SourError sour_prove(Sour *sour, SourResult **result) {
    static const Command command = {.name = "prove",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON) |
                                               FORMAT_BIT(FORMAT_TPTP),
                                    .decides_goals = true,
                                    .run = run_prove,
                                    .write = write_prove};
    return run_command(sour, &command, NULL, result);
}
