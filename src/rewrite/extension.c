#include "rewrite/extension.h"

#include "term/flat_convert.h"
#include "term/walk.h"

/* Whether putting `variable + rest` for the variable adds just `rest` to the term. */
static bool passes_on(FlatBank *work, Bank *bank, Term term, Term variable, Symbol sum, Term rest) {
    Term instance = term_replace(bank, term, variable, term_binary(bank, sum, variable, rest));
    Flat longer = flatten(work, bank, term_binary(bank, sum, term, rest));
    return flatten(work, bank, instance) == longer;
}

Pair rule_extension(FlatBank *work, Bank *bank, Pair rule) {
    Symbol sum = term_symbol(bank, rule.lhs);
    if (head_theory(work->signature, sum) != THEORY_AC)
        return (Pair){0};
    Term rest = term_variable(bank, pair_variable_bound(bank, rule));
    Flat lhs = flatten(work, bank, rule.lhs);
    for (uint32_t i = 0; i < flat_arity(work, lhs); i++) {
        FlatArg summand = flat_args(work, lhs)[i];
        if (summand.count > 1 || !flat_is_variable(work, summand.term))
            continue;
        Term variable = term_variable(bank, flat_number(work, summand.term));
        if (passes_on(work, bank, rule.lhs, variable, sum, rest) &&
            passes_on(work, bank, rule.rhs, variable, sum, rest))
            return (Pair){0};
    }
    Term longer = term_binary(bank, sum, rule.lhs, rest);
    return (Pair){longer, term_binary(bank, sum, rule.rhs, rest)};
}
