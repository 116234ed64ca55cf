/* Presentations between angle brackets, as in "< a, b | a^2, b^3, (a*b)^5 >", and the parts that
 * their other notations share. */
#ifndef SOUR_READ_PRESENTATION_H
#define SOUR_READ_PRESENTATION_H

#include "read/word.h"

typedef enum {
    NO_STRUCTURE,
    STRUCTURE_GROUP,
    STRUCTURE_MONOID,
    STRUCTURE_SEMIGROUP
} Structure;

/* What a word such as "monoid" or "Group" names, if anything. */
Structure structure_named(Name word);

/* Declares the generators, least first, and for a group their inverses and the laws of those. */
void begin_presentation(Builder *builder, Structure structure, const Names *generators);

/* What stands before the bracket: "monoid", "G =", "G<a, b> := Group", or nothing. */
typedef struct {
    const char *open;    /* the bracket; NULL if no presentation starts here */
    Structure structure; /* none if the heading does not say, and it is then a group */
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

/* bare_words.c */

/* Begins the presentation whose generators are the letters of the text, in alphabetical order. */
void declare_letters(Builder *builder);

/* If the text is only a list of words, fails and shows the presentation that was probably meant. */
void refuse_bare_relators(const Builder *builder);

#endif
