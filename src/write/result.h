/* The result of a completion, in each format. All but JSON read back. */
#ifndef SOUR_WRITE_RESULT_H
#define SOUR_WRITE_RESULT_H

#include "write/format.h"
#include "write/json.h"

enum {
    MAX_WRITTEN_SYMBOLS = 50000000 /* in a format that cannot share subterms */
};

typedef struct {
    const Problem *problem;
    const Outcome *outcome; /* tidied */
    const Order *order;     /* or NULL */
    double seconds;
    const char *notes;   /* or NULL; lines to add to the comment that opens every format but JSON */
    bool by_termination; /* there is no order, but a proof that the rules terminate */
    uint64_t max_rules;  /* at a limit, the most rules and equations in FORMAT_TEXT; 0 for all */
} Result;

/* Does not flush. Fails with FAULT_INPUT, before it writes anything, when the format cannot hold
 * the result: too large as trees, not words for FORMAT_RWS, or with sorts that it cannot say. */
void write_result(Text *out, Format format, const Result *result);

/* The members "status", "order", "rules", "equations" and "stats", "limit" at a limit, and "engine"
 * if one ran: for a document that has more, such as a proof. */
void json_result(Json *json, const Result *result);

/* Writes each line of `lines` as a comment of the format; nothing in JSON. */
void write_comment(Text *out, Format format, const char *lines);

#endif
