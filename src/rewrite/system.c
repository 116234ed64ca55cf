#include "rewrite/system.h"

#include "rewrite/rewriter.h"
#include "term/walk.h"

#include <assert.h>

/* Rewriting happens in a bank of the system's own, which is cleared when it has grown this much. So
 * the caller's bank gets only results, and several systems can share it. */
enum {
    SCRATCH_TERMS = 1 << 12
};

struct System {
    Bank *bank;
    Rules *rules;
    Rewriter *rewriter;
    Term least;
};

System *system_new(Pool *pool, Bank *bank, const Order *order) {
    System *system = pool_new(pool, System);
    system->bank = bank;
    system->rules = rules_new(pool);
    system->rewriter = rewriter_new(pool, system->rules, bank_new(pool), order);
    return system;
}

void system_add_rule(System *system, Pair rule, LemmaId lemma) {
    assert(!term_is_variable(system->bank, rule.lhs));
    rules_add(system->rules, system->bank, rule, false, lemma);
}

void system_add_equation(System *system, Pair equation, LemmaId lemma) {
    assert(system->rewriter->comparator);
    rules_add(system->rules, system->bank, equation, true, lemma);
    rules_add(system->rules, system->bank, (Pair){equation.rhs, equation.lhs}, true, lemma);
}

static void clear_scratch(System *system) {
    Rewriter *rewriter = system->rewriter;
    bank_clear(rewriter->bank);
    rewriter->least = term_import(rewriter->bank, system->bank, system->least);
}

void system_set_least(System *system, Term least) {
    system->least = least;
    clear_scratch(system);
}

static Term bring(System *system, Term term) {
    if (bank_size(system->rewriter->bank) > SCRATCH_TERMS)
        clear_scratch(system);
    return term_import(system->rewriter->bank, system->bank, term);
}

Term system_normalize(System *system, Term term) {
    Term copy = bring(system, term);
    Term normal = rewriter_normalize(system->rewriter, copy);
    return normal == copy ? term : term_import(system->bank, system->rewriter->bank, normal);
}

Term system_explain(System *system, Term term, Pool *pool, Steps *steps) {
    uint32_t first = steps->len;
    rewriter_explain(system->rewriter, bring(system, term), pool, steps);
    for (uint32_t i = first; i < steps->len; i++)
        term = steps->at[i].to = term_import(system->bank, system->rewriter->bank, steps->at[i].to);
    return term;
}

LemmaId system_join(System *system, Proof *proof, Pair sides) {
    Steps steps = {0};
    Term left = system_explain(system, sides.lhs, proof->pool, &steps);
    uint32_t down = steps.len;
    bool joins = system_explain(system, sides.rhs, proof->pool, &steps) == left;
    if (steps.len > down)
        steps_reverse(sides.rhs, steps.at + down, steps.len - down);
    LemmaId lemma = joins ? proof_chain(proof, sides.lhs, steps.at, steps.len) : NO_LEMMA;
    vec_free(proof->pool, steps);
    return lemma;
}

bool system_reducible(System *system, Term term) {
    return rewriter_reducible(system->rewriter, bring(system, term));
}
