#include "draw/style.h"

#include <string.h>

/* Verdana has nearly the measures of DejaVu Sans, for readers of an SVG who lack that. */
#define FONTS "DejaVu Sans,Verdana,sans-serif"
#define TABLE "<TABLE BORDER=\"0\" CELLSPACING=\"0\" "

void put_inked(Text *markup, const char *ink, int points, const char *text) {
    if (!*text)
        return;
    text_printf(markup, "<FONT COLOR=\"%s\" POINT-SIZE=\"%d\">", ink, points);
    put_markup(markup, text);
    text_put(markup, "</FONT>");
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
        text_put(markup, "</TD><TD WIDTH=\"4\"></TD><TD ALIGN=\"LEFT\">");
        put_inked(markup, INK_TEXT, 13,
                  pool_string(markup->pool, lines + formula, length - formula));
        text_put(markup, "</TD></TR>");
        lines += length + (lines[length] == '\n');
    }
    text_put(markup, "</TABLE></TD></TR>");
}

/* A sample line is the lower border of a cell, so the legend adds no node and no edge. */
static void put_key(Text *markup, const Key *key) {
    if (key->ink) {
        text_printf(markup,
                    "<TD>" TABLE "CELLPADDING=\"0\"><TR><TD WIDTH=\"28\" HEIGHT=\"7\" SIDES=\"B\" "
                    "BORDER=\"%s\" COLOR=\"%s\"",
                    key->width, key->ink);
        if (strcmp(key->style, "solid") != 0)
            text_printf(markup, " STYLE=\"%s\"", key->style);
        text_put(markup, "></TD></TR><TR><TD HEIGHT=\"6\"></TD></TR></TABLE></TD><TD>");
    } else {
        text_printf(markup, "<TD BGCOLOR=\"%s\">", key->fill);
    }
    put_inked(markup, INK_TEXT, 11, key->name);
    text_put(markup, "</TD><TD WIDTH=\"8\"></TD>");
}

/* One row for the lines and one for the patches. */
static void put_legend(Text *markup, const Caption *caption, bool lines) {
    bool begun = false;
    for (size_t i = 0; i < caption->key_count; i++) {
        if ((caption->keys[i].ink != NULL) != lines)
            continue;
        text_put(markup, begun ? "" : "<TR><TD>" TABLE "CELLPADDING=\"2\"><TR>");
        begun = true;
        put_key(markup, &caption->keys[i]);
    }
    text_put(markup, begun ? "</TR></TABLE></TD></TR>" : "");
}

static const char *caption_markup(Pool *pool, const Caption *caption) {
    Text markup = {.pool = pool};
    text_put(&markup, TABLE "CELLPADDING=\"2\"><TR><TD HEIGHT=\"10\"></TD></TR><TR><TD><B>");
    put_inked(&markup, INK_TEXT, 15, caption->title);
    text_put(&markup, "</B></TD></TR>");
    put_lines(&markup, caption->lines);
    if (caption->note) {
        text_put(&markup, "<TR><TD>");
        put_inked(&markup, INK_QUIET, 11, caption->note);
        text_put(&markup, "</TD></TR>");
    }
    put_legend(&markup, caption, true);
    put_legend(&markup, caption, false);
    text_put(&markup, "</TABLE>");
    return text_string(&markup);
}

Diagram *styled_diagram(Pool *pool, const Caption *caption) {
    Diagram *diagram = diagram_blank(pool);
    part_set(diagram, &diagram->graph, "fontname", FONTS, "bgcolor", "white", "pad", "0.2",
             "nodesep", "0.35", "ranksep", "0.35", NULL);
    part_put(diagram, &diagram->graph, VALUE_MARKUP, "label", caption_markup(pool, caption));
    part_set(diagram, &diagram->every_node, "fontname", FONTS, "shape", "box", "style",
             "rounded,filled", "color", INK_SUBTERM, "fillcolor", FILL_NODE, "width", "0.5",
             "height", "0.45", "margin", "0.09,0.04", NULL);
    part_set(diagram, &diagram->every_edge, "fontname", FONTS, "arrowsize", "0.75", NULL);
    return diagram;
}
