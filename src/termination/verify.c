/* The checker, which replays a proof or a loop. It trusts matching, unification, flattening, the
 * comparison of terms, and the definitions of dependency.h, transform.h and reducts.h. It trusts no
 * solver, encoding or strategy, and neither the rewriter nor the overlap iterator of src/rewrite.
 */
#include "term/flat_convert.h"
#include "term/sorts.h"
#include "termination/reduction.h"
#include "termination/reducts.h"
#include "termination/transform.h"

#include <string.h>

typedef struct {
    Pool *pool;
    const Termination *proof;
    Bank *bank;
    Pairs rules;
    bool innermost;
    Dependencies *dependencies; /* NULL while arguments work on the rules */
    VEC(Pairs) open;
} TerminationChecker;

static bool same_pairs(Pairs a, Pairs b) {
    return a.len == b.len && (!a.len || memcmp(a.at, b.at, a.len * sizeof(Pair)) == 0);
}

static void open_pairs(TerminationChecker *checker, Pairs pairs) {
    if (pairs.len)
        vec_push(checker->pool, checker->open, pairs);
}

static bool all_decrease(ReductionComparator *comparator, Pairs pairs, bool strictly) {
    vec_each(pair, pairs) {
        Comparison comparison = reduction_compare(comparator, *pair);
        if (comparison != COMPARE_GREATER && (strictly || comparison != COMPARE_EQUAL))
            return false;
    }
    return true;
}

static const char *check_order(TerminationChecker *checker, Pool *pool, const Argument *argument) {
    bool on_rules = argument->technique == BY_RULE_REMOVAL;
    Signature signature = *checker->proof->signature;
    if (on_rules)
        signature.symbols.len = checker->proof->unmarked;
    if (!reduction_is_valid(pool, &argument->order, &signature, on_rules))
        return "an order is not monotone or not well-founded";
    ReductionComparator *comparator =
        reduction_comparator_new(pool, &argument->order, checker->bank);
    if (argument->added.len || !all_decrease(comparator, argument->removed, true) ||
        !all_decrease(comparator, argument_result(pool, argument), false))
        return "a rule or pair does not decrease";
    if (on_rules)
        return NULL;
    if (!all_decrease(comparator, law_pairs(checker->dependencies, pool, argument->subject), false))
        return "a pair of a law increases";
    Pairs rules = usable_rules(checker->dependencies, pool, argument->subject, &argument->order);
    return same_pairs(rules, argument->usable) && all_decrease(comparator, rules, false)
               ? NULL
               : "a usable rule is missing or increases";
}

static Term project(const TerminationChecker *checker, const Argument *argument, Term term) {
    uint32_t index = argument->projection[term_symbol(checker->bank, term)];
    return index < term_arity(checker->bank, term) ? term_arg(checker->bank, term, index) : NO_TERM;
}

static const char *check_subterms(TerminationChecker *checker, const Argument *argument) {
    if (has_commutative_root(checker->dependencies, argument->subject))
        return "a commutative symbol is projected";
    vec_each(pair, argument->subject) {
        Term from = project(checker, argument, pair->lhs);
        Term to = project(checker, argument, pair->rhs);
        if (!from || !to || !term_contains(checker->bank, from, to) || argument->added.len ||
            (from == to && pairs_contain(checker->pool->task, argument->removed, *pair)))
            return "a projection does not lead to a subterm";
    }
    return NULL;
}

/* If edges never lead to a later component, an infinite chain ends up within one. */
static const char *check_graph(TerminationChecker *checker, Pool *pool, const Argument *argument) {
    Map component_of = {0};
    for (uint32_t i = 0; i < argument->components.len; i++)
        vec_each(pair, argument->components.at[i].pairs)
            map_put(pool, &component_of, pair_key(*pair), i + 1);
    vec_each(pair, argument->subject)
        if (!map_get(&component_of, pair_key(*pair)))
            return "a pair is in no component";
    Digraph graph = dependency_graph(checker->dependencies, pool, argument->subject);
    vec_each(arc, graph.arcs) {
        uint32_t from = map_get(&component_of, pair_key(argument->subject.at[arc->from]));
        uint32_t to = map_get(&component_of, pair_key(argument->subject.at[arc->to]));
        task_tick(pool->task);
        if (to > from || (to == from && !argument->components.at[from - 1].cyclic))
            return "the components leave out an edge";
    }
    vec_each(component, argument->components)
        if (component->cyclic)
            open_pairs(checker, component->pairs);
    return NULL;
}

/* A narrowing that the overlap iterator missed would make the proof wrong, so this finds them all
 * again, by the definition. The rule's right side is put in as the value of a new variable. */
static bool has_all_narrowings(Trs *trs, Pool *pool, Pair pair, Pairs added) {
    Bank *bank = trs->bank;
    Term hole = term_variable(bank, term_variable_bound(bank, pair.lhs));
    Positions positions = {0};
    positions_all(pool, bank, pair.rhs, &positions);
    for (uint32_t i = ROOT_POSITION + 1; i < positions.len; i++)
        vec_each(rule, trs->rules) {
            Term subterm = positions.at[i].term;
            if (term_is_variable(bank, subterm) || !trs_unify(trs, subterm, rule->lhs))
                continue;
            unify(trs->unifier, hole, 0, rule->rhs, 1);
            Pair context = {pair.lhs, positions_replace(&positions, bank, i, hole)};
            Pair narrowed = unifier_pair(trs->unifier, bank, context, 0);
            if (!pairs_contain(pool->task, added, narrowed) &&
                (!trs->innermost || trs_is_normal(trs, narrowed.lhs)))
                return false;
        }
    return true;
}

static const char *check_transformation(TerminationChecker *checker, Pool *pool,
                                        const Argument *argument) {
    Pairs added = {0};
    bool valid = argument->removed.len == 1 &&
                 transform_pair(checker->dependencies, argument->technique, argument->subject,
                                argument->removed.at[0], pool, &added) &&
                 same_pairs(added, argument->added);
    if (valid && argument->technique == BY_NARROWING &&
        !has_all_narrowings(checker->dependencies->trs, pool, argument->removed.at[0], added))
        return "a narrowing is missing";
    return valid ? NULL : "a pair is not transformed as stated";
}

static const char *check_on_pairs(TerminationChecker *checker, Pool *pool,
                                  const Argument *argument) {
    if (!checker->open.len || !same_pairs(vec_pop(checker->open), argument->subject))
        return "an argument is not about the pairs that are open";
    if (argument->technique == BY_DEPENDENCY_GRAPH)
        return check_graph(checker, pool, argument);
    open_pairs(checker, argument_result(checker->pool, argument));
    if (argument->technique == BY_SUBTERM_CRITERION)
        return check_subterms(checker, argument);
    if (argument->technique == BY_REDUCTION_PAIR)
        return check_order(checker, pool, argument);
    if (signature_has_theory(checker->proof->signature))
        return "a pair is transformed modulo a theory";
    return check_transformation(checker, pool, argument);
}

static const char *check_on_rules(TerminationChecker *checker, Pool *pool,
                                  const Argument *argument) {
    if (!same_pairs(checker->rules, argument->subject))
        return "an argument is not about the rules that are left";
    if (argument->technique == BY_RULE_REMOVAL && !checker->innermost) {
        checker->rules = argument_result(checker->pool, argument);
        return check_order(checker, pool, argument);
    }
    if (argument->technique == BY_INNERMOST && !signature_has_theory(checker->proof->signature)) {
        checker->innermost = true;
        return is_confluent_overlay(trs_new(checker->pool, checker->bank, checker->rules))
                   ? NULL
                   : "the rules are no locally confluent overlay system";
    }
    if (argument->technique != BY_DEPENDENCY_PAIRS ||
        signature_size(checker->proof->signature) != 2 * checker->proof->unmarked)
        return "an argument is out of place";
    checker->dependencies = dependencies_new(checker->pool, checker->proof, checker->rules);
    checker->dependencies->trs->innermost = checker->innermost;
    open_pairs(checker, argument->added);
    return same_pairs(dependency_pairs(checker->dependencies, pool), argument->added)
               ? NULL
               : "these are not the dependency pairs";
}

static const char *check_proof(TerminationChecker *checker) {
    vec_each(rule, checker->rules)
        if (!is_rewrite_rule(checker->bank, *rule))
            return "a rule is no rewrite rule";
    vec_each(argument, checker->proof->arguments) {
        Pool *pool = pool_child(checker->pool);
        const char *fault = checker->dependencies ? check_on_pairs(checker, pool, argument)
                                                  : check_on_rules(checker, pool, argument);
        pool_free(pool);
        if (fault)
            return fault;
    }
    bool closed = checker->dependencies ? !checker->open.len : !checker->rules.len;
    return closed ? NULL : "the proof leaves something open";
}

/* Off the way to the position the two terms must be the same. */
static bool is_step(TerminationChecker *checker, Matcher *matcher, Term from,
                    const LoopStep *step) {
    const Bank *bank = checker->bank;
    Term to = step->result;
    vec_each(index, step->position) {
        if (term_head(bank, from) != term_head(bank, to) || *index >= term_arity(bank, from))
            return false;
        for (uint32_t i = 0; i < term_arity(bank, from); i++)
            if (i != *index && term_arg(bank, from, i) != term_arg(bank, to, i))
                return false;
        from = term_arg(bank, from, *index);
        to = term_arg(bank, to, *index);
    }
    return pairs_contain(checker->pool->task, checker->rules, step->rule) &&
           pair_matches(matcher, bank, step->rule, (Pair){from, to});
}

/* The term in its other arrangement, or NO_TERM if the two are not equal modulo the theory. */
static Term rearranged(const TerminationChecker *checker, Term term, Term other) {
    if (!other || other == term)
        return term;
    FlatBank *flats = flat_bank_new(checker->pool, checker->proof->signature);
    FlatPair flat = flatten_pair(flats, checker->bank, (Pair){term, other});
    return flat.lhs == flat.rhs ? other : NO_TERM;
}

static bool have_one_sort(const TerminationChecker *checker, Term one, Term other) {
    const Signature *signature = checker->proof->signature;
    Sorts sorts = {0};
    return !signature_has_sorts(signature) ||
           pair_variable_sorts(checker->pool, signature, checker->bank, (Pair){one, other}, NO_SORT,
                               &sorts);
}

static const char *check_loop(TerminationChecker *checker, const Loop *loop) {
    Matcher matcher = {.pool = checker->pool};
    Term term = loop->start;
    vec_each(step, loop->steps) {
        term = rearranged(checker, term, step->from);
        if (!term || !is_step(checker, &matcher, term, step))
            return "a step of the loop is no rewrite step";
        term = step->result;
        if (!have_one_sort(checker, loop->start, term))
            return "the loop is ill-sorted";
    }
    term = rearranged(checker, term, loop->end);
    bool closes = term && loop->steps.len && term_contains(checker->bank, term, loop->instance) &&
                  term_matches(&matcher, checker->bank, loop->start, loop->instance) &&
                  have_one_sort(checker, loop->start, loop->instance);
    return closes ? NULL : "the loop does not close";
}

const char *termination_verify(Pool *pool, const Termination *termination) {
    TerminationChecker checker = {.pool = pool_child(pool),
                                  .proof = termination,
                                  .bank = termination->bank,
                                  .rules = termination->rules};
    const char *fault = NULL;
    if (termination->verdict == VERDICT_YES)
        fault = check_proof(&checker);
    else if (termination->verdict == VERDICT_NO)
        fault = check_loop(&checker, &termination->loop);
    pool_free(checker.pool);
    return fault;
}
