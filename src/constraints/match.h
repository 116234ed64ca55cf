/* Matching of shared terms, in time linear in the size of the pattern as a graph. The subject's
 * variables count as constants. */
#ifndef SOUR_CONSTRAINTS_MATCH_H
#define SOUR_CONSTRAINTS_MATCH_H

#include "term/bank.h"

typedef struct {
    Pool *pool;
    Terms values; /* by variable number, NO_TERM if unbound: fit for term_substitute */
    Pairs stack;
    Map seen;
} Matcher;

/* Starts from the empty substitution. A Matcher with only its pool set is valid. */
static inline void matcher_begin(Matcher *matcher) {
    matcher->values.len = 0;
}

/* Extends the substitution so that it takes `pattern` to `subject`. After a failure, begin again.
 * The two banks may be one. */
bool match(Matcher *matcher, const Bank *patterns, Term pattern, const Bank *subjects,
           Term subject);

/* These two begin afresh, and take terms of one bank. */
static inline bool term_matches(Matcher *matcher, const Bank *bank, Term pattern, Term subject) {
    matcher_begin(matcher);
    return match(matcher, bank, pattern, bank, subject);
}

static inline bool pair_matches(Matcher *matcher, const Bank *bank, Pair pattern, Pair subject) {
    return term_matches(matcher, bank, pattern.lhs, subject.lhs) &&
           match(matcher, bank, pattern.rhs, bank, subject.rhs);
}

#endif
