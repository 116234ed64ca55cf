/* Completion of a conjecture against a convergent system, in the linear form of Fribourg and
 * Bachmair: only the system's rules are overlapped into conjectures, at one ground reducible term.
 *
 * A conjecture that is split becomes a hypothesis, and its critical pairs become conjectures. Were
 * the hypotheses not all true, some ground instance of one would be false with the least greater
 * side. That side is reducible, so a critical pair has a false instance with both sides smaller.
 * But that pair was closed by the rules and by instances of hypotheses that are smaller still. */
#include "prove/induct_cases.h"

#include "constraints/match.h"
#include "prove/tuples.h"
#include "term/walk.h"
#include "util/heap.h"

typedef struct {
    Pair sides;
    Term values; /* of the goal's variables, as a tuple */
} Case;

typedef struct {
    Attempt *attempt;
    Pool *pool;
    Bank *bank;
    System *system;      /* rules, lemmas and hypotheses */
    Pairs unoriented;    /* the hypotheses that have no direction */
    Pairs usable;        /* see find_usable */
    const bool *defined; /* by symbol: it heads a rule */
    Comparator *comparator;
    Matcher matcher;
    VEC(Case) cases;
    Heap queue;
    Numbers stuck;
} Splitter;

/* An equation that has no direction is covered only if each of its ground instances has one. */
static bool is_total(const Order *order) {
    for (uint32_t i = 0; order->kind == ORDER_RPO && i < order->symbol_count; i++)
        if (order->status[i].multiset)
            return false;
    return order->kind != ORDER_POLY;
}

static void enqueue(Splitter *splitter, uint32_t index) {
    Pair sides = splitter->cases.at[index].sides;
    uint32_t size = term_size(splitter->bank, sides.lhs) + term_size(splitter->bank, sides.rhs);
    heap_push(splitter->pool, &splitter->queue, map_key(size, index), index);
}

static void add_case(Splitter *splitter, Pair sides, Term values) {
    vec_push(splitter->pool, splitter->cases, (Case){sides, values});
    enqueue(splitter, splitter->cases.len - 1);
}

static void assume(Splitter *splitter, Pair sides) {
    sides = lemma_base_assume(splitter->attempt->lemmas, sides);
    if (sides.lhs)
        vec_push(splitter->pool, splitter->unoriented, sides);
}

/* Lists the lemmas and hypotheses without a direction that may apply to one of the terms. */
static void find_usable(Splitter *splitter, const Term *terms, uint32_t count) {
    lemma_base_find(splitter->attempt->lemmas, terms, count, splitter->pool, &splitter->usable);
    vec_each(hypothesis, splitter->unoriented)
        vec_push(splitter->pool, splitter->usable, *hypothesis);
}

/* The one pair of arguments in which the sides differ, or zero. */
static Pair difference(const Bank *bank, Pair sides) {
    Pair found = {0};
    if (term_head(bank, sides.lhs) != term_head(bank, sides.rhs))
        return found;
    for (uint32_t i = 0; i < term_arity(bank, sides.lhs); i++) {
        Pair args = {term_arg(bank, sides.lhs, i), term_arg(bank, sides.rhs, i)};
        if (args.lhs != args.rhs && found.lhs)
            return (Pair){0};
        if (args.lhs != args.rhs)
            found = args;
    }
    return found;
}

static bool is_subsumed(Splitter *splitter, Pair sides) {
    for (; sides.lhs; sides = difference(splitter->bank, sides)) {
        find_usable(splitter, &sides.lhs, 1);
        vec_each(known, splitter->usable)
            if (pair_matches(&splitter->matcher, splitter->bank, *known, sides) ||
                pair_matches(&splitter->matcher, splitter->bank, *known,
                             (Pair){sides.rhs, sides.lhs}))
                return true;
    }
    return false;
}

static bool has_same_constructor(const Splitter *splitter, Pair sides) {
    uint32_t head = term_head(splitter->bank, sides.lhs);
    return head < HEAD_VARIABLE && head == term_head(splitter->bank, sides.rhs) &&
           !splitter->defined[head];
}

/* Under a symbol that heads no rule, the sides are equal just when their arguments are. A whole
 * common context goes at once, since each new case is normalised again. */
static bool decompose(Splitter *splitter, Case c) {
    const Bank *bank = splitter->bank;
    if (!has_same_constructor(splitter, c.sides))
        return false;
    for (Pair inner = difference(bank, c.sides); inner.lhs && has_same_constructor(splitter, inner);
         inner = difference(bank, inner)) {
        task_tick(splitter->pool->task);
        c.sides = inner;
    }
    for (uint32_t i = 0; i < term_arity(bank, c.sides.lhs); i++)
        add_case(splitter, (Pair){term_arg(bank, c.sides.lhs, i), term_arg(bank, c.sides.rhs, i)},
                 c.values);
    return true;
}

/* Finding it may use up an attempt's work, and then the next attempt begins again. */
static TestSet *test_set(Splitter *splitter) {
    Definitions *definitions = splitter->attempt->definitions;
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
static Term induction_term(Splitter *splitter, Term side) {
    Terms parts = {0};
    term_subterms(splitter->pool, splitter->bank, &side, 1, &parts);
    vec_each(part, parts)
        if (!term_is_variable(splitter->bank, *part) && ground_reducible(test_set(splitter), *part))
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
static void cover(Splitter *splitter, Case c, Term within) {
    const TestSet *set = test_set(splitter);
    Overlaps *overlaps = set->overlaps;
    Terms variables = {0};
    term_variables(splitter->pool, splitter->bank, within, &variables);
    overlaps_begin(overlaps, within, (OverlapScope){.innermost_first = true});
    while (overlaps_next(overlaps)) {
        if (has_reducible_value(set, variables))
            continue;
        Term lhs = overlap_rewrite_all(overlaps, c.sides.lhs);
        Term rhs = overlap_instance(overlaps, c.sides.rhs);
        add_case(splitter, (Pair){lhs, rhs}, overlap_instance(overlaps, c.values));
        splitter->attempt->cases++;
    }
}

static Case turned(Case c) {
    return (Case){{c.sides.rhs, c.sides.lhs}, c.values};
}

/* `side` with one use of an equation that has no direction, if that takes it below `bound`. */
static Term lowered(Splitter *splitter, Term side, Pair equation, Term bound) {
    Bank *bank = splitter->bank;
    Matcher *matcher = &splitter->matcher;
    Terms parts = {0};
    if (term_covers(bank, equation.lhs, equation.rhs))
        term_subterms(splitter->pool, bank, &side, 1, &parts);
    vec_each(part, parts) {
        if (!term_matches(matcher, bank, equation.lhs, *part))
            continue;
        Term by = term_substitute(bank, equation.rhs, matcher->values.at, matcher->values.len);
        Term result = term_replace(bank, side, *part, by);
        if (order_greater(splitter->comparator, bound, result))
            return result;
    }
    return NO_TERM;
}

/* Gives a case a direction. No term rises above the other side, so the argument above stands. */
static bool relax(Splitter *splitter, Case c) {
    if (order_compare(splitter->comparator, c.sides.lhs, c.sides.rhs) != COMPARE_NONE)
        return false;
    Terms parts = {0};
    for (int turns = 0; turns < 2; turns++, c = turned(c)) {
        term_subterms(splitter->pool, splitter->bank, &c.sides.lhs, 1, &parts);
        find_usable(splitter, parts.at, parts.len);
        vec_each(known, splitter->usable) {
            Term lhs = lowered(splitter, c.sides.lhs, *known, c.sides.rhs);
            if (!lhs)
                lhs = lowered(splitter, c.sides.lhs, (Pair){known->rhs, known->lhs}, c.sides.rhs);
            if (lhs) {
                add_case(splitter, (Pair){lhs, c.sides.rhs}, c.values);
                return true;
            }
        }
    }
    return false;
}

/* Each side that can be the greater one must be ground reducible. */
static bool split(Splitter *splitter, Case c) {
    Attempt *attempt = splitter->attempt;
    Comparison comparison = order_compare(splitter->comparator, c.sides.lhs, c.sides.rhs);
    bool both = comparison == COMPARE_NONE;
    if (comparison == COMPARE_LESS)
        c = turned(c);
    if (both && !is_total(attempt->lemmas->order))
        return false;
    Term left = induction_term(splitter, c.sides.lhs);
    Term right = both ? induction_term(splitter, c.sides.rhs) : NO_TERM;
    if (!left || (both && !right))
        return false;
    if (attempt->hypotheses.len >= attempt->max_hypotheses)
        task_fail(splitter->pool->task, FAULT_STEPS, "the step limit was reached");
    cover(splitter, c, left);
    if (both)
        cover(splitter, turned(c), right);
    vec_push(splitter->pool, attempt->hypotheses, pair_canonical(splitter->bank, c.sides));
    assume(splitter, c.sides);
    return true;
}

/* Sides that are plainly different on some irreducible values. */
static bool is_hopeless(const Splitter *splitter, Pair sides) {
    uint32_t heads[] = {term_head(splitter->bank, sides.lhs), term_head(splitter->bank, sides.rhs)};
    return heads[0] < HEAD_VARIABLE && heads[1] < HEAD_VARIABLE && !splitter->defined[heads[0]] &&
           !splitter->defined[heads[1]];
}

/* A case that is stuck gets another try after each new hypothesis. */
static void settle_cases(Splitter *splitter) {
    while (splitter->queue.len) {
        uint32_t index = (uint32_t)heap_pop(&splitter->queue).value;
        Case c = splitter->cases.at[index];
        c.sides.lhs = system_normalize(splitter->system, c.sides.lhs);
        c.sides.rhs = system_normalize(splitter->system, c.sides.rhs);
        splitter->cases.at[index] = c;
        if (c.sides.lhs == c.sides.rhs || is_subsumed(splitter, c.sides) ||
            decompose(splitter, c) || relax(splitter, c))
            continue;
        bool hopeless = is_hopeless(splitter, c.sides);
        if (!hopeless && split(splitter, c)) {
            while (splitter->stuck.len)
                enqueue(splitter, vec_pop(splitter->stuck));
            continue;
        }
        if (hopeless || !splitter->stuck.len) {
            splitter->attempt->open = pair_canonical(splitter->bank, c.sides);
            splitter->attempt->suspect = c.values;
        }
        vec_push(splitter->pool, splitter->stuck, index);
        if (hopeless)
            return;
    }
}

Definitions definitions_new(Pool *pool, const Problem *problem, const ProvedEquations *rules) {
    Definitions definitions = {.pool = pool,
                               .problem = problem,
                               .rules = rules,
                               .defined =
                                   pool_array(pool, bool, signature_size(problem->signature))};
    vec_each(rule, *rules)
        definitions.defined[term_head(problem->bank, rule->sides.lhs)] = true;
    return definitions;
}

void induct_cases(Attempt *attempt) {
    Pool *pool = attempt->pool;
    Bank *bank = attempt->lemmas->bank;
    Splitter splitter = {.attempt = attempt,
                         .pool = pool,
                         .bank = bank,
                         .system = attempt->lemmas->system,
                         .defined = attempt->definitions->defined,
                         .comparator = attempt->lemmas->comparator,
                         .matcher.pool = pool};
    add_case(&splitter, attempt->goal, tuple_of_variables(pool, bank, attempt->variable_count));
    settle_cases(&splitter);
    attempt->proved = !splitter.stuck.len;
}
