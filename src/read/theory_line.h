/* The lines "ac + *" and "commutative f" of our own format.
 *
 * Their first words are not reserved. "ac" can be a constant that starts an equation over two
 * lines, and "commutative rings" can be a title. So a line that has the shape of a declaration is
 * judged by how the rest of the text uses its names. That takes one census of the text. */
#ifndef SOUR_READ_THEORY_LINE_H
#define SOUR_READ_THEORY_LINE_H

#include "read/census.h"

typedef struct {
    Builder *builder;
    Census census; /* taken when the first such line is met */
} TheoryLines;

/* Whether the line at `at` declares a theory, although it stands where a title may. */
bool is_theory_line_among_titles(TheoryLines *lines, const char *at);
/* Warns if the title at `at` looks like a slip for a declaration. */
void warn_of_theory_title(TheoryLines *lines, const char *at);

/* If the statement at `at` declares a theory, hands that to the builder and returns its end.
 * Otherwise it returns NULL, and warns if the statement looks like a declaration. */
const char *take_theory_line(TheoryLines *lines, const char *at);

/* For a statement that could not be read: what to say if it is a slip for a declaration, or NULL.
 */
const char *theory_line_advice(const Source *source, const char *at);

/* Whether the line is just "ac *" or "commutative *", which nobody means as the start of a word. */
bool declares_product(const char *at);

/* What to say of a theory for words or for a presentation. */
#define NO_THEORY_FOR_WORDS                                                                        \
    "words and presentations take no theory; for a commutative monoid or group, add the "          \
    "relations a*b = b*a for its generators, or write equations under 'ac *', as in x * 1 = x "    \
    "and a * a * b = 1"

#endif
