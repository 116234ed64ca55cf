/* A whole run for the step-through page. Each thing is kept once, with the frames that show it. */
#ifndef SOUR_DRAW_FILM_H
#define SOUR_DRAW_FILM_H

#include "draw/scene.h"

/* Where a node stands for its whole life. */
typedef struct {
    uint32_t first, last; /* frames */
    uint32_t row;         /* from 0 at the bottom; above the children that it was born with */
    double width, x;
} Spot;

typedef enum {
    PROP_NODE,
    PROP_EDGE,
    PROP_RULE, /* a line in the list of rules */
    PROP_SORTS
} PropSort;

/* A node, an edge or a rule, for as long as its words stay the same. */
typedef struct {
    PropSort sort;
    uint32_t from, to; /* spots; a node has only `from` */
    ViewEdge edge;
    bool variable;
    const char *label;   /* a node's symbol, an edge's labels, a rule */
    const char *detail;  /* a node's term, cut short */
    const char *meaning; /* what it denotes */
    uint64_t digest;     /* of all that the words come from */
    Numbers spans;       /* first frame, last frame, first frame, ... */
} Prop;

typedef struct {
    uint64_t step;
    const char *title, *lines, *note;
    uint32_t rules;                /* in all; perhaps more than are listed */
    Numbers fired, added, deleted; /* props */
} Frame;

typedef struct {
    Pool *pool;
    VEC(Spot) spots;
    VEC(Prop) props;
    VEC(Frame) frames;
    Map spot_of, prop_of[PROP_SORTS]; /* from an id to one more than a place */
    size_t bytes;                     /* about what the page will need */
    uint64_t effort;                  /* nodes and edges looked at */
} Film;

Film *film_new(Pool *pool);

/* Adds what the scene shows as a frame. All scenes must have one bank. */
void film_add(Film *film, const Scene *scene);

/* More frames would make the page too large, or too slow to make. */
bool film_is_full(const Film *film);

/* Sets the x of each spot. Nodes that never meet may share a place. */
void film_place(Film *film);

/* What a page says about the run as a whole. */
typedef struct {
    const char *title;
    const char *notices; /* lines that stay in sight at every step; may be empty */
    const char *footer;  /* lines that open on a click */
} PageText;

/* One page of HTML that needs nothing else. */
void film_write_page(const Film *film, const PageText *text, Text *out);

#endif
