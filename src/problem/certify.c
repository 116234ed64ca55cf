#include "problem/certify.h"

#include "constraints/match.h"
#include "problem/law_lemmas.h"
#include "problem/theory.h"
#include "proof/extract.h"
#include "proof/plain_steps.h"
#include "proof/prune.h"
#include "term/walk.h"

_Noreturn static void refuse(const Problem *problem, const char *reason) {
    task_fail(problem->pool->task, FAULT_INTERNAL, "the proof did not pass its check: %s", reason);
}

Checker *certify_lemmas(Pool *work, const Problem *problem, const Proof *proof) {
    Pairs axioms = problem_sides(work, problem);
    theory_laws(work, proof->bank, problem->signature, &axioms);
    Checker *checker = checker_new(work, proof, axioms.at, axioms.len);
    Sort *sorts = pool_array(work, Sort, axioms.len);
    for (uint32_t i = 0; i < problem->equations.len; i++)
        sorts[i] = problem->equations.at[i].sort;
    checker_use_sorts(checker, problem->signature, sorts);
    LemmaId wrong = check_lemmas(checker);
    if (wrong)
        refuse(problem, proof_lemma(proof, wrong)->axiom ? "an axiom is no input equation"
                                                         : "a lemma has a wrong step");
    return checker;
}

Proof *certify_extract(Pool *pool, const Problem *problem, const Proof *record, LemmaId *wanted,
                       uint32_t count) {
    if (!signature_has_theory(problem->signature))
        return proof_extract(pool, record, wanted, count);
    Pool *work = pool_child(pool);
    const Proof *part = proof_extract(work, record, wanted, count);
    Proof *plain = proof_new(work, record->bank);
    proof_append_plain(plain, part, problem->signature, record_laws(work, problem, plain), wanted,
                       count);
    Proof *proof = proof_extract(pool, plain, wanted, count);
    pool_free(work);
    return proof;
}

/* As proof_prune, in the problem's pool and with plain steps only. */
static Proof *prune_plain(Problem *problem, const Proof *record, LemmaId *wanted, uint32_t count,
                          Terms arbitrary) {
    Pool *work = pool_child(problem->pool);
    if (signature_has_theory(problem->signature))
        record = certify_extract(work, problem, record, wanted, count);
    Proof *proof = proof_prune(problem->pool, record, wanted, count, arbitrary);
    pool_free(work);
    return proof;
}

/* The checker cannot tell the sort of a claim between two variables, so it is compared here. */
static bool has_sort(const Problem *problem, const Proof *proof, LemmaId lemma, Sort sort) {
    Pair sides = proof_lemma(proof, lemma)->sides;
    return sides.lhs == sides.rhs || lemma_sort(proof, problem->signature, lemma) == sort;
}

static void reverse_lemma(Proof *proof, Lemma *lemma) {
    if (lemma->step_count)
        steps_reverse(lemma->sides.lhs, proof->steps.at + lemma->first_step, lemma->step_count);
    lemma->sides = pair_reversed(lemma->sides);
}

/* The chain of a rule reads best from its left side to its right. */
static void align(Proof *record, const ProvedEquation *equation) {
    Lemma *lemma = &record->lemmas.at[equation->lemma];
    if (!lemma->axiom && term_canonical(record->bank, lemma->sides.lhs) !=
                             term_canonical(record->bank, equation->sides.lhs))
        reverse_lemma(record, lemma);
}

static ProvedEquation *outcome_equation(Outcome *outcome, uint32_t index) {
    return index < outcome->rules.len ? &outcome->rules.at[index]
                                      : &outcome->equations.at[index - outcome->rules.len];
}

Proof *certify_outcome(Problem *problem, Proof *record, Outcome *outcome) {
    Pool *work = pool_child(problem->pool);
    uint32_t count = outcome->rules.len + outcome->equations.len;
    LemmaId *wanted = pool_array(work, LemmaId, count);
    for (uint32_t i = 0; i < count; i++) {
        wanted[i] = outcome_equation(outcome, i)->lemma;
        if (wanted[i] == NO_LEMMA || wanted[i] >= record->lemmas.len)
            refuse(problem, "a rule has no lemma");
        align(record, outcome_equation(outcome, i));
    }
    Proof *proof = prune_plain(problem, record, wanted, count, (Terms){0});
    Checker *checker = certify_lemmas(work, problem, proof);
    for (uint32_t i = 0; i < count; i++)
        if (!check_covers(checker, wanted[i], outcome_equation(outcome, i)->sides))
            refuse(problem, "a rule is not what its lemma says");
    for (uint32_t i = 0; i < count; i++) {
        const ProvedEquation *equation = outcome_equation(outcome, i);
        if (pair_of_variables(proof->bank, equation->sides) &&
            !has_sort(problem, proof, wanted[i], equation->sort))
            refuse(problem, "an equation has another sort than its lemma");
    }
    for (uint32_t i = 0; i < count; i++)
        outcome_equation(outcome, i)->lemma = wanted[i];
    pool_free(work);
    return proof;
}

Terms goal_values(Pool *pool, Bank *bank, const Goal *goal, Pair instance) {
    Matcher matcher = {.pool = pool};
    if (!pair_matches(&matcher, bank, goal->sides, instance))
        return (Terms){0};
    /* A variable that the sides lack has a new variable as its value. */
    vec_resize(pool, matcher.values, goal->variables.len);
    uint32_t fresh = 1 + pair_variable_bound(bank, instance);
    vec_each(value, matcher.values)
        if (!*value)
            *value = term_variable(bank, fresh++);
    return matcher.values;
}

bool witnesses_keep_scope(Pool *pool, Bank *bank, const Goal *goal, Terms values) {
    Map owners = {0}; /* by value: its universal variable, plus 1 */
    Terms held = {0};
    for (uint32_t v = 0; v < values.len; v++)
        if (!goal->variables.at[v].existential && goal->variables.at[v].depth)
            map_put(pool, &owners, values.at[v], v + 1);
    bool keep = true;
    for (uint32_t v = 0; v < values.len && owners.count; v++) {
        if (!goal->variables.at[v].existential)
            continue;
        term_variables(pool, bank, values.at[v], &held);
        vec_each(variable, held) {
            uint32_t owner = map_get(&owners, *variable);
            keep = keep && (!owner || goal_variable_level(&goal->variables.at[owner - 1]) <
                                          goal_variable_level(&goal->variables.at[v]));
        }
    }
    map_free(pool, &owners);
    vec_free(pool, held);
    return keep;
}

/* Whether the equation proves the goal, read from left to right. */
static bool is_witness(Pool *pool, Bank *bank, const Goal *goal, Pair instance) {
    if (!goal->variables.len)
        return pair_equal(instance, goal->sides);
    Terms values = goal_values(pool, bank, goal, instance);
    Map taken = {0};
    bool arbitrary = values.len > 0;
    for (uint32_t v = 0; v < values.len && arbitrary; v++)
        arbitrary = goal->variables.at[v].existential || (term_is_variable(bank, values.at[v]) &&
                                                          !(*map_at(pool, &taken, values.at[v]))++);
    map_free(pool, &taken);
    return arbitrary && witnesses_keep_scope(pool, bank, goal, values);
}

/* Makes the last lemma run from the goal's left side to its right. */
static Proof *align_goal(Pool *pool, Proof *proof, const Goal *goal) {
    LemmaId id = (LemmaId)(proof->lemmas.len - 1);
    Lemma *last = &proof->lemmas.at[id];
    if (is_witness(pool, proof->bank, goal, last->sides))
        return proof;
    if (last->axiom) {
        Pair turned = pair_canonical(proof->bank, pair_reversed(last->sides));
        proof_chain(proof, turned.lhs, &(Step){turned.rhs, id}, 1);
        return proof;
    }
    reverse_lemma(proof, last);
    return proof_prune(pool, proof, &id, 1, (Terms){0});
}

Proof *certify_goal(Problem *problem, const Proof *record, LemmaId lemma, const Goal *goal,
                    Terms skolems) {
    if (lemma == NO_LEMMA || lemma >= record->lemmas.len)
        refuse(problem, "the goal has no lemma");
    Proof *proof = prune_plain(problem, record, &lemma, 1, skolems);
    proof = align_goal(problem->pool, proof, goal);
    Pool *work = pool_child(problem->pool);
    bool *existential = pool_array(work, bool, goal->variables.len);
    for (uint32_t i = 0; i < goal->variables.len; i++)
        existential[i] = goal->variables.at[i].existential;
    Checker *checker = certify_lemmas(work, problem, proof);
    if (!check_goal(checker, goal->sides, existential, goal->variables.len))
        refuse(problem, "it does not end in the goal");
    if (pair_of_variables(proof->bank, goal->sides) &&
        !has_sort(problem, proof, (LemmaId)(proof->lemmas.len - 1), goal_sort(problem, goal)))
        refuse(problem, "it ends in an equation of another sort");
    if (!is_witness(work, proof->bank, goal, vec_last(proof->lemmas).sides))
        refuse(problem, "a witness depends on a variable that comes after it");
    pool_free(work);
    return proof;
}

void certify_conjuncts(Problem *problem, Proof *proof) {
    const Bank *bank = proof->bank;
    Pool *work = pool_child(problem->pool);
    Lemma whole = vec_pop(proof->lemmas);
    Steps chain = {0};
    for (uint32_t i = 0; i < whole.step_count; i++)
        vec_push(work, chain, proof->steps.at[whole.first_step + i]);
    proof->steps.len -= whole.step_count;
    for (uint32_t place = 0; place < term_arity(bank, whole.sides.lhs); place++) {
        Term from = term_arg(bank, whole.sides.lhs, place);
        Steps steps = {0};
        task_spend(work->task, chain.len);
        vec_each(step, chain)
            if (term_arg(bank, step->to, place) != (steps.len ? vec_last(steps).to : from))
                vec_push(work, steps, (Step){term_arg(bank, step->to, place), step->by});
        proof_chain(proof, from, steps.at, steps.len);
    }
    certify_lemmas(work, problem, proof);
    pool_free(work);
}
