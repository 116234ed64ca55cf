/* The writer of a system in each format, after the opening comment. */
#ifndef SOUR_WRITE_SYSTEMS_H
#define SOUR_WRITE_SYSTEMS_H

#include "write/result.h"
#include "write/speller.h"

typedef struct {
    Pool *pool; /* working space */
    Text *out;
    const Problem *problem;
    const Outcome *outcome;
    const Order *order; /* or NULL */
    Terms sides;        /* of all rules and equations */
    Speller *speller;   /* in the formats of other tools */
} SystemWriter;

/* The rules come first, and then the equations. */
static inline const ProvedEquation *written_equation(const SystemWriter *writer, uint32_t index) {
    const Outcome *outcome = writer->outcome;
    return index < outcome->rules.len ? &outcome->rules.at[index]
                                      : &outcome->equations.at[index - outcome->rules.len];
}

void write_native(const SystemWriter *writer);
void write_trs(const SystemWriter *writer);
void write_ari(const SystemWriter *writer);
void write_tptp(const SystemWriter *writer);
void write_rws(const SystemWriter *writer);

/* One more than the greatest number of a variable. Sets used[symbol], unless `used` is NULL. */
uint32_t survey_sides(const SystemWriter *writer, bool *used);

#endif
