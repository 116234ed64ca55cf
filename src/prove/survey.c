#include "prove/survey.h"

#include "rewrite/system.h"
#include "search/search.h"

bool survey(Problem *problem, uint64_t effort, const Goal *goals, uint32_t count,
            Judgement *judgements, const Order **order) {
    Outcome outcome = {0};
    Finding finding = {0};
    search_complete(problem, &(Settings){0}, &(Wish){.effort = effort}, &outcome, &finding);
    task_poll(problem->pool->task);
    if (outcome.status != STATUS_CONVERGENT && outcome.status != STATUS_GROUND_CONVERGENT)
        return false;
    if (finding.order && order_is_total(finding.order, problem->signature))
        *order = finding.order;
    if (outcome.status != STATUS_CONVERGENT)
        return true;
    Pool *pool = pool_child(problem->pool);
    System *system = system_new(pool, problem->bank, NULL);
    vec_each(rule, outcome.rules)
        system_add_rule(system, rule->sides, NO_LEMMA);
    for (uint32_t i = 0; i < count; i++) {
        if (judgements[i].status || goal_is_existential(&goals[i]))
            continue;
        Pair forms = {.lhs = system_normalize(system, goals[i].sides.lhs)};
        forms.rhs = system_normalize(system, goals[i].sides.rhs);
        if (forms.lhs != forms.rhs)
            judgements[i] = (Judgement){.status = STATUS_DISPROVED, .normal_forms = forms};
    }
    pool_free(pool);
    return true;
}
