/* The engine's loop and its interface. Each turn lets a rule overlap (overlap.c), which fills the
 * worklist, or selects from the worklist (select.c), which may make a rule. */
#include "infer/ac/loop.h"
#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

AcCompletion *ac_completion_new(Pool *pool, Problem *problem, const Settings *settings) {
    assert(!settings->ordered);
    const Signature *signature = problem->signature;
    Bank *bank = bank_new(pool);
    AcCompletion *c = pool_new(pool, AcCompletion);
    *c = (AcCompletion){.pool = pool,
                        .problem = problem,
                        .settings = *settings,
                        .rewriter = flat_rewriter_new(pool, signature, bank),
                        .worklist.pool = pool,
                        .names.pool = pool};
    c->nodes = (NodeTable){.pool = pool,
                           .bank = bank,
                           .graph = graph_new(pool, bank),
                           .index.pool = pool,
                           .flats = c->rewriter->bank};
    c->store = (EquationStore){
        .pool = pool,
        .bank = bank,
        .nodes = &c->nodes,
        .order = settings->order,
        .comparator = settings->order ? comparator_new(pool, settings->order, bank) : NULL};
    vec_resize(pool, c->store.equations, 1);
    vec_resize(pool, c->store.of_rule, 1);
    c->left_sides =
        (AcLeftSides){.pool = pool,
                      .store = &c->store,
                      .rewriter = c->rewriter,
                      .of_head = pool_array(pool, AcHeadInfo, signature_size(signature))};
    c->builder = (AcPairBuilder){.pool = pool,
                                 .left_sides = &c->left_sides,
                                 .rewriter = c->rewriter,
                                 .unifier = flat_unifier_new(pool, signature)};
    c->recorder = (AcRecorder){.proof = settings->proof, .builder = &c->builder};
    c->display = (AcDisplay){.shared = {.pool = pool,
                                        .observer = settings->observer,
                                        .store = &c->store,
                                        .worklist = &c->worklist,
                                        .look = ac_display_look},
                             .left_sides = &c->left_sides,
                             .names = &c->names,
                             .builder = &c->builder};
    c->finder = (AcOverlapFinder){.pool = pool,
                                  .left_sides = &c->left_sides,
                                  .builder = &c->builder,
                                  .worklist = &c->worklist,
                                  .names = &c->names,
                                  .display = &c->display,
                                  .stats = &c->stats,
                                  .vectors.left_sides = &c->left_sides};
    return c;
}

void ac_completion_add(AcCompletion *c, ProvedEquation equation) {
    Bank *bank = c->store.bank;
    ac_make_room(&c->builder);
    equation.sides = pair_import(bank, c->problem->bank, equation.sides);
    equation = ac_arrange(&c->recorder, equation);
    Sort sort = pair_sort(c->problem->signature, bank, equation.sides, equation.sort);
    EquationId id = equation_add(&c->store, equation.sides, sort, equation.lemma,
                                 ++c->display.shared.last_number);
    FlatPair sides = flatten_pair(c->rewriter->bank, bank, equation.sides);
    worklist_add_equation(&c->worklist, id,
                          sides.lhs == sides.rhs ? 0 : ac_weight(c->rewriter->bank, sides));
}

Status ac_completion_step(AcCompletion *c) {
    if (!c->started) {
        c->started = true;
        display_graph(&c->display.shared, INFERENCE_START);
    }
    while (c->worklist.passive.len || c->worklist.delayed.len || ac_overlap_postponed(c)) {
        worklist_purge(&c->worklist, &c->store);
        RuleId due = worklist_pop_due_rule(&c->worklist);
        if (rule_exists(&c->store, due)) {
            ac_overlap_rule(&c->finder, due);
            return STATUS_UNKNOWN;
        }
        if (!due && ac_select(c))
            return STATUS_UNKNOWN;
    }
    assert(!c->store.count[EQUATION_WAITING]);
    return c->store.count[EQUATION_POSTPONED] ? STATUS_FAILED : STATUS_AC_CONVERGENT;
}

Term ac_completion_normalize(AcCompletion *c, Term term) {
    FlatBank *flats = c->rewriter->bank;
    ac_make_room(&c->builder);
    Flat normal = flat_normalize(c->rewriter, flatten(flats, c->problem->bank, term));
    return unflatten(c->problem->bank, flats, normal);
}

Stats ac_completion_totals(const AcCompletion *c) {
    Stats stats = c->stats;
    stats.nodes = c->nodes.peak_count;
    stats.rules = c->store.count[EQUATION_ORIENTED];
    stats.passive = c->worklist.passive.len;
    stats.unifications = c->builder.unifications;
    stats.rewrites = c->rewriter->steps;
    return stats;
}

void ac_completion_gather(AcCompletion *c, Outcome *outcome) {
    outcome->stats = ac_completion_totals(c);
    equations_gather(&c->store, c->problem, outcome);
}

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    const Orienter *orienter;
    Outcome *outcome;
    AcCompletion *completion;
    uint32_t added; /* how many input equations the graph has; a limit may come before it has all */
} AcRun;

static void run_to_end(void *argument) {
    AcRun *run = argument;
    AcCompletion *c = run->completion = ac_completion_new(run->pool, run->problem, run->settings);
    if (run->orienter)
        c->orienter = *run->orienter;
    vec_each(equation, run->problem->equations) {
        ac_completion_add(c, proved_input(run->settings->proof, equation));
        run->added++;
    }
    Status status = STATUS_UNKNOWN;
    while (status == STATUS_UNKNOWN)
        status = ac_completion_step(c);
    assert(!graph_check(c->nodes.graph));
    run->outcome->status = status;
}

static void gather(void *argument) {
    AcRun *run = argument;
    Problem *problem = run->problem;
    AcCompletion *c = run->completion;
    if (c)
        ac_completion_gather(c, run->outcome);
    outcome_add_input(problem, run->settings->proof, run->added, run->outcome);
    if (c && c->started)
        display_graph(&c->display.shared, INFERENCE_END);
}

void complete_ac_directed(Problem *problem, const Settings *settings, const Orienter *orienter,
                          Outcome *outcome) {
    AcRun run = {.pool = pool_child(problem->pool),
                 .problem = problem,
                 .settings = settings,
                 .orienter = orienter,
                 .outcome = outcome};
    engine_guard(run.pool, run_to_end, gather, &run, outcome);
}

void complete_ac(Problem *problem, const Settings *settings, Outcome *outcome) {
    complete_ac_directed(problem, settings, NULL, outcome);
}
