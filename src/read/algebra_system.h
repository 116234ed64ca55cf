/* Presentations as they are typed into GAP, Magma, Sage and SymPy, and as those print them.
 *
 * All four make a free group, monoid or semigroup, perhaps name its generators, words and lists of
 * words, and then take one quotient. Only that much of their languages is read, with the prompts of
 * a pasted transcript. A statement that could change the presentation otherwise is refused. */
#ifndef SOUR_READ_ALGEBRA_SYSTEM_H
#define SOUR_READ_ALGEBRA_SYSTEM_H

#include "read/presentation.h"

bool starts_algebra_system(const Source *source, const char *at);

/* Reads up to the end of the text, or of the line before a goal or an order. */
void read_algebra_system(Builder *builder, const char **at);

/* The rest is shared by script.c, which scans the statements, and algebra_system.c, which makes the
 * presentation. */

/* "name := value", where the value is a word or a list. */
typedef struct {
    Name name;
    const char *value;
} Assignment;

typedef struct {
    Builder *builder;
    const Source *source;
    const char *at;
    Names targets; /* of the statement: "F, a, b =" or "F<a, b> :=" */
    bool made;     /* the free structure has been seen */
    bool unnamed;  /* its generators were given only by their number */
    Name free;     /* the name that it was assigned to */
    Structure structure;
    Names generators;
    VEC(Assignment) assignments;
    const char *relators; /* the "[" or "(" of a list, or the "<" of Magma's quo */
    const char *lines;    /* or else the first of the relations that Magma has printed */
    const char *printed;  /* a line that shows a quotient, whose relators must then be given */
} Script;

/* Past white space, comments, semicolons and the prompts of a transcript. */
const char *skip_prompts(const Source *source, const char *at);

/* Fails unless the statement ends here, or after the parenthesis of a call. */
void expect_end_of_statement(const Script *script, const char *at);

/* Scans the statements from script->at on, up to a line of our own format or the end. */
void script_scan(Script *script);

#endif
