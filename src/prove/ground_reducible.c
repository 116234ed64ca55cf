/* The kind of a ground term is the set of proper subterms of left sides that match it. For linear
 * left sides, the kinds of a term's arguments decide its own kind and whether it is a redex. So one
 * witness can stand for all irreducible terms of its kind, and there are finitely many kinds. */
#include "prove/ground_reducible.h"

#include "constraints/match.h"
#include "prove/irreducible.h"
#include "term/walk.h"

/* Linear means that no subterm with a variable is reached by two edges. */
static bool is_linear(Pool *pool, Bank *bank, Term term) {
    Terms parts = {0};
    term_subterms(pool, bank, &term, 1, &parts);
    int64_t spare_edges = 1;
    vec_each(part, parts) {
        spare_edges -= !term_is_ground(bank, *part);
        for (uint32_t i = 0; i < term_arity(bank, *part); i++)
            spare_edges += !term_is_ground(bank, term_arg(bank, *part, i));
    }
    vec_free(pool, parts);
    return spare_edges == 0 || term_is_ground(bank, term);
}

static Terms inner_patterns(const TestSet *set) {
    Terms arguments = {0};
    vec_each(rule, set->rules)
        for (uint32_t i = 0; i < term_arity(set->bank, rule->lhs); i++)
            vec_push(set->pool, arguments, term_arg(set->bank, rule->lhs, i));
    Terms patterns = {0};
    term_subterms(set->pool, set->bank, arguments.at, arguments.len, &patterns);
    return patterns;
}

/* As a list of the patterns that match. */
static Term kind_of(Bank *bank, Matcher *matcher, Terms patterns, Term term) {
    Term kind = term_constant(bank, SYMBOL_TUPLE);
    vec_each(pattern, patterns) {
        matcher_begin(matcher);
        if (match(matcher, bank, *pattern, bank, term))
            kind = term_binary(bank, SYMBOL_TUPLE, kind, *pattern);
    }
    return kind;
}

TestSet *test_set_new(Pool *pool, const Problem *problem, const Facts *rules) {
    TestSet *set = pool_new(pool, TestSet);
    Bank *bank = problem->bank;
    *set = (TestSet){.pool = pool, .bank = bank, .system = system_new(pool, bank, NULL)};
    vec_each(rule, *rules) {
        if (is_linear(pool, bank, rule->sides.lhs)) {
            vec_push(pool, set->rules, rule->sides);
            system_add_rule(set->system, rule->sides, NO_LEMMA);
        }
    }
    Terms patterns = inner_patterns(set);
    Matcher matcher = {.pool = pool};
    Map kinds = {0};
    Irreducibles irreducibles = irreducibles_new(pool, problem, set->system);
    for (Term term; (term = irreducibles_next(&irreducibles));)
        if ((*map_at(pool, &kinds, kind_of(bank, &matcher, patterns, term)))++ == 0)
            vec_push(pool, irreducibles.kept, term);
    set->witnesses = irreducibles.kept;
    return set;
}

bool ground_reducible(TestSet *set, Term term) {
    if (system_reducible(set->system, term))
        return true;
    term = term_canonical(set->bank, term);
    Tuples values = tuples_new(set->pool, term_variable_bound(set->bank, term));
    for (; tuples_within(&values, set->witnesses.len); tuples_advance(&values)) {
        Term instance =
            term_substitute(set->bank, term, tuples_pick(&values, set->witnesses), values.width);
        task_tick(set->pool->task);
        if (!system_reducible(set->system, instance))
            return false;
    }
    return true;
}
