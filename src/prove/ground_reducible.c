/* The kind of a ground term is the set of proper subterms of left sides that match it. For linear
 * left sides, the kinds of a term's arguments decide its own kind and whether it is a redex. So one
 * witness can stand for all irreducible terms of its kind, and there are finitely many kinds.
 *
 * Witnesses are built one argument at a time. Of all partial ones f(t1, ..., ti that leave the
 * same patterns able to match, one is enough, as in the subset construction for automata. */
#include "prove/ground_reducible.h"

#include "problem/theory.h"
#include "term/walk.h"

#include <assert.h>

enum {
    MOST_SWAPS = 6 /* commutative symbols in a left side that are tried both ways round */
};

/* A subterm of a left side that is no variable. */
typedef struct {
    Term term;
    uint32_t tested; /* its arguments from this one on are variables */
    bool whole;      /* it is a left side */
} LeftSubterm;

/* A symbol with witnesses for its first arguments. */
typedef struct {
    Symbol symbol;
    uint32_t length;
    uint32_t before; /* the same without the last of those arguments, */
    Term last;       /* and that argument */
    Term matching;   /* the patterns that match so far */
    uint32_t tried;  /* how many witnesses have been tried as the next argument */
} PartialWitness;

typedef struct {
    Pool *pool;
    TestSet *set;
    const Signature *signature;
    VEC(LeftSubterm) patterns;
    Bank *lists; /* a list of patterns is a chain of their numbers, and ends in their symbol */
    VEC(PartialWitness) partials;
    Map seen;    /* by list and length */
    Sorts sorts; /* by witness */
    Map kinds;   /* by sort and list; all empty ones count as NO_TERM */
    Map matches; /* by witness and pattern, as terms */
    Terms arguments;
} TestSetBuilder;

static LeftSubterm pattern_of(TestSet *set, Term term, bool whole) {
    LeftSubterm pattern = {.term = term, .whole = whole};
    for (uint32_t i = 0; i < term_arity(set->bank, term); i++) {
        if (!term_is_variable(set->bank, term_arg(set->bank, term, i))) {
            pattern.tested = i + 1;
            map_put(set->pool, &set->inspected, map_key(term_head(set->bank, term), i), 1);
        }
    }
    return pattern;
}

static Term build_witness(TestSetBuilder *builder, PartialWitness partial) {
    uint32_t arity = partial.length;
    assert(arity == symbol_arity(builder->signature, partial.symbol));
    vec_reserve(builder->pool, builder->arguments, arity);
    for (; partial.length; partial = builder->partials.at[partial.before])
        builder->arguments.at[partial.length - 1] = partial.last;
    return term_apply(builder->set->bank, partial.symbol, arity, builder->arguments.at);
}

static bool has_patterns(const TestSetBuilder *builder, Term list) {
    return term_arity(builder->lists, list) > 0;
}

static const LeftSubterm *first_pattern(const TestSetBuilder *builder, Term list) {
    return &builder->patterns.at[term_head(builder->lists, list)];
}

static Term other_patterns(const TestSetBuilder *builder, Term list) {
    return term_arg(builder->lists, list, 0);
}

static bool is_new_kind(TestSetBuilder *builder, Sort sort, Term kind) {
    return (*map_at(builder->pool, &builder->kinds, map_key(sort, kind)))++ == 0;
}

static void list_witness(TestSetBuilder *builder, Term witness, Sort sort) {
    TestSet *set = builder->set;
    vec_push(set->pool, set->witnesses, witness);
    vec_push(set->pool, set->of_sort[sort], witness);
    vec_push(builder->pool, builder->sorts, sort);
}

static void add_witness(TestSetBuilder *builder, PartialWitness whole) {
    Sort sort = head_sort(builder->signature, whole.symbol);
    if (!is_new_kind(builder, sort,
                     has_patterns(builder, whole.matching) ? whole.matching : NO_TERM))
        return;
    Term witness = build_witness(builder, whole);
    list_witness(builder, witness, sort);
    for (Term list = whole.matching; has_patterns(builder, list);
         list = other_patterns(builder, list))
        map_put(builder->pool, &builder->matches,
                map_key(witness, first_pattern(builder, list)->term), 1);
}

/* A partial witness is dropped as soon as a left side is sure to match. */
static void add_partial(TestSetBuilder *builder, PartialWitness partial) {
    for (Term list = partial.matching; has_patterns(builder, list);
         list = other_patterns(builder, list))
        if (first_pattern(builder, list)->whole &&
            first_pattern(builder, list)->tested <= partial.length)
            return;
    if (partial.length == symbol_arity(builder->signature, partial.symbol))
        add_witness(builder, partial);
    else if ((*map_at(builder->pool, &builder->seen,
                      map_key(partial.matching, partial.length)))++ == 0)
        vec_push(builder->pool, builder->partials, partial);
}

/* The new list is the other way round, as all lists of that length are. */
static void extend(TestSetBuilder *builder, uint32_t index, uint32_t argument) {
    const Bank *bank = builder->set->bank;
    PartialWitness before = builder->partials.at[index];
    Term witness = builder->set->witnesses.at[argument];
    Term matching = term_constant(builder->lists, before.symbol);
    task_tick(builder->pool->task);
    if (builder->sorts.at[argument] !=
        argument_sort(builder->signature, before.symbol, before.length))
        return;
    for (Term list = before.matching; has_patterns(builder, list);
         list = other_patterns(builder, list)) {
        Term wanted = term_arg(bank, first_pattern(builder, list)->term, before.length);
        if (term_is_variable(bank, wanted) || map_get(&builder->matches, map_key(witness, wanted)))
            matching = term_unary(builder->lists, term_symbol(builder->lists, list), matching);
        task_tick(builder->pool->task);
    }
    add_partial(builder, (PartialWitness){.symbol = before.symbol,
                                          .length = before.length + 1,
                                          .before = index,
                                          .last = witness,
                                          .matching = matching});
}

static void begin_symbols(TestSetBuilder *builder, Terms left_sides) {
    TestSet *set = builder->set;
    uint32_t count = signature_size(builder->signature);
    Term *matching = pool_array(builder->pool, Term, count);
    for (uint32_t symbol = 0; symbol < count; symbol++)
        matching[symbol] = term_constant(builder->lists, (Symbol)symbol);
    Map whole = {0};
    vec_each(side, left_sides)
        map_put(builder->pool, &whole, *side, 1);
    term_subterms(set->pool, set->bank, left_sides.at, left_sides.len, &set->parts);
    vec_each(part, set->parts) {
        if (term_is_variable(set->bank, *part))
            continue;
        Term *list = &matching[term_head(set->bank, *part)];
        *list = term_unary(builder->lists, (Symbol)builder->patterns.len, *list);
        vec_push(builder->pool, builder->patterns, pattern_of(set, *part, map_get(&whole, *part)));
    }
    for (uint32_t symbol = 0; symbol < count; symbol++)
        add_partial(builder,
                    (PartialWitness){.symbol = (Symbol)symbol, .matching = matching[symbol]});
}

static void find_witnesses(TestSet *set, const Signature *signature, Terms left_sides) {
    TestSetBuilder builder = {.pool = pool_child(set->pool), .set = set, .signature = signature};
    builder.lists = bank_new(builder.pool);
    const bool *parameter = parameter_sorts(builder.pool, signature);
    for (Sort sort = 1; sort < sort_bound(signature); sort++)
        if (parameter[sort] && is_new_kind(&builder, sort, NO_TERM))
            list_witness(&builder, term_variable(set->bank, 0), sort);
    begin_symbols(&builder, left_sides);
    for (uint32_t known = 0; known < set->witnesses.len;) {
        known = set->witnesses.len;
        for (uint32_t i = 0; i < builder.partials.len; i++)
            while (builder.partials.at[i].tried < known)
                extend(&builder, i, builder.partials.at[i].tried++);
    }
    pool_free(builder.pool);
}

/* Appends the forms of a linear rule that swapping arguments gives, unless their left sides are in
 * `seen` up to renaming. An outer swap comes first, since it leaves the inner terms as they are. */
static void add_swapped(TestSet *set, Pair rule, Map *seen, Pairs *rules) {
    Bank *bank = set->bank;
    Term swappable[MOST_SWAPS];
    uint32_t count = 0;
    term_subterms(set->pool, bank, &rule.lhs, 1, &set->parts);
    for (uint32_t i = set->parts.len; i-- > 0 && count < MOST_SWAPS;)
        if (head_theory(set->signature, term_head(bank, set->parts.at[i])))
            swappable[count++] = set->parts.at[i];
    for (uint32_t swaps = 0; swaps < 1U << count; swaps++) {
        Pair form = rule;
        for (uint32_t i = 0; i < count; i++) {
            Pair args = term_sides(bank, swappable[i]);
            if (swaps >> i & 1)
                form.lhs = term_replace(
                    bank, form.lhs, swappable[i],
                    term_binary(bank, term_symbol(bank, swappable[i]), args.rhs, args.lhs));
        }
        if (!count || (*map_at(set->pool, seen, term_canonical(bank, form.lhs)))++ == 0)
            vec_push(set->pool, *rules, form);
    }
}

/* (x + y) + z, which no witness is to have. */
static Term nested_to_the_left(Bank *bank, Symbol sum) {
    return law_of_associativity(bank, sum).lhs;
}

TestSet *test_set_new(Pool *pool, const Problem *problem, const ProvedEquations *rules) {
    TestSet *set = pool_new(pool, TestSet);
    Bank *bank = problem->bank;
    const Signature *signature = problem->signature;
    *set = (TestSet){.pool = pool,
                     .signature = signature,
                     .bank = bank,
                     .system = system_new(pool, bank, NULL),
                     .of_sort = pool_array(pool, Terms, sort_bound(signature))};
    Pairs linear = {0};
    Terms left_sides = {0};
    Map seen = {0};
    vec_each(rule, *rules)
        if (term_is_linear(pool, bank, rule->sides.lhs))
            add_swapped(set, rule->sides, &seen, &linear);
    map_free(pool, &seen);
    vec_each(rule, linear) {
        vec_push(pool, left_sides, rule->lhs);
        system_add_rule(set->system, *rule, NO_LEMMA);
    }
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_theory(signature, symbol) == THEORY_AC)
            vec_push(pool, left_sides, nested_to_the_left(bank, symbol));
    set->overlaps = overlaps_new(pool, bank, linear);
    find_witnesses(set, signature, left_sides);
    vec_free(pool, left_sides);
    return set;
}

/* Lists the variables of a canonical term that stand where some left side looks. Any witness will
 * do for the others, since it cannot make the term reducible. */
static void find_inspected_variables(TestSet *set, Term term) {
    Bank *bank = set->bank;
    set->variables.len = set->values.len = 0;
    vec_resize(set->pool, set->values, term_variable_bound(bank, term));
    vec_resize(set->pool, set->sorts, set->values.len);
    term_subterms(set->pool, bank, &term, 1, &set->parts);
    vec_each(part, set->parts) {
        for (uint32_t i = 0; i < term_arity(bank, *part); i++) {
            Term arg = term_arg(bank, *part, i);
            if (term_is_variable(bank, arg) && !set->values.at[term_number(bank, arg)] &&
                map_get(&set->inspected, map_key(term_head(bank, *part), i))) {
                set->values.at[term_number(bank, arg)] = arg;
                set->sorts.at[term_number(bank, arg)] =
                    argument_sort(set->signature, term_head(bank, *part), i);
                vec_push(set->pool, set->variables, term_number(bank, arg));
            }
        }
    }
}

/* The witnesses for the last variable that has a choice. */
static const Terms *candidates(const TestSet *set) {
    return &set->of_sort[set->sorts.at[set->variables.at[set->choices.len - 1]]];
}

/* A depth-first search for an irreducible instance, which gives one more variable a witness for as
 * long as the instance is irreducible. `choices` has the witness of each, counted from 1. */
bool ground_reducible(TestSet *set, Term term) {
    if (!set->witnesses.len)
        return true;
    term = term_canonical(set->bank, term);
    find_inspected_variables(set, term);
    Numbers *choices = &set->choices;
    for (choices->len = 0;;) {
        task_tick(set->pool->task);
        Term instance = term_substitute(set->bank, term, set->values.at, set->values.len);
        if (!system_reducible(set->system, instance)) {
            if (choices->len == set->variables.len)
                return false;
            vec_push(set->pool, *choices, 0);
        }
        while (choices->len && vec_last(*choices) == candidates(set)->len)
            set->values.at[set->variables.at[--choices->len]] = NO_TERM;
        if (!choices->len)
            return true;
        set->values.at[set->variables.at[choices->len - 1]] =
            candidates(set)->at[vec_last(*choices)++];
    }
}
