/* From a decided attempt to its judgement, in the symbols of the problem alone.
 *
 * The search ends with a goal differ(s, t) whose sides unify. The lemma of each goal is a chain
 * from it back to an instance of an earlier goal. So going back to the first one finds the values
 * of the existential variables, and a chain of equalities for either side. */
#include "prove/attempt.h"

#include "constraints/match.h"
#include "constraints/unify.h"
#include "problem/certify.h"
#include "proof/prune.h"
#include "term/walk.h"

typedef struct {
    Attempt *attempt;
    Term at;        /* the instance of a goal that has been reached */
    Steps sides[2]; /* from the common instance outwards */
    Matcher matcher;
} Retreat;

static void step_back(Retreat *retreat, Term to, LemmaId by) {
    Problem *problem = retreat->attempt->problem;
    for (uint32_t side = 0; side < 2; side++) {
        Term next = term_arg(problem->bank, to, side);
        if (next != term_arg(problem->bank, retreat->at, side))
            vec_push(problem->pool, retreat->sides[side], (Step){next, by});
    }
    retreat->at = to;
}

/* Follows one goal's lemma, whose last step cites the goal before. */
static LemmaId retreat_by(Retreat *retreat, LemmaId id) {
    const Proof *record = retreat->attempt->record;
    const Lemma *lemma = proof_lemma(record, id);
    const Step *steps = record->steps.at + lemma->first_step;
    Matcher *matcher = &retreat->matcher;
    matcher_begin(matcher);
    if (!match(matcher, record->bank, lemma->sides.lhs, record->bank, retreat->at))
        task_fail(record->pool->task, FAULT_INTERNAL, "a goal does not come from the one before");
    for (uint32_t i = 0; i + 1 < lemma->step_count; i++)
        step_back(
            retreat,
            term_substitute(record->bank, steps[i].to, matcher->values.at, matcher->values.len),
            steps[i].by);
    return steps[lemma->step_count - 1].by;
}

static LemmaId chain_for_goal(Attempt *attempt) {
    Proof *record = attempt->record;
    Bank *bank = record->bank;
    LemmaId id = attempt->last;
    Term last = proof_lemma(record, id)->sides.lhs;
    if (term_is_variable(bank, last)) /* x = y */
        return proof_chain(record, attempt->sides.lhs, &(Step){attempt->sides.rhs, id}, 1);
    Unifier *unifier = unifier_new(record->pool);
    unifier_begin(unifier, bank);
    if (!unify(unifier, term_arg(bank, last, 0), 0, term_arg(bank, last, 1), 0))
        task_fail(record->pool->task, FAULT_INTERNAL, "the sides of the last goal do not unify");
    Retreat retreat = {attempt, unifier_instance(unifier, bank, last, 0),
                       .matcher.pool = record->pool};
    Term common = term_arg(bank, retreat.at, 0);
    while (id != attempt->denied)
        id = retreat_by(&retreat, id);
    Steps *chain = &retreat.sides[0];
    Term from = steps_reverse(common, chain->at, chain->len);
    vec_each(step, retreat.sides[1])
        vec_push(record->pool, *chain, *step);
    return proof_chain(record, from, chain->at, chain->len);
}

static Term spell_out(const Attempt *attempt, Term term) {
    vec_each(name, attempt->names)
        term = term_replace(attempt->problem->bank, term, name->lhs, name->rhs);
    return term;
}

/* Puts the named subterms for their names. What defined a name then says nothing. */
static void drop_names(const Attempt *attempt, Proof *proof) {
    vec_each(step, proof->steps)
        step->to = spell_out(attempt, step->to);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        Lemma *lemma = &proof->lemmas.at[id];
        lemma->sides.lhs = spell_out(attempt, lemma->sides.lhs);
        lemma->sides.rhs = spell_out(attempt, lemma->sides.rhs);
        lemma->axiom &= lemma->sides.lhs != lemma->sides.rhs;
    }
}

static Proof *proof_of(Attempt *attempt) {
    Problem *problem = attempt->problem;
    LemmaId lemma = attempt->meeting ? attempt->last : chain_for_goal(attempt);
    Proof *proof = attempt->record;
    if (attempt->names.len) {
        proof = proof_prune(problem->pool, proof, &lemma, 1, (Terms){0});
        drop_names(attempt, proof);
    }
    return certify_goal(problem, proof, lemma, attempt->goal, attempt->skolems);
}

/* Reads the values off the last lemma, in which the variables have been numbered afresh. */
static Terms values_of(Attempt *attempt, const Proof *proof) {
    Pool *pool = attempt->problem->pool;
    Bank *bank = attempt->problem->bank;
    const Goal *goal = attempt->goal;
    uint32_t count = goal->variables.len;
    Pair last = vec_last(proof->lemmas).sides;
    Term instance = term_shift(bank, term_binary(bank, SYMBOL_TUPLE, last.lhs, last.rhs), count);
    Matcher matcher = {.pool = pool};
    if (!match(&matcher, bank, term_binary(bank, SYMBOL_TUPLE, goal->sides.lhs, goal->sides.rhs),
               bank, instance))
        task_fail(pool->task, FAULT_INTERNAL, "the proof does not end in the goal");
    vec_resize(pool, matcher.values, count);
    for (uint32_t v = 0; v < count; v++) {
        Term own = matcher.values.at[v];
        if (!own)
            matcher.values.at[v] = term_variable(bank, v);
        for (uint32_t w = 0; own && !goal->variables.at[v].existential && w < count; w++)
            if (matcher.values.at[w])
                matcher.values.at[w] =
                    term_replace(bank, matcher.values.at[w], own, term_variable(bank, v));
    }
    return matcher.values;
}

static Term normal_form(Attempt *attempt, Term side) {
    Bank *bank = attempt->problem->bank;
    const Goal *goal = attempt->goal;
    Term term = spell_out(attempt, completion_normalize(attempt->completion, side));
    for (uint32_t v = 0, skolem = 0; v < goal->variables.len; v++)
        if (!goal->variables.at[v].existential)
            term = term_replace(bank, term, attempt->skolems.at[skolem++], term_variable(bank, v));
    return term;
}

Judgement attempt_judgement(Attempt *attempt) {
    Judgement judgement = {.status = attempt->status};
    if (attempt->status == STATUS_PROVED) {
        judgement.proof = proof_of(attempt);
        judgement.values = values_of(attempt, judgement.proof);
    } else {
        judgement.normal_forms.lhs = normal_form(attempt, attempt->sides.lhs);
        judgement.normal_forms.rhs = normal_form(attempt, attempt->sides.rhs);
    }
    return judgement;
}
