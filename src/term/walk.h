/* Traversals of shared terms. Each visits a shared subterm once and none recurses, so all take time
 * in proportion to the size of a term as a graph. Arrays that they fill grow in `pool`. */
#ifndef SOUR_TERM_WALK_H
#define SOUR_TERM_WALK_H

#include "term/bank.h"

/* Starts a round in which no term of the bank has a mark. All zero is a valid TermMarks. */
void marks_begin(Pool *pool, TermMarks *marks, const Bank *bank);

/* These three take terms that were in the bank when the round began. */
static inline bool marks_has(const TermMarks *marks, Term term) {
    return marks->at[term].round == marks->round;
}

static inline uint32_t marks_get(const TermMarks *marks, Term term) {
    return marks->at[term].value;
}

static inline void marks_set(TermMarks *marks, Term term, uint32_t value) {
    marks->at[term] = (struct TermMark){marks->round, value};
}

/* Appends the subterms of `root` that have no mark, arguments first and left to right, and marks
 * each with its place in `out`. It only reads the bank. `stack` is working space. */
void marks_collect(Pool *pool, TermMarks *marks, const Bank *bank, Term root, Terms *stack,
                   Terms *out);

/* Collects the subterms of `root` in the bank's own `order` and `marks`, until its next walk. */
void term_walk(Bank *bank, Term root);

/* Sets `out` to the distinct subterms of the roots, arguments first and left to right. */
void term_subterms(Pool *pool, Bank *bank, const Term *roots, uint32_t count, Terms *out);

/* Sets `out` to the distinct variables of `term`, in order of first appearance. */
void term_variables(Pool *pool, Bank *bank, Term term, Terms *out);

/* One more than the greatest number of a variable in the term. */
uint32_t term_variable_bound(Bank *bank, Term term);
uint32_t pair_variable_bound(Bank *bank, Pair pair);

/* The number of distinct subterms. */
uint32_t term_shared_size(Bank *bank, Term term);

bool term_contains(Bank *bank, Term term, Term subterm);

/* Whether every variable of `part` is in `term`. */
bool term_covers(Bank *bank, Term term, Term part);

/* Puts values[v] for each variable v below `count`, unless that is NO_TERM. */
Term term_substitute(Bank *bank, Term term, const Term *values, uint32_t count);
Pair pair_substitute(Bank *bank, Pair pair, const Term *values, uint32_t count);

/* The term (x0, x1, ...): what a substitution does to it is the substitution. */
Term tuple_of_variables(Pool *pool, Bank *bank, uint32_t count);

/* Adds `offset` to the number of each variable. */
Term term_shift(Bank *bank, Term term, uint32_t offset);

/* Puts `to` for every occurrence of `from`. */
Term term_replace(Bank *bank, Term term, Term from, Term to);

/* Freezing puts the constant `first + v` for each variable v. Thawing undoes that, in place. */
Term term_freeze(Bank *bank, Term term, Symbol first);
void terms_thaw(Bank *bank, Term *terms, size_t count, Symbol first);

/* Numbers the variables from 0 in order of first appearance. Two terms, or two pairs, are equal up
 * to renaming when these are equal. */
Term term_canonical(Bank *bank, Term term);
Pair pair_canonical(Bank *bank, Pair pair);

/* The same term in another bank. It only reads `from`. */
Term term_import(Bank *to, const Bank *from, Term term);
Pair pair_import(Bank *to, const Bank *from, Pair pair);
/* Imports in place; what the terms share is visited once. NO_TERM stays. */
void terms_import(Bank *to, const Bank *from, Term *terms, size_t count);
void pairs_import(Bank *to, const Bank *from, Pair *pairs, size_t count);
/* Imports into a new array. */
Pairs pairs_copy(Pool *pool, Bank *to, const Bank *from, const Pair *pairs, uint32_t count);

/* Imports terms one at a time, and still visits what they share once. After import_begin, `from`
 * must gain no terms and `to` must take part in no other walk. */
void import_begin(Bank *to, const Bank *from);
Term import_next(Bank *to, const Bank *from, Term term);
Pair import_next_pair(Bank *to, const Bank *from, Pair pair);

#endif
