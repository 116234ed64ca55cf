#include "api/completion.h"
#include "api/divergence_watch.h"
#include "draw/divergence.h"
#include "infer/words/count.h"
#include "problem/certify.h"
#include "problem/theory.h"
#include "read/order_text.h"
#include "rewrite/cover.h"
#include "saved/saved.h"
#include "util/file.h"
#include "write/order_words.h"
#include "write/printer.h"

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
    DivergenceWatch watch;
    uint32_t input_count; /* of the problem's equations; those after are resumed ones */
} CompleteCall;

/* Ordered completion, and the engines that know no theories, get the laws as equations. */
static void spell_out_theory(Run *run) {
    const EngineInfo *engine = run->options.engine;
    if (!signature_has_theory(run->problem->signature) ||
        (engine->modulo && !(run->settings.ordered && engine->ordered)))
        return;
    problem_spell_out_theory(run->problem);
    run_note(run, "note: %s%s does not work modulo a theory, so its laws are taken as equations",
             engine->modulo ? "ordered completion" : "the engine ",
             engine->modulo ? "" : engine->name);
}

static void check_options(Run *run) {
    const Options *options = &run->options;
    if (options->unfold && options->engine->complete != complete_basic)
        task_fail(&run->task, FAULT_INPUT, "--unfold needs --engine basic");
    if (options->resume && run->settings.proof)
        task_fail(&run->task, FAULT_INPUT,
                  "--proof cannot go with --resume: a saved run holds no derivation");
}

static bool says_anything(const OrderText *order) {
    return order->kind || order->precedence || order->weights || order->status ||
           order->interpretation;
}

static void resume(CompleteCall *call) {
    Run *run = call->run;
    call->resumed = saved_read(run->problem, run->options.resume);
    const Saved *saved = &call->resumed;
    if (!says_anything(&run->options.order)) {
        run->problem->order = saved->searched ? (OrderText){.kind = saved->sought} : saved->order;
        run->settings.ordered |= saved->ordered && run->options.engine->ordered;
        if (!run->options.pin)
            saved_restore_pins(run->problem, saved);
    }
    if (run->settings.max_steps) /* taking the old rules in is not what the limit is for */
        run->settings.max_steps += call->resumed.found.len;
}

static void complete_under(CompleteCall *call, const Order *order) {
    Run *run = call->run;
    Problem *problem = run->problem;
    const EngineInfo *engine = run->options.engine;
    uint64_t unfold = run->options.unfold < UINT32_MAX ? run->options.unfold : UINT32_MAX;
    search_check_pins(problem, order);
    run->settings.order = order;
    run->completed->found_order = (FoundOrder){.order = order, .ordered = run->settings.ordered};
    vec_each(pair, call->resumed.found)
        problem_add_consequence(problem, *pair);
    engine_require(engine, problem, &run->settings); /* now that the order is known */
    run->outcome.engine = engine->name;
    if (unfold)
        complete_basic_unfolding(problem, &run->settings, &run->outcome, (uint32_t)unfold,
                                 &run->completed->unfolded);
    else
        engine_run(engine, problem, &run->settings, &run->outcome);
}

static void complete_searching(CompleteCall *call, const GivenOrder *given) {
    Run *run = call->run;
    const EngineInfo *engine = run->options.engine;
    /* The search runs the default engine, and then a named one once more with the order that it
     * found. That is needless if every run of the search is on the named one already. */
    bool same = engine == DEFAULT_ENGINE ||
                (!engine->takes && engine == engine_pick(run->problem, &(Settings){0}));
    OrderConstraints constraints = {.one_kind = given->any,
                                    .kind = given->order->kind,
                                    .engine = same ? NULL : engine->complete};
    constraints.may_adopt_theory = engine == DEFAULT_ENGINE && !constraints.one_kind &&
                                   !run->settings.ordered && !run->settings.max_steps;
    if (call->resumed.order.kind) {
        Problem bare = *run->problem; /* without the order that its file or the options give */
        bare.order = call->resumed.order;
        constraints.resumed = read_order(run->pool, &bare, NULL).order;
        constraints.known = call->resumed.found;
    }
    call->watch.constraints = constraints;
    search_complete(run->problem, &run->settings, &constraints, &run->outcome,
                    &run->completed->found_order);
    run->settings.order = run->completed->found_order.order;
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
    CompleteCall *call = argument;
    Run *run = call->run;
    GivenOrder given = read_order(run->pool, run->problem, NULL);
    bool whole = run_order_is_whole(run->problem, given.order);
    bool guess = run->options.engine->seldom_stops && given.order->kind != ORDER_POLY;
    run->completed->searched = !whole;
    if (whole)
        complete_under(call, given.order);
    else if (guess)
        complete_under(call, search_guess(run->pool, run->problem, given.order->kind));
    else
        complete_searching(call, &given);
}

static void write_saved(void *state, Text *out) {
    const CompleteCall *call = state;
    const Run *run = call->run;
    const Outcome *outcome = &run->outcome;
    Saved saved = {.searched = run->completed->searched, .ordered = run->options.ordered};
    saved.ordered |= call->resumed.ordered;
    saved.sought = saved.searched ? run->problem->order.kind : NULL;
    if (run->settings.order)
        saved.order = order_words(out->pool, run->problem->signature, run->settings.order);
    saved.found = proved_sides(out->pool, &outcome->rules);
    vec_each(found, outcome->equations)
        vec_push(out->pool, saved.found, found->sides);
    /* A run that ended before it had taken the old rules in must not lose them. */
    if (outcome->status == STATUS_LIMIT && outcome->stats.steps < call->resumed.found.len)
        saved.found = call->resumed.found;
    saved_write(out, run->problem, &saved);
}

static void save(void *argument) {
    const CompleteCall *call = argument;
    file_write(call->run->pool, call->run->options.save, write_saved, argument);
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
    (void)task_run_for(task, 0, ALL_LIMITS, work, run);
    task->deadline = deadline;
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
    run_explain(run, "%s\nTry %sanother order, or --ordered%s.", text_string(&text),
                theory_in_equations(run->pool, run->problem) ? "--modulo ac, " : "",
                run->options.engine->ordered ? "" : " without --engine");
}

static void suggest_theory(Run *run) {
    if (run->command->run == run_complete && run->options.engine == DEFAULT_ENGINE &&
        theory_in_equations(run->pool, run->problem))
        run_note(run,
                 "note: --modulo ac builds the laws of commutativity and associativity in, and "
                 "may give rules that also decide equations with variables");
}

void run_complete(Run *run) {
    CompleteCall call = {.run = run};
    bool repeatable = bank_size(run->problem->bank) <= MOST_REPEATED;
    check_options(run);
    if (run->options.resume)
        resume(&call); /* which may bring a theory */
    spell_out_theory(run);
    engine_require(run->options.engine, run->problem, &run->settings);
    run->completed = pool_new(run->pool, Completed);
    call.input_count = run->problem->equations.len;
    watch_begin(&call.watch, run);
    Fault fault =
        run_try_leaving(run, SECONDS_PER_CELL * bank_size(run->problem->bank), complete, &call);
    watch_end(&call.watch);
    run->problem->equations.len = call.input_count;
    if (fault)
        task_rethrow(&run->task);
    if (run->options.save) { /* a failure does not keep the result from being written */
        run->save_fault = task_try_unlimited(&run->task, save, &call);
        memcpy(run->save_message, run->task.message, sizeof run->save_message);
    }
    if (run->outcome.status == STATUS_LIMIT && repeatable)
        finish(run, cover_input);
    else if (run->outcome.status == STATUS_LIMIT)
        run_explain(run, "The input is large, and the partial result may not imply all of it.");
    finish(run, tidy);
    if (run->settings.proof)
        finish(run, certify);
    if (run->outcome.status == STATUS_LIMIT)
        finish(run, explain_divergence);
    if (run->outcome.status == STATUS_GROUND_CONVERGENT && !run->settings.ordered)
        suggest_theory(run);
    if (run->outcome.status == STATUS_FAILED)
        explain_failure(run);
    if (run->outcome.status == STATUS_CONVERGENT && run->problem->presentation.presents) {
        const char *count = words_count(run->pool, run->problem, &run->outcome.rules);
        run->completed->elements = count ? count : "infinitely many";
    }
}
