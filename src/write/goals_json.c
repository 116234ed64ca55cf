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

static void json_judgement(Json *json, const Judgement *judgement, Proof *all) {
    if (judgement->status == STATUS_DISPROVED)
        json_pair(json, "normal_forms", judgement->normal_forms);
    if (judgement->status != STATUS_PROVED)
        return;
    json_values(json, "values", judgement->values);
    if (all) {
        proof_append(all, judgement->proof);
        json_count(json, "entry", all->lemmas.len - 2);
    }
}

static void json_induction(Json *json, const Induction *induction) {
    if (induction->status == STATUS_DISPROVED) {
        json_values(json, "values", induction->values);
        json_pair(json, "normal_forms", induction->normal_forms);
    } else if (induction->status == STATUS_PROVED) {
        json_array(json, "hypotheses");
        vec_each(hypothesis, induction->hypotheses)
            json_pair(json, NULL, *hypothesis);
        json_close(json);
    } else if (induction->reason) {
        json_string(json, "reason", induction->reason);
    }
    if (induction->status == STATUS_UNKNOWN && induction->open.lhs)
        json_pair(json, "open", induction->open);
}

static void json_goal(Json *json, const Goal *goal, Status status) {
    json_string(json, "name", goal->name);
    json_sides(json, goal->sides);
    json_array(json, "variables");
    vec_each(variable, goal->variables) {
        json_object(json, NULL);
        json_string(json, "name", variable->name);
        json_bool(json, "existential", variable->existential);
        json_close(json);
    }
    json_close(json);
    json_string(json, "status", status_name(status == STATUS_LIMIT ? STATUS_UNKNOWN : status));
}

void write_goals_json(Text *out, const GoalReport *report) {
    const Problem *problem = report->problem;
    Proof *all =
        report->with_proofs && report->judgements ? proof_new(out->pool, problem->bank) : NULL;
    Json *json = json_begin(out, problem);
    json_result(json,
                &(Result){problem, report->outcome, report->order, .seconds = report->seconds});
    json_array(json, "goals");
    for (uint32_t i = 0; i < report->count; i++) {
        json_object(json, NULL);
        json_goal(json, &report->goals[i], goal_status(report, i));
        if (report->judgements)
            json_judgement(json, &report->judgements[i], all);
        else
            json_induction(json, &report->inductions[i]);
        json_close(json);
    }
    json_close(json);
    if (all)
        json_proof(json, "proof", all);
    json_end(json);
}
