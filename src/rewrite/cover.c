#include "rewrite/cover.h"

#include "rewrite/rules.h"
#include "rewrite/system.h"

enum {
    MOST_TICKS = 200000, /* the rules may be many, or may not terminate */
    MOST_EQUATIONS = 20000
};

typedef struct {
    Problem *problem;
    Proof *proof;
    Outcome *outcome;
    Pool *pool;
    bool *implied; /* by input equation */
    Bank *bank;    /* takes the normal forms, so that the problem's bank does not grow */
    System *system;
    Map stated;
} InputCover;

/* A key that is the same for both directions and all renamings, and is 0 if the sides are equal. */
static uint64_t key_of(const InputCover *cover, Pair sides, Sort sort, bool normalize) {
    Bank *bank = cover->bank;
    sort = pair_sort(cover->problem->signature, cover->problem->bank, sides, sort);
    sides = pair_import(bank, cover->problem->bank, sides);
    if (normalize)
        sides = system_normal_forms(cover->system, sides);
    uint64_t forward = sorted_pair_key(bank, pair_canonical(bank, sides), sort);
    uint64_t backward = sorted_pair_key(bank, pair_canonical(bank, pair_reversed(sides)), sort);
    return sides.lhs == sides.rhs ? 0 : forward < backward ? forward : backward;
}

static void note_stated(InputCover *cover, const ProvedEquations *equations, bool normalize) {
    vec_each(equation, *equations)
        map_put(cover->pool, &cover->stated,
                key_of(cover, equation->sides, equation->sort, normalize), 1);
}

static void mark_stated(InputCover *cover, bool normalize) {
    for (uint32_t i = 0; i < cover->problem->equations.len; i++) {
        if (cover->implied[i])
            continue;
        const Equation *input = &cover->problem->equations.at[i];
        uint64_t key = key_of(cover, input->sides, input->sort, normalize);
        cover->implied[i] = !key || map_get(&cover->stated, key);
    }
}

static void find_implied(void *state) {
    InputCover *cover = state;
    const Outcome *outcome = cover->outcome;
    cover->bank = bank_new(cover->pool);
    note_stated(cover, &outcome->rules, false);
    note_stated(cover, &outcome->equations, false);
    mark_stated(cover, false);
    cover->system = system_new(cover->pool, cover->bank, NULL);
    vec_each(rule, outcome->rules) {
        Pair sides = pair_import(cover->bank, cover->problem->bank, rule->sides);
        if (is_rewrite_rule(cover->bank, sides))
            system_add_rule(cover->system, sides, NO_LEMMA);
    }
    note_stated(cover, &outcome->equations, true);
    mark_stated(cover, true);
}

static void add_the_rest(void *state) {
    InputCover *cover = state;
    Problem *problem = cover->problem;
    Outcome *outcome = cover->outcome;
    Task *task = problem->pool->task;
    cover->pool = pool_child(problem->pool);
    cover->implied = pool_array(cover->pool, bool, problem->equations.len);
    if (outcome->rules.len + (size_t)outcome->equations.len <= MOST_EQUATIONS) {
        task->relaxed = false;
        task_run_for(task, MOST_TICKS, ALL_LIMITS, find_implied, cover);
        task->relaxed = true;
    }
    for (uint32_t i = 0; i < problem->equations.len; i++) {
        if (cover->implied[i])
            continue;
        ProvedEquation equation = proved_input(cover->proof, &problem->equations.at[i]);
        vec_push(problem->pool, outcome->equations, equation);
    }
}

void outcome_cover_input(Problem *problem, Proof *proof, Outcome *outcome) {
    Task *task = problem->pool->task;
    InputCover cover = {.problem = problem, .proof = proof, .outcome = outcome};
    uint64_t work_limit = task->work_limit;
    task->work_limit = 0; /* the caller's ticks have run out, and the test has some of its own */
    Fault fault = task_try_unlimited(task, add_the_rest, &cover);
    task->work_limit = work_limit;
    pool_free(cover.pool);
    if (fault)
        task_rethrow(task);
}
