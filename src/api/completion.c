/* Completion as the options ask for it: the order, the engine, and what is done with the rules. */
#include "api/completed.h"
#include "api/draw.h"
#include "api/handle.h"
#include "api/lookout.h"
#include "api/saved.h"
#include "draw/divergence.h"
#include "infer/words/count.h"
#include "problem/certify.h"
#include "read/order_text.h"
#include "rewrite/cover.h"
#include "util/file.h"
#include "write/order_words.h"
#include "write/printer.h"
#include "write/trace.h"

#include <string.h>

/* For each piece of work on the rules that a limit has left. */
static const double GRACE_SECONDS = 0.025;
/* To gather, print and free a cell of the input, which a run does even if it finds nothing. */
static const double SECONDS_PER_CELL = 6e-7;

enum {
    EQUATIONS_SHOWN = 3,
    SHOWN_WIDTH = 200,
    MOST_REPEATED = 100000 /* cells of input that there is time to print after a limit */
};

typedef struct {
    Run *run;
    Saved resumed;
    Lookout lookout;
    uint32_t input_count; /* of the problem's equations; those after are resumed ones */
} Job;

void run_add_observers(Run *run) {
    if (run->options.trace)
        run_observe(run, trace_new(run->pool, run->problem, &run->log));
    if (run->options.snapshots)
        draw_add_snapshots(run);
}

static void check_options(Run *run) {
    const Options *options = &run->options;
    if (options->unfold && options->engine->complete != complete_basic)
        task_fail(&run->task, FAULT_INPUT, "--unfold needs --engine basic");
    engine_require(options->engine, run->problem, &run->settings);
    if (options->resume && run->settings.proof)
        task_fail(&run->task, FAULT_INPUT,
                  "--proof cannot go with --resume: a saved run holds no derivation");
}

static bool says_anything(const OrderText *order) {
    return order->kind || order->precedence || order->weights || order->status ||
           order->interpretation;
}

static void resume(Job *job) {
    Run *run = job->run;
    job->resumed = saved_read(run->problem, run->options.resume);
    const Saved *saved = &job->resumed;
    if (!says_anything(&run->options.order)) {
        run->problem->order = saved->searched ? (OrderText){.kind = saved->sought} : saved->order;
        run->settings.ordered |= saved->ordered && run->options.engine->ordered;
        if (!run->options.pin)
            saved_restore_pins(run->problem, saved);
    }
    if (run->settings.max_steps) /* taking the old rules in is not what the limit is for */
        run->settings.max_steps += job->resumed.found.len;
}

static void complete_under(Job *job, const Order *order) {
    Run *run = job->run;
    Problem *problem = run->problem;
    uint64_t unfold = run->options.unfold < UINT32_MAX ? run->options.unfold : UINT32_MAX;
    search_check_pins(problem, order);
    run->settings.order = order;
    run->completed->finding = (Finding){.order = order, .ordered = run->settings.ordered};
    vec_each(pair, job->resumed.found)
        problem_add(problem, *pair);
    engine_require(run->options.engine, problem, &run->settings);
    run->outcome.engine = run->options.engine->name;
    if (unfold)
        complete_basic_unfolding(problem, &run->settings, &run->outcome, (uint32_t)unfold,
                                 &run->completed->unfolded);
    else
        engine_run(run->options.engine, problem, &run->settings, &run->outcome);
}

static void complete_searching(Job *job, const OrderWish *given) {
    Run *run = job->run;
    const EngineInfo *engine = run->options.engine;
    /* The search runs the default engine, and then a named one once more with the order that it
     * found. That is needless if every run of the search is on the named one already. */
    bool same = engine == DEFAULT_ENGINE ||
                (!engine->takes && engine == engine_pick(run->problem, &(Settings){0}));
    OrderConstraints wish = {.one_kind = given->any,
                             .kind = given->order->kind,
                             .engine = same ? NULL : engine->complete};
    if (job->resumed.order.kind) {
        Problem bare = *run->problem; /* without the order that its file or the options give */
        bare.order = job->resumed.order;
        wish.resumed = read_order(run->pool, &bare, NULL).order;
        wish.known = job->resumed.found;
    }
    job->lookout.wish = wish;
    search_complete(run->problem, &run->settings, &wish, &run->outcome, &run->completed->finding);
    run->settings.order = run->completed->finding.order;
    if (!same && (run->outcome.status != STATUS_LIMIT || run->outcome.stats.steps))
        run->outcome.engine = engine->name;
}

bool run_order_is_whole(const Problem *problem, const Order *given) {
    const OrderText *text = &problem->order;
    if (given->kind == ORDER_POLY)
        return text->interpretation;
    bool fixed =
        text->kind && (!strcmp(text->kind, "shortlex") || !strcmp(text->kind, "recursive"));
    return fixed || text->precedence || text->weights || text->status;
}

static void complete(void *argument) {
    Job *job = argument;
    Run *run = job->run;
    OrderWish given = read_order(run->pool, run->problem, NULL);
    bool whole = run_order_is_whole(run->problem, given.order);
    bool guess = run->options.engine->seldom_stops && given.order->kind != ORDER_POLY;
    run->completed->searched = !whole;
    if (whole)
        complete_under(job, given.order);
    else if (guess)
        complete_under(job, search_guess(run->pool, run->problem, given.order->kind));
    else
        complete_searching(job, &given);
}

static void write_saved(void *state, Text *out) {
    const Job *job = state;
    const Run *run = job->run;
    const Outcome *outcome = &run->outcome;
    Saved saved = {.searched = run->completed->searched, .ordered = run->options.ordered};
    saved.ordered |= job->resumed.ordered;
    saved.sought = saved.searched ? run->problem->order.kind : NULL;
    if (run->settings.order)
        saved.order = order_words(out->pool, run->problem->signature, run->settings.order);
    vec_each(fact, outcome->rules)
        vec_push(out->pool, saved.found, fact->sides);
    vec_each(fact, outcome->equations)
        vec_push(out->pool, saved.found, fact->sides);
    /* A run that ended before it had taken the old rules in must not lose them. */
    if (outcome->status == STATUS_LIMIT && outcome->stats.steps < job->resumed.found.len)
        saved.found = job->resumed.found;
    saved_write(out, run->problem, &saved);
}

static void save(void *argument) {
    const Job *job = argument;
    file_write(job->run->pool, job->run->options.save, write_saved, argument);
}

/* No limit holds for this, and a failure does not keep the result from being written. */
static void try_to_save(Job *job) {
    Run *run = job->run;
    run->task.relaxed = true;
    run->save_fault = task_try(&run->task, save, job);
    memcpy(run->save_message, run->task.message, sizeof run->save_message);
    run->task.relaxed = false;
}

static void tidy(void *argument) {
    Run *run = argument;
    outcome_tidy(run->problem, &run->outcome);
}

static void cover_input(void *argument) {
    Run *run = argument;
    outcome_cover_input(run->problem, run->settings.proof, &run->outcome);
}

static void certify(void *argument) {
    Run *run = argument;
    run->completed->proof = certify_outcome(run->problem, run->settings.proof, &run->outcome);
}

static void explain_divergence(void *argument) {
    Run *run = argument;
    const char *words = divergence_in_words(run->pool, run->problem, &run->outcome);
    if (words)
        run_explain(run, "%s", words);
}

/* A limit that has ended the run leaves a little time for `work`, which may then be cut short. */
static void finish(Run *run, void (*work)(void *)) {
    Task *task = &run->task;
    if (run->outcome.status != STATUS_LIMIT) {
        work(run);
        return;
    }
    double deadline = task->deadline;
    double least = clock_seconds() + GRACE_SECONDS;
    if (deadline > 0 && deadline < least)
        task->deadline = least;
    atomic_store(&run->owner->interrupt, false);
    Fault fault = task_try(task, work, run);
    task->deadline = deadline;
    if (fault && !fault_is_limit(fault))
        task_rethrow(task);
}

static void explain_failure(Run *run) {
    const ProvedEquations *equations = &run->outcome.equations;
    Printer *printer = printer_new(run->pool, run->problem, run->problem->bank);
    Text text = {.pool = run->pool};
    text_put(&text, equations->len == 1 ? "this equation" : "these equations");
    text_put(&text, " cannot be oriented:");
    for (uint32_t i = 0; i < equations->len && i < EQUATIONS_SHOWN; i++) {
        text_put(&text, "\n  ");
        print_pair_brief(printer, &text, equations->at[i].sides, "=", SHOWN_WIDTH);
    }
    if (equations->len > EQUATIONS_SHOWN)
        text_printf(&text, "\n  and %u more", equations->len - EQUATIONS_SHOWN);
    run_explain(run, "%s\nTry another order, or --ordered.", text_string(&text));
}

static void count_elements(Run *run) {
    const char *count = words_count(run->pool, run->problem, &run->outcome.rules);
    run->completed->elements = count ? count : "infinitely many";
}

/* The engine gets the time that its result will not need, and at least half of what is left. */
static Fault complete_in_time(Job *job) {
    Task *task = &job->run->task;
    double deadline = task->deadline;
    if (deadline > 0) {
        double owed = SECONDS_PER_CELL * bank_size(job->run->problem->bank);
        double most = (deadline - clock_seconds()) / 2;
        task->deadline -= owed < most ? owed : most > 0 ? most : 0;
    }
    lookout_post(&job->lookout, job->run);
    Fault fault = task_try(task, complete, job);
    lookout_leave(&job->lookout);
    task->deadline = deadline;
    return fault;
}

void run_complete(Run *run) {
    Job job = {.run = run, .input_count = run->problem->equations.len};
    bool repeatable = bank_size(run->problem->bank) <= MOST_REPEATED;
    check_options(run);
    run->completed = pool_new(run->pool, Completed);
    if (run->options.resume)
        resume(&job);
    Fault fault = complete_in_time(&job);
    run->problem->equations.len = job.input_count;
    if (fault)
        task_rethrow(&run->task);
    if (run->options.save)
        try_to_save(&job);
    if (run->outcome.status == STATUS_LIMIT && repeatable)
        finish(run, cover_input);
    else if (run->outcome.status == STATUS_LIMIT)
        run_explain(run, "The input is large, and the partial result may not imply all of it.");
    finish(run, tidy);
    if (run->settings.proof)
        finish(run, certify);
    if (run->outcome.status == STATUS_LIMIT)
        finish(run, explain_divergence);
    if (run->outcome.status == STATUS_FAILED)
        explain_failure(run);
    if (run->outcome.status == STATUS_CONVERGENT && run->problem->presentation.presents)
        count_elements(run);
}
