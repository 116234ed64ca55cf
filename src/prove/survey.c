#include "prove/survey.h"

#include "infer/engines.h"
#include "prove/by_rewriting.h"
#include "search/search.h"
#include "term/walk.h"

/* The plans work LAG ticks for each tick of the next run, or 1 / TUNED_LEAD. */
enum {
    FIRST_EFFORT = 1 << 14,
    GROWTH = 4,
    LAG = 16,
    TUNED_LEAD = 16,
    SMALL_INPUT = 2000,    /* cells */
    EFFORT_PER_CELL = 200, /* beyond those, in the axioms */
    OPENING_PER_CELL = 50, /* likewise in the goals */
    FEW_SYMBOLS = 32,
    SOON = 1 << 20
};

/* One run of completion. */
typedef struct {
    Problem *axioms;
    Settings settings;
    Outcome outcome;
} Run;

static void complete_under_order(void *argument) {
    Run *run = argument;
    complete_default(run->axioms, &run->settings, &run->outcome);
}

static bool is_complete(const Run *run) {
    return run->outcome.status == STATUS_CONVERGENT ||
           run->outcome.status == STATUS_GROUND_CONVERGENT;
}

/* The run's settings get the order that it was made with, which may be NULL. */
static Run complete_axioms(Survey *survey, Proof *proof) {
    Task *task = survey->axioms->pool->task;
    Run run = {.axioms = survey->axioms, .settings.proof = proof};
    if (survey->given && !survey->agenda->only_kind) {
        run.settings.order = survey->given;
        run.settings.ordered = survey->ordered;
        run.outcome.discard = true;
        task_run_for(task, survey->effort, FAULT_BIT(FAULT_STEPS), complete_under_order, &run);
    } else {
        OrderConstraints wish = {.one_kind = survey->given != NULL,
                                 .kind = survey->given ? survey->given->kind : ORDER_LPO,
                                 .effort = survey->effort};
        Finding finding = {0};
        search_complete(run.axioms, &run.settings, &wish, &run.outcome, &finding);
        run.settings.order = finding.order;
        run.settings.ordered = finding.ordered;
    }
    task_poll(task);
    return run;
}

static System *system_of(Pool *pool, const Agenda *agenda, const Run *run) {
    Bank *bank = agenda->problem->bank;
    const Outcome *outcome = &run->outcome;
    const Order *order = outcome->equations.len
                             ? order_extend(pool, run->settings.order, agenda->problem->signature)
                             : NULL;
    System *system = goal_system_new(pool, agenda, order);
    Pairs rules = {0};
    vec_each(rule, outcome->rules)
        vec_push(pool, rules, rule->sides);
    pairs_import(bank, run->axioms->bank, rules.at, rules.len);
    for (uint32_t i = 0; i < rules.len; i++)
        system_add_rule(system, rules.at[i], outcome->rules.at[i].lemma);
    vec_each(equation, outcome->equations)
        system_add_equation(system, pair_import(bank, run->axioms->bank, equation->sides),
                            equation->lemma);
    return system;
}

/* The run's derivation, over the bank of the goals. */
static Proof *record_of(Pool *pool, const Agenda *agenda, const Run *run) {
    Proof *record = proof_new(pool, agenda->problem->bank);
    proof_append(record, run->settings.proof);
    return record;
}

/* A ground-convergent system stays so with new constants for a goal's variables. But one whose
 * equations bring in variables rewrites only with a least term, which is left to the plans. */
static bool has_unique_normal_forms(const Run *run) {
    vec_each(equation, run->outcome.equations)
        if (!term_covers(run->axioms->bank, equation->sides.lhs, equation->sides.rhs) ||
            !term_covers(run->axioms->bank, equation->sides.rhs, equation->sides.lhs))
            return false;
    return true;
}

/* Returns the goals whose sides join, and disproves the others if it can. */
static Numbers sort_goals(Pool *pool, const Agenda *agenda, const Run *run) {
    System *system = system_of(pool, agenda, run);
    bool decides = has_unique_normal_forms(run);
    Numbers joinable = {0};
    for (uint32_t i = 0; i < agenda->count; i++) {
        if (!agenda_is_open_universal(agenda, i))
            continue;
        Pair forms = {.lhs = system_normalize(system, agenda->goals[i].sides.lhs)};
        forms.rhs = system_normalize(system, agenda->goals[i].sides.rhs);
        if (forms.lhs == forms.rhs)
            vec_push(pool, joinable, i);
        else if (decides)
            agenda->judgements[i] = (Judgement){.status = STATUS_DISPROVED, .normal_forms = forms};
    }
    return joinable;
}

/* Completes once more, and this time records how. */
static void prove_goals(Pool *pool, Survey *survey, Settings settings, const Numbers *goals) {
    Run run = {.axioms = survey->axioms, .settings = settings};
    run.settings.proof = proof_new(pool, run.axioms->bank);
    if (settings.order)
        complete_under_order(&run);
    if (!is_complete(&run))
        run = complete_axioms(survey, run.settings.proof);
    if (!is_complete(&run))
        return;
    prove_joinable(survey->agenda, goals, system_of(pool, survey->agenda, &run),
                   record_of(pool, survey->agenda, &run));
}

/* The first rules of a completion that does not end are often all that the goals need. */
static void try_first_rules(const Survey *survey) {
    Pool *pool = pool_child(survey->axioms->pool);
    Run run = {.axioms = survey->axioms};
    run.settings.order = survey->given && !survey->agenda->only_kind
                             ? survey->given
                             : search_guess(pool, run.axioms, ORDER_KBO);
    run.settings.proof = proof_new(pool, run.axioms->bank);
    task_run_for(pool->task, survey->opening / GROWTH, FAULT_BIT(FAULT_STEPS), complete_under_order,
                 &run);
    task_poll(pool->task);
    run.outcome.equations.len = 0; /* they were only waiting for their turn, or have no direction */
    prove_by_rules(survey->agenda, system_of(pool, survey->agenda, &run),
                   record_of(pool, survey->agenda, &run));
    pool_free(pool);
}

/* Whether the given order has met an equation that only ordered completion can go on with. */
static bool needs_ordered(const Survey *survey, const Run *run) {
    return run->outcome.status == STATUS_FAILED && !survey->agenda->only_kind && survey->given &&
           !survey->ordered && order_is_total(survey->given, survey->axioms->signature);
}

static void make_run(Survey *survey) {
    Run run = complete_axioms(survey, NULL);
    if (needs_ordered(survey, &run)) {
        survey->ordered = true;
        run = complete_axioms(survey, NULL);
    }
    if (!is_complete(&run)) {
        bool hopeless = run.outcome.status == STATUS_FAILED && !survey->agenda->only_kind;
        survey->effort = hopeless ? 0 : GROWTH * survey->effort;
        return;
    }
    if (run.settings.order && order_is_total(run.settings.order, run.axioms->signature))
        survey->order =
            order_extend(run.axioms->pool, run.settings.order, survey->agenda->problem->signature);
    Pool *pool = pool_child(run.axioms->pool);
    Numbers joinable = sort_goals(pool, survey->agenda, &run);
    if (joinable.len)
        prove_goals(pool, survey, run.settings, &joinable);
    pool_free(pool);
    survey->effort = 0;
    survey->complete = true;
}

/* Leaves out the symbols after the last one that the axioms have, if the goals bring many. */
static void trim_signature(Problem *axioms) {
    const Signature *whole = axioms->signature;
    uint32_t used = 0;
    for (uint32_t term = 1; term < bank_size(axioms->bank); term++)
        if (!term_is_variable(axioms->bank, (Term)term) &&
            term_head(axioms->bank, (Term)term) >= used)
            used = term_head(axioms->bank, (Term)term) + 1;
    if (!axioms->presentation.presents && signature_size(whole) - used > FEW_SYMBOLS)
        axioms->signature = signature_copy_first(axioms->pool, whole, used);
}

/* Each run of the order search copies its problem, and has a budget that grows with it. */
static Problem *without_goals(const Problem *problem) {
    Pool *pool = problem->pool;
    Problem *axioms = problem_new(pool);
    axioms->file = problem->file;
    axioms->syntax = problem->syntax;
    axioms->signature = problem->signature;
    axioms->presentation = problem->presentation;
    Pairs sides = {0};
    vec_each(equation, problem->equations)
        vec_push(pool, sides, equation->sides);
    pairs_import(axioms->bank, problem->bank, sides.at, sides.len);
    for (uint32_t i = 0; i < sides.len; i++) {
        vec_push(pool, axioms->equations, problem->equations.at[i]);
        vec_last(axioms->equations).sides = sides.at[i];
    }
    vec_free(pool, sides);
    return axioms;
}

static uint64_t further_cells(const Problem *problem) {
    uint64_t cells = bank_size(problem->bank);
    return cells > SMALL_INPUT ? cells - SMALL_INPUT : 0;
}

/* Words and ground terms have engines that are far faster than the plans, so they go first. So does
 * the survey of any large problem, where each step of a plan is costly. */
Survey survey_new(const Agenda *agenda, const Order *given) {
    Problem *axioms = without_goals(agenda->problem);
    if (!given || agenda->only_kind)
        trim_signature(axioms);
    uint64_t effort = FIRST_EFFORT + EFFORT_PER_CELL * further_cells(axioms);
    uint64_t opening = OPENING_PER_CELL * further_cells(agenda->problem);
    return (Survey){.agenda = agenda,
                    .given = given,
                    .axioms = axioms,
                    .effort = effort,
                    .opening = opening ? GROWTH * effort + opening : 0,
                    .tuned = problem_is_ground(axioms) || problem_is_words(axioms)};
}

void survey_take_turn(Survey *survey) {
    while (survey->effort && survey->effort <= survey->opening)
        make_run(survey);
    if (survey->opening && !survey->complete && agenda_has_open_universal(survey->agenda))
        try_first_rules(survey);
    survey->opening = 0;
    if (!survey->effort)
        return;
    uint64_t due =
        survey->tuned ? (survey->effort - FIRST_EFFORT) / TUNED_LEAD : survey->effort * LAG;
    if (task_work(survey->axioms->pool->task) >= due)
        make_run(survey);
}

bool survey_ends_soon(Survey *survey) {
    survey->effort += SOON;
    return complete_axioms(survey, NULL).outcome.status != STATUS_LIMIT;
}
