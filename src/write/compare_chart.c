/* The chart of `sour compare`: a row for each run and a logarithmic panel for each measure. */
#include "write/compare_report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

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
    TITLE_BYTES = 120
};

typedef struct {
    const char *title;
    double base;   /* from one unit to the next; each unit has the ticks 1, 10 and 100 */
    int low, high; /* the first and the last tick */
} Axis;

/* In microseconds, bytes and nodes. */
static double measure(const Trial *trial, int panel) {
    double values[] = {trial->seconds * 1e6, (double)trial->bytes, (double)trial->stats.nodes};
    return values[panel];
}

static Figure figure(double value, int panel) {
    if (panel < 2)
        return panel ? figure_of_bytes(value) : figure_of_seconds(value / 1e6);
    Figure count;
    (void)snprintf(count.text, sizeof count.text, "%.0f", value);
    return count;
}

static double tick_value(const Axis *axis, int tick) {
    int unit = tick / 3;
    return pow(axis->base, unit) * pow(10, tick % 3);
}

static Axis axis_of(const Contests *contests, int panel) {
    static const char *const titles[] = {"time", "peak memory", "stored term size"};
    Axis axis = {titles[panel], panel == 1 ? 1024 : 1000, 0, 1};
    double least = HUGE_VAL;
    vec_each(contest, *contests) {
        vec_each(trial, contest->trials) {
            least = fmin(least, measure(trial, panel));
            while (tick_value(&axis, axis.high) < measure(trial, panel))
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

static void put_axis(Text *out, const Axis *axis, int panel, int bottom) {
    int stride = (axis->high - axis->low) / MOST_TICKS + 1;
    text_printf(out, "<text x='%d' y='%d' font-weight='bold' font-size='13'>%s</text>\n",
                position(axis, panel, 0), MARGIN + 8, axis->title);
    for (int tick = axis->low; tick <= axis->high; tick++) {
        int x = position(axis, panel, tick_value(axis, tick));
        text_printf(out, "<path d='M%d %dV%d' stroke='#e4e4e4'/>\n", x, TOP - 4, bottom);
        if ((tick - axis->low) % stride == 0)
            text_printf(out, "<text x='%d' y='%d' text-anchor='middle' fill='#666'>%s</text>\n", x,
                        TOP - 9, figure(tick_value(axis, tick), panel).text);
    }
}

/* The end of a name, with nothing in it that XML could take for markup or refuse. */
static void put_name(Text *out, const char *name) {
    const char *end = name + strlen(name);
    for (const char *at = name; at < end;) {
        int32_t code = 0;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)at, end - at, &code);
        if (length <= 0 || code < ' ' || code == 0xfffe || code == 0xffff)
            code = 0xfffd;
        if (end - at > TITLE_BYTES)
            text_put(out, at == name ? "..." : "");
        else if (code < 0x7f && !strchr("&<>", code))
            text_char(out, (char)code);
        else
            text_printf(out, "&#%d;", code);
        at += length > 0 ? length : 1;
    }
}

/* Okabe and Ito's colours, which stay apart for colour-blind readers. */
static const char *colour_of(const Trial *trial) {
    static const char *const colours[][2] = {
        {"sour", "#0072b2"}, {"basic", "#56b4e9"}, {"classic", "#d55e00"}, {"method-a", "#009e73"}};
    for (size_t i = 0; i < sizeof colours / sizeof *colours; i++)
        if (!strcmp(trial->engine, colours[i][0]))
            return colours[i][1];
    return "#cc79a7";
}

static void put_trial(Text *out, const Axis *axes, const Trial *trial, int y) {
    bool done = trial->status == STATUS_CONVERGENT;
    const char *colour = colour_of(trial);
    const char *note = done ? "differs" : trial_verdict(trial);
    text_printf(out, "<text x='%d' y='%d'>%s</text>\n", 2 * MARGIN, y + 4, trial->engine);
    if (!done || trial->differs)
        text_printf(out, "<text x='%d' y='%d' text-anchor='end' fill='#666'>%s</text>\n",
                    LABELS_WIDTH - 10, y + 4, note);
    for (int panel = 0; panel < PANELS; panel++) {
        double value = measure(trial, panel);
        int x = position(&axes[panel], panel, value);
        text_printf(out, "<path d='M%d %dH%d' stroke='%s' stroke-width='2'%s/>",
                    position(&axes[panel], panel, 0), y, x, colour,
                    done ? "" : " stroke-dasharray='3 3'");
        text_printf(out, "<circle cx='%d' cy='%d' r='4' stroke='%s' stroke-width='2' fill='%s'/>",
                    x, y, colour, done ? colour : "white");
        text_printf(out, "<text x='%d' y='%d'>%s</text>\n", x + 9, y + 4,
                    figure(value, panel).text);
    }
}

void write_compare_chart(Text *out, const Contests *contests) {
    int bottom = TOP;
    vec_each(contest, *contests)
        bottom += TITLE_ROW + ROW * (int)contest->trials.len;
    text_printf(out,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d'"
                " font-family='sans-serif' font-size='11' fill='#222'>\n"
                "<title>Completion engines side by side</title>\n"
                "<rect width='100%%' height='100%%' fill='white'/>\n",
                WIDTH, bottom + FOOT, WIDTH, bottom + FOOT);
    Axis axes[PANELS];
    for (int panel = 0; panel < PANELS; panel++) {
        axes[panel] = axis_of(contests, panel);
        put_axis(out, &axes[panel], panel, bottom);
    }
    int y = TOP;
    vec_each(contest, *contests) {
        text_printf(out, "<rect y='%d' width='100%%' height='%d' fill='#f2f2f2'/>", y + 5, ROW + 2);
        text_printf(out, "<text x='%d' y='%d' font-weight='bold' font-size='12'>", MARGIN, y + 19);
        put_name(out, contest->file);
        text_put(out, "</text>\n");
        y += TITLE_ROW;
        vec_each(trial, contest->trials) {
            put_trial(out, axes, trial, y + ROW / 2);
            y += ROW;
        }
    }
    text_printf(out,
                "<text x='%d' y='%d' fill='#666'>Scales are logarithmic, and less is better. A "
                "hollow dot is a run that found no convergent system.</text>\n</svg>\n",
                MARGIN, bottom + FOOT - MARGIN);
}
