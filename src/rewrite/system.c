#include "rewrite/system.h"

#include "rewrite/derivation.h"
#include "rewrite/system_modulo.h"
#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

enum {
    SCRATCH_TERMS = 1 << 12, /* the scratch bank is cleared when it has grown to this size */
    CHAIN_WORK = 1 << 13     /* ticks, after which a derivation is too long for one chain */
};

typedef struct {
    RuleId id;
    Term lhs;
} TrialRule;

struct System {
    Bank *bank;
    Rules *rules;
    Rewriter *rewriter;
    FlatRewriter *modulo; /* if it is not NULL, it has the rules and does the work */
    Term least;
    Terms least_by_sort;
    Symbol frozen; /* or NO_SYMBOL */
    bool on_trial;
    VEC(TrialRule) trial;
    Steps chain;
};

System *system_new(Pool *pool, Bank *bank, const Order *order) {
    System *system = pool_new(pool, System);
    system->bank = bank;
    system->frozen = NO_SYMBOL;
    system->rules = rules_new(pool);
    system->rules->filter = chain_filter_new(pool);
    system->rewriter = rewriter_new(pool, system->rules, bank_new(pool), order);
    return system;
}

void system_use_theory(System *system, const Signature *signature) {
    assert(!system->modulo && system->rules->all.len <= 1);
    if (signature_has_theory(signature))
        system->modulo = flat_rewriter_new(system->rules->pool, signature, system->bank);
}

void system_use_sorts(System *system, const Signature *signature) {
    assert(system->rules->all.len <= 1);
    if (signature_has_sorts(signature))
        system->rules->signature = signature;
}

void system_name_variables(System *system, const char *const *names, uint32_t count) {
    if (system->modulo)
        unflatten_by_names(system->modulo->bank, names, count);
}

static void add(System *system, Pair sides, Sort sort, bool guarded, LemmaId lemma) {
    Pool *pool = system->rules->pool;
    vec_reserve(pool, system->trial, system->trial.len + system->on_trial);
    RuleId id = system->modulo
                    ? flat_rewriter_add(system->modulo, sides, lemma)
                    : rules_add_sorted(system->rules, system->bank, sides, sort, guarded, lemma);
    if (system->on_trial)
        vec_push(pool, system->trial, (TrialRule){.id = id, .lhs = sides.lhs});
}

void system_add_rule(System *system, Pair rule, LemmaId lemma) {
    add(system, rule, NO_SORT, false, lemma);
}

void system_add_rules(System *system, const ProvedEquations *rules) {
    vec_each(rule, *rules)
        add(system, rule->sides, NO_SORT, false, rule->lemma);
}

static void add_equation(System *system, Pair equation, Sort sort, LemmaId lemma) {
    assert(system->rewriter->comparator && !system->modulo);
    add(system, equation, sort, true, lemma);
    add(system, pair_reversed(equation), sort, true, lemma);
}

void system_add_equation(System *system, Pair equation, LemmaId lemma) {
    add_equation(system, equation, NO_SORT, lemma);
}

void system_add_equations(System *system, const ProvedEquations *equations) {
    vec_each(equation, *equations)
        add_equation(system, equation->sides, equation->sort, equation->lemma);
}

static void clear_scratch(System *system) {
    Rewriter *rewriter = system->rewriter;
    bank_clear(rewriter->bank);
    rewriter->least = term_import(rewriter->bank, system->bank, system->least);
    rewriter->least_by_sort.len = 0;
    vec_each(least, system->least_by_sort) {
        Term copy = term_import(rewriter->bank, system->bank, *least);
        vec_push(rewriter->pool, rewriter->least_by_sort, copy);
    }
}

void system_set_least(System *system, Term least) {
    system->least = least;
    clear_scratch(system);
}

void system_set_least_by_sort(System *system, Terms least) {
    system->least_by_sort = least;
    clear_scratch(system);
}

void system_freeze_variables(System *system, Symbol first) {
    system->frozen = first;
}

void system_begin_trial(System *system) {
    assert(!system->on_trial);
    system->on_trial = true;
}

void system_end_trial(System *system) {
    assert(system->on_trial);
    if (system->trial.len)
        clear_scratch(system); /* it has the normal forms that those rules gave */
    while (system->trial.len) {
        TrialRule rule = vec_pop(system->trial);
        if (system->modulo)
            flat_rewriter_remove(system->modulo, rule.id);
        else
            rules_remove(system->rules, system->bank, rule.id, rule.lhs);
    }
    system->on_trial = false;
}

static Term to_scratch(System *system, Term term) {
    Bank *scratch = system->rewriter->bank;
    term = term_import(scratch, system->bank, term);
    return system->frozen == NO_SYMBOL ? term : term_freeze(scratch, term, system->frozen);
}

static Term from_scratch(System *system, Term term) {
    if (system->frozen != NO_SYMBOL)
        terms_thaw(system->rewriter->bank, &term, 1, system->frozen);
    return term_import(system->bank, system->rewriter->bank, term);
}

/* Each public function starts with this, since it may clear the scratch bank. */
static Term fresh_copy(System *system, Term term) {
    if (bank_size(system->rewriter->bank) > SCRATCH_TERMS)
        clear_scratch(system);
    return to_scratch(system, term);
}

Term system_normalize(System *system, Term term) {
    if (system->modulo)
        return modulo_normalize(system->modulo, system->bank, term);
    Term copy = fresh_copy(system, term);
    Term normal = rewriter_normalize(system->rewriter, copy);
    return normal == copy ? term : from_scratch(system, normal);
}

Pair system_normal_forms(System *system, Pair sides) {
    Term lhs = system_normalize(system, sides.lhs);
    return (Pair){lhs, system_normalize(system, sides.rhs)};
}

Term system_explain(System *system, Term term, Pool *pool, Steps *steps) {
    if (system->modulo)
        return modulo_explain(system->modulo, system->bank, term, pool, steps);
    uint32_t first = steps->len;
    rewriter_explain(system->rewriter, fresh_copy(system, term), pool, steps);
    for (uint32_t i = first; i < steps->len; i++)
        term = steps->at[i].to = from_scratch(system, steps->at[i].to);
    return term;
}

static Pair fresh_pair(System *system, Pair sides) {
    Term lhs = fresh_copy(system, sides.lhs);
    return (Pair){lhs, to_scratch(system, sides.rhs)};
}

bool system_joins(System *system, Pair sides) {
    if (system->modulo)
        return modulo_joins(system->modulo, sides);
    sides = fresh_pair(system, sides);
    Term left = rewriter_normalize(system->rewriter, sides.lhs);
    return rewriter_normalize(system->rewriter, sides.rhs) == left;
}

/* Appends single steps to `chain`, and returns the normal form, or NO_TERM at the tick `end`. */
static Term descend(System *system, Term term, uint64_t end) {
    Pool *pool = system->rules->pool;
    for (Step step; task_work(pool->task) < end; term = step.to) {
        step = rewriter_step(system->rewriter, term);
        if (!step.to)
            return term;
        vec_push(pool, system->chain, step);
    }
    return NO_TERM;
}

LemmaId system_join(System *system, Proof *proof, Pair sides) {
    Steps *chain = &system->chain;
    if (system->modulo)
        return modulo_join(system->modulo, proof, sides, chain);
    Pair own = fresh_pair(system, sides);
    uint64_t end = task_work(proof->pool->task) + CHAIN_WORK;
    chain->len = 0;
    Term left = descend(system, own.lhs, end);
    uint32_t down = chain->len;
    Term right = descend(system, own.rhs, end);
    if (!left || !right)
        return derive_join(system->rewriter, proof, own, system->frozen);
    if (left != right)
        return NO_LEMMA;
    if (chain->len > down)
        steps_reverse(own.rhs, chain->at + down, chain->len - down);
    vec_each(step, *chain)
        step->to = from_scratch(system, step->to);
    return proof_chain(proof, sides.lhs, chain->at, chain->len);
}

bool system_reducible(System *system, Term term) {
    if (system->modulo)
        return modulo_reducible(system->modulo, term);
    return rewriter_reducible(system->rewriter, fresh_copy(system, term));
}
