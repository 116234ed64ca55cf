/* A chart as PNG or PDF. Graphviz draws its shapes as the background of an empty graph. */
#ifndef SOUR_DRAW_CHART_H
#define SOUR_DRAW_CHART_H

#include "write/compare_chart.h"

/* `format` is "png" or "pdf". Fails with FAULT_IO where Graphviz is not installed. */
void chart_render(const Chart *chart, const char *format, Text *out);

#endif
