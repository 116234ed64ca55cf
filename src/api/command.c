/* The frame of every command. It parses the options, sets the limits, reads the input, calls the
 * Command, and turns a fault into a status or an error. */
#include "api/assumptions.h"
#include "api/destination.h"
#include "api/observers.h"
#include "problem/szs.h"
#include "write/result.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double REPORT_INTERVAL = 0.2;

static int to_log(void *target, const char *bytes, size_t length) {
    const Sour *sour = target;
    return sour->log ? sour->log(sour->log_target, bytes, length) : 0;
}

static void report_progress(void *target, const Stats *stats) {
    Run *run = target;
    double now = clock_seconds();
    if (now < run->next_report)
        return;
    run->next_report = now + REPORT_INTERVAL;
    run->live = stats;
    run->owner->report(run->owner->report_target, run);
    run->live = NULL;
}

static void name_inputs(Run *run) {
    const Sour *sour = run->owner;
    run->input_count = sour->inputs.len;
    if (!run->input_count || (run->input_count > 1 && !run->command->many_inputs))
        task_fail(&run->task, FAULT_INPUT, "%s takes one input%s, and has %u", run->command->name,
                  run->command->many_inputs ? " or more" : "", run->input_count);
    run->input_names = pool_array(run->pool, const char *, run->input_count);
    for (uint32_t i = 0; i < run->input_count; i++) {
        const char *name = sour->inputs.at[i].name;
        run->input_names[i] = pool_string(run->pool, name, strlen(name));
    }
}

/* Sets up all that a result needs in order to say that a limit was reached. No limit holds yet. */
static void prepare(void *argument) {
    Run *run = argument;
    Sour *sour = run->owner;
    Options *options = &run->options;
    options_parse(run->pool, &sour->values, run->command->name, options);
    if (options->output && !strcmp(options->output, "-"))
        options->output = NULL;
    run_choose_format(run);
    name_inputs(run);
    run_check_paths(run);
    if (run->argument)
        run->argument = pool_string(run->pool, run->argument, strlen(run->argument));
    run->problem = problem_new(run->pool);
    run->log = (Text){.pool = run->pool, .sink = to_log, .target = sour};
    run->settings = (Settings){.ordered = options->ordered,
                               .max_steps = options->steps,
                               .threads = (uint32_t)options->threads};
    if (sour->report && !options->quiet)
        run->settings.progress = (Progress){.report = report_progress, .target = run};
    run->next_report = run->started + REPORT_INTERVAL;
    run->budget.interrupt = &sour->interrupt;
    if (options->memory > 0)
        run->budget.max_bytes = (size_t)(options->memory * MEBIBYTE) + 1;
    if (options->timeout > 0)
        run->task.deadline = run->started + options->timeout;
}

static void execute(void *argument) {
    Run *run = argument;
    task_poll(&run->task);
    run->options.reading.equations_only = !run->command->decides_goals;
    run_warn_of_ending(run);
    if (!run->command->many_inputs)
        run->problem = run_read(run, run->pool, 0);
    if (run->command->decides_goals)
        run_gather_goals(run);
    if (run->options.proof)
        run->settings.proof = proof_new(run->pool, run->problem->bank);
    run_add_observers(run);
    run->loaded = true;
    run->command->run(run);
}

static void log_stats(Run *run) {
    const Stats *stats = &run->outcome.stats;
    text_printf(&run->log,
                "%.4f s, %.1f MiB at the peak, %" PRIu64 " steps, %" PRIu64 " nodes, %" PRIu64
                " unifications, %" PRIu64 " SUR, %" PRIu64 " RUR, %" PRIu64
                " critical pairs, %" PRIu64 " rewrites\n",
                run->seconds, (double)atomic_load(&run->budget.peak_bytes) / MEBIBYTE, stats->steps,
                stats->nodes, stats->unifications, stats->sur, stats->rur, stats->critical_pairs,
                stats->rewrites);
}

static void conclude(void *argument) {
    Run *run = argument;
    run->seconds = run_seconds(run);
    if (!run->command->decides_goals)
        run_check_objects(run);
    run_warn(run, run->problem);
    if (run->outcome.status == STATUS_LIMIT && fault_is_limit(run->outcome.limit)) {
        const char *rest = run->message;
        run->message = NULL;
        run_explain(run, "%s%s", limit_phrase(run->outcome.limit),
                    run->loaded ? "" : " before the input was read");
        if (rest)
            run_explain(run, "%s", rest);
    }
    if (run->options.stats)
        log_stats(run);
    text_flush(&run->log);
}

/* The TPTP reader ends a refusal with an SZS status, which answers only the question of `prove`. */
static void trim_refusal(Run *run) {
    char *line = strrchr(run->task.message, '\n');
    if (line && !strncmp(line + 1, SZS_LINE_START, strlen(SZS_LINE_START)) &&
        (!run->command->decides_goals || run->options.format == FORMAT_JSON))
        *line = '\0';
}

static Fault perform(Run *run) {
    Task *task = &run->task;
    Fault fault = task_try(task, prepare, run);
    if (fault)
        return fault;
    clock_t before = task->deadline > 0 ? clock() : 0;
    fault = task_try(task, execute, run);
    if (task->deadline > 0)
        run->slowdown = run_seconds(run) * CLOCKS_PER_SEC / (double)(clock() - before + 1);
    run->live = NULL;
    if (fault_is_limit(fault)) {
        run->outcome.status = STATUS_LIMIT;
        run->outcome.limit = fault;
    } else if (fault) {
        trim_refusal(run);
        return fault;
    }
    return task_try_unlimited(task, conclude, run);
}

SourError run_command(Sour *sour, const Command *command, const char *argument,
                      SourResult **result) {
    *result = NULL;
    Run *run = calloc(1, sizeof *run);
    Pool *pool = run ? pool_root(&run->task) : NULL;
    if (!pool) {
        free(run);
        return handle_error(sour, &(Task){.message = "out of memory"}, FAULT_ALLOCATION);
    }
    task_init(&run->task, &run->budget);
    run->pool = pool;
    run->owner = sour;
    run->command = command;
    run->argument = argument;
    run->started = clock_seconds();
    sour->holders++;
    SourError error = handle_error(sour, &run->task, perform(run));
    atomic_store(&sour->interrupt, false);
    if (error)
        sour_result_free(run);
    else
        *result = run;
    return error;
}

void sour_result_free(SourResult *result) {
    if (!result)
        return;
    Sour *owner = result->owner;
    pool_free(result->pool);
    free(result);
    sour_free(owner);
}
