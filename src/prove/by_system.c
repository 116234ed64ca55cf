#include "prove/by_system.h"

#include "prove/narrow.h"
#include "rewrite/system.h"
#include "term/walk.h"

typedef struct {
    Pool *pool;
    GoalSearch *search;
    GoalRules rules;
    System *system;
    bool refuted;  /* no target so far has a solution, if the rules are convergent */
    bool hopeless; /* no narrowing so far was cut short */
    Question question;
    Solution solution;
} SystemJudge;

/* Two terms of a coincidence that have one normal form become a target. */
static void add_coinciding_terms(SystemJudge *judge, uint32_t alternative) {
    GoalSearch *search = judge->search;
    Map firsts = {0}; /* by normal form */
    vec_each(term, goal_alternative(search->goal, alternative)->parts->terms) {
        Term form = system_normalize(judge->system, *term);
        Pair met = {(Term)map_get(&firsts, form), *term};
        if (met.lhs) {
            vec_push(search->pool, search->targets,
                     (Target){.goal.sides = met, .alternative = alternative, .sides = met});
            return;
        }
        map_put(judge->pool, &firsts, form, *term);
    }
}

static void run_narrowing(void *argument) {
    SystemJudge *judge = argument;
    narrow(judge->search->problem, &judge->question, &judge->solution);
}

/* Values for the target's variables that solve it; or none. */
static Terms find_witnesses(SystemJudge *judge, const Target *target) {
    Bank *bank = judge->search->problem->bank;
    judge->solution = (Solution){0};
    judge->question = (Question){.rules = judge->rules.rules,
                                 .convergent = judge->rules.convergent,
                                 .equation = target->sides,
                                 .variable_count = target->goal.variables.len,
                                 .max_answers = 1,
                                 .max_steps = UINT64_MAX};
    task_run_for(judge->pool->task, judge->rules.ticks, 0, run_narrowing, judge);
    task_poll(judge->pool->task);
    judge->refuted &= judge->solution.status == STATUS_NO_SOLUTION;
    judge->hopeless &=
        judge->solution.status != STATUS_LIMIT || judge->solution.limit != FAULT_WORK;
    Terms values = {0};
    for (uint32_t v = 0; judge->solution.answers.len && v < target->goal.variables.len; v++)
        vec_push(judge->pool, values, term_arg(bank, judge->solution.answers.at[0], v));
    return values;
}

static bool has_skolem_function(Pool *pool, Bank *bank, const Target *target, Term term) {
    Terms parts = {0};
    Map functions = {0};
    vec_each(skolem, target->skolems)
        if (*skolem && term_arity(bank, *skolem))
            map_put(pool, &functions, term_head(bank, *skolem), 1);
    term_subterms(pool, bank, &term, 1, &parts);
    vec_each(part, parts)
        if (map_get(&functions, term_head(bank, *part)))
            return true;
    return false;
}

/* The instance of the target, with a new variable for the value of each Skolem function. Later
 * quantifiers go first, since their terms hold those of the earlier ones. It is zero if a witness
 * has some other term of a Skolem function, which is left to the other searches. */
static Pair instance_of(SystemJudge *judge, const Target *target, Terms values) {
    Bank *bank = judge->search->problem->bank;
    Pair sides = pair_substitute(bank, target->sides, values.at, values.len);
    if (!target->has_functions)
        return sides;
    Term both = term_binary(bank, SYMBOL_TUPLE, sides.lhs, sides.rhs);
    uint32_t fresh = term_variable_bound(bank, both);
    const uint32_t *prefix = goal_prefix(judge->pool, &target->goal);
    for (uint32_t i = target->goal.variables.len; i-- > 0;) {
        Term skolem = target->skolems.at[prefix[i]];
        if (!skolem || !term_arity(bank, skolem))
            continue;
        skolem = term_substitute(bank, skolem, values.at, values.len);
        both = term_replace(bank, both, skolem, term_variable(bank, fresh++));
    }
    return has_skolem_function(judge->pool, bank, target, both) ? (Pair){0}
                                                                : term_sides(bank, both);
}

static LemmaId prove_target(SystemJudge *judge, const Target *target) {
    const Bank *bank = judge->search->problem->bank;
    Pair instance = target->sides;
    if (!term_is_ground(bank, instance.lhs) || !term_is_ground(bank, instance.rhs)) {
        Terms values = find_witnesses(judge, target);
        instance = values.len ? instance_of(judge, target, values) : (Pair){0};
    }
    if (!instance.lhs || !system_joins(judge->system, instance))
        return NO_LEMMA;
    judge->refuted = false;
    return system_join(judge->system, judge->search->record, instance);
}

Judgement judge_by_system(GoalSearch *search, GoalRules rules, bool *hopeless) {
    Pool *pool = pool_child(search->pool);
    Problem *problem = search->problem;
    SystemJudge judge = {.pool = pool,
                         .search = search,
                         .rules = rules,
                         .system = system_new(pool, problem->bank, NULL),
                         .refuted = rules.convergent,
                         .hopeless = true};
    system_use_theory(judge.system, problem->signature);
    system_add_rules(judge.system, rules.rules);
    vec_each(alternative, search->watched)
        add_coinciding_terms(&judge, *alternative);
    for (uint32_t i = 0; i < search->targets.len && !search->chain; i++) {
        search->proved = i;
        search->chain = prove_target(&judge, &search->targets.at[i]);
    }
    Judgement judgement = {.status = judge.refuted ? STATUS_DISPROVED : STATUS_UNKNOWN};
    if (search->chain) {
        search->status = STATUS_PROVED;
        judgement = goal_search_judgement(search);
    } else if (judge.refuted && search->goal->kind == GOAL_EQUATION) {
        judgement.normal_forms = system_normal_forms(judge.system, search->goal->sides);
    }
    *hopeless = judge.hopeless;
    pool_free(pool);
    return judgement;
}
