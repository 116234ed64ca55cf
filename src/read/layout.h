/* What stands around the equations in a text of our own format: a title above them, the lines
 * "words" and "juxtapose", and labels at the ends of lines. These are found before the text is
 * parsed, and replaced by blanks, so the parser never meets them. */
#ifndef SOUR_READ_LAYOUT_H
#define SOUR_READ_LAYOUT_H

#include "read/theory_line.h"

/* Blanks the lines of prose before the first equation, with a note. Returns their text. */
Name layout_take_title(TheoryLines *theories, Source *source);

/* Blanks the lines "words" and "juxtapose", and adds what they say to the builder's options. */
void layout_take_directives(Builder *builder, Source *source);

/* Blanks labels such as "(2)", "(commutativity)" and "[assoc]" after equations, and lists them. */
Names layout_take_labels(Builder *builder, Source *source);

/* The end of the line, without its comment and its last blanks. */
const char *content_end(const char *at);

/* The brace of "{" or "E = {", if one of these starts here; or else NULL. */
const char *set_brace(const Source *source, const char *at);

/* Whether the word, in any case, is one that people put before something to be proved. */
bool announces_goal(Name word);

#endif
