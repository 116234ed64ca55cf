/* A JSON writer with the table of shared terms that every report has.
 *
 * `key` names a member of an object, and is NULL for an item of an array. */
#ifndef SOUR_WRITE_JSON_H
#define SOUR_WRITE_JSON_H

#include "problem/engine.h"
#include "util/text.h"

typedef struct Json Json;

/* Opens the document and writes "version". `problem` may be NULL if no term or order follows. */
Json *json_begin(Text *out, const Problem *problem);
/* Writes "warnings" and "terms", if there is a problem, and closes the document. */
void json_end(Json *json);

void json_object(Json *json, const char *key);
void json_array(Json *json, const char *key);
/* Closes the innermost object or array. */
void json_close(Json *json);

/* A NULL string is null. Bytes that are not UTF-8 become U+FFFD. */
void json_string(Json *json, const char *key, const char *value);
void json_count(Json *json, const char *key, uint64_t value);
void json_real(Json *json, const char *key, double value);
void json_bool(Json *json, const char *key, bool value);

/* The term's place in "terms". It is in the problem's bank. */
void json_term(Json *json, const char *key, Term term);
/* The members "lhs" and "rhs". */
void json_sides(Json *json, Pair sides);
/* An object with those members, and an array of such. */
/* The member "sort", unless that is NO_SORT. */
void json_sort(Json *json, Sort sort);
void json_pair(Json *json, const char *key, Pair pair);
void json_proved(Json *json, const char *key, const ProvedEquations *equations);

/* The member "order". Without an order it has the kind `otherwise` and the default precedence. */
void json_order(Json *json, const Order *given, const char *otherwise);
/* Leaves the object open for further members. */
void json_open_stats(Json *json, const char *key, const Stats *stats, double seconds);

/* The word for a limit in JSON. */
const char *limit_name(Fault limit);
/* "the time limit was reached" and the like. */
const char *limit_phrase(Fault limit);
/* "out of time" and the like, for a table. */
const char *limit_verdict(Fault limit);

#endif
