#include "api/observers.h"

#include "draw/snapshots.h"
#include "read/read.h"
#include "write/trace.h"

#include <string.h>

/* The defaults of --max-edges. */
enum {
    PICTURE_EDGES = 60,
    PAGE_EDGES = 600,
    DOT_EDGES = 5000,
    ALL_EDGES = INT32_MAX
};

static uint64_t default_max_edges(Format format) {
    return format == FORMAT_GRAPHML ? ALL_EDGES
           : format == FORMAT_DOT   ? DOT_EDGES
           : format == FORMAT_HTML  ? PAGE_EDGES
                                    : PICTURE_EDGES;
}

Term run_read_left_side(Run *run, const char *option, const char *text) {
    const char *arrow = strstr(text, " -> ");
    uint32_t symbols = signature_size(run->problem->signature);
    TermReader *reader = term_reader_new(run->pool, run->problem, UNKNOWN_IS_VARIABLE);
    term_reader_open(reader, option, 1, text, arrow ? (size_t)(arrow - text) : strlen(text));
    Term side = term_reader_only(reader);
    if (signature_size(run->problem->signature) > symbols)
        task_fail(&run->task, FAULT_INPUT, "%s: the problem has no symbol '%s'", option,
                  symbol_name(run->problem->signature, (Symbol)symbols));
    if (term_is_variable(run->problem->bank, side))
        task_fail(&run->task, FAULT_INPUT, "%s takes the left side of a rule, not '%s'", option,
                  text);
    return side;
}

FocusOptions run_read_focus(Run *run, Format format) {
    const Options *options = &run->options;
    if (!options->engine->has_graph)
        task_fail(&run->task, FAULT_INPUT, "the engine %s has no graph to draw; leave out --engine",
                  options->engine->name);
    FocusOptions focus = {.hidden = options->hide ? hidden_kinds(&run->task, options->hide) : 0,
                          .pattern = options->focus && strcmp(options->focus, "pattern") == 0,
                          .max_edges =
                              options->max_edges ? options->max_edges : default_max_edges(format)};
    focus.max_edges = focus.max_edges < ALL_EDGES ? focus.max_edges : ALL_EDGES;
    if (options->focus && !focus.pattern)
        focus.rule = run_read_left_side(run, "--focus", options->focus);
    return focus;
}

void run_observe(Run *run, Observer *observer) {
    Observer **last = &run->settings.observer;
    while (*last)
        last = &(*last)->next;
    *last = observer;
}

void run_add_observers(Run *run) {
    const Options *options = &run->options;
    if (options->trace)
        run_observe(run, trace_new(run->pool, run->problem, &run->log));
    if (!options->snapshots)
        return;
    SnapshotOptions snapshots = {.directory = options->snapshots,
                                 .every = options->every,
                                 .max_files = options->max_snapshots,
                                 .focus = run_read_focus(run, FORMAT_DOT),
                                 .log = options->quiet ? NULL : &run->log};
    run_observe(run, snapshots_new(run->pool, run->problem, &run->outcome, &snapshots));
}
