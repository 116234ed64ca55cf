/* From a decided search to its judgement, in the symbols of the problem alone.
 *
 * The search ends with a goal differ(s, t) whose sides unify. The lemma of each goal is a chain
 * from it back to an instance of an earlier goal. So going back to the first one finds the values
 * of the existential variables, and a chain of equalities for either side. */
#include "prove/goal_search.h"

#include "constraints/match.h"
#include "constraints/unify.h"
#include "problem/certify.h"
#include "proof/prune.h"
#include "term/walk.h"

#include <assert.h>

typedef struct {
    GoalSearch *search;
    Term at;        /* the instance of a goal that has been reached */
    Steps sides[2]; /* from the common instance outwards */
    Matcher matcher;
    uint32_t fresh; /* the first variable that no term so far has */
} GoalTrace;

static void step_back(GoalTrace *trace, Term to, LemmaId by) {
    Problem *problem = trace->search->problem;
    for (uint32_t side = 0; side < 2; side++) {
        Term next = term_arg(problem->bank, to, side);
        if (next != term_arg(problem->bank, trace->at, side))
            vec_push(trace->search->record->pool, trace->sides[side], (Step){next, by});
    }
    trace->at = to;
}

/* Without sorts, a variable that only the steps of a lemma have may keep its number. With sorts,
 * that number may be in use for another sort, and so it gets a new one. */
static void bind_the_rest(GoalTrace *trace, Term term) {
    Bank *bank = trace->search->record->bank;
    Matcher *matcher = &trace->matcher;
    uint32_t bound = term_variable_bound(bank, term);
    if (matcher->values.len < bound)
        vec_resize(matcher->pool, matcher->values, bound);
    vec_each(value, matcher->values)
        if (!*value)
            *value = term_variable(bank, trace->fresh++);
}

/* Follows one goal's lemma, whose last step cites the goal before. */
static LemmaId follow_lemma(GoalTrace *trace, LemmaId id) {
    const Proof *record = trace->search->record;
    const Lemma *lemma = proof_lemma(record, id);
    const Step *steps = record->steps.at + lemma->first_step;
    Matcher *matcher = &trace->matcher;
    if (!term_matches(matcher, record->bank, lemma->sides.lhs, trace->at))
        task_fail(record->pool->task, FAULT_INTERNAL, "a goal does not come from the one before");
    for (uint32_t i = 0; i + 1 < lemma->step_count; i++) {
        if (signature_has_sorts(trace->search->problem->signature))
            bind_the_rest(trace, steps[i].to);
        step_back(
            trace,
            term_substitute(record->bank, steps[i].to, matcher->values.at, matcher->values.len),
            steps[i].by);
    }
    return steps[lemma->step_count - 1].by;
}

void goal_search_trace_back(GoalSearch *search, LemmaId id) {
    Proof *record = search->record;
    Bank *bank = record->bank;
    Term goal = proof_lemma(record, id)->sides.lhs;
    if (term_is_variable(bank, goal)) { /* x = y */
        Pair sides = search->targets.at[0].sides;
        search->chain = proof_chain(record, sides.lhs, &(Step){sides.rhs, id}, 1);
        return;
    }
    Unifier *unifier = unifier_new(record->pool);
    if (!unify_first(unifier, bank, term_arg(bank, goal, 0), 0, term_arg(bank, goal, 1), 0))
        task_fail(record->pool->task, FAULT_INTERNAL, "the sides of the last goal do not unify");
    GoalTrace trace = {.search = search,
                       .at = unifier_instance(unifier, bank, goal, 0),
                       .matcher.pool = record->pool};
    trace.fresh = term_variable_bound(bank, trace.at);
    Term common = term_arg(bank, trace.at, 0);
    while (!proof_lemma(record, id)->axiom)
        id = follow_lemma(&trace, id);
    for (search->proved = 0; search->targets.at[search->proved].denied != id; search->proved++)
        assert(search->proved + 1 < search->targets.len);
    Steps *chain = &trace.sides[0];
    Term from = steps_reverse(common, chain->at, chain->len);
    vec_each(step, trace.sides[1])
        vec_push(record->pool, *chain, *step);
    search->chain = proof_chain(record, from, chain->at, chain->len);
}

static Term spell_out(const GoalSearch *search, Term term) {
    vec_each(name, search->names)
        term = term_replace(search->problem->bank, term, name->lhs, name->rhs);
    return term;
}

/* Puts the named subterms for their names. What defined a name then says nothing. */
static void drop_names(const GoalSearch *search, Proof *proof) {
    vec_each(step, proof->steps)
        step->to = spell_out(search, step->to);
    for (uint32_t id = 1; id < proof->lemmas.len; id++) {
        Lemma *lemma = &proof->lemmas.at[id];
        lemma->sides.lhs = spell_out(search, lemma->sides.lhs);
        lemma->sides.rhs = spell_out(search, lemma->sides.rhs);
        lemma->axiom &= lemma->sides.lhs != lemma->sides.rhs;
    }
}

/* The chain, between the sides of an instance of the target's goal. */
static LemmaId chain_of_goal(GoalSearch *search, const Target *target) {
    Proof *record = search->record;
    if (target->goal.kind != GOAL_CONJUNCTION)
        return search->chain;
    Lemma lemma = *proof_lemma(record, search->chain);
    Steps steps = {0};
    for (uint32_t i = 0; i < lemma.step_count; i++) {
        Step step = record->steps.at[lemma.first_step + i];
        step.to = target_term_of_goal(search, target, step.to);
        vec_push(search->pool, steps, step);
    }
    return proof_chain(record, target_term_of_goal(search, target, lemma.sides.lhs), steps.at,
                       steps.len);
}

static Proof *proof_of(GoalSearch *search, const Target *target) {
    Problem *problem = search->problem;
    LemmaId lemma = chain_of_goal(search, target);
    Proof *proof = search->record;
    if (search->names.len) {
        proof = proof_prune(problem->pool, proof, &lemma, 1, (Terms){0});
        drop_names(search, proof);
    }
    return certify_goal(problem, proof, lemma, &target->goal, search->constants);
}

/* Reads the values off the last lemma, in which the variables have been numbered afresh. */
static Terms values_of(GoalSearch *search, const Goal *goal, const Proof *proof) {
    Pool *pool = search->problem->pool;
    Bank *bank = search->problem->bank;
    uint32_t count = goal->variables.len;
    Pair last = vec_last(proof->lemmas).sides;
    Terms values = goal_values(pool, bank, goal, last);
    assert(values.len == count);
    uint32_t bound = pair_variable_bound(bank, last);
    uint32_t size = bound + 1 + count; /* with the values of variables that the sides lack */
    Term *renaming = pool_array(pool, Term, size);
    for (uint32_t number = 0; number < bound; number++)
        renaming[number] = term_variable(bank, count + number);
    for (uint32_t v = 0; v < count; v++)
        if (!goal->variables.at[v].existential)
            renaming[term_number(bank, values.at[v])] = term_variable(bank, v);
    vec_each(value, values)
        *value = term_substitute(bank, *value, renaming, size);
    return values;
}

static Term normal_form(GoalSearch *search, const Target *target, Term side) {
    Bank *bank = search->problem->bank;
    Term term = spell_out(search, completion_normalize(search->completion, side));
    for (uint32_t v = 0; v < target->skolems.len; v++)
        if (target->skolems.at[v])
            term = term_replace(bank, term, target->skolems.at[v], term_variable(bank, v));
    return term;
}

Judgement goal_search_judgement(GoalSearch *search) {
    Problem *problem = search->problem;
    Judgement judgement = {.status = search->status};
    if (search->status == STATUS_PROVED) {
        const Target *target = &search->targets.at[search->proved];
        judgement.proof = proof_of(search, target);
        judgement.values = values_of(search, &target->goal, judgement.proof);
        if (target->goal.kind == GOAL_CONJUNCTION)
            certify_conjuncts(problem, judgement.proof);
        if (goal_alternative(search->goal, target->alternative)->kind == GOAL_COINCIDENCE)
            judgement.normal_forms = target->sides;
        if (search->goal->kind == GOAL_IMPLICATION)
            vec_push(problem->pool, judgement.values,
                     term_variable(problem->bank, target->alternative));
    } else if (search->goal->kind == GOAL_EQUATION) {
        const Target *target = search->targets.at;
        judgement.normal_forms.lhs = normal_form(search, target, target->sides.lhs);
        judgement.normal_forms.rhs = normal_form(search, target, target->sides.rhs);
    }
    return judgement;
}

uint32_t judgement_alternative(const Bank *bank, const Goal *goal, const Judgement *judgement) {
    assert(judgement->status == STATUS_PROVED);
    return goal->kind == GOAL_IMPLICATION ? term_number(bank, vec_last(judgement->values)) : 0;
}
