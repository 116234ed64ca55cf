/* A graph with named attributes, ready for Graphviz or for GraphML. */
#ifndef SOUR_DRAW_DIAGRAM_H
#define SOUR_DRAW_DIAGRAM_H

#include "util/text.h"

typedef enum {
    VALUE_TEXT,     /* any bytes; each writer escapes them */
    VALUE_NUMBER,   /* text that GraphML declares as a number */
    VALUE_MARKUP,   /* an HTML-like label of Graphviz, whose text went through put_markup */
    VALUE_VERBATIM, /* for Graphviz to take as it is; never written as DOT */
} ValueKind;

typedef struct {
    const char *name, *value;
    ValueKind kind;
} Attribute;

/* A node, an edge, or the whole graph. */
typedef struct {
    uint64_t id;       /* a node is named n and this number, an edge e and this number */
    uint32_t from, to; /* of an edge: places among the nodes */
    bool climbs;       /* of an edge: it is to run up the page */
    const char *halo;  /* of an edge: the colour of a band along it in a picture, or NULL */
    VEC(Attribute) attributes;
} DiagramPart;

typedef struct {
    Pool *pool;
    DiagramPart graph, every_node, every_edge;
    VEC(DiagramPart) nodes, edges;
    const char *comments; /* or NULL; whole comment lines, with which a DOT file ends */
} Diagram;

Diagram *diagram_blank(Pool *pool);

/* The pointer is valid until the next of its sort is added. */
DiagramPart *diagram_node(Diagram *diagram, uint64_t id);
DiagramPart *diagram_edge(Diagram *diagram, uint64_t id, uint32_t from, uint32_t to);

/* The strings are not copied. An empty value is left out. */
void part_put(Diagram *diagram, DiagramPart *part, ValueKind kind, const char *name,
              const char *value);
/* Text values, as name, value, name, value, ..., NULL. */
void part_set(Diagram *diagram, DiagramPart *part, ...) __attribute__((sentinel));
void part_count(Diagram *diagram, DiagramPart *part, const char *name, double value);

/* Text that XML can hold: other control characters than newline, and bytes that are not UTF-8,
 * become U+FFFD. */
const char *printable(Pool *pool, const char *text);
/* Text within an HTML-like label. */
void put_markup(Text *markup, const char *text);

/* `format` is "dot", which is written without a layout, "svg", "png" or "pdf". False if the layout
 * failed or took too long, and a rough one stands in for it. */
bool diagram_render(const Diagram *diagram, const char *format, Text *out);
void diagram_graphml(const Diagram *diagram, Text *out);

#endif
