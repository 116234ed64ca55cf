/* sour solve. */
#include "api/completion.h"
#include "problem/certify.h"
#include "problem/theory.h"
#include "read/read.h"
#include "rewrite/system.h"
#include "term/walk.h"
#include "write/answers.h"

enum {
    EFFORT_MODULO = 1 << 24 /* ticks for a completion modulo laws that the user has not declared */
};

/* Rewrites both sides to their common normal form. */
static ProvedEquation prove_answer(Run *run, System *system, Proof *proof, Pair equation,
                                   Term answer) {
    Bank *bank = run->problem->bank;
    Terms values = {0};
    for (uint32_t i = 0; i < term_arity(bank, answer); i++)
        vec_push(run->pool, values, term_arg(bank, answer, i));
    equation = pair_substitute(bank, equation, values.at, values.len);
    return (ProvedEquation){.sides = equation, .lemma = system_join(system, proof, equation)};
}

/* Rules that are not confluent may take the sides apart; then there is no proof. */
static const Proof *prove_answers(Run *run, const Answers *answers, const ProvedEquations *rules,
                                  const Proof *derivation) {
    Proof *record = proof_new(run->pool, run->problem->bank);
    proof_append(record, derivation);
    System *system = system_new(run->pool, run->problem->bank, NULL);
    system_use_theory(system, run->problem->signature);
    system_add_rules(system, rules);
    Outcome instances = {0};
    vec_each(answer, answers->solution.answers) {
        ProvedEquation proved = prove_answer(run, system, record, answers->goal.sides, *answer);
        if (!proved.lemma)
            return NULL;
        vec_push(run->pool, instances.equations, proved);
    }
    return certify_outcome(run->problem, record, &instances);
}

/* The universal variables stand for arbitrary values, as new constants do. The value of an unknown
 * may hold only the constants whose quantifiers come before its own. */
static Goal pose(Run *run, Question *question) {
    Problem *problem = run->problem;
    Goal goal = read_question(problem, "equation", run->argument);
    run_warn(run, problem);
    Goal posed = {0};
    Terms values = {0};
    uint32_t *depths = pool_array(run->pool, uint32_t, goal.variables.len);
    vec_each(variable, goal.variables) {
        Term value = term_variable(problem->bank, posed.variables.len);
        if (variable->existential) {
            depths[posed.variables.len] = variable->depth;
            vec_push(run->pool, posed.variables, *variable);
        } else {
            Symbol constant =
                signature_fresh_constant(problem->signature, variable->name, variable->sort);
            value = term_constant(problem->bank, constant);
            if (variable->depth)
                map_put(run->pool, &question->constant_depths, constant, variable->depth);
        }
        vec_push(run->pool, values, value);
    }
    posed.sides = pair_substitute(problem->bank, goal.sides, values.at, values.len);
    question->equation = posed.sides;
    question->variable_count = posed.variables.len;
    question->variable_depths = depths;
    return posed;
}

/* `derivation` has the lemmas of the question's rules, or is NULL. */
static void seek_answers(Run *run, const Question *question, const Proof *derivation,
                         Answers *answers) {
    narrow(run->problem, question, &answers->solution);
    if (answers->solution.answers.len && derivation)
        answers->proof = prove_answers(run, answers, question->rules, derivation);
}

/* A second try at a question, modulo the laws among the equations. */
typedef struct {
    Run *run;
    Question question;
    Outcome completed;
    Answers answers;
} SolvingModulo;

static void solve_modulo(void *argument) {
    SolvingModulo *second = argument;
    Run *run = second->run;
    Problem *problem = run->problem;
    Settings settings = {.max_steps = run->options.steps,
                         .threads = run->settings.threads,
                         .proof = run->options.proof ? proof_new(run->pool, problem->bank) : NULL};
    if (!problem_adopt_theory(problem))
        return;
    search_complete(problem, &settings, &(OrderConstraints){.effort = EFFORT_MODULO},
                    &second->completed, &(FoundOrder){0});
    second->question.rules = &second->completed.rules;
    second->question.convergent = second->completed.status == STATUS_AC_CONVERGENT;
    if (second->question.convergent)
        seek_answers(run, &second->question, settings.proof, &second->answers);
}

/* Equations that include commutativity seldom have a convergent system as they are, and often have
 * one modulo that law. Returns whether that has led to an answer, or shown that there is none. If
 * not, the run keeps the answers that it has, and the symbols have no theory afterwards. */
static bool improve_modulo_laws(Run *run, const Question *question) {
    Signature *signature = run->problem->signature;
    Answers *answers = run->state;
    bool chosen = run->options.engine != DEFAULT_ENGINE || !run->completed->searched ||
                  run->settings.observer || run->settings.ordered;
    if (chosen || signature_has_theory(signature))
        return false;
    SolvingModulo second = {.run = run, .question = *question, .answers.goal = answers->goal};
    Fault limit = task_run_for(&run->task, 0, ALL_LIMITS, solve_modulo, &second);
    Status status = second.answers.solution.status;
    if (!limit && (status == STATUS_SOLVED || status == STATUS_NO_SOLUTION)) {
        *answers = second.answers;
        run->outcome.engine = second.completed.engine;
        run->message = NULL; /* how the plain completion ended no longer matters */
        return true;
    }
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_theory(signature, symbol))
            signature_set_theory(signature, symbol, THEORY_NONE);
    return false;
}

static void run_solve(Run *run) {
    Answers *answers = pool_new(run->pool, Answers);
    Solution *solution = &answers->solution;
    Outcome *outcome = &run->outcome;
    Question question = {.rules = &outcome->rules,
                         .max_answers = run->options.answers,
                         .max_steps = run->options.steps};
    answers->goal = pose(run, &question);
    run->state = answers;
    run_complete(run);
    if (outcome->status == STATUS_LIMIT && outcome->limit != FAULT_STEPS)
        return;
    question.convergent = status_is_convergent(outcome->status);
    seek_answers(run, &question, run->completed->proof, answers);
    if (!question.convergent && !improve_modulo_laws(run, &question))
        run_explain(run, "no convergent system was found, so answers may be missing");
    outcome->status = solution->status;
    outcome->limit = solution->limit;
    outcome->stats = solution->stats;
}

static void write_solved(Run *run, Text *out) {
    Answers answers = run->state ? *(Answers *)run->state : (Answers){0};
    answers.solution.status = run->outcome.status;
    answers.solution.limit = run->outcome.limit;
    answers.engine = run->outcome.engine;
    write_answers(out, run->options.format, run->problem, &answers, run_seconds(run));
}

SourError sour_solve(Sour *sour, const char *equation, SourResult **result) {
    static const Command command = {.name = "solve",
                                    .formats = FORMAT_BIT(FORMAT_TEXT) | FORMAT_BIT(FORMAT_JSON),
                                    .run = run_solve,
                                    .write = write_solved};
    return run_command(sour, &command, equation, result);
}
