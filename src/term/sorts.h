/* The sorts of terms, as in section 2 of Winkler's "Equational theorem proving and rewrite rule
 * systems". A symbol has a sort for each argument and one for its result. A variable carries none:
 * its sort follows from the place where it stands. So only an equation between two variables needs
 * its sort stated. All functions here also take a signature without sorts, and then give NO_SORT.
 */
#ifndef SOUR_TERM_SORTS_H
#define SOUR_TERM_SORTS_H

#include "term/bank.h"

typedef VEC(Sort) Sorts;

/* The length of an array by sort, which has a place for NO_SORT too. */
static inline uint32_t sort_bound(const Signature *signature) {
    return signature->sort_names.len + 1;
}

/* These two take any head. A variable, a tuple and a symbol that the signature lacks give NO_SORT.
 */
static inline Sort argument_sort(const Signature *signature, uint32_t head, uint32_t index) {
    const Sort *sorts = head < signature->symbols.len ? signature->symbols.at[head].sorts : NULL;
    return sorts ? sorts[index] : NO_SORT;
}

static inline Sort head_sort(const Signature *signature, uint32_t head) {
    return head < signature->symbols.len
               ? argument_sort(signature, head, signature->symbols.at[head].arity)
               : NO_SORT;
}

static inline Sort term_sort(const Signature *signature, const Bank *bank, Term term) {
    return head_sort(signature, term_head(bank, term));
}

/* Whether both sides are variables, so that they do not tell the sort of the equation. */
static inline bool pair_of_variables(const Bank *bank, Pair sides) {
    return term_is_variable(bank, sides.lhs) && term_is_variable(bank, sides.rhs);
}

/* The sort that the sides tell, or else the stated one. */
static inline Sort pair_sort(const Signature *signature, const Bank *bank, Pair sides,
                             Sort stated) {
    Sort sort = term_sort(signature, bank, sides.lhs);
    sort = sort ? sort : term_sort(signature, bank, sides.rhs);
    return sort ? sort : stated;
}

/* A key for a canonical equation, which tells x = y in one sort from x = y in another. */
static inline uint64_t sorted_pair_key(const Bank *bank, Pair sides, Sort sort) {
    return sort && pair_of_variables(bank, sides) && sides.lhs != sides.rhs ? map_key(NO_TERM, sort)
                                                                            : pair_key(sides);
}

/* Sets `out`, which grows in `pool`, to the sort of each variable by its number, with NO_SORT where
 * no place tells it. Returns whether the term is well-sorted and has the given sort; NO_SORT allows
 * any. Each walks the terms once, as graphs. */
bool term_variable_sorts(Pool *pool, const Signature *signature, Bank *bank, Term term, Sort sort,
                         Sorts *out);
/* The same for an equation, whose sides must have one sort. Tuples must agree place by place. */
bool pair_variable_sorts(Pool *pool, const Signature *signature, Bank *bank, Pair sides,
                         Sort stated, Sorts *out);

/* Like signature_fresh, for a constant of this sort. */
Symbol signature_fresh_constant(Signature *signature, const char *stem, Sort sort);

/* By sort: whether it has a ground term. It takes time in proportion to the signature. */
bool *sorts_with_ground_terms(Pool *pool, const Signature *signature);

/* By sort: whether it is a *parameter*, which must be given elements from outside if no sort is to
 * be empty. These are the sorts that no symbol has as its result, and then all those that would
 * still have no term. So the elements of a list may be a parameter, and the lists are not. */
bool *parameter_sorts(Pool *pool, const Signature *signature);

#endif
