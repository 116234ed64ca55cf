/* The chart of `sour compare`: a row for each run and a logarithmic panel for each measure. */
#include "write/compare_chart.h"

#include "write/compare_report.h"
#include "write/warnings.h"

#include <math.h>
#include <string.h>

enum {
    PANELS = 3,
    MARGIN = 16,
    LABELS_WIDTH = 200,
    AXIS_WIDTH = 190,
    PANEL_WIDTH = 270, /* the rest is for the figure beside a dot */
    WIDTH = LABELS_WIDTH + PANELS * PANEL_WIDTH,
    TOP = 52,
    ROW = 18,
    TITLE_ROW = 28,
    FOOT = 40,
    MOST_TICKS = 4,
    TITLE_BYTES = 120,
    WARNING_BYTES = 150, /* of a line */
    PLAIN_POINTS = 11
};

static const char INK[] = "#222222", QUIET_INK[] = "#666666", WARNING_INK[] = "#a03c00";

typedef struct {
    const char *title;
    double base;   /* from one unit to the next; each unit has the ticks 1, 10 and 100 */
    int low, high; /* the first and the last tick */
} Axis;

/* In microseconds, bytes and nodes. */
static double measure(const EngineRun *run, int panel) {
    double values[] = {run->seconds * 1e6, (double)run->bytes, (double)run->stats.nodes};
    return values[panel];
}

static Figure figure(double value, int panel) {
    if (panel < 2)
        return panel ? figure_of_bytes(value) : figure_of_seconds(value / 1e6);
    return figure_printf("%.0f", value);
}

static double tick_value(const Axis *axis, int tick) {
    int unit = tick / 3;
    return pow(axis->base, unit) * pow(10, tick % 3);
}

static Axis axis_of(const ComparedProblems *problems, int panel) {
    static const char *const titles[] = {"time", "peak memory", "stored term size"};
    Axis axis = {.title = titles[panel], .base = panel == 1 ? 1024 : 1000, .high = 1};
    double least = HUGE_VAL;
    vec_each(compared, *problems) {
        vec_each(run, compared->runs) {
            least = fmin(least, measure(run, panel));
            while (tick_value(&axis, axis.high) < measure(run, panel))
                axis.high++;
        }
    }
    while (axis.low + 1 < axis.high && tick_value(&axis, axis.low + 1) < least)
        axis.low++;
    return axis;
}

static int position(const Axis *axis, int panel, double value) {
    double low = tick_value(axis, axis->low);
    double share = log(fmax(value, low) / low) / log(tick_value(axis, axis->high) / low);
    return LABELS_WIDTH + panel * PANEL_WIDTH + (int)lround(share * AXIS_WIDTH);
}

static void add(Chart *chart, ChartShape shape) {
    vec_push(chart->pool, chart->shapes, shape);
}

/* The text is copied. It is plain and dark unless `look` says otherwise. */
static void add_text(Chart *chart, int x, int y, const char *text, ChartShape look) {
    look.kind = CHART_TEXT;
    look.x = x;
    look.y = y;
    look.size = look.size ? look.size : PLAIN_POINTS;
    look.ink = look.ink ? look.ink : INK;
    look.text = pool_string(chart->pool, text, strcspn(text, "\n"));
    add(chart, look);
}

static void add_axis(Chart *chart, const Axis *axis, int panel) {
    int stride = (axis->high - axis->low) / MOST_TICKS + 1;
    add_text(chart, position(axis, panel, 0), MARGIN + 8, axis->title,
             (ChartShape){.size = 13, .bold = true});
    for (int tick = axis->low; tick <= axis->high; tick += stride)
        add_text(chart, position(axis, panel, tick_value(axis, tick)), TOP - 9,
                 figure(tick_value(axis, tick), panel).text,
                 (ChartShape){.ink = QUIET_INK, .anchor = ANCHOR_MIDDLE});
}

static void add_grid(Chart *chart, const Axis *axes, int top, int bottom) {
    for (int panel = 0; panel < PANELS; panel++)
        for (int tick = axes[panel].low; tick <= axes[panel].high; tick++) {
            int x = position(&axes[panel], panel, tick_value(&axes[panel], tick));
            add(chart, (ChartShape){.kind = CHART_LINE,
                                    .x = x,
                                    .y = top,
                                    .to_x = x,
                                    .to_y = bottom,
                                    .size = 1,
                                    .ink = "#e4e4e4"});
        }
}

/* The end of a long name, from the start of a character. */
static const char *short_name(Pool *pool, const char *name) {
    size_t length = strlen(name);
    const char *start = length > TITLE_BYTES ? name + length - TITLE_BYTES : name;
    while (start > name && ((unsigned char)*start & 0xc0) == 0x80)
        start++;
    Text text = {.pool = pool};
    text_printf(&text, "%s%s", start > name ? "..." : "", start);
    return text_string(&text);
}

/* Okabe and Ito's colours, which stay apart for colour-blind readers. A problem's runs take them in
 * turn. */
static const char *const COLOURS[] = {"#0072b2", "#56b4e9", "#e69f00",
                                      "#d55e00", "#009e73", "#cc79a7"};

static void add_run(Chart *chart, const Axis *axes, const EngineRun *run, size_t turn, int y) {
    bool done = status_is_convergent(run->status);
    const char *colour = COLOURS[turn % (sizeof COLOURS / sizeof *COLOURS)];
    add_text(chart, 2 * MARGIN, y + 4, figure_of_engine(run).text, (ChartShape){0});
    if (!done || run->differs)
        add_text(chart, LABELS_WIDTH - 10, y + 4, done ? "differs" : engine_run_verdict(run),
                 (ChartShape){.ink = QUIET_INK, .anchor = ANCHOR_END});
    for (int panel = 0; panel < PANELS; panel++) {
        double value = measure(run, panel);
        int x = position(&axes[panel], panel, value);
        add(chart, (ChartShape){.kind = CHART_LINE,
                                .x = position(&axes[panel], panel, 0),
                                .y = y,
                                .to_x = x,
                                .to_y = y,
                                .size = 2,
                                .ink = colour,
                                .dashed = !done});
        add(chart, (ChartShape){.kind = CHART_DOT,
                                .x = x,
                                .y = y,
                                .size = 2,
                                .ink = colour,
                                .fill = done ? colour : "#ffffff"});
        add_text(chart, x + 9, y + 4, figure(value, panel).text, (ChartShape){0});
    }
}

/* Adds to the chart's height. */
static void add_problem(Chart *chart, const Axis *axes, const ComparedProblem *compared) {
    int y = chart->height;
    add(chart,
        (ChartShape){
            .kind = CHART_BOX, .y = y + 5, .to_x = WIDTH, .to_y = y + ROW + 7, .fill = "#f2f2f2"});
    add_text(chart, MARGIN, y + 19, short_name(chart->pool, compared->file),
             (ChartShape){.size = 12, .bold = true});
    y += TITLE_ROW;
    const char *line = warnings_wrapped(chart->pool, &compared->warnings, WARNING_BYTES);
    for (; *line; line = strchr(line, '\n') + 1, y += ROW)
        add_text(chart, 2 * MARGIN, y + ROW / 2 + 4, line, (ChartShape){.ink = WARNING_INK});
    add_grid(chart, axes, y, y + ROW * (int)compared->runs.len);
    vec_each(run, compared->runs) {
        add_run(chart, axes, run, (size_t)(run - compared->runs.at), y + ROW / 2);
        y += ROW;
    }
    chart->height = y;
}

Chart compare_chart(Pool *pool, const ComparedProblems *problems) {
    Chart chart = {.pool = pool, .width = WIDTH, .height = TOP};
    Axis axes[PANELS];
    for (int panel = 0; panel < PANELS; panel++) {
        axes[panel] = axis_of(problems, panel);
        add_axis(&chart, &axes[panel], panel);
    }
    vec_each(compared, *problems)
        add_problem(&chart, axes, compared);
    chart.height += FOOT;
    add_text(&chart, MARGIN, chart.height - MARGIN,
             "Scales are logarithmic, and less is better. A hollow dot is a run that found no "
             "convergent system.",
             (ChartShape){.ink = QUIET_INK});
    return chart;
}
