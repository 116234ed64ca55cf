/* The loop: select the lightest passive equation, orient it, interreduce, and later overlap. */
#include "infer/indexed/indexed.h"

#include "infer/indexed/derive.h"
#include "infer/indexed/passive.h"
#include "term/walk.h"

#include <assert.h>

/* These have the values that the engine `terms` uses. */
enum {
    DELAY_PERCENT = 12,      /* a rule overlaps once all that is left is so much heavier than it */
    SCRATCH_TERMS = 1 << 15, /* the scratch bank is cleared when it has this many terms, */
    SCRATCH_PER_SUBTERM = 8, /* and this many for each active subterm */
    GREATEST_WEIGHT = 0x7ffffffe
};

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    ActiveSet *active;
    PassiveSet passive;
    Heap delayed;       /* the rules that do not overlap yet, by the weight at which they will */
    Bank *scratch;      /* of all terms that are not active; they remember their normal forms */
    Rewriter *rewriter; /* over `scratch` */
    Superposition superposition;
    LemmaRecorder recorder;
    uint64_t last_number;
    /* Working space. */
    RuleOverlaps overlaps;
    Numbers reducible;
    VEC(NumberedEquation) collapsed;
} IndexedCompletion;

/* The terms of the inference are in the scratch bank. */
static void observe(const IndexedCompletion *run, Inference inference) {
    inference.bank = run->scratch;
    if (inference.kind != INFERENCE_START && inference.kind != INFERENCE_END)
        observe_before(run->settings->observer, &inference);
    observe_after(run->settings->observer, &inference);
}

static Mention mention(NumberedEquation equation) {
    return (Mention){.sides = equation.sides, .number = equation.number};
}

static NumberedEquation to_scratch(const IndexedCompletion *run, NumberedEquation equation) {
    equation.sides = pair_import(run->scratch, run->active->bank, equation.sides);
    return equation;
}

static Mention mention_active(const IndexedCompletion *run, ActiveId id) {
    if (!run->settings->observer)
        return (Mention){0};
    Mention result = mention(to_scratch(run, active_at(run->active, id)->equation));
    result.oriented = active_at(run->active, id)->rule != NO_RULE;
    return result;
}

/* All scratch terms may go. */
static void refresh_scratch(IndexedCompletion *run) {
    uint32_t size = bank_size(run->scratch);
    if (size >= SCRATCH_TERMS && size / SCRATCH_PER_SUBTERM >= run->active->peak_subterms)
        bank_clear(run->scratch);
}

static uint32_t capped(uint64_t weight) {
    return weight < GREATEST_WEIGHT ? (uint32_t)weight : GREATEST_WEIGHT;
}

static uint32_t weight_of(const Bank *bank, Pair sides) {
    return capped((uint64_t)term_size(bank, sides.lhs) + term_size(bank, sides.rhs));
}

/* Simplify and Delete: gives an equation its normal sides, and returns false if they join. */
static bool simplify_to(IndexedCompletion *run, NumberedEquation *equation, Pair normal) {
    Mention before = mention(*equation);
    equation->sides = normal;
    if (!run->settings->observer)
        return normal.lhs != normal.rhs;
    if (normal.lhs != before.sides.lhs || normal.rhs != before.sides.rhs) {
        equation->number = ++run->last_number;
        observe(run, (Inference){.kind = INFERENCE_SIMPLIFY,
                                 .premises = {before},
                                 .conclusion = mention(*equation)});
    }
    if (normal.lhs == normal.rhs)
        observe(run, (Inference){.kind = INFERENCE_DELETE, .premises = {mention(*equation)}});
    return normal.lhs != normal.rhs;
}

/* Queues an input equation or a collapsed rule as it is, under the weight of its normal form. */
static void queue_equation(IndexedCompletion *run, NumberedEquation equation, Pair normal) {
    uint32_t weight = normal.lhs == normal.rhs ? 0 : weight_of(run->scratch, normal);
    passive_add(&run->passive, run->scratch, &(PassiveEquation){.equation = equation}, weight);
}

/* Deduce, for one overlap. */
static void deduce(IndexedCompletion *run, RuleOverlap overlap) {
    Stats *stats = &run->outcome->stats;
    refresh_scratch(run);
    stats->unifications++;
    if (!superpose(&run->superposition, overlap))
        return;
    stats->critical_pairs++;
    PassiveEquation pair = {.origin = overlap};
    if (run->settings->observer) {
        Inference inference = {
            .kind = INFERENCE_DEDUCE,
            .premises = {mention_active(run, overlap.outer), mention_active(run, overlap.inner)}};
        pair.equation.sides = superposition_spell(&run->superposition, &inference.peak);
        pair.equation.number = ++run->last_number;
        inference.conclusion = mention(pair.equation);
        observe(run, inference);
    }
    if (simplify_to(run, &pair.equation, superposition_normalize(&run->superposition)))
        passive_add(&run->passive, run->scratch, &pair,
                    weight_of(run->scratch, pair.equation.sides));
}

static void collapse(IndexedCompletion *run, ActiveId id, ActiveId by) {
    Mention before = mention_active(run, id);
    vec_push(run->pool, run->collapsed, active_at(run->active, id)->equation);
    run->outcome->stats.rules -= active_at(run->active, id)->rule != NO_RULE;
    active_remove(run->active, id);
    if (before.oriented)
        observe(run, (Inference){.kind = INFERENCE_COLLAPSE,
                                 .premises = {before, mention_active(run, by)},
                                 .conclusion = {.sides = before.sides, .number = before.number}});
}

static void compose(IndexedCompletion *run, ActiveId id, ActiveId by) {
    Bank *bank = run->active->bank;
    refresh_scratch(run);
    Mention before = mention_active(run, id);
    const NumberedEquation *old = &active_at(run->active, id)->equation;
    ProvedEquation rule = {.sides = pair_import(run->scratch, bank, old->sides),
                           .lemma = old->lemma};
    if (run->settings->proof)
        rule = record_simplification(&run->recorder, rule, true);
    else
        rule.sides.rhs = rewriter_normalize(run->rewriter, rule.sides.rhs);
    active_compose(run->active, id, term_import(bank, run->scratch, rule.sides.rhs), rule.lemma);
    observe(run, (Inference){.kind = INFERENCE_COMPOSE,
                             .premises = {before, mention_active(run, by)},
                             .conclusion = mention_active(run, id)});
}

/* All that collapses goes first, so that none of it rewrites the others. */
static void interreduce(IndexedCompletion *run, ActiveId rule) {
    active_find_reducible(run->active, rule, &run->reducible);
    run->collapsed.len = 0;
    vec_each(id, run->reducible) {
        const ActiveEquation *reducible = active_at(run->active, (ActiveId)*id);
        if (reducible->left_reducible || !reducible->rule)
            collapse(run, (ActiveId)*id, rule);
    }
    vec_each(id, run->reducible)
        if (active_has(run->active, (ActiveId)*id))
            compose(run, (ActiveId)*id, rule);
    vec_each(collapsed, run->collapsed) {
        refresh_scratch(run);
        NumberedEquation equation = to_scratch(run, *collapsed);
        queue_equation(run, equation, rewriter_simplify(run->rewriter, equation.sides));
    }
}

/* Makes an equation in normal form active: a rule if the order allows. */
static void orient(IndexedCompletion *run, NumberedEquation equation) {
    Inference inference = {.premises = {mention(equation)}};
    Pair sides = equation.sides;
    uint64_t weight = weight_of(run->scratch, sides);
    Comparison comparison = order_compare(run->rewriter->comparator, sides.lhs, sides.rhs);
    assert(comparison != COMPARE_EQUAL);
    bool oriented = comparison != COMPARE_NONE;
    if (comparison == COMPARE_LESS)
        sides = pair_reversed(sides);
    equation.sides =
        pair_import(run->active->bank, run->scratch, pair_canonical(run->scratch, sides));
    if (!oriented && active_has_unoriented(run->active, equation.sides, equation.sort)) {
        inference.kind = INFERENCE_DELETE;
        observe(run, inference);
        return;
    }
    ActiveId id = active_add(run->active, equation, oriented);
    run->outcome->stats.rules += oriented;
    inference.kind = oriented ? INFERENCE_ORIENT : INFERENCE_POSTPONE;
    inference.conclusion = mention_active(run, id);
    observe(run, inference);
    if (!oriented)
        return;
    interreduce(run, id);
    uint32_t due = capped(weight + weight * DELAY_PERCENT / 100 + 1);
    heap_push(run->pool, &run->delayed, map_key(due, id), id);
}

/* A critical pair has the sort of its outer rule. Any other equation is queued as it was, so one
 * between two variables is the input equation with its number. */
static Sort sort_of(const IndexedCompletion *run, const PassiveEquation *passive) {
    const Problem *problem = run->problem;
    if (passive->origin.outer)
        return active_at(run->active, passive->origin.outer)->equation.sort;
    Pair sides = passive->equation.sides;
    if (!pair_of_variables(run->scratch, sides))
        return pair_sort(problem->signature, run->scratch, sides, NO_SORT);
    assert(passive->equation.number <= problem->equations.len);
    return problem->equations.at[passive->equation.number - 1].sort;
}

static void select_lightest(IndexedCompletion *run) {
    PassiveEquation passive;
    NumberedEquation *equation = &passive.equation;
    refresh_scratch(run);
    if (!passive_take(&run->passive, run->scratch, &passive))
        return;
    equation->sort = sort_of(run, &passive);
    ProvedEquation normal = {.sides = equation->sides, .lemma = equation->lemma};
    if (!run->settings->proof && passive.origin.outer) {
        normal.sides.lhs = rewriter_normalize(run->rewriter, normal.sides.lhs);
        normal.sides.rhs = rewriter_normalize(run->rewriter, normal.sides.rhs);
    } else if (!run->settings->proof) { /* A collapsed rule must not simplify itself. */
        normal.sides = rewriter_simplify(run->rewriter, normal.sides);
    } else if (!passive.origin.outer) {
        normal = record_simplification(&run->recorder, normal, false);
    } else if (superpose(&run->superposition, passive.origin)) {
        normal = record_critical_pair(&run->recorder, &run->superposition);
    } else { /* Newer rules have made the superposition composite, so it is not needed. */
        observe(run, (Inference){.kind = INFERENCE_DELETE, .premises = {mention(*equation)}});
        return;
    }
    equation->lemma = normal.lemma;
    if (!simplify_to(run, equation, normal.sides))
        return;
    run->outcome->stats.passive = run->passive.queue.len;
    engine_step(run->pool->task, run->settings, &run->outcome->stats);
    orient(run, *equation);
}

/* Many rules collapse while they wait, and then cost no overlaps at all. Each waits for finitely
 * many selections, so the run stays fair. */
static bool overlaps_are_due(const IndexedCompletion *run) {
    return run->delayed.len && (!run->passive.queue.len ||
                                passive_least_weight(&run->passive) > run->delayed.at[0].key >> 32);
}

static void overlap_next_rule(IndexedCompletion *run) {
    ActiveId rule = (ActiveId)heap_pop(&run->delayed).value;
    task_tick(run->pool->task);
    if (!active_has(run->active, rule))
        return;
    active_find_overlaps(run->active, rule, &run->overlaps);
    vec_each(overlap, run->overlaps)
        deduce(run, *overlap);
}

static void load(IndexedCompletion *run) {
    const Problem *problem = run->problem;
    Proof *proof = run->settings->proof;
    vec_each(input, problem->equations) {
        NumberedEquation equation = {.sides =
                                         pair_import(run->scratch, problem->bank, input->sides),
                                     .lemma = proved_input(proof, input).lemma,
                                     .number = ++run->last_number};
        queue_equation(run, equation, equation.sides);
    }
}

static void count_stored(IndexedCompletion *run) {
    uint64_t stored = run->active->live_subterms + run->passive.symbols;
    if (run->outcome->stats.nodes < stored)
        run->outcome->stats.nodes = stored;
}

static void run_to_end(void *state) {
    IndexedCompletion *run = state;
    Pool *pool = run->pool;
    ActiveSet *active = run->active = active_new(pool);
    run->passive =
        (PassiveSet){.pool = pool, .signature = run->problem->signature, .active = active};
    run->scratch = bank_new(pool);
    Rewriter *rewriter = rewriter_new(pool, active->rules, run->scratch, run->settings->order);
    run->superposition =
        (Superposition){.active = active, .rewriter = rewriter, .unifier = unifier_new(pool)};
    run->recorder = (LemmaRecorder){.proof = run->settings->proof, .rewriter = rewriter};
    run->rewriter = rewriter;
    observe(run, (Inference){.kind = INFERENCE_START});
    load(run);
    while (run->passive.queue.len || run->delayed.len) {
        count_stored(run);
        if (overlaps_are_due(run))
            overlap_next_rule(run);
        else
            select_lightest(run);
        active_collect(active);
        passive_collect(&run->passive);
    }
    run->outcome->status = active->unoriented.count ? STATUS_FAILED : STATUS_CONVERGENT;
}

static void gather(void *state) {
    IndexedCompletion *run = state;
    Outcome *outcome = run->outcome;
    if (!run->rewriter)
        return;
    Pairs sides = {0};
    vec_each(active, run->active->equations)
        vec_push(run->pool, sides, active->equation.sides);
    pairs_import(run->problem->bank, run->active->bank, sides.at, sides.len);
    for (ActiveId id = (ActiveId)1; id < sides.len; id++) {
        const ActiveEquation *active = active_at(run->active, id);
        ProvedEquations *list = active->rule ? &outcome->rules : &outcome->equations;
        if (active_has(run->active, id))
            vec_push(run->problem->pool, *list,
                     (ProvedEquation){.sides = sides.at[id],
                                      .lemma = active->equation.lemma,
                                      .sort = active->equation.sort});
    }
    outcome->stats.rules = outcome->rules.len;
    outcome->stats.passive = run->passive.queue.len;
    outcome->stats.rewrites = run->rewriter->steps;
    observe(run, (Inference){.kind = INFERENCE_END});
}

void complete_indexed(Problem *problem, const Settings *settings, Outcome *outcome) {
    IndexedCompletion run = {.pool = pool_child(problem->pool),
                             .problem = problem,
                             .settings = settings,
                             .outcome = outcome};
    engine_guard(run.pool, run_to_end, gather, &run, outcome);
}
