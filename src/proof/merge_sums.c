#include "proof/merge_sums.h"

#include "term/walk.h"

#include <assert.h>

/* A run is a sum x + (y + (...)) whose variables are sorted. A stack of runs stands for the sum of
 * its top run and the stack below, and each run is at most half as large as the next. */
typedef struct RunStack {
    Term run, whole;
    const struct RunStack *below; /* or NULL */
} RunStack;

/* A sum, with the stack that it equals. */
typedef struct {
    const RunStack *stack;
    LemmaId lemma; /* NO_LEMMA if they are the same term */
} StackedSum;

typedef struct {
    Pool *pool;
    Proof *proof;
    Bank *bank;
    Symbol symbol;
    LawLemmas laws;
    Pairs merging; /* the pairs of runs that are left after each round of a merge */
} RunMerger;

static Term plus(const RunMerger *merger, Term left, Term right) {
    task_tick(merger->pool->task);
    return term_binary(merger->bank, merger->symbol, left, right);
}

static void add_step(const RunMerger *merger, Steps *steps, Term to, LemmaId by) {
    if (by)
        vec_push(merger->pool, *steps, (Step){to, by});
}

/* Uses the steps up. */
static LemmaId conclude(const RunMerger *merger, Term from, Steps *steps) {
    LemmaId lemma = steps->len ? proof_chain(merger->proof, from, steps->at, steps->len) : NO_LEMMA;
    vec_free(merger->pool, *steps);
    return lemma;
}

/* The two runs, with the one that has the least variable on the left. */
static Pair least_first(const Bank *bank, Pair runs) {
    Term left = term_is_variable(bank, runs.lhs) ? runs.lhs : term_arg(bank, runs.lhs, 0);
    Term right = term_is_variable(bank, runs.rhs) ? runs.rhs : term_arg(bank, runs.rhs, 0);
    return term_number(bank, left) <= term_number(bank, right) ? runs : pair_reversed(runs);
}

/* The step from the sum of two runs to one run; it cites NO_LEMMA if that sum is a run already. */
static Step merge(RunMerger *merger, Pair runs) {
    const Bank *bank = merger->bank;
    vec_push(merger->pool, merger->merging, runs);
    while (runs = least_first(bank, runs), !term_is_variable(bank, runs.lhs)) {
        runs.lhs = term_arg(bank, runs.lhs, 1);
        vec_push(merger->pool, merger->merging, runs);
    }
    Step merged = {.to = plus(merger, runs.lhs, runs.rhs)};
    while (merger->merging.len) {
        runs = vec_pop(merger->merging);
        Pair turned = least_first(bank, runs);
        Steps steps = {0};
        if (!pair_equal(turned, runs))
            add_step(merger, &steps, plus(merger, turned.lhs, turned.rhs),
                     merger->laws.commutativity);
        if (!term_is_variable(bank, turned.lhs)) {
            Pair parts = term_sides(bank, turned.lhs);
            add_step(merger, &steps, plus(merger, parts.lhs, plus(merger, parts.rhs, turned.rhs)),
                     merger->laws.associativity);
            merged.to = plus(merger, parts.lhs, merged.to);
            add_step(merger, &steps, merged.to, merged.by);
        }
        merged.by = conclude(merger, plus(merger, runs.lhs, runs.rhs), &steps);
    }
    return merged;
}

static const RunStack *push_run(const RunMerger *merger, Term run, const RunStack *below) {
    RunStack *stack = pool_new(merger->pool, RunStack);
    *stack = (RunStack){
        .run = run, .whole = below ? plus(merger, run, below->whole) : run, .below = below};
    return stack;
}

/* Merges the top two runs, and adds the steps that do so. */
static const RunStack *merge_top(RunMerger *merger, const RunStack *stack, Steps *steps) {
    const RunStack *rest = stack->below->below;
    Pair runs = {stack->run, stack->below->run};
    if (rest)
        add_step(merger, steps, plus(merger, plus(merger, runs.lhs, runs.rhs), rest->whole),
                 merger->laws.associativity);
    Step merged = merge(merger, runs);
    stack = push_run(merger, merged.to, rest);
    add_step(merger, steps, stack->whole, merged.by);
    return stack;
}

/* The step from a sum to its one run. */
static Step sort_whole(RunMerger *merger, Term sum, StackedSum stacked) {
    const RunStack *stack = stacked.stack;
    Steps steps = {0};
    add_step(merger, &steps, stack->whole, stacked.lemma);
    while (stack->below)
        stack = merge_top(merger, stack, &steps);
    return (Step){stack->run, conclude(merger, sum, &steps)};
}

/* The smaller argument becomes one run, which goes on the stack of the larger. */
static StackedSum stack_sum(RunMerger *merger, Term sum, const StackedSum *sums,
                            const Map *places) {
    const Bank *bank = merger->bank;
    Pair args = term_sides(bank, sum);
    Steps steps = {0};
    if (term_size(bank, args.lhs) > term_size(bank, args.rhs)) {
        args = pair_reversed(args);
        add_step(merger, &steps, plus(merger, args.lhs, args.rhs), merger->laws.commutativity);
    }
    Step smaller = sort_whole(merger, args.lhs, sums[map_get(places, args.lhs)]);
    StackedSum larger = sums[map_get(places, args.rhs)];
    const RunStack *stack = push_run(merger, smaller.to, larger.stack);
    add_step(merger, &steps, plus(merger, smaller.to, args.rhs), smaller.by);
    add_step(merger, &steps, stack->whole, larger.lemma);
    while (stack->below && term_size(bank, stack->run) > term_size(bank, stack->below->run) / 2)
        stack = merge_top(merger, stack, &steps);
    return (StackedSum){.stack = stack, .lemma = conclude(merger, sum, &steps)};
}

LemmaId prove_by_merging(Permuter *permuter, Pair sides) {
    Bank *bank = permuter->proof->bank;
    Symbol symbol = term_symbol(bank, sides.lhs);
    RunMerger merger = {.pool = pool_child(permuter->pool),
                        .proof = permuter->proof,
                        .bank = bank,
                        .symbol = symbol,
                        .laws = permuter->laws[symbol]};
    Terms parts = {0};
    Map places = {0}; /* in `parts` */
    term_subterms(merger.pool, bank, (Term[]){sides.lhs, sides.rhs}, 2, &parts);
    StackedSum *sums = pool_array(merger.pool, StackedSum, parts.len);
    for (uint32_t i = 0; i < parts.len; i++) {
        map_put(merger.pool, &places, parts.at[i], i);
        if (term_is_variable(bank, parts.at[i]))
            sums[i].stack = push_run(&merger, parts.at[i], NULL);
        else
            sums[i] = stack_sum(&merger, parts.at[i], sums, &places);
    }
    Step left = sort_whole(&merger, sides.lhs, sums[map_get(&places, sides.lhs)]);
    Step right = sort_whole(&merger, sides.rhs, sums[map_get(&places, sides.rhs)]);
    assert(left.to == right.to);
    Steps steps = {0};
    add_step(&merger, &steps, left.to, left.by);
    add_step(&merger, &steps, sides.rhs, right.by);
    LemmaId lemma = proof_chain(merger.proof, sides.lhs, steps.at, steps.len);
    pool_free(merger.pool);
    return lemma;
}
