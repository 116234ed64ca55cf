/* sour compare. The limits hold for each run of an engine, not for the command as a whole. */
#include "api/completion.h"
#include "api/destination.h"
#include "draw/chart.h"
#include "read/order_text.h"
#include "search/search.h"
#include "util/file.h"
#include "write/compare_report.h"
#include "write/order_words.h"

#include <assert.h>
#include <string.h>

static const double DEFAULT_SECONDS = 10;
static const double BRIEF_SECONDS = 1; /* for an engine that seldom stops */
static const size_t DEFAULT_BYTES = (size_t)1 << 30;

/* An input file. Reading it and searching for its order run under the limits of one engine. */
typedef struct {
    Run *run;
    uint32_t index;
    LimitedTask *limited;
    Problem *problem;
    GivenOrder given;
    const Order *order;
    Fault limit; /* that came before there was an order */
} CompareInput;

typedef struct {
    ComparedProblems problems;
    EngineLimits limits;
    VEC(const EngineInfo *) engines;
} CompareState;

static void add_engine(Run *run, CompareState *state, const char *name, size_t length) {
    const EngineInfo *engine = engine_find(name, length);
    if (!engine)
        task_fail(&run->task, FAULT_INPUT, "--engines: '%.*s' is not one of: %s", (int)length, name,
                  engine_names());
    vec_each(chosen, state->engines)
        if (*chosen == engine)
            return;
    vec_push(run->pool, state->engines, engine);
}

static void choose_engines(Run *run, CompareState *state) {
    const char *list = run->options.engines ? run->options.engines : "";
    for (const EngineInfo *engine = engine_table; engine->name; engine++)
        if (engine->compared && !run->options.engines)
            vec_push(run->pool, state->engines, engine);
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        add_engine(run, state, list, strcspn(list, ", "));
        list += strcspn(list, ", ");
    }
    if (!state->engines.len)
        task_fail(&run->task, FAULT_INPUT, "--engines names no engine");
}

static bool was_given(Run *run, const char *option) {
    return run->owner->values.at[option_find(&run->task, option)] != NULL;
}

/* Passes the limits from the command to the engines. */
static EngineLimits take_limits(Run *run) {
    EngineLimits limits = {
        .seconds = was_given(run, "timeout") ? run->options.timeout : DEFAULT_SECONDS,
        .bytes = was_given(run, "memory") ? run->budget.max_bytes : DEFAULT_BYTES,
        .interrupt = run->budget.interrupt};
    run->options.timeout = run->task.deadline = 0;
    run->budget.max_bytes = 0;
    return limits;
}

static void read_input(void *argument) {
    CompareInput *input = argument;
    Problem *problem = run_read(input->run, input->limited->pool, input->index);
    input->given = read_order(problem->pool, problem, NULL);
    input->problem = problem;
    if (run_order_is_whole(problem, input->given.order)) {
        search_check_pins(problem, input->given.order);
        input->order = input->given.order;
    }
}

/* This Engine does nothing. It takes the place of the run with which the search would end. */
static void take_order_only(Problem *problem, const Settings *settings, Outcome *outcome) {
    (void)problem;
    (void)settings;
    outcome->status = STATUS_UNKNOWN;
}

static void find_order(void *argument) {
    CompareInput *input = argument;
    OrderConstraints constraints = {
        .one_kind = input->given.any, .kind = input->given.order->kind, .engine = take_order_only};
    Outcome outcome = {0};
    FoundOrder found_order = {0};
    /* The search fills a bank with its attempts, which the engines should not have to copy. */
    Problem *copy = problem_copy(input->limited->pool, input->problem);
    search_complete(copy, &input->run->settings, &constraints, &outcome, &found_order);
    input->order = found_order.order;
}

static bool applies(const CompareInput *input, const EngineInfo *engine) {
    if (!engine->takes || !input->problem)
        return !engine->takes;
    /* The laws of a theory are neither ground nor words. */
    return engine->takes(input->problem) &&
           (engine->modulo || !signature_has_theory(input->problem->signature));
}

/* An engine that the default may pick gets a row of its own only if the default's has no graph.
 * With a theory the default's two rows are all: the others would fail at once on commutativity. */
static bool is_redundant(const CompareInput *input, const EngineInfo *engine) {
    if (input->problem && signature_has_theory(input->problem->signature))
        return engine != DEFAULT_ENGINE;
    return engine->automatic &&
           (!input->problem || engine_pick(input->problem, &input->run->settings)->has_graph);
}

static void compare_on(CompareState *state, CompareInput *input) {
    Run *run = input->run;
    LimitedTask *limited = input->limited;
    if (!input->limit && !input->order) {
        double seconds = state->limits.seconds;
        limited->task.deadline = seconds > 0 ? clock_seconds() + seconds : 0;
        input->limit = limited_task_try(limited, &run->task, find_order, input);
    }
    vec_push(run->pool, state->problems, (ComparedProblem){.file = run->input_names[input->index]});
    ComparedProblem *compared = &vec_last(state->problems);
    if (input->problem)
        warnings_append(run->pool, &compared->warnings, &input->problem->warnings);
    EngineComparer comparer = {.pool = run->pool,
                               .compared = compared,
                               .problem = input->problem,
                               .settings = run->settings,
                               .limits = state->limits,
                               .work = pool_child(run->pool)};
    comparer.settings.order = input->order;
    if (input->order) {
        assert(input->problem); /* an order comes only after the reading */
        Text flags = {.pool = run->pool};
        write_order_flags(&flags, input->problem->signature, input->order);
        compared->order = text_string(&flags);
    }
    for (uint32_t i = 0; i < state->engines.len; i++) {
        const EngineInfo *engine = state->engines.at[i];
        const char *name = engine->name;
        if (!run->options.engines && is_redundant(input, engine))
            continue;
        if (!applies(input, engine)) {
            if (run->options.engines && input->problem)
                run_note(run, "%s: %s is left out: it %s", compared->file, name, engine->only_for);
        } else if (input->order) {
            bool brief = engine->seldom_stops && !was_given(run, "timeout");
            comparer.limits.seconds = brief ? BRIEF_SECONDS : state->limits.seconds;
            compare_engine(&comparer, engine);
        } else {
            vec_push(run->pool, compared->runs,
                     (EngineRun){.engine = name, .status = STATUS_LIMIT, .limit = input->limit});
        }
        task_poll(&run->task);
    }
    pool_free(comparer.work);
    limited_task_close(limited);
}

/* The worst case decides: a disagreement, then a problem on which every engine was cut short, then
 * one on which none found a system. */
static void conclude(Run *run, const ComparedProblems *problems) {
    Outcome *outcome = &run->outcome;
    outcome->status = STATUS_CONVERGENT;
    vec_each(compared, *problems) {
        if (!compared_agree(compared)) {
            outcome->status = STATUS_NOT_CONVERGENT;
            run_explain(run, "%s: the engines disagree, so one of them is at fault",
                        compared->file);
        }
    }
    vec_each(compared, *problems) {
        if (compared_count(compared, STATUS_CONVERGENT) ||
            compared_count(compared, STATUS_AC_CONVERGENT) ||
            outcome->status == STATUS_NOT_CONVERGENT)
            continue;
        if (!compared_count(compared, STATUS_FAILED)) {
            outcome->limit = compared->runs.len ? compared->runs.at[0].limit : FAULT_NONE;
            outcome->status = outcome->limit ? STATUS_LIMIT : STATUS_UNKNOWN;
        } else if (outcome->status == STATUS_CONVERGENT) {
            outcome->status = STATUS_FAILED;
        }
        run_explain(run, "%s: %s", compared->file,
                    compared->runs.len ? "no engine found a convergent system"
                                       : "none of these engines takes it");
    }
}

static void compare_all(void *argument) {
    Run *run = argument;
    CompareState *state = run->state;
    /* All inputs are read first, so that a bad one does not waste the time spent on the others. */
    CompareInput *inputs = pool_array(run->pool, CompareInput, run->input_count);
    for (uint32_t i = 0; i < run->input_count; i++) {
        inputs[i] = (CompareInput){
            .run = run, .index = i, .limited = limited_task_open(run->pool, state->limits)};
        inputs[i].limit = limited_task_try(inputs[i].limited, &run->task, read_input, &inputs[i]);
        task_poll(&run->task);
    }
    for (uint32_t i = 0; i < run->input_count; i++)
        compare_on(state, &inputs[i]);
    conclude(run, &state->problems);
}

typedef struct {
    ComparedProblems problems;
    Format format;
} ChartRequest;

static void write_chart(void *state, Text *out) {
    const ChartRequest *request = state;
    Chart chart = compare_chart(pool_child(out->pool), &request->problems);
    if (request->format == FORMAT_SVG)
        write_chart_svg(out, &chart);
    else
        chart_render(&chart, format_name(request->format), out);
    pool_free(chart.pool);
}

static bool needs_graphviz(Format format) {
    return format == FORMAT_PNG || format == FORMAT_PDF;
}

/* An empty chart shows whether Graphviz is there, before the engines have taken their time. */
static void try_graphviz(Run *run, Format format) {
    if (!needs_graphviz(format))
        return;
    Text discarded = {.pool = pool_child(run->pool)};
    write_chart(&(ChartRequest){.format = format}, &discarded);
    pool_free(discarded.pool);
}

static void run_compare(Run *run) {
    EngineLimits limits = take_limits(run);
    CompareState *state = run->state = pool_new(run->pool, CompareState);
    state->limits = limits;
    choose_engines(run, state);
    Format chart_format = run_chart_format(run);
    try_graphviz(run, chart_format);
    try_graphviz(run, run->options.format);
    Fault limit = task_run_for(&run->task, 0, ALL_LIMITS, compare_all, run);
    if (run->options.chart) {
        run->task.relaxed = true;
        file_write(run->pool, run->options.chart, write_chart,
                   &(ChartRequest){.problems = state->problems, .format = chart_format});
        run->task.relaxed = false;
    }
    if (limit)
        task_rethrow(&run->task);
}

static void write_compare(Run *run, Text *out) {
    const CompareState *state = run->state;
    ComparedProblems problems = state ? state->problems : (ComparedProblems){0};
    if (run->options.format == FORMAT_JSON)
        write_compare_json(out, &problems, run->outcome.status);
    else if (run->options.format == FORMAT_CSV)
        write_compare_csv(out, &problems);
    else if (run->options.format == FORMAT_SVG || needs_graphviz(run->options.format))
        write_chart(&(ChartRequest){.problems = problems, .format = run->options.format}, out);
    else
        write_compare_text(out, &problems);
}

SourError sour_compare(Sour *sour, SourResult **result) {
    static const Command command = {.name = "compare",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON) |
                                               FORMAT_BIT(FORMAT_CSV) | FORMAT_BIT(FORMAT_SVG) |
                                               FORMAT_BIT(FORMAT_PNG) | FORMAT_BIT(FORMAT_PDF),
                                    .many_inputs = true,
                                    .run = run_compare,
                                    .write = write_compare};
    return run_command(sour, &command, NULL, result);
}
