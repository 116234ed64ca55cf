#include "prove/forward.h"

#include "term/walk.h"

static uint32_t count_symbols(Pool *pool, Bank *bank, Term term) {
    Terms variables = {0};
    term_variables(pool, bank, term, &variables);
    uint32_t count = term_shared_size(bank, term) - variables.len;
    vec_free(pool, variables);
    return count;
}

static bool is_forward(Pool *pool, Bank *bank, Pair sides) {
    return !term_is_variable(bank, sides.lhs) && term_covers(bank, sides.lhs, sides.rhs) &&
           (term_is_ground(bank, sides.lhs) ||
            count_symbols(pool, bank, sides.lhs) >= count_symbols(pool, bank, sides.rhs));
}

Facts forward_rules(Pool *pool, Problem *problem, Proof *record) {
    Facts rules = {0};
    vec_each(equation, problem->equations) {
        LemmaId lemma = proof_axiom(record, equation->sides);
        Pair ways[] = {equation->sides, {equation->sides.rhs, equation->sides.lhs}};
        for (uint32_t i = 0; i < 2; i++)
            if (is_forward(pool, problem->bank, ways[i]))
                vec_push(pool, rules, (Fact){ways[i], lemma});
    }
    return rules;
}
