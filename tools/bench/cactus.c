/* A cactus plot: for each solver, how many problems it gets right within a time. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEFT = 70,
    TOP = 20,
    WIDTH = 480,
    HEIGHT = 320,
    LEGEND = 200,
    BOTTOM = 50,
    MOST_TICKS = 10
};

typedef struct {
    uint32_t problems;
    int low, high; /* powers of ten, in seconds */
} PlotScale;

static double x_of(PlotScale scale, uint32_t solved) {
    return LEFT + (double)WIDTH * solved / scale.problems;
}

static double y_of(PlotScale scale, double power) {
    return TOP + HEIGHT * (scale.high - power) / (scale.high - scale.low);
}

static PlotScale scale_of(const Bench *bench) {
    double least = bench->timeout;
    double most = 0;
    uint32_t problems = 0;
    vec_each(row, bench->rows) {
        problems += row->scores != NULL;
        for (uint32_t i = 0; row->scores && i < bench->solvers.len; i++)
            if (row->scores[i].mark == MARK_RIGHT) {
                least = fmin(least, row->scores[i].seconds);
                most = fmax(most, row->scores[i].seconds);
            }
    }
    return (PlotScale){problems ? problems : 1, (int)floor(log10(least)),
                       (int)floor(log10(fmax(most, least))) + 1};
}

static void put_label(Text *out, double x, double y, const char *anchor, const char *label) {
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    for (; *label; label++) {
        if (*label == '<' || *label == '>' || *label == '&')
            text_printf(out, "&#%d;", *label);
        else
            text_char(out, *label);
    }
    text_put(out, "</text>\n");
}

static void put_axes(Text *out, PlotScale scale) {
    for (int power = scale.low; power <= scale.high; power++) {
        double y = y_of(scale, power);
        text_printf(out, "<path d=\"M%d %.1fh%d\" stroke=\"#ddd\"/>\n", LEFT, y, WIDTH);
        put_label(out, LEFT - 8, y + 4, "end",
                  power < 0 ? pool_format(out->pool, "%g ms", pow(10, power + 3))
                            : pool_format(out->pool, "%g s", pow(10, power)));
    }
    uint32_t step = (scale.problems + MOST_TICKS - 1) / MOST_TICKS;
    for (uint32_t solved = 0; solved <= scale.problems; solved += step)
        put_label(out, x_of(scale, solved), TOP + HEIGHT + 18, "middle",
                  pool_format(out->pool, "%u", solved));
    text_printf(out, "<path d=\"M%d %dv%dh%d\" stroke=\"#333\" fill=\"none\"/>\n", LEFT, TOP,
                HEIGHT, WIDTH);
    put_label(
        out, LEFT + WIDTH / 2.0, TOP + HEIGHT + 40, "middle",
        pool_format(out->pool, "problems solved, each within that time (of %u)", scale.problems));
}

static void put_solver(Text *out, const Bench *bench, PlotScale scale, uint32_t solver) {
    /* Okabe and Ito's colours, which colour-blind readers can tell apart. */
    static const char *const colours[] = {"#d55e00", "#0072b2", "#009e73", "#cc79a7",
                                          "#e69f00", "#56b4e9", "#000000"};
    const char *colour = colours[solver % (sizeof colours / sizeof *colours)];
    double *times = pool_array(out->pool, double, bench->rows.len);
    uint32_t count = 0;
    vec_each(row, bench->rows)
        if (row->scores && row->scores[solver].mark == MARK_RIGHT)
            times[count++] = row->scores[solver].seconds;
    qsort(times, count, sizeof(double), compare_seconds);
    text_printf(out, "<g fill=\"%s\">\n<polyline fill=\"none\" stroke=\"%s\" points=\"", colour,
                colour);
    for (uint32_t i = 0; i < count; i++)
        text_printf(out, "%.1f,%.1f ", x_of(scale, i + 1), y_of(scale, log10(times[i])));
    text_put(out, "\"/>\n");
    for (uint32_t i = 0; i < count; i++)
        text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"/>\n", x_of(scale, i + 1),
                    y_of(scale, log10(times[i])));
    uint32_t y = TOP + 10 + 20 * solver;
    text_printf(out, "<circle cx=\"%d\" cy=\"%u\" r=\"5\"/>\n</g>\n", LEFT + WIDTH + 20, y);
    put_label(out, LEFT + WIDTH + 32, y + 4, "start",
              pool_format(out->pool, "%s (%u)", bench->solvers.at[solver].label, count));
}

void write_cactus(void *bench, Text *out) {
    const Bench *table = bench;
    PlotScale scale = scale_of(table);
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "font-family=\"sans-serif\" font-size=\"13\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                LEFT + WIDTH + LEGEND, TOP + HEIGHT + BOTTOM);
    put_axes(out, scale);
    for (uint32_t solver = 0; solver < table->solvers.len; solver++)
        put_solver(out, table, scale, solver);
    text_put(out, "</svg>\n");
}
