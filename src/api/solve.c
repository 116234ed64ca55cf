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
static void seek_answers(Run *run, const Question *question, const Proof *derivation) {
    Answers *answers = run->state;
    narrow(run->problem, question, &answers->solution);
    if (answers->solution.answers.len && derivation)
        answers->proof = prove_answers(run, answers, question->rules, derivation);
}

/* Equations that include commutativity seldom have a convergent system as they are, and often have
 * one modulo that law. Returns whether that has led to an answer, or shown that there is none. If
 * not, the symbols have no theory afterwards. */
static bool answer_modulo_laws(Run *run, Question question) {
    Problem *problem = run->problem;
    const Options *options = &run->options;
    bool chosen = options->engine != DEFAULT_ENGINE || !run->completed->searched ||
                  run->settings.observer || run->settings.ordered;
    if (chosen || signature_has_theory(problem->signature) || !problem_adopt_theory(problem))
        return false;
    Settings settings = {.max_steps = options->steps,
                         .threads = run->settings.threads,
                         .proof = options->proof ? proof_new(run->pool, problem->bank) : NULL};
    Outcome modulo = {0};
    search_complete(problem, &settings, &(OrderConstraints){.effort = EFFORT_MODULO}, &modulo,
                    &(FoundOrder){0});
    question.rules = &modulo.rules;
    question.convergent = modulo.status == STATUS_AC_CONVERGENT;
    if (question.convergent)
        seek_answers(run, &question, settings.proof);
    Status status = ((const Answers *)run->state)->solution.status;
    if (status == STATUS_SOLVED || status == STATUS_NO_SOLUTION) {
        run->outcome.engine = modulo.engine;
        run->message = NULL; /* how the plain completion ended no longer matters */
        return true;
    }
    for (Symbol symbol = 0; symbol < signature_size(problem->signature); symbol++)
        if (head_theory(problem->signature, symbol))
            signature_set_theory(problem->signature, symbol, THEORY_NONE);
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
    if (question.convergent) {
        seek_answers(run, &question, run->completed->proof);
    } else if (!answer_modulo_laws(run, question)) {
        run_explain(run, "no convergent system was found, so answers may be missing");
        seek_answers(run, &question, run->completed->proof);
    }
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
