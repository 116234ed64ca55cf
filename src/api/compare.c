/* sour compare. The limits hold for each run of an engine, not for the command as a whole. */
#include "api/destination.h"
#include "api/handle.h"
#include "draw/chart.h"
#include "read/order_text.h"
#include "search/search.h"
#include "util/file.h"
#include "write/compare_report.h"
#include "write/order_words.h"

#include <assert.h>
#include <string.h>

static const double DEFAULT_SECONDS = 10;
static const double BASIC_SECONDS = 1; /* it seldom stops, however long it is given */
static const size_t DEFAULT_BYTES = (size_t)1 << 30;

/* An input, in an arena that has what reading and the search for an order need. */
typedef struct {
    Run *run;
    uint32_t input;
    Arena *arena;
    Problem *problem;
    OrderWish given;
    const Order *order;
    Fault limit; /* that came before there was an order */
} Entrant;

typedef struct {
    Contests contests;
    Allowance allowance;
    VEC(const EngineInfo *) engines;
} Meeting;

static void add_engine(Run *run, Meeting *meeting, const char *name, size_t length) {
    const EngineInfo *engine = engine_find(name, length);
    if (!engine)
        task_fail(&run->task, FAULT_INPUT, "--engines: '%.*s' is not one of: %s", (int)length, name,
                  engine_names());
    vec_each(chosen, meeting->engines)
        if (*chosen == engine)
            return;
    vec_push(run->pool, meeting->engines, engine);
}

static void choose_engines(Run *run, Meeting *meeting) {
    const char *list = run->options.engines ? run->options.engines : "";
    for (const EngineInfo *engine = engine_table; engine->name; engine++)
        if (engine->compared && !run->options.engines)
            vec_push(run->pool, meeting->engines, engine);
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        add_engine(run, meeting, list, strcspn(list, ", "));
        list += strcspn(list, ", ");
    }
    if (!meeting->engines.len)
        task_fail(&run->task, FAULT_INPUT, "--engines names no engine");
}

static bool was_given(Run *run, const char *option) {
    return run->owner->values.at[option_find(&run->task, option)] != NULL;
}

/* Passes the limits from the command to the engines. */
static Allowance take_limits(Run *run) {
    Allowance allowance = {was_given(run, "timeout") ? run->options.timeout : DEFAULT_SECONDS,
                           was_given(run, "memory") ? run->budget.max_bytes : DEFAULT_BYTES,
                           run->budget.interrupt};
    run->options.timeout = run->task.deadline = 0;
    run->budget.max_bytes = 0;
    return allowance;
}

static void read_input(void *argument) {
    Entrant *entrant = argument;
    Problem *problem = run_read(entrant->run, entrant->arena->pool, entrant->input);
    entrant->given = read_order(problem->pool, problem, NULL);
    entrant->problem = problem;
    if (run_order_is_whole(problem, entrant->given.order)) {
        search_check_pins(problem, entrant->given.order);
        entrant->order = entrant->given.order;
    }
}

/* In the place of the run that the search would end with. */
static void take_order_only(Problem *problem, const Settings *settings, Outcome *outcome) {
    (void)problem;
    (void)settings;
    outcome->status = STATUS_UNKNOWN;
}

static void find_order(void *argument) {
    Entrant *entrant = argument;
    OrderConstraints wish = {.one_kind = entrant->given.any,
                             .kind = entrant->given.order->kind,
                             .engine = take_order_only};
    Outcome outcome = {0};
    Finding finding = {0};
    /* The search fills a bank with its attempts, which the engines should not have to copy. */
    Problem *copy = problem_copy(entrant->arena->pool, entrant->problem);
    search_complete(copy, &entrant->run->settings, &wish, &outcome, &finding);
    entrant->order = finding.order;
}

static bool applies(const Entrant *entrant, const EngineInfo *engine) {
    return !engine->takes || (entrant->problem && engine->takes(entrant->problem));
}

static void hold_contest(Meeting *meeting, Entrant *entrant) {
    Run *run = entrant->run;
    Arena *arena = entrant->arena;
    if (!entrant->limit && !entrant->order) {
        double seconds = meeting->allowance.seconds;
        arena->task.deadline = seconds > 0 ? clock_seconds() + seconds : 0;
        entrant->limit = arena_try(arena, &run->task, find_order, entrant);
    }
    vec_push(run->pool, meeting->contests, (Contest){.file = run_input_name(run, entrant->input)});
    Contest *contest = &vec_last(meeting->contests);
    if (entrant->problem)
        warnings_append(run->pool, &contest->warnings, &entrant->problem->warnings);
    Referee referee = {.pool = run->pool,
                       .contest = contest,
                       .problem = entrant->problem,
                       .settings = run->settings,
                       .allowance = meeting->allowance,
                       .work = pool_child(run->pool)};
    referee.settings.order = entrant->order;
    if (entrant->order) {
        assert(entrant->problem); /* an order comes only after the reading */
        Text flags = {.pool = run->pool};
        write_order_flags(&flags, entrant->problem->signature, entrant->order);
        contest->order = text_string(&flags);
    }
    for (uint32_t i = 0; i < meeting->engines.len; i++) {
        const EngineInfo *engine = meeting->engines.at[i];
        const char *name = engine->name;
        if (!applies(entrant, engine)) {
            if (run->options.engines && entrant->problem)
                run_note(run, "%s: %s is left out: it %s", contest->file, name, engine->only_for);
        } else if (entrant->order) {
            bool brief = engine->seldom_stops && !was_given(run, "timeout");
            referee.allowance.seconds = brief ? BASIC_SECONDS : meeting->allowance.seconds;
            referee_try(&referee, name, engine->complete);
        } else {
            vec_push(run->pool, contest->trials,
                     (Trial){.engine = name, .status = STATUS_LIMIT, .limit = entrant->limit});
        }
        task_poll(&run->task);
    }
    pool_free(referee.work);
    arena_close(arena);
}

/* The worst case decides: a disagreement, then a problem on which every engine was cut short, then
 * one on which none found a system. */
static void conclude(Run *run, const Contests *contests) {
    Outcome *outcome = &run->outcome;
    outcome->status = STATUS_CONVERGENT;
    vec_each(contest, *contests) {
        if (!contest_agrees(contest)) {
            outcome->status = STATUS_NOT_CONVERGENT;
            run_explain(run, "%s: the engines disagree, so one of them is at fault", contest->file);
        }
    }
    vec_each(contest, *contests) {
        if (contest_count(contest, STATUS_CONVERGENT) || outcome->status == STATUS_NOT_CONVERGENT)
            continue;
        if (!contest_count(contest, STATUS_FAILED)) {
            outcome->limit = contest->trials.len ? contest->trials.at[0].limit : FAULT_NONE;
            outcome->status = outcome->limit ? STATUS_LIMIT : STATUS_UNKNOWN;
        } else if (outcome->status == STATUS_CONVERGENT) {
            outcome->status = STATUS_FAILED;
        }
        run_explain(run, "%s: no engine found a convergent system", contest->file);
    }
}

static void hold_contests(void *argument) {
    Run *run = argument;
    Meeting *meeting = run->state;
    /* All inputs are read first, so that a bad one does not waste the time spent on the others. */
    Entrant *entrants = pool_array(run->pool, Entrant, run->input_count);
    for (uint32_t i = 0; i < run->input_count; i++) {
        entrants[i] = (Entrant){run, i, .arena = arena_open(run->pool, meeting->allowance)};
        entrants[i].limit = arena_try(entrants[i].arena, &run->task, read_input, &entrants[i]);
        task_poll(&run->task);
    }
    for (uint32_t i = 0; i < run->input_count; i++)
        hold_contest(meeting, &entrants[i]);
    conclude(run, &meeting->contests);
}

typedef struct {
    Contests contests;
    Format format;
} ChartRequest;

static void write_chart(void *state, Text *out) {
    const ChartRequest *request = state;
    Chart chart = compare_chart(pool_child(out->pool), &request->contests);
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
    Allowance allowance = take_limits(run);
    Meeting *meeting = run->state = pool_new(run->pool, Meeting);
    meeting->allowance = allowance;
    choose_engines(run, meeting);
    Format chart_format = run_chart_format(run);
    try_graphviz(run, chart_format);
    try_graphviz(run, run->options.format);
    Fault fault = task_try(&run->task, hold_contests, run);
    if (run->options.chart && (!fault || fault_is_limit(fault))) {
        run->task.relaxed = true;
        file_write(run->pool, run->options.chart, write_chart,
                   &(ChartRequest){meeting->contests, chart_format});
        run->task.relaxed = false;
    }
    if (fault)
        task_rethrow(&run->task);
}

static void write_compare(Run *run, Text *out) {
    const Meeting *meeting = run->state;
    Contests contests = meeting ? meeting->contests : (Contests){0};
    if (run->options.format == FORMAT_JSON)
        write_compare_json(out, &contests, run->outcome.status);
    else if (run->options.format == FORMAT_CSV)
        write_compare_csv(out, &contests);
    else if (run->options.format == FORMAT_SVG || needs_graphviz(run->options.format))
        write_chart(&(ChartRequest){contests, run->options.format}, out);
    else
        write_compare_text(out, &contests);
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
