#include "write/compare_report.h"

#include "write/json.h"
#include "write/warning_lines.h"
#include "write/warnings.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    COLUMNS = 10,
    TEXT_COLUMNS = 2, /* the first ones, which are aligned left */
    ORDER_WIDTH = 400
};

const char *trial_verdict(const Trial *trial) {
    if (trial->status != STATUS_LIMIT)
        return status_name(trial->status);
    switch (trial->limit) {
    case FAULT_ALLOCATION:
    case FAULT_MEMORY:
        return "out of memory";
    case FAULT_STEPS:
        return "out of steps";
    case FAULT_SIZE:
        return "too large";
    case FAULT_INTERRUPT:
        return "interrupted";
    default:
        return "out of time";
    }
}

static Figure scaled(double value, double base, const char *const *units) {
    for (; value >= 999.5 && units[1]; units++)
        value /= base;
    Figure figure;
    (void)snprintf(figure.text, sizeof figure.text, value < 999.5 ? "%.3g %s" : "%.0f %s", value,
                   *units);
    return figure;
}

Figure figure_of_seconds(double seconds) {
    return scaled(seconds * 1e6, 1000, (const char *const[]){"us", "ms", "s", NULL});
}

Figure figure_of_bytes(double bytes) {
    return scaled(bytes, 1024, (const char *const[]){"B", "KiB", "MiB", "GiB", NULL});
}

static Figure figure_of_count(uint64_t count) {
    Figure figure;
    (void)snprintf(figure.text, sizeof figure.text, "%" PRIu64, count);
    return figure;
}

static Figure figure_of_word(const char *word) {
    Figure figure;
    (void)snprintf(figure.text, sizeof figure.text, "%s", word);
    return figure;
}

typedef struct {
    Figure cells[COLUMNS];
} Row;

static const Row heading = {{{"engine"},
                             {"status"},
                             {"rules"},
                             {"time"},
                             {"memory"},
                             {"stored"},
                             {"unifications"},
                             {"pairs"},
                             {"rewrites"},
                             {"steps"}}};

static Row row_of(const Trial *trial) {
    const Stats *stats = &trial->stats;
    return (Row){{figure_of_word(trial->engine), figure_of_word(trial_verdict(trial)),
                  figure_of_count(trial->rule_count), figure_of_seconds(trial->seconds),
                  figure_of_bytes((double)trial->bytes), figure_of_count(stats->nodes),
                  figure_of_count(stats->unifications), figure_of_count(stats->critical_pairs),
                  figure_of_count(stats->rewrites), figure_of_count(stats->steps)}};
}

static void widen(int *widths, Row row) {
    for (int i = 0; i < COLUMNS; i++) {
        int width = (int)strlen(row.cells[i].text);
        widths[i] = width > widths[i] ? width : widths[i];
    }
}

static void put_row(Text *out, const int *widths, Row row) {
    for (int i = 0; i < COLUMNS; i++)
        text_printf(out, "  %*s", i < TEXT_COLUMNS ? -widths[i] : widths[i], row.cells[i].text);
    text_char(out, '\n');
}

/* Names the engines that converged, either those that differ from the first or the others. */
static void put_engines(Text *out, const Contest *contest, bool differs) {
    const char *separator = "";
    vec_each(trial, contest->trials) {
        if (trial->status == STATUS_CONVERGENT && trial->differs == differs) {
            text_printf(out, "%s%s", separator, trial->engine);
            separator = ", ";
        }
    }
}

static void put_agreement(Text *out, const Contest *contest) {
    if (contest_count(contest, STATUS_CONVERGENT) < 2) {
        text_put(out, "  nothing to compare: fewer than two engines found a system\n");
        return;
    }
    text_put(out, contest_agrees(contest) ? "  agree up to renaming: " : "  DISAGREE: ");
    put_engines(out, contest, false);
    if (!contest_agrees(contest)) {
        text_put(out, " against ");
        put_engines(out, contest, true);
    }
    text_char(out, '\n');
}

static void put_title(Text *out, const Contest *contest) {
    text_put(out, contest->file);
    if (contest->order && strlen(contest->order) <= ORDER_WIDTH)
        text_printf(out, "  %s", contest->order);
    else if (contest->order) /* its kind alone */
        text_printf(out, "  %.*s ...", (int)(strstr(contest->order, " --") - contest->order),
                    contest->order);
    text_char(out, '\n');
}

void write_compare_text(Text *out, const Contests *contests) {
    int widths[COLUMNS] = {0};
    uint32_t compared = 0;
    uint32_t disagreeing = 0;
    widen(widths, heading);
    vec_each(contest, *contests)
        vec_each(trial, contest->trials)
            widen(widths, row_of(trial));
    vec_each(contest, *contests) {
        text_put(out, contest == contests->at ? "" : "\n");
        put_title(out, contest);
        put_row(out, widths, heading);
        vec_each(trial, contest->trials)
            put_row(out, widths, row_of(trial));
        put_agreement(out, contest);
        text_put(out, warnings_listed(out->pool, &contest->warnings, "  "));
        compared += contest_count(contest, STATUS_CONVERGENT) > 1;
        disagreeing += !contest_agrees(contest);
    }
    if (contests->len > 1)
        text_printf(out, "\n%u problems: %u agree, %u disagree, %u with nothing to compare\n",
                    contests->len, compared - disagreeing, disagreeing, contests->len - compared);
}

static void json_trial(Json *json, const Trial *trial) {
    json_object(json, NULL);
    json_string(json, "engine", trial->engine);
    json_string(json, "status", status_name(trial->status));
    if (trial->status == STATUS_LIMIT)
        json_string(json, "limit", limit_name(trial->limit));
    json_count(json, "rule_count", trial->rule_count);
    json_open_stats(json, "stats", &trial->stats, trial->seconds);
    json_count(json, "bytes", trial->bytes);
    json_close(json);
    json_close(json);
}

void write_compare_json(Text *out, const Contests *contests, Status status) {
    Json *json = json_begin(out, NULL);
    json_string(json, "status", status_name(status));
    Warnings all = {0};
    json_array(json, "problems");
    vec_each(contest, *contests) {
        json_object(json, NULL);
        json_string(json, "file", contest->file);
        json_string(json, "flags", contest->order);
        json_bool(json, "agree", contest_agrees(contest));
        json_count(json, "compared", contest_count(contest, STATUS_CONVERGENT));
        json_array(json, "runs");
        vec_each(trial, contest->trials)
            json_trial(json, trial);
        json_close(json);
        json_warnings(json, &contest->warnings);
        json_close(json);
        vec_each(warning, contest->warnings)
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
void write_compare_csv(Text *out, const Contests *contests) {
    bool warned = false;
    vec_each(contest, *contests)
        warned |= contest->warnings.len > 0;
    text_printf(out,
                "file,engine,status,limit,rule_count,seconds,bytes,nodes,unifications,"
                "critical_pairs,rewrites,steps,agree%s\n",
                warned ? ",warnings" : "");
    vec_each(contest, *contests) {
        vec_each(trial, contest->trials) {
            const Stats *stats = &trial->stats;
            uint64_t micro = (uint64_t)(trial->seconds * 1e6 + 0.5); /* no locale has a say */
            put_field(out, contest->file);
            put_field(out, trial->engine);
            put_field(out, status_name(trial->status));
            put_field(out, trial->status == STATUS_LIMIT ? limit_name(trial->limit) : "");
            text_printf(out, "%" PRIu64 ",%" PRIu64 ".%06" PRIu64 ",%zu,", trial->rule_count,
                        micro / 1000000, micro % 1000000, trial->bytes);
            text_printf(out, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%s",
                        stats->nodes, stats->unifications, stats->critical_pairs, stats->rewrites,
                        stats->steps, contest_agrees(contest) ? "true" : "false");
            if (warned)
                put_warnings(out, &contest->warnings);
            text_char(out, '\n');
        }
    }
}
