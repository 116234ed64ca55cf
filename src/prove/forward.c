#include "prove/forward.h"

#include "rewrite/rules.h"

/* The number of distinct subterms that are no variables, and a bit for each of their symbols. */
static uint32_t count_symbols(Pool *pool, Bank *bank, Term term, uint64_t *symbols) {
    Terms parts = {0};
    uint32_t count = 0;
    term_subterms(pool, bank, &term, 1, &parts);
    vec_each(part, parts) {
        if (!term_is_variable(bank, *part)) {
            count++;
            *symbols |= (uint64_t)1 << term_head(bank, *part) % 64;
        }
    }
    vec_free(pool, parts);
    return count;
}

static bool is_forward(Pool *pool, Bank *bank, Pair sides) {
    if (!is_rewrite_rule(bank, sides))
        return false;
    uint64_t left = 0;
    uint64_t right = 0;
    bool shrinks =
        count_symbols(pool, bank, sides.lhs, &left) >= count_symbols(pool, bank, sides.rhs, &right);
    return shrinks || (left & ~right) || term_is_ground(bank, sides.lhs);
}

ProvedEquations forward_rules(Pool *pool, Problem *problem, Proof *record) {
    ProvedEquations rules = {0};
    vec_each(equation, problem->equations) {
        LemmaId lemma = proved_input(record, equation).lemma;
        Pair ways[] = {equation->sides, pair_reversed(equation->sides)};
        for (uint32_t i = 0; i < 2; i++)
            if (is_forward(pool, problem->bank, ways[i]))
                vec_push(pool, rules, (ProvedEquation){.sides = ways[i], .lemma = lemma});
    }
    return rules;
}
