#include "problem/certify.h"

#include "constraints/match.h"
#include "proof/check.h"
#include "proof/prune.h"
#include "term/walk.h"

_Noreturn static void refuse(const Problem *problem, const char *reason) {
    task_fail(problem->pool->task, FAULT_INTERNAL, "the proof did not pass its check: %s", reason);
}

static Checker *check_derivation(Pool *work, const Problem *problem, const Proof *proof) {
    Pairs axioms = {0};
    vec_each(equation, problem->equations)
        vec_push(work, axioms, equation->sides);
    Checker *checker = checker_new(work, proof, axioms.at, axioms.len);
    LemmaId wrong = check_lemmas(checker);
    if (wrong)
        refuse(problem, proof_lemma(proof, wrong)->axiom ? "an axiom is no input equation"
                                                         : "a lemma has a wrong step");
    return checker;
}

static void turn_round(Proof *proof, Lemma *lemma) {
    if (lemma->step_count)
        steps_reverse(lemma->sides.lhs, proof->steps.at + lemma->first_step, lemma->step_count);
    lemma->sides = (Pair){lemma->sides.rhs, lemma->sides.lhs};
}

/* The chain of a rule reads best from its left side to its right. */
static void align(Proof *record, const Fact *fact) {
    Lemma *lemma = &record->lemmas.at[fact->lemma];
    if (!lemma->axiom && term_canonical(record->bank, lemma->sides.lhs) !=
                             term_canonical(record->bank, fact->sides.lhs))
        turn_round(record, lemma);
}

static Fact *fact_at(Outcome *outcome, uint32_t index) {
    return index < outcome->rules.len ? &outcome->rules.at[index]
                                      : &outcome->equations.at[index - outcome->rules.len];
}

Proof *certify_outcome(Problem *problem, Proof *record, Outcome *outcome) {
    Pool *work = pool_child(problem->pool);
    uint32_t count = outcome->rules.len + outcome->equations.len;
    LemmaId *wanted = pool_array(work, LemmaId, count);
    for (uint32_t i = 0; i < count; i++) {
        wanted[i] = fact_at(outcome, i)->lemma;
        if (wanted[i] == NO_LEMMA || wanted[i] >= record->lemmas.len)
            refuse(problem, "a rule has no lemma");
        align(record, fact_at(outcome, i));
    }
    Proof *proof = proof_prune(problem->pool, record, wanted, count, (Terms){0});
    Checker *checker = check_derivation(work, problem, proof);
    for (uint32_t i = 0; i < count; i++)
        if (!check_covers(checker, wanted[i], fact_at(outcome, i)->sides))
            refuse(problem, "a rule is not what its lemma says");
    for (uint32_t i = 0; i < count; i++)
        fact_at(outcome, i)->lemma = wanted[i];
    pool_free(work);
    return proof;
}

/* Makes the last lemma run from the goal's left side to its right. */
static Proof *align_goal(Pool *pool, Proof *proof, Pair goal) {
    LemmaId id = (LemmaId)(proof->lemmas.len - 1);
    Lemma *last = &proof->lemmas.at[id];
    Matcher matcher = {.pool = pool};
    if (match(&matcher, proof->bank, goal.lhs, proof->bank, last->sides.lhs) &&
        match(&matcher, proof->bank, goal.rhs, proof->bank, last->sides.rhs))
        return proof;
    if (last->axiom) {
        Pair turned = pair_canonical(proof->bank, (Pair){last->sides.rhs, last->sides.lhs});
        proof_chain(proof, turned.lhs, &(Step){turned.rhs, id}, 1);
        return proof;
    }
    turn_round(proof, last);
    return proof_prune(pool, proof, &id, 1, (Terms){0});
}

Proof *certify_goal(Problem *problem, const Proof *record, LemmaId lemma, const Goal *goal,
                    Terms skolems) {
    if (lemma == NO_LEMMA || lemma >= record->lemmas.len)
        refuse(problem, "the goal has no lemma");
    Proof *proof = proof_prune(problem->pool, record, &lemma, 1, skolems);
    proof = align_goal(problem->pool, proof, goal->sides);
    Pool *work = pool_child(problem->pool);
    bool *existential = pool_array(work, bool, goal->variables.len);
    for (uint32_t i = 0; i < goal->variables.len; i++)
        existential[i] = goal->variables.at[i].existential;
    Checker *checker = check_derivation(work, problem, proof);
    if (!check_goal(checker, goal->sides, existential, goal->variables.len))
        refuse(problem, "it does not end in the goal");
    pool_free(work);
    return proof;
}
