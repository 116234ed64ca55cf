/* A whole run as a series of frames, for the step-through page. Each node, edge and rule is kept
 * once, with the frames that show it. */
#ifndef SOUR_DRAW_REPLAY_H
#define SOUR_DRAW_REPLAY_H

#include "draw/scene.h"

/* Where a node stands on the page. That is the same in all frames that show it. */
typedef struct {
    uint32_t first, last; /* frames */
    uint32_t row;         /* from 0 at the bottom; above the children that it was born with */
    double width, x;
} NodeSlot;

typedef enum {
    ITEM_NODE,
    ITEM_EDGE,
    ITEM_RULE, /* a line in the list of rules */
    ITEM_SORTS
} PageItemSort;

/* A node, an edge or a rule on the page. When its text changes it becomes a new item. */
typedef struct {
    PageItemSort sort;
    uint32_t from, to; /* slots; a node has only `from` */
    ViewEdge edge;
    bool variable;
    const char *label;   /* a node's symbol, an edge's labels, a rule */
    const char *detail;  /* a node's term, cut short */
    const char *meaning; /* what it denotes */
    uint64_t digest;     /* of all that the words come from */
    Numbers spans;       /* first frame, last frame, first frame, ... */
} PageItem;

typedef struct {
    uint64_t step;
    const char *title, *lines, *note;
    uint32_t rules;                /* in all; perhaps more than are listed */
    Numbers fired, added, deleted; /* items */
} PageFrame;

typedef struct {
    Pool *pool;
    VEC(NodeSlot) slots;
    VEC(PageItem) items;
    VEC(PageFrame) frames;
    Map slot_of, item_of[ITEM_SORTS]; /* from an id to one more than a place */
    size_t bytes;                     /* about what the page will need */
    uint64_t effort;                  /* nodes and edges looked at */
} Replay;

Replay *replay_new(Pool *pool);

/* Adds what the scene shows as a frame. All scenes must have one bank. */
void replay_add(Replay *replay, const Scene *scene);

/* More frames would make the page too large, or too slow to make. */
bool replay_is_full(const Replay *replay);

/* Sets the x of each slot. Nodes that never meet may share a place. */
void replay_place(Replay *replay);

/* What a page says about the run as a whole. */
typedef struct {
    const char *title;
    const char *notices; /* lines that stay in sight at every step; may be empty */
    const char *footer;  /* lines that open on a click */
} PageText;

/* One page of HTML that needs nothing else. */
void replay_write_page(const Replay *replay, const PageText *text, Text *out);

#endif
