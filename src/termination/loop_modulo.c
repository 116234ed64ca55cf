/* Loops modulo AC and C, found by narrowing. A derivation starts with a rule or its extension, and
 * grows by narrowing its last term, the smallest derivation first. It is a loop once that term has
 * an instance of the first as a subterm, or as a part of a sum. The search need not end. */
#include "constraints/flat_match.h"
#include "term/flat_convert.h"
#include "term/flat_walk.h"
#include "termination/prover.h"
#include "util/heap.h"

enum {
    LARGEST_TERM = 40,
    COST_OF_STEP = 2
};

typedef struct {
    Term terms; /* a tuple: for each step, the term as the rule needs it and the result */
    uint32_t parent, rule;
    Numbers position; /* of the last step */
} NarrowedSteps;

typedef struct {
    Pool *pool;
    Bank *bank;
    FlatBank *flats;
    FlatMatcher *matcher;
    Overlaps *overlaps;
    VEC(NarrowedSteps) all;
    Heap queue;
    Map seen;
    Term end, instance; /* of the loop, which is the last derivation */
    Flats subterms;
    Terms arguments;
    Positions positions;
} ModuloLoopSearch;

static Pair ends_of(const Bank *bank, Term terms) {
    return (Pair){term_arg(bank, terms, 0), term_arg(bank, terms, term_arity(bank, terms) - 1)};
}

/* The matcher has found the first term in `subterm` of the last. */
static void close_loop(ModuloLoopSearch *search, Term first, Flat last, Flat subterm) {
    Bank *bank = search->bank;
    FlatBank *flats = search->flats;
    FlatArgs rest = {0};
    Terms values = {0};
    flat_match_rest(search->matcher, &rest);
    vec_each(value, *flat_match_values(search->matcher))
        vec_push(search->pool, values, unflatten(bank, flats, *value));
    Term whole = search->instance = term_substitute(bank, first, values.at, values.len);
    uint32_t head = flat_head(flats, subterm);
    Flat others = rest.len ? flat_apply(flats, head, rest.at, rest.len) : NO_FLAT;
    if (others)
        whole = term_binary(bank, (Symbol)head, whole, unflatten(bank, flats, others));
    Pair arranged = unflatten_pair(bank, flats, (FlatPair){last, subterm});
    search->end = term_replace(bank, arranged.lhs, arranged.rhs, whole);
}

static void add(ModuloLoopSearch *search, NarrowedSteps steps) {
    Bank *bank = search->bank;
    FlatBank *flats = search->flats;
    Pair ends = ends_of(bank, steps.terms);
    if (term_size(bank, ends.lhs) > LARGEST_TERM || term_size(bank, ends.rhs) > LARGEST_TERM)
        return;
    FlatPair flat = flatten_pair(flats, bank, ends);
    if ((*map_at(search->pool, &search->seen, map_key(flat.lhs, flat.rhs)))++)
        return;
    vec_push(search->pool, search->all, steps);
    uint32_t cost = term_size(bank, ends.lhs) + term_size(bank, ends.rhs) +
                    COST_OF_STEP * term_arity(bank, steps.terms);
    heap_push(search->pool, &search->queue, map_key(cost, search->all.len), search->all.len - 1);
    search->subterms.len = 0;
    flat_walk_begin(flats);
    flat_collect(search->pool, flats, flat.rhs, &search->subterms);
    for (uint32_t i = search->subterms.len; i-- > 0 && !search->end;) {
        Flat subterm = search->subterms.at[i];
        if (flat_may_match(flat_cell(flats, flat.lhs), flat_cell(flats, subterm)) &&
            flat_match_first(search->matcher, flat.lhs, subterm, (MatchScope){.extended = true}))
            close_loop(search, ends.lhs, flat.rhs, subterm);
    }
}

/* The rule's own left side is the first argument of its extension's. */
static void start_with(ModuloLoopSearch *search, uint32_t rule, bool extended) {
    Overlaps *overlaps = search->overlaps;
    Pair sides = extended ? overlaps_extension(overlaps, rule) : overlaps->rules.at[rule];
    if (!sides.lhs || search->end)
        return;
    NarrowedSteps steps = {.terms = term_binary(search->bank, SYMBOL_TUPLE, sides.lhs, sides.rhs),
                           .rule = rule};
    if (extended)
        vec_push(search->pool, steps.position, 0);
    add(search, steps);
}

static void narrow(ModuloLoopSearch *search, uint32_t parent) {
    Bank *bank = search->bank;
    Overlaps *overlaps = search->overlaps;
    Term terms = search->all.at[parent].terms;
    overlaps_begin(overlaps, ends_of(bank, terms).rhs, (OverlapScope){.each_occurrence = true});
    while (!search->end && overlaps_next(overlaps)) {
        NarrowedSteps steps = {.parent = parent, .rule = overlaps->rule};
        search->arguments.len = 0;
        for (uint32_t i = 0; i < term_arity(bank, terms); i++) {
            Term instance = overlap_instance(overlaps, term_arg(bank, terms, i));
            vec_push(search->pool, search->arguments, instance);
        }
        Term result = overlap_rewrite(overlaps);
        Term redex = unifier_instance(overlaps->unifier, bank, overlap_rule(overlaps).lhs, 1);
        append_path(search->pool, &overlaps->positions, overlaps->position, &steps.position);
        follow_path(search->pool, &search->positions, bank, result, steps.position);
        Term from = positions_replace(&search->positions, bank, steps.position.len, redex);
        if (overlaps->extended)
            vec_push(search->pool, steps.position, 0);
        vec_push(search->pool, search->arguments, from);
        vec_push(search->pool, search->arguments, result);
        steps.terms = term_apply(bank, SYMBOL_TUPLE, search->arguments.len, search->arguments.at);
        add(search, steps);
    }
}

static Loop retrace(const ModuloLoopSearch *search, Pool *pool, Bank *to, Pairs rules) {
    const NarrowedSteps *steps = &vec_last(search->all);
    Term terms = term_import(to, search->bank, steps->terms);
    Loop loop = {.start = term_arg(to, terms, 0),
                 .end = term_import(to, search->bank, search->end),
                 .instance = term_import(to, search->bank, search->instance)};
    vec_resize(pool, loop.steps, term_arity(to, terms) / 2);
    for (uint32_t i = loop.steps.len; i-- > 0; steps = &search->all.at[steps->parent]) {
        LoopStep *step = &loop.steps.at[i];
        *step = (LoopStep){.rule = rules.at[steps->rule],
                           .from = term_arg(to, terms, 2 * i),
                           .result = term_arg(to, terms, 2 * i + 1)};
        vec_each(index, steps->position)
            vec_push(pool, step->position, *index);
    }
    return loop;
}

bool find_loop_modulo(Processor *processor) {
    Pool *pool = processor->scratch;
    Termination *proof = processor->proof;
    Pairs rules =
        processor->dependencies ? processor->dependencies->rules : processor->argument.subject;
    ModuloLoopSearch search = {
        .pool = pool, .bank = bank_new(pool), .flats = flat_bank_new(pool, proof->signature)};
    search.matcher = flat_matcher_new(search.flats);
    search.overlaps = overlaps_new(pool, search.bank,
                                   pairs_copy(pool, search.bank, proof->bank, rules.at, rules.len));
    overlaps_use_theory(search.overlaps, proof->signature);
    for (uint32_t rule = 0; rule < rules.len; rule++) {
        start_with(&search, rule, false);
        start_with(&search, rule, true);
    }
    while (search.queue.len && !search.end)
        narrow(&search, (uint32_t)heap_pop(&search.queue).value);
    if (search.end)
        proof->loop = retrace(&search, processor->pool, proof->bank, rules);
    return search.end != NO_TERM;
}
