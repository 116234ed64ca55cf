/* Writes what `sour solve` found, as text or JSON: the values of the unknowns in each answer. */
#ifndef SOUR_WRITE_ANSWERS_H
#define SOUR_WRITE_ANSWERS_H

#include "prove/narrow.h"
#include "write/result.h"

typedef struct {
    Goal goal;          /* names the unknowns */
    const char *engine; /* that completed the equations, or NULL */
    Solution solution;
    const Proof *proof; /* or NULL; has a lemma for the equation under each answer */
} Answers;

/* As text or JSON. */
void write_answers(Text *out, Format format, const Problem *problem, const Answers *answers,
                   double seconds);

#endif
