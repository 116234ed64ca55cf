/* The list of names that follows a word such as "ac" or "sorts", up to the end of its statement.
 * Each is a word, a run of signs or a quotation, and blanks or commas stand between them. */
#ifndef SOUR_READ_NAME_LIST_H
#define SOUR_READ_NAME_LIST_H

#include "read/notation.h"

/* Whether a statement ends here, after its last word. */
bool ends_statement(const char *at);

/* Whether a name in double quotes starts here, and so quoted_name would not fail. */
bool is_closed_quotation(const char *start);

/* Past the blanks, and perhaps a colon, that follow the word. */
const char *name_list_start(const char *after_word);

/* The next name, which `*at` moves past. It is empty at the end, and where something else is. */
Name name_list_next(const Source *source, const char **at);

/* The end of the statement, if only such a list follows the word and the next line does not go on
 * with the sign of an equation; or else NULL. */
const char *name_list_end(const Source *source, const char *after_word);

#endif
