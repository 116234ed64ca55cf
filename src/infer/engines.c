#include "infer/engines.h"

#include "infer/ground/ground.h"
#include "infer/terms/complete.h"
#include "infer/words/complete.h"

#include <assert.h>

void complete_default(Problem *problem, const Settings *settings, Outcome *outcome) {
    assert(settings->order);
    /* Only the engine for terms can go on with an equation that has no direction. */
    bool may_fail = !settings->ordered || order_is_total(settings->order, problem->signature);
    if (may_fail && problem_is_ground(problem))
        complete_ground(problem, settings, outcome);
    else if (may_fail && problem_is_words(problem))
        complete_words(problem, settings, outcome);
    else
        complete_terms(problem, settings, outcome);
}
