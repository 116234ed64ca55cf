/* `sour prove`: by ordered completion, or with --induction by consistency. */
#include "api/completed.h"
#include "api/handle.h"
#include "read/order_text.h"
#include "read/read.h"
#include "write/goals.h"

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

static void prove_by_completion(Run *run, GoalReport *report) {
    const Options *options = &run->options;
    if (options->engine != ENGINE_SOUR || options->pin || options->save || options->resume)
        task_fail(&run->task, FAULT_INPUT,
                  "prove takes --engine, --pin, --save and --resume only with --induction");
    Judgement *judgements = pool_array(run->pool, Judgement, report->count);
    report->judgements = judgements;
    run->state = report;
    OrderWish wish = read_order(run->pool, run->problem, NULL);
    Settings settings = run->settings;
    settings.order = wish.any ? wish.order : NULL;
    prove(run->problem, &settings, report->goals, report->count, judgements, &run->outcome);
}

static void prove_by_induction(Run *run, GoalReport *report) {
    Induction *inductions = pool_array(run->pool, Induction, report->count);
    report->inductions = inductions;
    run->state = report;
    run->settings.proof = NULL;
    run_complete(run);
    report->order = run->settings.order;
    if (run->outcome.status != STATUS_CONVERGENT) {
        for (uint32_t i = 0; i < report->count; i++)
            inductions[i].reason = "induction needs a convergent system, and none was found";
        return;
    }
    Inducer *inducer = inducer_new(run->pool, run->problem, &run->settings, &run->outcome.rules);
    for (uint32_t i = 0; i < report->count; i++) {
        induct(inducer, &report->goals[i], &inductions[i]);
        if (inductions[i].status == STATUS_LIMIT)
            run->outcome.limit = inductions[i].limit;
    }
}

static void run_prove(Run *run) {
    GoalReport *report = pool_new(run->pool, GoalReport);
    *report = (GoalReport){
        .problem = run->problem, .outcome = &run->outcome, .with_proofs = run->options.proof};
    uint32_t known = signature_size(run->problem->signature);
    find_goals(run, report);
    bool strange = signature_size(run->problem->signature) > known;
    (run->options.induction ? prove_by_induction : prove_by_completion)(run, report);
    run->outcome.status = status_of(report);
    if (strange && run->outcome.status != STATUS_PROVED)
        run_note(run, "note: the problem has no symbol '%s', so no equation defines it",
                 symbol_name(run->problem->signature, (Symbol)known));
}

static void write_prove(Run *run, Text *out) {
    GoalReport report = {.problem = run->problem, .outcome = &run->outcome};
    if (run->state)
        report = *(const GoalReport *)run->state;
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
                                    .run = run_prove,
                                    .write = write_prove};
    return run_command(sour, &command, NULL, result);
}
