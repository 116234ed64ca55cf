/* The answers that narrowing has found, of which none is an instance of another. An answer is a
 * tuple of normal forms. Adding one compares it with all the others. */
#ifndef SOUR_PROVE_NARROW_ANSWERS_H
#define SOUR_PROVE_NARROW_ANSWERS_H

#include "constraints/flat_match.h"
#include "constraints/match.h"
#include "prove/narrow_goal.h"

typedef struct {
    const Narrower *narrower;
    Terms tuples;
    Matcher matcher;
    /* For a problem with a theory. */
    FlatBank *flats;
    FlatMatcher *flat_matcher;
    Map flattened; /* by tuple */
} AnswerSet;

AnswerSet answer_set_new(const Narrower *narrower);

/* Whether the tuple is known to be an instance of an answer, modulo the rules. */
bool answers_cover(AnswerSet *answers, Term tuple);

/* Adds a tuple that they do not cover, and drops the answers that are instances of it. */
void answers_add(AnswerSet *answers, Term tuple);

/* The answer as it is reported: a variable that is the whole value of an unknown takes that
 * unknown's number, and sums are arranged. */
Term answer_for_report(AnswerSet *answers, Term tuple);

#endif
