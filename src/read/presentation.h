/* Presentations between angle brackets, as in "< a, b | a^2, b^3, (a*b)^5 >", and the parts that
 * their other notations share. */
#ifndef SOUR_READ_PRESENTATION_H
#define SOUR_READ_PRESENTATION_H

#include "read/word.h"

typedef enum {
    STRUCTURE_GROUP,
    STRUCTURE_MONOID,
    STRUCTURE_SEMIGROUP
} Structure;

/* Whether it is a word such as "monoid" or "Group". */
bool names_structure(Name word, Structure *structure);

/* Declares the generators, least first, and for a group their inverses and the laws of those. */
void begin_presentation(Builder *builder, Structure structure, const Names *generators);

/* What stands before the bracket: "monoid", "G =", "G<a, b> := Group", or nothing. */
typedef struct {
    const char *open; /* the bracket; NULL if no presentation starts here */
    Structure structure;
    bool named; /* the heading says which structure it is */
} PresentationHeading;

PresentationHeading presentation_heading(const Source *source, const char *at);

/* Returns the end of the presentation. */
const char *read_presentation(Builder *builder, const PresentationHeading *heading);

/* The relations from `at` up to the ">" that closes `open`. Returns what follows that. */
const char *read_relations(Builder *builder, WordReader *words, const char *open, const char *at);

/* A relator, or words joined by "=", or one "->" whose right side is read under `lines`. In
 * u = v = w, each equals the last. */
void read_relation(Builder *builder, WordReader *words, const char **at, WordLines lines);

/* Whether the text has a sign that bare words cannot have, and a presentation in some notation
 * must. */
bool has_presentation(const Source *source);

#endif
