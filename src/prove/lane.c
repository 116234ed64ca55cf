#include "prove/lane.h"

#include "term/walk.h"

enum {
    FEW_GOALS = 16,        /* with more, an attempt gets an excerpt and not a copy */
    LONGEST_STEP = 1 << 24 /* ticks, on top of all work so far, before a lane is given up */
};

typedef struct {
    ProofLane *lane;
    const LaneTurn *turn;
} Work;

static void begin(ProofLane *lane, const LaneTurn *turn) {
    Problem *problem = turn->agenda->problem;
    const Goal *goal = turn->goal;
    Settings settings = turn->settings;
    if (!settings.observer && turn->agenda->count > FEW_GOALS && goal->kind == GOAL_EQUATION) {
        lane->excerpt = excerpt_new(lane->pool, problem, goal);
        problem = lane->excerpt->problem;
        goal = &lane->excerpt->goal;
        settings.order = settings.order ? excerpt_order(lane->excerpt, settings.order) : NULL;
    } else if (!settings.observer) {
        problem = problem_copy(lane->pool, problem);
    }
    lane->attempt = attempt_new(lane->pool, problem, goal, turn->plan, &settings);
}

static void take_steps(void *argument) {
    ProofLane *lane = ((Work *)argument)->lane;
    const LaneTurn *turn = ((Work *)argument)->turn;
    Task *task = lane->pool->task;
    uint64_t max_steps = turn->settings.max_steps;
    lane->credit += turn->quantum * turn->plan->share;
    int64_t end = (int64_t)task_work(task) + lane->credit;
    if (!lane->attempt)
        begin(lane, turn);
    while (!lane->attempt->status && !lane->over &&
           (lane->credit = end - (int64_t)task_work(task)) > 0) {
        if (max_steps && atomic_fetch_add(turn->steps, 1) >= max_steps)
            task_fail(task, FAULT_STEPS, "the step limit was reached");
        lane->over = !attempt_step(lane->attempt);
    }
}

/* One step that takes very long must not hold up the other plans. The first plan is never given
 * up, unless the effort has a bound. */
void lane_work(ProofLane *lane, const LaneTurn *turn) {
    Task *task = lane->pool->task;
    bool unbounded = turn->plan == plans && !turn->agenda->effort;
    uint64_t ticks = unbounded ? 0 : task_work(task) + LONGEST_STEP;
    Fault fault = task_run_for(task, ticks, 0, take_steps, &(Work){lane, turn});
    lane->over |= fault == FAULT_WORK;
    if (!fault && lane->attempt->status)
        lane->judgement = attempt_judgement(lane->attempt);
}

static void export_terms(const ProofLane *lane, Bank *bank, Term *terms, uint32_t count) {
    if (lane->excerpt)
        excerpt_export(lane->excerpt, bank, terms, count);
    else
        terms_import(bank, lane->attempt->problem->bank, terms, count);
}

Judgement lane_judgement(const ProofLane *lane, const Agenda *agenda) {
    Problem *problem = agenda->problem;
    const Judgement *own = &lane->judgement;
    Term forms[] = {own->normal_forms.lhs, own->normal_forms.rhs};
    export_terms(lane, problem->bank, forms, 2);
    Judgement judgement = {.status = own->status, .normal_forms = {forms[0], forms[1]}};
    vec_each(value, own->values)
        vec_push(problem->pool, judgement.values, *value);
    export_terms(lane, problem->bank, judgement.values.at, judgement.values.len);
    if (own->proof && !agenda->verdicts_only) {
        Terms terms = proof_terms(problem->pool, own->proof);
        export_terms(lane, problem->bank, terms.at, terms.len);
        judgement.proof = proof_new(problem->pool, problem->bank);
        proof_append_as(judgement.proof, own->proof, terms.at);
        vec_free(problem->pool, terms);
    }
    return judgement;
}

void lane_add_stats(const ProofLane *lane, Stats *sum) {
    if (!lane->attempt || !lane->attempt->completion)
        return;
    Stats stats = completion_totals(lane->attempt->completion);
    sum->steps += stats.steps;
    sum->nodes += stats.nodes;
    sum->unifications += stats.unifications;
    sum->sur += stats.sur;
    sum->rur += stats.rur;
    sum->critical_pairs += stats.critical_pairs;
    sum->rewrites += stats.rewrites;
    sum->rules += stats.rules;
    sum->passive += stats.passive;
}
