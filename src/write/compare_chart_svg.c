/* A chart as SVG, which needs no library. */
#include "write/compare_chart.h"

#include <string.h>
#include <utf8proc.h>

/* Leaves nothing that XML could take for markup or refuse. */
static void put_escaped(Text *out, const char *text) {
    for (const char *end = text + strlen(text); text < end;) {
        int32_t code = 0;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)text, end - text, &code);
        if (length <= 0 || code < ' ' || code == 0xfffe || code == 0xffff)
            code = 0xfffd;
        if (code < 0x7f && !strchr("&<>", code))
            text_char(out, (char)code);
        else
            text_printf(out, "&#%d;", code);
        text += length > 0 ? length : 1;
    }
}

static void put_shape(Text *out, const ChartShape *shape) {
    static const char *const anchors[] = {[ANCHOR_START] = "",
                                          [ANCHOR_MIDDLE] = " text-anchor='middle'",
                                          [ANCHOR_END] = " text-anchor='end'"};
    switch (shape->kind) {
    case CHART_LINE:
        text_printf(out, "<path d='M%d %dL%d %d' stroke='%s' stroke-width='%d'%s/>\n", shape->x,
                    shape->y, shape->to_x, shape->to_y, shape->ink, shape->size,
                    shape->dashed ? " stroke-dasharray='3 3'" : "");
        break;
    case CHART_BOX:
        text_printf(out, "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n", shape->x,
                    shape->y, shape->to_x - shape->x, shape->to_y - shape->y, shape->fill);
        break;
    case CHART_DOT:
        text_printf(out,
                    "<circle cx='%d' cy='%d' r='%d' stroke='%s' stroke-width='%d' fill='%s'/>\n",
                    shape->x, shape->y, DOT_RADIUS, shape->ink, shape->size, shape->fill);
        break;
    case CHART_TEXT:
        text_printf(out, "<text x='%d' y='%d' font-size='%d' fill='%s'%s%s>", shape->x, shape->y,
                    shape->size, shape->ink, shape->bold ? " font-weight='bold'" : "",
                    anchors[shape->anchor]);
        put_escaped(out, shape->text);
        text_put(out, "</text>\n");
        break;
    }
}

void write_chart_svg(Text *out, const Chart *chart) {
    text_printf(out,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d'"
                " font-family='sans-serif'>\n"
                "<title>Completion engines side by side</title>\n"
                "<rect width='100%%' height='100%%' fill='white'/>\n",
                chart->width, chart->height, chart->width, chart->height);
    vec_each(shape, chart->shapes)
        put_shape(out, shape);
    text_put(out, "</svg>\n");
}
