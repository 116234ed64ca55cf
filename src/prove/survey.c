#include "prove/survey.h"

#include "problem/certify.h"
#include "rewrite/system.h"
#include "search/dispatch.h"
#include "search/search.h"

/* The plans work LAG ticks for each tick of the next search, or 1 / TUNED_LEAD. */
enum {
    FIRST_EFFORT = 1 << 14,
    GROWTH = 4,
    LAG = 16,
    TUNED_LEAD = 16
};

static System *system_of(Pool *pool, Problem *problem, const Outcome *outcome) {
    System *system = system_new(pool, problem->bank, NULL);
    vec_each(rule, outcome->rules)
        system_add_rule(system, rule->sides, rule->lemma);
    return system;
}

static bool is_open(const Survey *survey, uint32_t goal) {
    return !survey->judgements[goal].status && !goal_is_existential(&survey->goals[goal]);
}

/* Returns whether a goal is left, and so true. */
static bool disprove(const Survey *survey, System *system) {
    bool left = false;
    for (uint32_t i = 0; i < survey->count; i++) {
        if (!is_open(survey, i))
            continue;
        Pair forms = {.lhs = system_normalize(system, survey->goals[i].sides.lhs)};
        forms.rhs = system_normalize(system, survey->goals[i].sides.rhs);
        if (forms.lhs != forms.rhs)
            survey->judgements[i] = (Judgement){.status = STATUS_DISPROVED, .normal_forms = forms};
        left |= forms.lhs == forms.rhs;
    }
    return left;
}

/* Completes once more, and this time records how. */
static void prove_rest(const Survey *survey, Pool *pool, const Wish *wish) {
    Problem *problem = survey->problem;
    Settings settings = {.order = survey->order, .proof = proof_new(pool, problem->bank)};
    Outcome outcome = {0};
    if (settings.order)
        complete_default(problem, &settings, &outcome);
    if (outcome.status != STATUS_CONVERGENT) {
        outcome = (Outcome){0};
        search_complete(problem, &settings, wish, &outcome, &(Finding){0});
    }
    System *system = system_of(pool, problem, &outcome);
    for (uint32_t i = 0; outcome.status == STATUS_CONVERGENT && i < survey->count; i++) {
        const Goal *goal = &survey->goals[i];
        if (!is_open(survey, i))
            continue;
        Judgement judgement = {.status = STATUS_PROVED};
        LemmaId lemma = system_join(system, settings.proof, goal->sides);
        judgement.proof = certify_goal(problem, settings.proof, lemma, goal, (Terms){0});
        for (uint32_t v = 0; v < goal->variables.len; v++)
            vec_push(problem->pool, judgement.values, term_variable(problem->bank, v));
        survey->judgements[i] = judgement;
    }
}

static void search(Survey *survey) {
    Problem *problem = survey->problem;
    Wish wish = {.effort = survey->effort};
    Outcome outcome = {0};
    Finding finding = {0};
    search_complete(problem, &(Settings){0}, &wish, &outcome, &finding);
    task_poll(problem->pool->task);
    bool found = outcome.status == STATUS_CONVERGENT || outcome.status == STATUS_GROUND_CONVERGENT;
    survey->effort = found ? 0 : GROWTH * survey->effort;
    if (found && finding.order && order_is_total(finding.order, problem->signature))
        survey->order = finding.order;
    if (outcome.status != STATUS_CONVERGENT)
        return;
    Pool *pool = pool_child(problem->pool);
    if (disprove(survey, system_of(pool, problem, &outcome)))
        prove_rest(survey, pool, &wish);
    pool_free(pool);
}

/* Words and ground terms have engines that are far faster than the plans, so they go first. */
void survey_begin(Survey *survey) {
    survey->tuned = problem_is_ground(survey->problem) || problem_is_words(survey->problem);
    survey->effort = FIRST_EFFORT;
}

void survey_take_turn(Survey *survey) {
    uint64_t work = task_work(survey->problem->pool->task);
    uint64_t due =
        survey->tuned ? (survey->effort - FIRST_EFFORT) / TUNED_LEAD : survey->effort * LAG;
    if (survey->effort && work >= due)
        search(survey);
}
