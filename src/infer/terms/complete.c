/* The default engine's loop, and its interface. */
#include "infer/terms/state.h"

#include <assert.h>

static const Strategy plain_strategy = {
    .larger = 1, .smaller = 1, .goal = 1, .thorough = true, .patience = 12};

Completion *completion_new(Pool *pool, Problem *problem, const Settings *settings,
                           const Orienter *orienter) {
    const Order *order = settings->order;
    assert(order || (orienter && !settings->ordered));
    if (settings->ordered && (orienter || !order_is_total(order, problem->signature)))
        task_fail(pool->task, FAULT_INPUT,
                  "ordered completion needs an order that compares all ground terms: "
                  "lpo, kbo, or rpo without multiset status");
    Completion *c = pool_new(pool, Completion);
    *c = (Completion){.pool = pool,
                      .problem = problem,
                      .settings = *settings,
                      .orienter = orienter ? *orienter : (Orienter){0},
                      .strategy = plain_strategy,
                      .least =
                          settings->ordered ? order_least(order, problem->signature) : NO_SYMBOL,
                      .goal = NO_SYMBOL,
                      .bank = bank_new(pool),
                      .rules = rules_new(pool),
                      .all_nodes.pool = pool,
                      .left_nodes.pool = pool,
                      .left_sides.pool = pool,
                      .matcher.pool = pool};
    c->graph = graph_new(pool, c->bank);
    c->comparator = order ? comparator_new(pool, order, c->bank) : NULL;
    c->readers = pool_array(pool, Reader *, (size_t)settings->threads + 1);
    c->readers[0] = c->reader = reader_new(pool, c);
    vec_resize(pool, c->laws, 1);
    vec_resize(pool, c->arrows, 1);
    return c;
}

void completion_use(Completion *c, const Strategy *strategy) {
    c->strategy = *strategy;
}

void completion_seek(Completion *c, Symbol goal, Symbol denial) {
    c->goal = goal;
    if (c->least == denial)
        c->least = NO_SYMBOL;
    reader_refresh(c->reader, true);
}

LemmaId completion_refutation(const Completion *c) {
    assert(c->verdict == STATUS_PROVED);
    return c->refutation;
}

void completion_add(Completion *c, Pair equation, LemmaId lemma) {
    if (c->verdict)
        return;
    Pair sides = pair_import(c->bank, c->problem->bank, equation);
    LawId law = law_new(c, sides, lemma, ++c->next_number);
    reader_refresh(c->reader, false);
    uint32_t weight = weigh(c->reader, pair_import(c->reader->bank, c->bank, sides));
    bool urgent = weight == JOINS || c->strategy.input_first;
    worklist_add_law(c, law, urgent ? 0 : weight);
}

Status completion_step(Completion *c) {
    if (!c->started) {
        c->started = true;
        c->compact_at = bank_size(c->bank); /* the input has left nothing to collect */
        show_after(c, &(Inference){.kind = INFERENCE_START});
    }
    while (!c->verdict && (c->worklist.len || c->dormant.len)) {
        collect(c);
        if (!dormant_wake(c) && select_next(c) && !c->verdict)
            return STATUS_UNKNOWN;
    }
    if (c->verdict)
        return c->verdict;
    if (c->aside)
        return STATUS_FAILED;
    drop_joinable_laws(c);
    return c->unoriented ? STATUS_GROUND_CONVERGENT : STATUS_CONVERGENT;
}

Term completion_normalize(Completion *c, Term term) {
    Reader *reader = c->reader;
    reader_refresh(reader, false);
    term = rewriter_normalize(reader->rewriter, term_import(reader->bank, c->problem->bank, term));
    return term_import(c->problem->bank, reader->bank, term);
}

static void count_work(Stats *stats, const Reader *reader) {
    if (reader) {
        stats->unifications += reader->unifications;
        stats->rewrites += reader->rewriter->steps;
    }
}

Stats completion_totals(const Completion *c) {
    Stats stats = c->stats;
    stats.passive = c->worklist.len;
    count_work(&stats, c->tester);
    for (uint32_t member = 0; member <= c->settings.threads; member++)
        count_work(&stats, c->readers[member]);
    return stats;
}

const Stats *completion_stats(const Completion *c) {
    return &c->stats;
}

/* Waiting laws count as equations, so rules and equations together always equal the input. */
void completion_gather(Completion *c, Outcome *outcome) {
    Problem *problem = c->problem;
    outcome->stats = completion_totals(c);
    outcome->rules.len = outcome->equations.len = c->terms.len = 0;
    vec_each(law, c->laws) {
        vec_push(c->pool, c->terms, law->sides.lhs);
        vec_push(c->pool, c->terms, law->sides.rhs);
    }
    terms_import(problem->bank, c->bank, c->terms.at, c->terms.len);
    for (size_t id = 1; id < c->laws.len; id++) {
        const Law *law = &c->laws.at[id];
        ProvedEquation fact = {{c->terms.at[2 * id], c->terms.at[2 * id + 1]}, law->lemma};
        if (law->standing == LAW_RULE)
            vec_push(problem->pool, outcome->rules, fact);
        else if (law->standing != LAW_GONE)
            vec_push(problem->pool, outcome->equations, fact);
    }
}

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Completion *completion;
    uint32_t added; /* input equations that the graph has */
} Run;

static LemmaId axiom(const Run *run, Pair sides) {
    return run->settings->proof ? proof_axiom(run->settings->proof, sides) : NO_LEMMA;
}

static void run_to_end(void *argument) {
    Run *run = argument;
    Completion *c = run->completion = completion_new(run->pool, run->problem, run->settings, NULL);
    vec_each(equation, run->problem->equations) {
        completion_add(c, equation->sides, axiom(run, equation->sides));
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
    Run *run = argument;
    Problem *problem = run->problem;
    Completion *c = run->completion;
    if (c)
        completion_gather(c, run->outcome);
    for (uint32_t i = run->added; i < problem->equations.len; i++) {
        ProvedEquation fact = {problem->equations.at[i].sides,
                               axiom(run, problem->equations.at[i].sides)};
        vec_push(problem->pool, run->outcome->equations, fact);
    }
    if (c)
        completion_show_end(c);
}

void completion_show_end(Completion *c) {
    if (c->started)
        show_after(c, &(Inference){.kind = INFERENCE_END});
}

void complete_terms(Problem *problem, const Settings *settings, Outcome *outcome) {
    Run run = {pool_child(problem->pool), problem, settings, outcome, NULL, 0};
    engine_guard(run.pool, run_to_end, gather, &run, outcome);
}
