/* Completion of a conjecture against a convergent system, in the linear form of Fribourg and
 * Bachmair: only the system's rules are overlapped into conjectures, at one ground reducible term.
 *
 * A conjecture that is split becomes a hypothesis, and its critical pairs become conjectures. Were
 * the hypotheses not all true, some ground instance of one would be false with the least greater
 * side. That side is reducible, so a critical pair has a false instance with both sides smaller.
 * But that pair was closed by the rules and by instances of hypotheses that are smaller still.
 *
 * Modulo a theory the argument is the same, since the order is compatible with it. The overlaps are
 * still syntactic: they are with the very rules by which the test set has reduced the term. */
#include "prove/induct_cases.h"

#include "constraints/match.h"
#include "prove/induct_subsume.h"
#include "term/walk.h"
#include "util/heap.h"

typedef struct {
    Pair sides;
    Term values; /* of the goal's variables, as a tuple */
} InductionCase;

typedef struct {
    InductionAttempt *attempt;
    Pool *pool;
    Bank *bank;
    System *system;   /* rules, lemmas and hypotheses */
    Pairs unoriented; /* the hypotheses that have no direction */
    Pairs usable;     /* see find_usable */
    Comparator *comparator;
    Matcher matcher;
    Subsumer *modulo; /* NULL without a theory */
    VEC(InductionCase) cases;
    Heap queue;
    Numbers stuck;
} CaseAnalysis;

static void enqueue(CaseAnalysis *analysis, uint32_t index) {
    Pair sides = analysis->cases.at[index].sides;
    uint32_t size = term_size(analysis->bank, sides.lhs) + term_size(analysis->bank, sides.rhs);
    heap_push(analysis->pool, &analysis->queue, map_key(size, index), index);
}

static void add_case(CaseAnalysis *analysis, Pair sides, Term values) {
    vec_push(analysis->pool, analysis->cases, (InductionCase){.sides = sides, .values = values});
    enqueue(analysis, analysis->cases.len - 1);
}

/* Lists the lemmas and hypotheses without a direction that may apply to one of the terms. */
static void find_usable(CaseAnalysis *analysis, const Term *terms, uint32_t count) {
    lemma_base_find(analysis->attempt->lemmas, terms, count, analysis->pool, &analysis->usable);
    vec_each(hypothesis, analysis->unoriented)
        vec_push(analysis->pool, analysis->usable, *hypothesis);
}

static bool is_subsumed(CaseAnalysis *analysis, Pair sides) {
    if (analysis->modulo)
        return subsumed_modulo(analysis->modulo, analysis->bank, analysis->unoriented, sides) ||
               subsumed_modulo(analysis->modulo, analysis->bank,
                               analysis->attempt->lemmas->unoriented, sides);
    for (; sides.lhs; sides = pair_difference(analysis->bank, sides)) {
        find_usable(analysis, &sides.lhs, 1);
        vec_each(known, analysis->usable)
            if (pair_matches(&analysis->matcher, analysis->bank, *known, sides) ||
                pair_matches(&analysis->matcher, analysis->bank, *known, pair_reversed(sides)))
                return true;
    }
    return false;
}

static bool has_constructor(const CaseAnalysis *analysis, Term term) {
    return !term_is_variable(analysis->bank, term) &&
           !analysis->attempt->definitions->defined[term_head(analysis->bank, term)];
}

static bool has_same_constructor(const CaseAnalysis *analysis, Pair sides) {
    return has_constructor(analysis, sides.lhs) &&
           term_head(analysis->bank, sides.lhs) == term_head(analysis->bank, sides.rhs);
}

/* Under a symbol that heads no rule, the sides are equal just when their arguments are. A whole
 * common context goes at once, since each new case is normalised again. */
static bool decompose(CaseAnalysis *analysis, InductionCase c) {
    const Bank *bank = analysis->bank;
    if (!has_same_constructor(analysis, c.sides))
        return false;
    for (Pair inner = pair_difference(bank, c.sides);
         inner.lhs && has_same_constructor(analysis, inner); inner = pair_difference(bank, inner)) {
        task_tick(analysis->pool->task);
        c.sides = inner;
    }
    for (uint32_t i = 0; i < term_arity(bank, c.sides.lhs); i++)
        add_case(analysis, (Pair){term_arg(bank, c.sides.lhs, i), term_arg(bank, c.sides.rhs, i)},
                 c.values);
    return true;
}

/* The test set is built on first use. If an attempt's work runs out meanwhile, the next starts
 * anew. */
static TestSet *test_set(CaseAnalysis *analysis) {
    Definitions *definitions = analysis->attempt->definitions;
    if (!definitions->test_set) {
        pool_free(definitions->test_pool);
        definitions->test_pool = NULL;
        definitions->test_pool = pool_child(definitions->pool);
        definitions->test_set =
            test_set_new(definitions->test_pool, definitions->problem, definitions->rules);
    }
    return definitions->test_set;
}

/* The first innermost subterm that is ground reducible, or NO_TERM. */
static Term induction_term(CaseAnalysis *analysis, Term side) {
    Terms parts = {0};
    term_subterms(analysis->pool, analysis->bank, &side, 1, &parts);
    vec_each(part, parts)
        if (!term_is_variable(analysis->bank, *part) && ground_reducible(test_set(analysis), *part))
            return *part;
    return NO_TERM;
}

static bool has_reducible_value(const TestSet *set, Terms variables) {
    vec_each(variable, variables)
        if (system_reducible(set->system, overlap_instance(set->overlaps, *variable)))
            return true;
    return false;
}

/* Adds the critical pairs of the rules with a case, within one subterm of its left side. A least
 * false instance has irreducible values, so an overlap that needs other values is left out. */
static void add_overlaps(CaseAnalysis *analysis, InductionCase c, Term within) {
    const TestSet *set = test_set(analysis);
    Overlaps *overlaps = set->overlaps;
    Terms variables = {0};
    term_variables(analysis->pool, analysis->bank, within, &variables);
    overlaps_begin(overlaps, within, (OverlapScope){.innermost_first = true});
    while (overlaps_next(overlaps)) {
        if (has_reducible_value(set, variables))
            continue;
        Term lhs = overlap_rewrite_all(overlaps, c.sides.lhs);
        Term rhs = overlap_instance(overlaps, c.sides.rhs);
        add_case(analysis, (Pair){lhs, rhs}, overlap_instance(overlaps, c.values));
        analysis->attempt->cases++;
    }
}

static InductionCase turned(InductionCase c) {
    return (InductionCase){.sides = pair_reversed(c.sides), .values = c.values};
}

/* `side` with one use of an equation that has no direction, if that takes it below `bound`. */
static Term lowered(CaseAnalysis *analysis, Term side, Pair equation, Term bound) {
    Bank *bank = analysis->bank;
    Matcher *matcher = &analysis->matcher;
    const Signature *signature = analysis->attempt->definitions->problem->signature;
    Sort sort = pair_sort(signature, bank, equation, NO_SORT);
    Terms parts = {0};
    if (term_covers(bank, equation.lhs, equation.rhs))
        term_subterms(analysis->pool, bank, &side, 1, &parts);
    vec_each(part, parts) {
        if (term_sort(signature, bank, *part) != sort ||
            !term_matches(matcher, bank, equation.lhs, *part))
            continue;
        Term by = term_substitute(bank, equation.rhs, matcher->values.at, matcher->values.len);
        Term result = term_replace(bank, side, *part, by);
        if (order_greater(analysis->comparator, bound, result))
            return result;
    }
    return NO_TERM;
}

/* Rewrites one side of a case with an unoriented equation, to a term below the other side. No side
 * grows beyond the greater one, so the argument at the top of this file still holds. */
static bool make_orientable(CaseAnalysis *analysis, InductionCase c) {
    if (order_compare(analysis->comparator, c.sides.lhs, c.sides.rhs) != COMPARE_NONE)
        return false;
    Terms parts = {0};
    for (int turns = 0; turns < 2; turns++, c = turned(c)) {
        term_subterms(analysis->pool, analysis->bank, &c.sides.lhs, 1, &parts);
        find_usable(analysis, parts.at, parts.len);
        vec_each(known, analysis->usable) {
            Term lhs = lowered(analysis, c.sides.lhs, *known, c.sides.rhs);
            if (!lhs)
                lhs = lowered(analysis, c.sides.lhs, pair_reversed(*known), c.sides.rhs);
            if (lhs) {
                add_case(analysis, (Pair){lhs, c.sides.rhs}, c.values);
                return true;
            }
        }
    }
    return false;
}

/* Each side that can be the greater one must be ground reducible. An equation that has no direction
 * is covered only if each of its ground instances has one. */
static bool split(CaseAnalysis *analysis, InductionCase c) {
    InductionAttempt *attempt = analysis->attempt;
    Comparison comparison = order_compare(analysis->comparator, c.sides.lhs, c.sides.rhs);
    bool both = comparison != COMPARE_GREATER && comparison != COMPARE_LESS;
    if (comparison == COMPARE_LESS)
        c = turned(c);
    if (both && !order_is_total(attempt->lemmas->order, attempt->definitions->problem->signature))
        return false;
    Term left = induction_term(analysis, c.sides.lhs);
    Term right = both ? induction_term(analysis, c.sides.rhs) : NO_TERM;
    if (!left || (both && !right))
        return false;
    if (attempt->hypotheses.len >= attempt->max_hypotheses)
        task_fail(analysis->pool->task, FAULT_STEPS, "the step limit was reached");
    add_overlaps(analysis, c, left);
    if (both)
        add_overlaps(analysis, turned(c), right);
    vec_push(analysis->pool, attempt->hypotheses, pair_canonical(analysis->bank, c.sides));
    Pair unoriented = lemma_base_assume(attempt->lemmas, c.sides);
    if (unoriented.lhs)
        vec_push(analysis->pool, analysis->unoriented, unoriented);
    return true;
}

/* A case that is stuck gets another try after each new hypothesis. */
static void settle_cases(CaseAnalysis *analysis) {
    while (analysis->queue.len) {
        uint32_t index = (uint32_t)heap_pop(&analysis->queue).value;
        InductionCase c = analysis->cases.at[index];
        c.sides = system_normal_forms(analysis->system, c.sides);
        analysis->cases.at[index] = c;
        if (c.sides.lhs == c.sides.rhs || is_subsumed(analysis, c.sides) ||
            decompose(analysis, c) || make_orientable(analysis, c))
            continue;
        /* Where two constructors face each other, the sides differ on any irreducible values. */
        bool clash =
            has_constructor(analysis, c.sides.lhs) && has_constructor(analysis, c.sides.rhs);
        if (!clash && split(analysis, c)) {
            while (analysis->stuck.len)
                enqueue(analysis, vec_pop(analysis->stuck));
            continue;
        }
        if (clash || !analysis->stuck.len) {
            analysis->attempt->open = pair_canonical(analysis->bank, c.sides);
            analysis->attempt->suspect = c.values;
        }
        vec_push(analysis->pool, analysis->stuck, index);
        if (clash)
            return;
    }
}

void induct_cases(void *argument) {
    InductionAttempt *attempt = argument;
    Pool *pool = attempt->pool;
    Bank *bank = attempt->lemmas->bank;
    CaseAnalysis analysis = {.attempt = attempt,
                             .pool = pool,
                             .bank = bank,
                             .system = attempt->lemmas->system,
                             .comparator = attempt->lemmas->comparator,
                             .matcher.pool = pool};
    if (attempt->lemmas->modulo)
        analysis.modulo = subsumer_new(pool, attempt->definitions->problem->signature);
    add_case(&analysis, attempt->goal, tuple_of_variables(pool, bank, attempt->variable_count));
    settle_cases(&analysis);
    attempt->proved = !analysis.stuck.len;
}
