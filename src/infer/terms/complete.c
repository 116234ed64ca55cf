/* The engine's loop and its interface. Each turn lets a rule overlap (overlap.c), which fills the
 * worklist, or selects from the worklist (select.c), which may make a rule. */
#include "infer/terms/loop.h"

#include "rewrite/least.h"

#include <assert.h>

static const Strategy plain_strategy = {
    .larger = 1, .smaller = 1, .goal = 1, .thorough = true, .overlap_delay = 12};

static void find_least_terms(Completion *c, Symbol functions_end) {
    c->store.least_by_sort = least_ground_terms(c->pool, c->store.order, c->problem->signature,
                                                c->store.least_bank, functions_end);
}

static void use_sorts(Completion *c) {
    const Signature *signature = c->problem->signature;
    c->store.rules->signature = signature;
    c->store.least = NO_SYMBOL;
    c->store.least_bank = bank_new(c->pool);
    vec_resize(c->pool, c->store.collapses, sort_bound(signature));
    if (c->settings.ordered)
        find_least_terms(c, NO_SYMBOL);
}

/* Makes the parts that hold the graph. Slot 0 of each array stands for none. */
static void make_store(Completion *c) {
    Pool *pool = c->pool;
    Bank *bank = bank_new(pool);
    Graph *graph = graph_new(pool, bank);
    const Order *order = c->settings.order;
    c->nodes = (NodeTable){.pool = pool, .bank = bank, .graph = graph, .index.pool = pool};
    c->left_sides =
        (LeftSides){.pool = pool, .graph = graph, .node_index.pool = pool, .rule_index.pool = pool};
    c->store = (EquationStore){
        .pool = pool,
        .bank = bank,
        .nodes = &c->nodes,
        .left_sides = &c->left_sides,
        .rules = rules_new(pool),
        .order = order,
        .comparator = order ? comparator_new(pool, order, bank) : NULL,
        .least = c->settings.ordered ? order_least(order, c->problem->signature) : NO_SYMBOL,
        .goal = NO_SYMBOL};
    vec_resize(pool, c->left_sides.of_rule, 1);
    vec_resize(pool, c->left_sides.of_node, 1);
    vec_resize(pool, c->store.equations, 1);
    vec_resize(pool, c->store.of_rule, 1);
}

Completion *completion_new(Pool *pool, Problem *problem, const Settings *settings,
                           const Orienter *orienter) {
    assert(settings->order || (orienter && !settings->ordered));
    if (settings->ordered && (orienter || !order_is_total(settings->order, problem->signature)))
        task_fail(pool->task, FAULT_INPUT,
                  "ordered completion needs an order that compares all ground terms: "
                  "lpo, kbo, or rpo without multiset status");
    Completion *c = pool_new(pool, Completion);
    *c = (Completion){.pool = pool,
                      .problem = problem,
                      .settings = *settings,
                      .orienter = orienter ? *orienter : (Orienter){0},
                      .strategy = plain_strategy,
                      .worklist.pool = pool};
    make_store(c);
    if (signature_has_sorts(problem->signature))
        use_sorts(c);
    c->builder = pair_builder_new(pool, &c->store, &c->strategy);
    c->recorder = (ProofRecorder){.proof = settings->proof, .builder = c->builder};
    c->display = (Display){.pool = pool,
                           .observer = settings->observer,
                           .store = &c->store,
                           .worklist = &c->worklist,
                           .unifier = settings->observer ? unifier_new(pool) : NULL};
    c->joiner = (GroundJoiner){
        .pool = pool, .store = &c->store, .signature = problem->signature, .builder = c->builder};
    c->reducer = (Interreducer){.pool = pool,
                                .store = &c->store,
                                .worklist = &c->worklist,
                                .builder = c->builder,
                                .recorder = &c->recorder,
                                .display = &c->display,
                                .matcher.pool = pool};
    c->finder = (OverlapFinder){.pool = pool,
                                .store = &c->store,
                                .left_sides = &c->left_sides,
                                .worklist = &c->worklist,
                                .display = &c->display,
                                .stats = &c->stats,
                                .filter = {.pool = pool, .bank = c->store.bank},
                                .most_threads = settings->threads,
                                .first_tick = pool->task->work};
    c->finder.builders = pool_array(pool, PairBuilder *, (size_t)settings->threads + 1);
    c->finder.builders[0] = c->builder;
    return c;
}

void completion_use(Completion *c, const Strategy *strategy) {
    assert(c->store.equations.len == 1);
    c->strategy = *strategy;
}

void completion_seek(Completion *c, Symbol goal, Symbol denial) {
    c->store.goal = goal;
    if (c->store.least == denial)
        c->store.least = NO_SYMBOL;
    pair_builder_clear(c->builder);
}

void completion_avoid_functions(Completion *c, Symbol first) {
    assert(c->store.equations.len == 1);
    if (c->store.rules->signature)
        find_least_terms(c, first);
    pair_builder_clear(c->builder);
}

LemmaId completion_refutation(const Completion *c) {
    assert(c->verdict == STATUS_PROVED);
    return c->refutation;
}

static void add_sorted(Completion *c, Pair equation, Sort stated, LemmaId lemma) {
    if (c->verdict)
        return;
    const Problem *problem = c->problem;
    Sort sort = pair_sort(problem->signature, problem->bank, equation, stated);
    if (!sort && c->store.rules->signature && pair_of_variables(problem->bank, equation) &&
        equation.lhs != equation.rhs)
        task_fail(c->pool->task, FAULT_INTERNAL, "an equation between variables has no sort");
    Pair sides = pair_import(c->store.bank, c->problem->bank, equation);
    EquationId id = equation_add(&c->store, sides, sort, lemma, ++c->display.last_number);
    pair_builder_make_room(c->builder);
    uint32_t weight = pair_weigh(c->builder, pair_import(c->builder->bank, c->store.bank, sides));
    bool urgent = weight == REDUNDANT || c->strategy.input_first;
    worklist_add_equation(&c->worklist, id, urgent ? 0 : weight);
}

void completion_add(Completion *c, Pair equation, LemmaId lemma) {
    add_sorted(c, equation, NO_SORT, lemma);
}

void completion_add_input(Completion *c, const Equation *equation) {
    add_sorted(c, equation->sides, equation->sort, proved_input(c->settings.proof, equation).lemma);
}

/* Once the system is saturated, deletes the equations that later ones have made redundant. */
static void delete_ground_joinable(Completion *c) {
    EquationStore *store = &c->store;
    for (EquationId id = store->equations.len; store->count[EQUATION_UNORIENTED] && --id > 0;) {
        const GraphEquation *equation = equation_at(store, id);
        if (equation->state != EQUATION_DELETED && !is_collapse(store, id) &&
            ground_joinable_by_others(&c->joiner, equation))
            completion_discard(c, id, display_equation(&c->display, id));
    }
}

Status completion_step(Completion *c) {
    if (!c->started) {
        c->started = true;
        c->store.compact_at = bank_size(c->store.bank); /* The input has left no garbage. */
        display_graph(&c->display, INFERENCE_START);
    }
    while (!c->verdict && (c->worklist.passive.len || c->worklist.delayed.len)) {
        worklist_purge(&c->worklist, &c->store);
        equations_compact(&c->store);
        RuleId due = worklist_pop_due_rule(&c->worklist);
        if (rule_exists(&c->store, due))
            overlap_rule(&c->finder, due);
        else if (!due && completion_select(c) && !c->verdict)
            return STATUS_UNKNOWN;
    }
    if (c->verdict)
        return c->verdict;
    assert(!c->store.count[EQUATION_WAITING]);
    if (c->store.count[EQUATION_POSTPONED])
        return STATUS_FAILED;
    delete_ground_joinable(c);
    return c->store.count[EQUATION_UNORIENTED] ? STATUS_GROUND_CONVERGENT : STATUS_CONVERGENT;
}

Term completion_normalize(Completion *c, Term term) {
    pair_builder_make_room(c->builder);
    term = term_import(c->builder->bank, c->problem->bank, term);
    term = rewriter_normalize(c->builder->rewriter, term);
    return term_import(c->problem->bank, c->builder->bank, term);
}

static void count_work(Stats *stats, const PairBuilder *builder) {
    if (builder) {
        stats->unifications += builder->unifications;
        stats->rewrites += builder->rewriter->steps;
    }
}

Stats completion_totals(const Completion *c) {
    Stats stats = c->stats;
    stats.nodes = c->nodes.peak_count;
    stats.rules = c->store.count[EQUATION_ORIENTED];
    stats.passive = c->worklist.passive.len;
    count_work(&stats, c->joiner.case_builder);
    for (uint32_t thread = 0; thread <= c->settings.threads; thread++)
        count_work(&stats, c->finder.builders[thread]);
    return stats;
}

void completion_gather(Completion *c, Outcome *outcome) {
    outcome->stats = completion_totals(c);
    equations_gather(&c->store, c->problem, outcome);
}

void completion_show_end(Completion *c) {
    if (c->started)
        display_graph(&c->display, INFERENCE_END);
}

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Completion *completion;
    uint32_t added; /* how many input equations the graph has; a limit may come before it has all */
} TermsRun;

static void run_to_end(void *argument) {
    TermsRun *run = argument;
    Completion *c = run->completion = completion_new(run->pool, run->problem, run->settings, NULL);
    vec_each(equation, run->problem->equations) {
        completion_add_input(c, equation);
        run->added++;
    }
    Status status = STATUS_UNKNOWN;
    while (status == STATUS_UNKNOWN)
        status = completion_step(c);
#ifndef NDEBUG
    const char *broken = completion_verify(c);
    if (broken)
        task_fail(run->pool->task, FAULT_INTERNAL, "the graph is damaged: %s", broken);
#endif
    run->outcome->status = status;
}

static void gather(void *argument) {
    TermsRun *run = argument;
    Problem *problem = run->problem;
    Completion *c = run->completion;
    if (c)
        completion_gather(c, run->outcome);
    outcome_add_input(problem, run->settings->proof, run->added, run->outcome);
    if (c)
        completion_show_end(c);
}

void complete_terms(Problem *problem, const Settings *settings, Outcome *outcome) {
    TermsRun run = {.pool = pool_child(problem->pool),
                    .problem = problem,
                    .settings = settings,
                    .outcome = outcome};
    engine_guard(run.pool, run_to_end, gather, &run, outcome);
}
