/* The report on goals as JSON. The proofs of all goals make one list, in which each goal names the
 * entry that is its instance. */
#include "write/goals.h"

#include "write/proof.h"

static void json_values(Json *json, const char *key, Terms values) {
    json_array(json, key);
    vec_each(value, values)
        json_term(json, NULL, *value);
    json_close(json);
}

static void json_pairs(Json *json, const char *key, Pairs pairs) {
    json_array(json, key);
    vec_each(pair, pairs)
        json_pair(json, NULL, *pair);
    json_close(json);
}

/* The depth of a variable counts the changes of quantifier before it, from a first "forall". */
static void json_variables(Json *json, Pool *pool, const Goal *goal) {
    uint32_t *depths = pool_array(pool, uint32_t, goal->variables.len);
    const uint32_t *prefix = goal_prefix(pool, goal);
    for (uint32_t i = 0, depth = 0; i < goal->variables.len; i++) {
        depth += depth % 2 != goal->variables.at[prefix[i]].existential;
        depths[prefix[i]] = depth;
    }
    json_array(json, "variables");
    for (uint32_t v = 0; v < goal->variables.len; v++) {
        json_object(json, NULL);
        json_string(json, "name", goal->variables.at[v].name);
        json_bool(json, "existential", goal->variables.at[v].existential);
        json_count(json, "depth", depths[v]);
        json_close(json);
    }
    json_close(json);
}

/* Of an implication, this writes only the name and that it has no variables. */
static void json_equations(Json *json, Pool *pool, const Bank *bank, const Goal *goal) {
    json_string(json, "name", goal->name);
    if (goal->kind == GOAL_EQUATION) {
        json_sides(json, goal->sides);
    } else if (goal->kind == GOAL_COINCIDENCE) {
        json_values(json, "two_of", goal->parts->terms);
    } else if (goal->kind == GOAL_CONJUNCTION) {
        json_array(json, "all");
        for (uint32_t i = 0; i < goal_conjunct_count(bank, goal); i++)
            json_pair(json, NULL, goal_conjunct(bank, goal, i));
        json_close(json);
    }
    json_variables(json, pool, goal);
}

static void json_goal(Json *json, Pool *pool, const Bank *bank, const Goal *goal) {
    json_equations(json, pool, bank, goal);
    if (goal->kind != GOAL_IMPLICATION)
        return;
    json_pairs(json, "if", goal->parts->hypotheses);
    json_array(json, "any");
    vec_each(alternative, goal->parts->alternatives) {
        json_object(json, NULL);
        json_equations(json, pool, bank, alternative);
        json_close(json);
    }
    json_close(json);
}

static void json_judgement(Json *json, Pool *pool, const Bank *bank, const Goal *goal,
                           const Judgement *judgement) {
    if (judgement->status == STATUS_DISPROVED && goal->kind == GOAL_EQUATION)
        json_pair(json, "normal_forms", judgement->normal_forms);
    if (judgement->status != STATUS_PROVED)
        return;
    Terms values = judgement->values;
    if (goal->kind == GOAL_IMPLICATION || goal->kind == GOAL_COINCIDENCE) {
        Goal conclusion = goal_conclusion(bank, goal, judgement);
        values.len = conclusion.variables.len;
        json_object(json, "conclusion");
        json_equations(json, pool, bank, &conclusion);
        json_close(json);
    }
    json_values(json, "values", values);
}

/* Where the assumptions are contradictory, any values prove a goal. */
static void json_reason(Json *json, Bank *bank, const Goal *goal, GoalVerdict verdict) {
    json_string(json, "reason", verdict.reason);
    if (verdict.status != STATUS_PROVED)
        return;
    json_array(json, "values");
    for (uint32_t v = 0; v < goal->variables.len; v++)
        json_term(json, NULL, term_variable(bank, v));
    json_close(json);
}

static void json_induction(Json *json, const Induction *induction) {
    if (induction->status == STATUS_DISPROVED) {
        json_values(json, "values", induction->values);
        json_pair(json, "normal_forms", induction->normal_forms);
    } else if (induction->status == STATUS_PROVED) {
        json_pairs(json, "hypotheses", induction->hypotheses);
    } else if (induction->reason) {
        json_string(json, "reason", induction->reason);
    }
    if (induction->status == STATUS_UNKNOWN && induction->open.lhs)
        json_pair(json, "open", induction->open);
}

void write_goals_json(Text *out, const GoalReport *report) {
    const Problem *problem = report->problem;
    Proof *all =
        report->with_proofs && report->judgements ? proof_new(out->pool, problem->bank) : NULL;
    Json *json = json_begin(out, problem);
    json_result(json, &(Result){.problem = problem,
                                .outcome = report->outcome,
                                .order = report->order,
                                .seconds = report->seconds});
    json_array(json, "goals");
    Tally tally = goals_tally(report);
    for (uint32_t i = 0; i < report->count; i++) {
        const Goal *goal = &report->goals[i];
        GoalVerdict verdict = goal_verdict(report, &tally, i);
        if (!verdict.shown)
            continue;
        json_object(json, NULL);
        json_goal(json, out->pool, problem->bank, goal);
        json_string(json, "status", status_name(verdict.status));
        if (verdict.reason)
            json_reason(json, problem->bank, goal, verdict);
        else if (report->judgements)
            json_judgement(json, out->pool, problem->bank, goal, &report->judgements[i]);
        else
            json_induction(json, &report->inductions[i]);
        if (all && report->judgements[i].proof) {
            proof_append(all, report->judgements[i].proof);
            json_count(json, "entry", all->lemmas.len - 2);
        }
        json_close(json);
    }
    json_close(json);
    if (all)
        json_proof(json, "proof", all);
    json_end(json);
}
