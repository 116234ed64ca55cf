#include "constraints/label.h"

#include "term/walk.h"

Renaming renaming_new(Bank *bank, const Term *images, uint32_t count) {
    while (count && term_head(bank, images[count - 1]) == (HEAD_VARIABLE | (count - 1)))
        count--;
    return count ? term_apply(bank, SYMBOL_TUPLE, count, images) : NO_TERM;
}

static void append_items(Bank *bank, Term tuple, Terms *items) {
    for (uint32_t i = 0; i < term_arity(bank, tuple); i++)
        vec_push(bank->pool, *items, term_arg(bank, tuple, i));
}

Term renaming_apply(Bank *bank, Renaming renaming, Term term) {
    if (!renaming)
        return term;
    Terms images = {0};
    append_items(bank, renaming, &images);
    term = term_substitute(bank, term, images.at, images.len);
    vec_free(bank->pool, images);
    return term;
}

Constraint constraint_new(Bank *bank, Term s, Term t) {
    return s == t ? NO_TERM : term_binary(bank, SYMBOL_TUPLE, s, t);
}

Constraint constraint_and(Bank *bank, Constraint first, Constraint second) {
    if (!first || !second)
        return first ? first : second;
    Terms sides = {0};
    append_items(bank, first, &sides);
    append_items(bank, second, &sides);
    Constraint both = term_apply(bank, SYMBOL_TUPLE, sides.len, sides.at);
    vec_free(bank->pool, sides);
    return both;
}

bool constraint_solve(Unifier *unifier, const Bank *bank, Constraint constraint) {
    unifier_begin(unifier, bank);
    for (uint32_t i = 0; i < constraint_size(bank, constraint); i++) {
        Pair problem = constraint_problem(bank, constraint, i);
        if (!unify(unifier, problem.lhs, 0, problem.rhs, 0))
            return false;
    }
    return true;
}
