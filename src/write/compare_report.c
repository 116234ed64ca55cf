#include "write/compare_report.h"

#include "write/json.h"
#include "write/warnings.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    COLUMNS = 10,
    TEXT_COLUMNS = 2, /* the first ones, which are aligned left */
    ORDER_WIDTH = 400
};

const char *engine_run_verdict(const EngineRun *run) {
    return run->status == STATUS_LIMIT ? limit_verdict(run->limit) : status_name(run->status);
}

Figure figure_printf(const char *format, ...) {
    Figure figure;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(figure.text, sizeof figure.text, format, arguments);
    va_end(arguments);
    return figure;
}

static Figure scaled(double value, double base, const char *const *units) {
    for (; value >= 999.5 && units[1]; units++)
        value /= base;
    return figure_printf(value < 999.5 ? "%.3g %s" : "%.0f %s", value, *units);
}

Figure figure_of_seconds(double seconds) {
    return scaled(seconds * 1e6, 1000, (const char *const[]){"us", "ms", "s", NULL});
}

Figure figure_of_bytes(double bytes) {
    return scaled(bytes, 1024, (const char *const[]){"B", "KiB", "MiB", "GiB", NULL});
}

Figure figure_of_engine(const EngineRun *run) {
    bool other = run->ran && strcmp(run->ran, run->engine) != 0;
    return other ? figure_printf("%s (%s)", run->engine, run->ran)
                 : figure_printf("%s", run->engine);
}

static Figure figure_of_count(uint64_t count) {
    return figure_printf("%" PRIu64, count);
}

typedef struct {
    Figure cells[COLUMNS];
} ReportRow;

static const ReportRow heading = {{{"engine"},
                                   {"status"},
                                   {"rules"},
                                   {"time"},
                                   {"memory"},
                                   {"stored"},
                                   {"unifications"},
                                   {"pairs"},
                                   {"rewrites"},
                                   {"steps"}}};

static ReportRow row_of(const EngineRun *run) {
    const Stats *stats = &run->stats;
    return (ReportRow){{figure_of_engine(run), figure_printf("%s", engine_run_verdict(run)),
                        figure_of_count(run->rule_count), figure_of_seconds(run->seconds),
                        figure_of_bytes((double)run->bytes), figure_of_count(stats->nodes),
                        figure_of_count(stats->unifications),
                        figure_of_count(stats->critical_pairs), figure_of_count(stats->rewrites),
                        figure_of_count(stats->steps)}};
}

static void widen(int *widths, ReportRow row) {
    for (int i = 0; i < COLUMNS; i++) {
        int width = (int)strlen(row.cells[i].text);
        widths[i] = width > widths[i] ? width : widths[i];
    }
}

static void put_row(Text *out, const int *widths, ReportRow row) {
    for (int i = 0; i < COLUMNS; i++)
        text_printf(out, "  %*s", i < TEXT_COLUMNS ? -widths[i] : widths[i], row.cells[i].text);
    text_char(out, '\n');
}

/* Names the engines that converged, either those that differ from the first or the others. */
static void put_engines(Text *out, const ComparedProblem *compared, bool differs) {
    const char *separator = "";
    vec_each(run, compared->runs) {
        if (run->status == STATUS_CONVERGENT && run->differs == differs) {
            text_printf(out, "%s%s", separator, run->engine);
            separator = ", ";
        }
    }
}

static void put_agreement(Text *out, const ComparedProblem *compared) {
    if (compared_count(compared, STATUS_CONVERGENT) < 2 &&
        compared_count(compared, STATUS_AC_CONVERGENT)) {
        text_put(out, "  rules modulo the theory are not compared with those of other engines\n");
        return;
    }
    if (compared_count(compared, STATUS_CONVERGENT) < 2) {
        text_put(out, "  nothing to compare: fewer than two engines found a system\n");
        return;
    }
    text_put(out, compared_agree(compared) ? "  agree up to renaming: " : "  DISAGREE: ");
    put_engines(out, compared, false);
    if (!compared_agree(compared)) {
        text_put(out, " against ");
        put_engines(out, compared, true);
    }
    text_char(out, '\n');
}

static void put_title(Text *out, const ComparedProblem *compared) {
    text_put(out, compared->file);
    if (compared->order && strlen(compared->order) <= ORDER_WIDTH)
        text_printf(out, "  %s", compared->order);
    else if (compared->order) /* its kind alone */
        text_printf(out, "  %.*s ...", (int)(strstr(compared->order, " --") - compared->order),
                    compared->order);
    text_char(out, '\n');
}

void write_compare_text(Text *out, const ComparedProblems *problems) {
    int widths[COLUMNS] = {0};
    uint32_t comparable = 0;
    uint32_t disagreeing = 0;
    widen(widths, heading);
    vec_each(compared, *problems)
        vec_each(run, compared->runs)
            widen(widths, row_of(run));
    vec_each(compared, *problems) {
        text_put(out, compared == problems->at ? "" : "\n");
        put_title(out, compared);
        put_row(out, widths, heading);
        vec_each(run, compared->runs)
            put_row(out, widths, row_of(run));
        put_agreement(out, compared);
        text_put(out, warnings_listed(out->pool, &compared->warnings, "  "));
        comparable += compared_count(compared, STATUS_CONVERGENT) > 1;
        disagreeing += !compared_agree(compared);
    }
    if (problems->len > 1)
        text_printf(out, "\n%u problems: %u agree, %u disagree, %u with nothing to compare\n",
                    problems->len, comparable - disagreeing, disagreeing,
                    problems->len - comparable);
}

static void json_run(Json *json, const EngineRun *run) {
    json_object(json, NULL);
    json_string(json, "engine", run->engine);
    json_string(json, "status", status_name(run->status));
    if (run->status == STATUS_LIMIT)
        json_string(json, "limit", limit_name(run->limit));
    json_count(json, "rule_count", run->rule_count);
    json_string(json, "ran", run->ran);
    json_open_stats(json, "stats", &run->stats, run->seconds);
    json_count(json, "bytes", run->bytes);
    json_close(json);
    json_close(json);
}

void write_compare_json(Text *out, const ComparedProblems *problems, Status status) {
    Json *json = json_begin(out, NULL);
    json_string(json, "status", status_name(status));
    Warnings all = {0};
    json_array(json, "problems");
    vec_each(compared, *problems) {
        json_object(json, NULL);
        json_string(json, "file", compared->file);
        json_string(json, "flags", compared->order);
        json_bool(json, "agree", compared_agree(compared));
        json_count(json, "compared", compared_count(compared, STATUS_CONVERGENT));
        json_array(json, "runs");
        vec_each(run, compared->runs)
            json_run(json, run);
        json_close(json);
        json_warnings(json, &compared->warnings);
        json_close(json);
        vec_each(warning, compared->warnings)
            vec_push(out->pool, all, *warning);
    }
    json_close(json);
    json_warnings(json, &all);
    json_end(json);
}

static void put_value(Text *out, const char *field) {
    bool quoted = field[strcspn(field, ",\"\r\n")];
    text_put(out, quoted ? "\"" : "");
    for (; *field; field++) {
        text_put(out, *field == '"' ? "\"" : "");
        text_char(out, *field);
    }
    text_put(out, quoted ? "\"" : "");
}

static void put_field(Text *out, const char *field) {
    put_value(out, field);
    text_char(out, ',');
}

/* One field on one line, so that a row stays a line. */
static void put_warnings(Text *out, const Warnings *warnings) {
    Text field = {.pool = out->pool};
    for (const char *at = warnings_listed(out->pool, warnings, ""); *at; at++)
        if (*at != '\n')
            text_char(&field, *at);
        else if (at[1])
            text_put(&field, " | ");
    text_char(out, ',');
    put_value(out, text_string(&field));
}

/* The column of warnings is there only if there is one. */
void write_compare_csv(Text *out, const ComparedProblems *problems) {
    bool warned = false;
    vec_each(compared, *problems)
        warned |= compared->warnings.len > 0;
    text_printf(out,
                "file,engine,status,limit,rule_count,seconds,bytes,nodes,unifications,"
                "critical_pairs,rewrites,steps,agree%s\n",
                warned ? ",warnings" : "");
    vec_each(compared, *problems) {
        vec_each(run, compared->runs) {
            const Stats *stats = &run->stats;
            uint64_t micro = (uint64_t)(run->seconds * 1e6 + 0.5); /* no locale has a say */
            put_field(out, compared->file);
            put_field(out, run->engine);
            put_field(out, status_name(run->status));
            put_field(out, run->status == STATUS_LIMIT ? limit_name(run->limit) : "");
            text_printf(out, "%" PRIu64 ",%" PRIu64 ".%06" PRIu64 ",%zu,", run->rule_count,
                        micro / 1000000, micro % 1000000, run->bytes);
            text_printf(out, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%s",
                        stats->nodes, stats->unifications, stats->critical_pairs, stats->rewrites,
                        stats->steps, compared_agree(compared) ? "true" : "false");
            if (warned)
                put_warnings(out, &compared->warnings);
            text_char(out, '\n');
        }
    }
}
