/* sour solve. */
#include "api/completed.h"
#include "api/handle.h"
#include "problem/certify.h"
#include "read/read.h"
#include "rewrite/system.h"
#include "term/walk.h"
#include "write/answers.h"

/* Rewrites both sides to their common normal form. */
static Fact prove_answer(Run *run, System *system, Proof *proof, Pair equation, Term answer) {
    Bank *bank = run->problem->bank;
    Terms values = {0};
    for (uint32_t i = 0; i < term_arity(bank, answer); i++)
        vec_push(run->pool, values, term_arg(bank, answer, i));
    equation.lhs = term_substitute(bank, equation.lhs, values.at, values.len);
    equation.rhs = term_substitute(bank, equation.rhs, values.at, values.len);
    return (Fact){equation, system_join(system, proof, equation)};
}

/* Rules that are not confluent may take the sides apart; then there is no proof. */
static const Proof *prove_answers(Run *run, const Answers *answers) {
    Proof *record = proof_new(run->pool, run->problem->bank);
    proof_append(record, run->completed->proof);
    System *system = system_new(run->pool, run->problem->bank, NULL);
    vec_each(rule, run->outcome.rules)
        system_add_rule(system, rule->sides, rule->lemma);
    Outcome instances = {0};
    vec_each(answer, answers->solution.answers) {
        Fact fact = prove_answer(run, system, record, answers->goal.sides, *answer);
        if (!fact.lemma)
            return NULL;
        vec_push(run->pool, instances.equations, fact);
    }
    return certify_outcome(run->problem, record, &instances);
}

/* No rule applies to such a symbol, which is a common reason for finding no solution. The reader
 * has a better warning for a misspelt one. */
static void warn_of_new_symbols(Run *run, uint32_t known) {
    const Signature *signature = run->problem->signature;
    if (signature_size(signature) > known &&
        run->problem->warnings.len == run->problem->warnings_logged)
        run_note(run, "warning: the problem has no symbol '%s', so no equation defines it",
                 symbol_name(signature, (Symbol)known));
    run_warn(run, run->problem);
}

/* After "exists x y:" only those are unknowns, and the other variables stand for arbitrary values,
 * as new constants do. */
static Goal read_question(Run *run) {
    Problem *problem = run->problem;
    uint32_t known = signature_size(problem->signature);
    Goal goal = read_goal(problem, "equation", run->argument, UNKNOWN_IS_VARIABLE);
    warn_of_new_symbols(run, known);
    bool listed = false;
    vec_each(variable, goal.variables)
        listed |= variable->existential;
    Goal question = {0};
    Terms values = {0};
    vec_each(variable, goal.variables) {
        Term value = term_variable(problem->bank, question.variables.len);
        if (variable->existential || !listed)
            vec_push(run->pool, question.variables, *variable);
        else
            value = term_constant(problem->bank,
                                  signature_fresh(problem->signature, variable->name, 0));
        vec_push(run->pool, values, value);
    }
    question.sides.lhs = term_substitute(problem->bank, goal.sides.lhs, values.at, values.len);
    question.sides.rhs = term_substitute(problem->bank, goal.sides.rhs, values.at, values.len);
    return question;
}

static void run_solve(Run *run) {
    Answers *answers = pool_new(run->pool, Answers);
    Solution *solution = &answers->solution;
    Outcome *outcome = &run->outcome;
    answers->goal = read_question(run);
    run->state = answers;
    run_complete(run);
    if (outcome->status == STATUS_LIMIT && outcome->limit != FAULT_STEPS)
        return;
    Question question = {.rules = &outcome->rules,
                         .convergent = outcome->status == STATUS_CONVERGENT,
                         .equation = answers->goal.sides,
                         .variable_count = answers->goal.variables.len,
                         .max_answers = run->options.answers,
                         .max_steps = run->options.steps};
    if (!question.convergent)
        run_explain(run, "no convergent system was found, so answers may be missing");
    narrow(run->problem, &question, solution);
    outcome->status = solution->status;
    outcome->limit = solution->limit;
    outcome->stats = solution->stats;
    if (solution->answers.len && run->completed->proof)
        answers->proof = prove_answers(run, answers);
}

static void write_solved(Run *run, Text *out) {
    Answers answers = run->state ? *(Answers *)run->state : (Answers){0};
    answers.solution.status = run->outcome.status;
    answers.solution.limit = run->outcome.limit;
    write_answers(out, run->options.format, run->problem, &answers, run_seconds(run));
}

SourError sour_solve(Sour *sour, const char *equation, SourResult **result) {
    static const Command command = {.name = "solve",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
                                    .run = run_solve,
                                    .write = write_solved};
    return run_command(sour, &command, equation, result);
}
