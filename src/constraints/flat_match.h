/* Matching modulo AC and C, on flat terms of one bank. The subject's variables count as constants.
 *
 * The problem is NP-complete, so this is a search with backtracking, in the order that Eker
 * recommends. All that is forced comes first. Then the summands of the pattern that are no
 * variables choose summands of the subject. Variables share out what is left, last of all.
 *
 * The usual patterns need no search among the parts of a sum. A summand whose value is known is
 * looked up. A variable that occurs once takes whatever is left. A repeated variable is offered the
 * greatest part first, and one that stands in sums of two symbols only their summands. */
#ifndef SOUR_CONSTRAINTS_FLAT_MATCH_H
#define SOUR_CONSTRAINTS_FLAT_MATCH_H

#include "term/flat.h"

typedef struct FlatMatcher FlatMatcher;

typedef struct {
    bool extended; /* a pattern that is a sum may match a part of the subject's sum */
    bool every;    /* flat_match_next will be called, and must miss no match */
} MatchScope;

FlatMatcher *flat_matcher_new(FlatBank *bank);

/* Forgets the last match. Call it before the bank forgets the pattern of that match. */
void flat_matcher_reset(FlatMatcher *matcher);

/* These two enumerate the matches, each once, and return false when none is left. To match several
 * terms at once, make tuples of them. */
bool flat_match_first(FlatMatcher *matcher, Flat pattern, Flat subject, MatchScope scope);
bool flat_match_next(FlatMatcher *matcher);

/* Whether the equation is an instance of `general`, as it stands or turned round. */
bool flat_equation_matches(FlatMatcher *matcher, FlatPair general, FlatPair sides);

/* The values of the present match by variable number, with NO_FLAT for other variables. */
const Flats *flat_match_values(const FlatMatcher *matcher);

/* Appends the summands of the subject that the match has left. `rest` grows in the bank's pool. */
void flat_match_rest(const FlatMatcher *matcher, FlatArgs *rest);

/* Lets the match take all the disjoint copies of its part that the subject has, and returns their
 * number. That ends the enumeration. */
uint32_t flat_match_take_copies(FlatMatcher *matcher);

/* After that, for a sum: looks for a match of the same pattern in what is left, and goes on where
 * the last search ended. The rest is as before if there is none. */
bool flat_match_again(FlatMatcher *matcher);

/* A quick test that every match passes, also one with a part of a sum. */
static inline bool flat_may_match(const FlatCell *pattern, const FlatCell *subject) {
    return pattern->head == subject->head && pattern->size <= subject->size &&
           fingerprint_within(pattern->fingerprint, subject->fingerprint);
}

#endif
