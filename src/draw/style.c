#include "draw/style.h"

#include "write/warnings.h"

#include <string.h>

/* Verdana has nearly the measures of DejaVu Sans, for readers of an SVG who lack that. */
#define FONTS "DejaVu Sans,Verdana,sans-serif"
#define TABLE "<TABLE BORDER=\"0\" CELLSPACING=\"0\" "

enum {
    PATCH_WIDTH = 56,
    WARNING_WIDTH = 72
};

void put_inked(Text *markup, const char *ink, int points, const char *text) {
    if (!*text)
        return;
    text_printf(markup, "<FONT COLOR=\"%s\" POINT-SIZE=\"%d\">", ink, points);
    put_markup(markup, text);
    text_put(markup, "</FONT>");
}

void put_stacked(Text *markup, const char *main, int points, const char *small) {
    text_put(markup, TABLE "CELLPADDING=\"0\"><TR><TD>");
    put_inked(markup, INK_TEXT, points, main);
    text_put(markup, *small ? "</TD></TR><TR><TD>" : "");
    put_inked(markup, INK_QUIET, 11, small);
    text_put(markup, "</TD></TR></TABLE>");
}

static void put_lines(Text *markup, const char *lines) {
    if (!*lines)
        return;
    text_put(markup, "<TR><TD>" TABLE "CELLPADDING=\"2\">");
    while (*lines) {
        size_t role = strcspn(lines, "\t\n");
        size_t length = strcspn(lines, "\n");
        size_t formula = role + (role < length);
        text_put(markup, "<TR><TD ALIGN=\"RIGHT\">");
        put_inked(markup, INK_QUIET, 12, pool_string(markup->pool, lines, role));
        text_put(markup, "  </TD><TD ALIGN=\"LEFT\">");
        put_inked(markup, INK_TEXT, 13,
                  pool_string(markup->pool, lines + formula, length - formula));
        text_put(markup, "</TD></TR>");
        lines += length + (lines[length] == '\n');
    }
    text_put(markup, "</TABLE></TD></TR>");
}

/* A sample line is the lower border of a cell, so the legend adds no node and no edge. */
static void put_sample(Text *markup, const LegendKey *key) {
    text_printf(
        markup,
        "<TD>" TABLE "CELLPADDING=\"0\" ALIGN=\"RIGHT\" FIXEDSIZE=\"TRUE\" WIDTH=\"28\" "
        "HEIGHT=\"14\"><TR><TD WIDTH=\"28\" HEIGHT=\"7\" SIDES=\"B\" BORDER=\"%s\" COLOR=\"%s\"",
        key->width, key->ink);
    if (strcmp(key->style, "solid") != 0)
        text_printf(markup, " STYLE=\"%s\"", key->style);
    text_put(markup, "></TD></TR><TR><TD HEIGHT=\"6\"></TD></TR></TABLE></TD><TD ALIGN=\"LEFT\">");
    put_inked(markup, INK_TEXT, 11, key->name);
    text_put(markup, "   </TD>");
}

/* One row for the lines and one for the patches, which must not stretch. */
static void put_legend(Text *markup, const Caption *caption) {
    Text samples = {.pool = markup->pool};
    Text patches = {.pool = markup->pool};
    int width = 0;
    for (const LegendKey *key = caption->keys; key < caption->keys + caption->key_count; key++) {
        if (key->ink) {
            put_sample(&samples, key);
            continue;
        }
        text_printf(&patches, "<TD WIDTH=\"%d\" BGCOLOR=\"%s\">", PATCH_WIDTH, key->fill);
        put_inked(&patches, INK_TEXT, 11, key->name);
        text_put(&patches, "</TD>");
        width += PATCH_WIDTH + 4;
    }
    if (samples.bytes.len)
        text_printf(markup, "<TR><TD>" TABLE "CELLPADDING=\"2\"><TR>%s</TR></TABLE></TD></TR>",
                    text_string(&samples));
    if (width)
        text_printf(markup,
                    "<TR><TD><TABLE BORDER=\"0\" CELLSPACING=\"4\" CELLPADDING=\"1\" "
                    "FIXEDSIZE=\"TRUE\" WIDTH=\"%d\" HEIGHT=\"26\"><TR>%s</TR></TABLE></TD></TR>",
                    width + 4, text_string(&patches));
}

static void put_remark(Text *markup, const char *ink, const char *text) {
    text_put(markup, "<TR><TD>");
    put_inked(markup, ink, 11, text);
    text_put(markup, "</TD></TR>");
}

void state_warnings(Diagram *diagram, const Warnings *warnings) {
    part_set(diagram, &diagram->graph, "warnings", warnings_listed(diagram->pool, warnings, ""),
             NULL);
    diagram->comments = warnings_listed(diagram->pool, warnings, "// ");
}

static const char *caption_markup(Pool *pool, const Caption *caption) {
    Text markup = {.pool = pool};
    text_put(&markup, TABLE "CELLPADDING=\"2\"><TR><TD HEIGHT=\"10\"></TD></TR><TR><TD><B>");
    put_inked(&markup, INK_TEXT, 15, caption->title);
    text_put(&markup, "</B></TD></TR>");
    put_lines(&markup, caption->lines);
    if (caption->note)
        put_remark(&markup, INK_QUIET, caption->note);
    const char *warnings = warnings_wrapped(pool, caption->warnings, WARNING_WIDTH);
    if (*warnings)
        put_remark(&markup, INK_WARNING, pool_string(pool, warnings, strlen(warnings) - 1));
    put_legend(&markup, caption);
    text_put(&markup, "</TABLE>");
    return text_string(&markup);
}

Diagram *styled_diagram(Pool *pool, const Caption *caption) {
    Diagram *diagram = diagram_blank(pool);
    part_set(diagram, &diagram->graph, "fontname", FONTS, "bgcolor", "white", "pad", "0.2",
             "nodesep", "0.35", "ranksep", "0.45", "outputorder", "edgesfirst", NULL);
    part_put(diagram, &diagram->graph, VALUE_MARKUP, "label", caption_markup(pool, caption));
    part_set(diagram, &diagram->every_node, "fontname", FONTS, "shape", "box", "style",
             "rounded,filled", "color", INK_SUBTERM, "fillcolor", FILL_NODE, "width", "0.5",
             "height", "0.45", "margin", "0.09,0.04", NULL);
    part_set(diagram, &diagram->every_edge, "fontname", FONTS, "color", INK_SUBTERM, "arrowsize",
             "0.75", NULL);
    return diagram;
}
