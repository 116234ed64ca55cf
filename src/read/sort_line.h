/* The shapes of the lines about sorts in our own format: "sorts Nat List", and a *typing* such as
 * "cons : Nat List -> List" or "vars m n : Nat". This only looks at the text.
 *
 * Without a line "sorts" no line is a typing, since ':' is also an operator and ends a label. */
#ifndef SOUR_READ_SORT_LINE_H
#define SOUR_READ_SORT_LINE_H

#include "read/notation.h"

/* The end of the statement, if it is "sorts" or "sort" and a list of names; or else NULL. */
const char *sorts_line_end(const Source *source, const char *at);

/* Whether that statement is no title, since the text gives one of its sorts to some name. */
bool is_sorts_line_among_titles(const Source *source, const char *at);
/* Whether the text has such a statement. */
bool has_sorts_line(const Source *source);

typedef struct {
    Names names; /* before the colon */
    Names sorts; /* of the arguments, and then of the result */
    bool arrow;
    const char *end; /* of the statement */
} Typing;

/* Whether the statement at `at` has the shape of a typing. It reuses the lists of `typing`, which
 * grow in the source's pool. */
bool scan_typing(const Source *source, const char *at, Typing *typing);

/* For a pass over the statements of a text, from the first. All zero is its start. */
typedef struct {
    bool sorted;   /* there was a line "sorts" */
    Typing typing; /* the last statement's; it has no names if that was no typing */
} DeclarationScan;

/* The end of the statement, if it has the shape of a declaration of theories or sorts; or NULL. */
const char *declaration_end(const Source *source, const char *at, DeclarationScan *scan);

#endif
