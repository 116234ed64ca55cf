/* How each name in a text of our own format is used, found by one look at the text before it is
 * parsed. Where a piece of text has two readings, the rest of the file tells which is meant. */
#ifndef SOUR_READ_CENSUS_H
#define SOUR_READ_CENSUS_H

#include "read/notation.h"

typedef struct {
    Name name;       /* terminated */
    uint32_t bare;   /* occurrences with no parenthesis after them */
    uint32_t called; /* as in "f(x)" and "f (x, y)" */
    uint32_t spaced; /* as in "f (x)" */
    bool declared;   /* on a line of symbols or operators */
    bool variable;   /* on a line of variables, or after a quantifier */
} NameCounts;

typedef struct {
    Signature *names;
    VEC(NameCounts) counts; /* by name */
    uint32_t letters;       /* letters_of all names */
    bool side_by_side;      /* two names have only blanks between them */
} Census;

/* Comments, quotations, labels before equations, and the lines of the order and of theories are
 * left out. */
Census census_take(const Source *source);

/* All zero for a name that the text lacks. */
NameCounts census_of(const Census *census, Name name);

/* A bit for each of the letters a to z in the name. */
uint32_t letters_of(Name name);

/* Past a label such as "assoc:", "1." or "(1)" and the word "goal", at the start of a line. */
const char *skip_line_heading(const char *at);

#endif
