/* The shapes become operations of Graphviz's xdot language. There a string is its length in bytes,
 * a dash and those bytes, and y grows upwards. */
#include "draw/chart.h"

#include "draw/diagram.h"

#include <string.h>

enum {
    POINTS_PER_INCH = 72
};

static void put_string(Text *operations, const char *before, const char *string) {
    text_printf(operations, "%s %zu -%s ", before, strlen(string), string);
}

static void put_pen(Text *operations, const ChartShape *shape) {
    Text width = {.pool = operations->pool};
    text_printf(&width, "setlinewidth(%d)", shape->size);
    put_string(operations, "S", text_string(&width));
    put_string(operations, "S", shape->dashed ? "dashed" : "solid");
    put_string(operations, "c", shape->ink);
}

static void put_text(Text *operations, const ChartShape *shape, int y) {
    static const int alignments[] = {[ANCHOR_START] = -1, [ANCHOR_MIDDLE] = 0, [ANCHOR_END] = 1};
    put_string(operations, "c", shape->ink);
    text_printf(operations, "F %d", shape->size);
    put_string(operations, "", shape->bold ? "DejaVu Sans Bold" : "DejaVu Sans");
    text_printf(operations, "T %d %d %d 0", shape->x, y, alignments[shape->anchor]);
    put_string(operations, "", printable(operations->pool, shape->text));
}

static void put_shape(Text *operations, const Chart *chart, const ChartShape *shape) {
    int y = chart->height - shape->y;
    int to_y = chart->height - shape->to_y;
    switch (shape->kind) {
    case CHART_LINE:
        put_pen(operations, shape);
        text_printf(operations, "L 2 %d %d %d %d ", shape->x, y, shape->to_x, to_y);
        break;
    case CHART_BOX:
        put_pen(operations, &(ChartShape){.size = 1, .ink = shape->fill});
        put_string(operations, "C", shape->fill);
        text_printf(operations, "P 4 %d %d %d %d %d %d %d %d ", shape->x, y, shape->to_x, y,
                    shape->to_x, to_y, shape->x, to_y);
        break;
    case CHART_DOT:
        put_pen(operations, shape);
        put_string(operations, "C", shape->fill);
        text_printf(operations, "E %d %d %d %d ", shape->x, y, DOT_RADIUS, DOT_RADIUS);
        break;
    case CHART_TEXT:
        put_text(operations, shape, y);
        break;
    }
}

/* Whole numbers keep the locale out of it. */
static const char *inches(Pool *pool, int points) {
    Text text = {.pool = pool};
    text_printf(&text, "%d.%03d", points / POINTS_PER_INCH,
                points % POINTS_PER_INCH * 1000 / POINTS_PER_INCH);
    return text_string(&text);
}

typedef struct {
    const Diagram *diagram;
    const char *format;
    Text *out;
} Rendering;

static void render(void *argument) {
    const Rendering *rendering = argument;
    (void)diagram_render(rendering->diagram, rendering->format, rendering->out);
}

/* One invisible node gives the page its size. The layout "nop" leaves it where it is put, and is
 * the only one under which Graphviz 2.42 measures the text of a background; under others it
 * crashes. */
void chart_render(const Chart *chart, const char *format, Text *out) {
    Text operations = {.pool = chart->pool};
    vec_each(shape, chart->shapes)
        put_shape(&operations, chart, shape);
    Diagram *diagram = diagram_blank(chart->pool);
    part_set(diagram, &diagram->graph, "bgcolor", "white", "pad", "0", "size", "200,200", "layout",
             "nop", NULL);
    part_put(diagram, &diagram->graph, VALUE_VERBATIM, "_background", text_string(&operations));
    DiagramPart *page = diagram_node(diagram, 1);
    Text centre = {.pool = chart->pool};
    text_printf(&centre, "%d,%d", chart->width / 2, chart->height / 2);
    part_set(diagram, page, "pos", text_string(&centre), "shape", "box", "style", "invis",
             "fixedsize", "true", NULL);
    part_set(diagram, page, "width", inches(chart->pool, chart->width), "height",
             inches(chart->pool, chart->height), NULL);
    Task *task = chart->pool->task;
    Fault fault = task_try(task, render, &(Rendering){diagram, format, out});
    if (fault == FAULT_SIZE) /* whose advice is for graphs */
        task_fail(task, FAULT_IO, "Graphviz could not draw the chart; .svg needs no Graphviz");
    if (fault)
        task_rethrow(task);
}
