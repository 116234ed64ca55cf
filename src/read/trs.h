/* What the readers of the TRS format and of its dialect for words, SRS, share. A file of either is
 * a list of sections such as (RULES ...). */
#ifndef SOUR_READ_TRS_H
#define SOUR_READ_TRS_H

#include "read/scanner.h"

/* trs_section.c */

/* Whether a parenthesis between double quotes is to be taken as mere text. That is so only in a
 * file whose sections would otherwise not close, since a comment may hold a lone quote. */
bool trs_quotes_matter(const Scanner *in);

/* The parenthesis that closes the section in which `at` is, or else the end of the text. */
const char *trs_section_end(const Scanner *in, const char *at, bool quotes);

/* Moves past the comments between sections, and returns whether anything is left. */
bool trs_next_section(Scanner *in);

/* Moves past the name here. `what` is as for scanner_take. */
Name trs_take_name(Scanner *in, const char *what);

/* Moves to the end of a section that holds no rules, unless it asks for what is not supported. */
void trs_skip_section(Scanner *in, Name name, bool quotes);

/* srs.c */

/* Whether the rules are between words, and could not be read as rules between terms. */
bool is_srs(Scanner in, bool quotes);
void read_srs(Scanner in, bool quotes);

#endif
