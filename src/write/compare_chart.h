/* The chart of `sour compare`, as shapes on a page. They are written as SVG here, and Graphviz
 * makes PNG and PDF of the same shapes (draw/chart.h). */
#ifndef SOUR_WRITE_COMPARE_CHART_H
#define SOUR_WRITE_COMPARE_CHART_H

#include "compare/compare.h"
#include "util/text.h"

typedef enum {
    CHART_LINE, /* from (x, y) to (to_x, to_y) */
    CHART_BOX,  /* with those corners */
    CHART_DOT,  /* around (x, y) */
    CHART_TEXT, /* on the baseline y */
} ChartShapeKind;

typedef enum {
    ANCHOR_START,
    ANCHOR_MIDDLE,
    ANCHOR_END,
} TextAnchor;

enum {
    DOT_RADIUS = 4
};

/* Measures are in points from the top left corner, and colours are "#rrggbb". */
typedef struct {
    ChartShapeKind kind;
    int x, y, to_x, to_y;
    int size;         /* the width of a line, or the height of a font */
    const char *ink;  /* of lines and text */
    const char *fill; /* of a box or a dot */
    bool dashed, bold;
    TextAnchor anchor; /* the part of a text that stands at x */
    const char *text;  /* any bytes */
} ChartShape;

typedef struct {
    Pool *pool;
    int width, height;
    VEC(ChartShape) shapes; /* later ones lie on top */
} Chart;

/* Time, memory and stored size of each run. */
Chart compare_chart(Pool *pool, const ComparedProblems *problems);

void write_chart_svg(Text *out, const Chart *chart);

#endif
