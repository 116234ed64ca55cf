/* The look that all pictures share: fonts, inks, and the caption with its legend. */
#ifndef SOUR_DRAW_STYLE_H
#define SOUR_DRAW_STYLE_H

#include "draw/diagram.h"
#include "problem/problem.h"

/* Inks that stay apart for colour-blind readers. The page's style sheet has the same. */
#define INK_TEXT "#1f2430"
#define INK_QUIET "#5f6673"
#define INK_WARNING "#a03c00"
#define INK_SUBTERM "#3b4252"
#define INK_ORIENTATION "#00875f"
#define INK_UNIFICATION "#0069b4"
#define INK_REWRITE "#c8490b"
#define INK_DELETED "#8d93a0"
#define FILL_NODE "#f3f5f9"
#define FILL_FIRED "#ffe680"
#define FILL_ADDED "#bdf0c0"
#define FILL_DELETED "#ffd3d8"

/* A sample line, or a patch of `fill` if the ink is NULL, and what it stands for. */
typedef struct {
    const char *name, *ink, *style, *width, *fill;
} LegendKey;

typedef struct {
    const char *title;
    const char *lines; /* each a role, a tab and a formula; may be empty */
    const char *note;  /* or NULL */
    const LegendKey *keys;
    size_t key_count;
    const Warnings *warnings; /* of the reader */
} Caption;

Diagram *styled_diagram(Pool *pool, const Caption *caption);

/* Gives the graph all the warnings as an attribute, and as comments for a DOT file. */
void state_warnings(Diagram *diagram, const Warnings *warnings);

/* Markup for text in an ink and a size; nothing for empty text. */
void put_inked(Text *markup, const char *ink, int points, const char *text);
/* The label of a node: a main line, over a small one that may be empty. */
void put_stacked(Text *markup, const char *main, int points, const char *small);

#endif
